"""Which of a table's columns are the encoder and the LVDT. The signals overrule the headers."""

from dataclasses import dataclass
from math import tau as TURN
from textwrap import shorten

import numpy as np

from exercises.language import Text
from exercises.recordings.errors import RecordingError
from exercises.recordings.headers import Role, measures, role_of, unit_of
from exercises.recordings.messages import fault_text
from exercises.tables.numbers import Column
from solvers.rig_recording import Calibration, Fault, RecordingFault
from solvers.rig_signals import wave_share
from solvers.si import Array

# Enough rows to know a signal by.
_LOOKED_AT = 100_000
_COUNTS = ("count", "counts", "conteggi", "bit", "bits", "lsb", "adc")
_NAMES: dict[Role, Text] = {"encoder": Text("the encoder", "l'encoder"), "lvdt": Text("the LVDT", "l'LVDT")}

_TOO_FEW = Text(
    "A recording needs a column for the encoder and one for the LVDT, besides the time. "
    "This file has {count}.",
    "Oltre al tempo servono una colonna per l'encoder e una per l'LVDT. Questo file ne ha {count}.",
)
_AMBIGUOUS = Text(
    "Columns {first} and {second} could both be {sensor}. Head only the right one “{header}”.",
    "Le colonne {first} e {second} potrebbero essere entrambe {sensor}. "
    "Intitola “{header}” solo quella giusta.",
)
_SWAPPED = Text(
    "The channels are swapped: the sawtooth is in column {encoder}, and the lift in column {lvdt}. "
    "They were read that way.",
    "I canali sono scambiati: il dente di sega è nella colonna {encoder} e l'alzata nella colonna {lvdt}. "
    "Sono stati letti così.",
)
_BY_SHAPE = Text(
    "From their signals, column {encoder} was taken as the encoder and column {lvdt} as the LVDT.",
    "In base ai segnali, la colonna {encoder} è stata presa come encoder e la colonna {lvdt} come LVDT.",
)
_UNUSED = Text("Columns not used: {columns}.", "Colonne non usate: {columns}.")
_MILLIVOLTS = Text(
    "Column {column} has no known unit, and its values are too large for volts. It was read in mV.",
    "La colonna {column} non ha un'unità nota e i suoi valori sono troppo grandi per essere volt. "
    "È stata letta in mV.",
)
_NOT_VOLTS = Text(
    "The values of column {column} are not the calibration's volts. "
    "Give their unit in the header, or convert them to volts.",
    "I valori della colonna {column} non sono i volt della taratura. "
    "Indica l'unità nell'intestazione, o convertili in volt.",
)


@dataclass(frozen=True, eq=False)
class Signal:
    """A column in order of time, with its place in the table, from 1."""

    place: int
    column: Column

    @property
    def label(self) -> str:
        """The header is surer than the place, which does not count columns of text."""
        return f"“{shorten(self.column.name, 40, placeholder='…')}”" if self.column.name else str(self.place)

    @property
    def start(self) -> Array:
        return self.column.values[:_LOOKED_AT]


def find_channels(signals: list[Signal], calibration: Calibration) -> tuple[Array, Array, list[Text]]:
    """The encoder's volts, the LVDT's volts, and notes."""
    if len(signals) < 2:
        raise RecordingError(_TOO_FEW.fill(count=len(signals)))
    teeth = [signal for signal in signals if _one_way(signal.start) > 0.5]
    # In less than a turn nothing may fall back, and a part of the lift goes one way too.
    likely = [signal for signal in teeth if _falls(signal.start)]
    likely = likely or sorted(teeth, key=lambda signal: -_one_way(signal.start))[:1]
    encoder = _choose("encoder", likely, signals, Fault.DEAD_ENCODER)
    others = [signal for signal in signals if signal is not encoder]
    lifts = [
        signal for signal in others if signal not in teeth and _once_a_turn(signal.start, encoder.start) > 0.5
    ]
    # A dead LVDT is to be named, and not replaced by some other sensor.
    named = [signal for signal in others if role_of(signal.column) == "lvdt"]
    lvdt = _choose("lvdt", named or lifts, others, Fault.DEAD_LVDT)
    notes = []
    roles = role_of(encoder.column), role_of(lvdt.column)
    if roles != ("encoder", "lvdt"):
        swapped = roles[0] == "lvdt" or roles[1] == "encoder"
        notes.append((_SWAPPED if swapped else _BY_SHAPE).fill(encoder=encoder.label, lvdt=lvdt.label))
    if unused := [signal.label for signal in others if signal is not lvdt]:
        notes.append(_UNUSED.fill(columns=", ".join(unused[:12]) + ("…" if len(unused) > 12 else "")))
    rig = calibration
    return (
        _volts(encoder, "rad", rig.encoder_min_voltage, rig.encoder_max_voltage, rig.encoder_gain, notes),
        _volts(lvdt, "m", rig.lvdt_min_voltage, rig.lvdt_max_voltage, rig.lvdt_gain, notes),
        notes,
    )


def _choose(role: Role, likely: list[Signal], signals: list[Signal], dead: Fault) -> Signal:
    """With no likely signal, the analysis gets the one that is left, and says what is wrong with it."""
    pool = likely or signals
    pool = [signal for signal in pool if role_of(signal.column) == role] or pool
    pool = [signal for signal in pool if role_of(signal.column) != "other"] or pool
    if len(pool) > 1:
        pool = [signal for signal in pool if measures(signal.column, "V")] or pool
    if len(pool) == 1:
        return pool[0]
    if not likely:
        raise RecordingError(fault_text(RecordingFault(dead)))
    raise RecordingError(
        _AMBIGUOUS.fill(first=pool[0].label, second=pool[1].label, sensor=_NAMES[role], header=role)
    )


def _one_way(values: Array) -> float:
    """Near 1 for a sawtooth, which nearly always goes the same way, and near 0 for a lift or for noise."""
    values = values[np.isfinite(values)]
    shares = [0.0]
    for lag in (1, 4, 16, 64, 256):
        changes = np.sign(values[lag:] - values[:-lag])
        if values.size > 4 * lag and np.abs(changes).mean() > 0.5:
            shares.append(abs(float(changes.mean())))
    return max(shares)


def _falls(values: Array) -> bool:
    values = values[np.isfinite(values)]
    return bool(np.abs(values[3:] - values[:-3]).max() > 0.5 * np.ptp(values))


def _once_a_turn(values: Array, encoder: Array) -> float:
    known = np.isfinite(values) & np.isfinite(encoder)
    if not known.any():
        return 0.0
    low, high = np.quantile(encoder[known], [0.002, 0.998])
    return wave_share(values[known], TURN * encoder[known] / (high - low or 1))


def _volts(signal: Signal, quantity: str, low: float, high: float, gain: float, notes: list[Text]) -> Array:
    """A column that is already an angle or a length goes back through the calibration."""
    column, unit = signal.column, unit_of(signal.column)
    if unit and measures(column, "V"):
        return column.values * unit.factor
    if unit and measures(column, quantity):
        return low + gain * unit.factor * column.values
    if column.unit.casefold() in _COUNTS:
        raise RecordingError(_NOT_VOLTS.fill(column=signal.label))
    known = np.abs(column.values[np.isfinite(column.values)])
    size = float(np.quantile(known, 0.9)) / max(abs(low), abs(high)) if known.size else 0.0
    if size < 5:
        return column.values
    if not 200 < size < 2000:
        raise RecordingError(_NOT_VOLTS.fill(column=signal.label))
    notes.append(_MILLIVOLTS.fill(column=signal.label))
    return column.values / 1000
