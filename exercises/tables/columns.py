"""What reading a table of numbers gives."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from exercises.language import Text
from exercises.tables import messages

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]


@dataclass(frozen=True, slots=True)
class Column:
    """The name and the unit are as written, or empty. A value is finite, or NaN where it is missing."""

    name: str
    unit: str
    values: Floats


@dataclass(frozen=True, slots=True)
class Numbers:
    """`lines` has each row's line in the file or, where rows have no line of their own, its place from 1."""

    columns: tuple[Column, ...]
    lines: Integers
    notes: tuple[Text, ...]

    def after(self, notes: Sequence[Text]) -> "Numbers":
        """With the notes of an earlier stage first."""
        return replace(self, notes=(*notes, *self.notes))


def finished(columns: Sequence[Column], lines: Integers, notes: Sequence[Text]) -> Numbers:
    """The table, with infinities turned into NaN so that callers have one kind of gap to handle."""
    infinite = np.zeros(len(lines), bool)
    for column in columns:
        here = np.isinf(column.values)
        column.values[here] = np.nan
        infinite |= here
    if infinite.any():
        notes = [*notes, messages.INFINITE.fill(lines=messages.line_ranges(lines[infinite]))]
    return Numbers(tuple(columns), lines, tuple(notes))
