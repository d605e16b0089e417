"""A file as a recording, with a note for whatever had to be assumed or mended."""

from dataclasses import replace

import numpy as np

from exercises.language import Language, Text
from exercises.recordings.channels import Signal, find_channels
from exercises.recordings.errors import RecordingError
from exercises.recordings.headers import role_of
from exercises.recordings.messages import fault_text
from exercises.recordings.timing import clock_columns, timeline
from exercises.tables.errors import TableError
from exercises.tables.numbers import read_numbers
from solvers.rig_recording import Calibration, Fault, Recording, RecordingFault

_MISSING = Text(
    "Rows left out because a value is missing: {count}. The first is line {line}.",
    "Righe escluse perché manca un valore: {count}. La prima è la riga {line}.",
)
# Instruments write an overload as a huge number, such as 9.9e37.
_OVERLOAD = 1e20


def read_recording(
    data: bytes,
    calibration: Calibration,
    *,
    language: Language | None = None,
    sample_rate: float | None = None,
) -> tuple[Recording, tuple[Text, ...]]:
    """`sample_rate`, in Hz, is for a file without times. Raises RecordingError."""
    try:
        table = read_numbers(data, language=language)
    except TableError as error:
        raise RecordingError(error.message) from None
    columns = tuple(
        replace(column, values=np.where(np.abs(column.values) < _OVERLOAD, column.values, np.nan))
        for column in table.columns
    )
    clocks = clock_columns(columns)
    places = [
        (place, column)
        for place, column in enumerate(columns, 1)
        if all(column is not clock for clock in clocks)
        and (np.isfinite(column.values).any() or role_of(column) in ("encoder", "lvdt"))
    ]
    times = timeline(
        clocks[0] if clocks else None, [column for _, column in places], table.lines, sample_rate
    )
    signals = [Signal(place, replace(column, values=column.values[times.rows])) for place, column in places]
    encoder, lvdt, notes = find_channels(signals, calibration)
    for volts, dead in ((encoder, Fault.DEAD_ENCODER), (lvdt, Fault.DEAD_LVDT)):
        if not np.isfinite(volts).any():
            raise RecordingError(fault_text(RecordingFault(dead)))
    whole = np.isfinite(encoder) & np.isfinite(lvdt)
    missing = ~np.isfinite(clocks[0].values) if clocks else np.zeros(table.lines.size, dtype=bool)
    missing[times.rows[~whole]] = True
    if missing.any():
        notes.append(_MISSING.fill(count=int(missing.sum()), line=table.lines[missing.argmax()]))
    return Recording(times.time[whole], encoder[whole], lvdt[whole]), (*table.notes, *times.notes, *notes)
