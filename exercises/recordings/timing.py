"""When each row of a recording was taken."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from exercises.language import Text
from exercises.recordings.errors import RecordingError
from exercises.recordings.headers import measures, role_of, unit_of
from exercises.recordings.messages import number
from exercises.tables.numbers import Column
from solvers.rig_recording import SAMPLE_RATE
from solvers.si import Array

Rows = NDArray[np.intp]

_NO_TIME = Text(
    "There is no time column, so the rows are taken to be sampled at {rate} Hz.",
    "Manca la colonna del tempo, quindi le righe si intendono campionate a {rate} Hz.",
)
_TIME_UNIT = Text(
    "The time has no unit, and was read in {unit}.", "Il tempo non ha unità, ed è stato letto in {unit}."
)
_WHOLE_STEPS = Text(
    "The time has no unit and goes up by 1 in each row. "
    "Head it “time [ms]” if it is in milliseconds, or “sample” if it counts the rows.",
    "Il tempo non ha unità e cresce di 1 a ogni riga. "
    "Intitolalo “tempo [ms]” se è in millisecondi, o “campione” se conta le righe.",
)
_RATE_UNUSED = Text(
    "The file has a time column, so the sample rate given was not used.",
    "Il file ha la colonna del tempo, quindi la frequenza di campionamento indicata non è stata usata.",
)
_ROUNDED = Text(
    "The times are rounded too coarsely to tell the rows apart, so the rows were spaced evenly.",
    "I tempi sono troppo arrotondati per distinguere le righe, che sono state quindi equispaziate.",
)
_SORTED = Text(
    "The rows were not in order of time, and were sorted.",
    "Le righe non erano in ordine di tempo e sono state ordinate.",
)
_REPEATED = Text(
    "Rows left out because they repeat a time: {count}.", "Righe escluse perché ripetono un istante: {count}."
)
_CONFLICT = Text(
    "Lines {first} and {second} have the same time but different values, as do many others. "
    "If the file holds several recordings, save each by itself.",
    "Le righe {first} e {second} hanno lo stesso tempo ma valori diversi, come molte altre. "
    "Se il file contiene più acquisizioni, salvale separatamente.",
)


@dataclass(frozen=True)
class Timeline:
    rows: Rows  # the table's rows that have a time of their own, in order
    time: Array
    notes: tuple[Text, ...]


def clock_columns(columns: tuple[Column, ...]) -> list[Column]:
    """The columns that hold a time or count the rows, with the best one first."""
    roles = [(column, role_of(column)) for column in columns if _known(column).size > 1]
    clocks = [
        column
        for column, role in roles
        if (role in ("time", "counter") and np.ptp(_known(column)) > 0)
        or (role is None and not measures(column, "V") and _ticks(_known(column)))
    ]
    clocks.sort(key=lambda column: (role_of(column) != "time", _counts(column)))
    # In less than a turn, an encoder may climb as steadily as a clock.
    return clocks[:1] if len(columns) == 3 and len(clocks) > 1 and role_of(clocks[1]) is None else clocks


def timeline(
    clock: Column | None, signals: list[Column], lines: NDArray[np.int64], sample_rate: float | None
) -> Timeline:
    notes = []
    ticks = np.arange(lines.size, dtype=float) if clock is None else clock.values
    rows = np.flatnonzero(np.isfinite(ticks))
    ticks = ticks[rows]
    if (even := _evened(ticks, rows, signals)) is not None:
        if (np.diff(ticks) == 0).any():
            notes.append(_ROUNDED)
        ticks = even
    if (np.diff(ticks) < 0).any():
        order = np.argsort(ticks, kind="stable")
        rows, ticks = rows[order], ticks[order]
        notes.append(_SORTED)
    if (again := np.flatnonzero(np.diff(ticks) == 0) + 1).size:
        clashes = again[_differ(signals, rows[again - 1], rows[again])]
        if clashes.size > 0.01 * rows.size:
            first, second = lines[rows[[clashes[0] - 1, clashes[0]]]]
            raise RecordingError(_CONFLICT.fill(first=first, second=second))
        rows, ticks = np.delete(rows, again), np.delete(ticks, again)
        notes.append(_REPEATED.fill(count=again.size))
    seconds, unit_notes = _seconds_a_tick(clock, ticks, sample_rate)
    return Timeline(rows, (ticks - ticks[0]) * seconds, (*unit_notes, *notes))


def _known(column: Column) -> Array:
    return column.values[np.isfinite(column.values)]


def _ticks(values: Array) -> bool:
    """Whether the values, in whatever order, are those of a clock: evenly spaced, and never coming back."""
    steps = np.diff(values)
    if (steps >= 0).all() and values[-1] > values[0]:
        return True
    distinct = np.unique(values)
    if distinct.size < max(0.45 * values.size, 3):
        return False
    spacing = np.diff(distinct)
    usual = np.median(spacing)
    # A sawtooth that is read finely fills its range evenly too, but it falls back again and again.
    return bool((np.abs(spacing - usual) < 0.4 * usual).mean() > 0.95)


def _counts(column: Column) -> bool:
    if role_of(column) == "time":
        return False
    values = _known(column)
    return role_of(column) == "counter" or bool(
        (values % 1 == 0).all() and np.median(np.diff(np.unique(values))) == 1
    )


def _evened(ticks: Array, rows: Rows, signals: list[Column]) -> Array | None:
    """Even times, if the written ones are just those rounded."""
    steps = np.diff(ticks)
    if ticks.size < 3 or (steps < 0).any() or np.ptp(steps) <= 1e-6 * steps.max():
        return None
    same = np.flatnonzero(steps == 0)
    if same.size and _differ(signals, rows[same], rows[same + 1]).mean() < 0.5:
        return None
    index = rows - rows.mean()
    even = ticks.mean() + index * (index * (ticks - ticks.mean())).sum() / (index**2).sum()
    rounding = steps[steps > 0].min() if same.size else min(np.ptp(steps), steps.min() / 2)
    return even if np.abs(even - ticks).max() <= 0.6 * rounding else None


def _differ(signals: list[Column], these: Rows, those: Rows) -> NDArray[np.bool_]:
    differ = np.zeros(these.size, dtype=bool)
    for signal in signals:
        differ |= np.abs(signal.values[these] - signal.values[those]) > 0
    return differ


def _seconds_a_tick(
    clock: Column | None, ticks: Array, sample_rate: float | None
) -> tuple[float, list[Text]]:
    if clock is None or _counts(clock):
        rate = sample_rate or SAMPLE_RATE
        return 1 / rate, [_NO_TIME.fill(rate=number(rate, 7))]
    notes = [_RATE_UNUSED] if sample_rate else []
    if (unit := unit_of(clock)) and measures(clock, "s"):
        return unit.factor, notes
    # No rig is sampled at less than 20 Hz.
    step = float(np.median(np.diff(ticks))) if ticks.size > 1 else 0.0
    if step == 1:
        if not sample_rate:
            raise RecordingError(_WHOLE_STEPS)
        return 1 / sample_rate, []
    if step < 0.05:
        return 1.0, notes
    name, seconds = ("ms", 1e-3) if step < 50 else ("µs", 1e-6) if step < 50_000 else ("ns", 1e-9)
    return seconds, [*notes, _TIME_UNIT.fill(unit=name)]
