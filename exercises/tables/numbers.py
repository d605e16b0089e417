"""A table as columns of numbers, for curves and recordings. docs/tables.md has the rules."""

from dataclasses import replace

import numpy as np

from exercises.language import Language
from exercises.quantities.errors import excerpt
from exercises.tables import messages
from exercises.tables.archives import Archive
from exercises.tables.cells import NUMBER
from exercises.tables.columns import Column, Numbers
from exercises.tables.console import printed_numbers, without_row_brackets
from exercises.tables.delimited import text_grid
from exercises.tables.errors import TableError
from exercises.tables.formats import Format, format_of
from exercises.tables.layout import numbers_in
from exercises.tables.matlab import matlab_variables
from exercises.tables.numpy_files import npy_variables, npz_variables
from exercises.tables.records import Source, source_of, text_source
from exercises.tables.variables import numbers_of
from exercises.tables.workbook import sheets
from exercises.tables.worksheet import Sheet

__all__ = ["Column", "Numbers", "read_numbers"]

# A sheet with fewer rows of numbers than this may be a cover or a list of settings.
_ROWS_OF_A_TABLE = 10


def read_numbers(data: bytes, *, language: Language | None = None) -> Numbers:
    r"""Raises TableError. `language` only breaks a tie that the file leaves, such as 1.234.

    >>> time, lift = read_numbers(b"Run 3\nt [s];lift [mm]\n0;1,5\n0,5;1.200,5\n").columns
    >>> lift.name, lift.unit, lift.values.tolist()
    ('lift', 'mm', [1.5, 1200.5])
    """
    match format_of(data):
        case Format.TEXT:
            return _from_text(text_source(data), language)
        case Format.MATLAB:
            return numbers_of(matlab_variables(data))
        case Format.NUMPY:
            return numbers_of(npy_variables(data))
        case Format.ZIP:
            archive = Archive(data)
            return (
                numbers_of(npz_variables(archive)) if archive.holds_arrays else _from_book(archive, language)
            )


def _from_text(source: Source, language: Language | None) -> Numbers:
    source = replace(source, text=without_row_brackets(source.text))
    if numbers := printed_numbers(source.text):
        return numbers
    grid, notes = text_grid(source, language)
    return numbers_in(grid, language).after(notes)


def _from_book(archive: Archive, language: Language | None) -> Numbers:
    """The first sheet with a table of some size, or else the one that comes nearest."""
    best: tuple[int, Sheet, bool] | None = None
    for sheet, several in sheets(archive):
        size = _rows_of_numbers(sheet)
        if best is None or size > best[0]:
            best = size, sheet, several
        if size >= _ROWS_OF_A_TABLE:
            break
    if best is None:
        raise TableError(messages.EMPTY)
    _, sheet, several = best
    text = sheet.as_text()
    numbers = numbers_in(sheet.grid(), language) if text is None else _from_text(source_of(text), language)
    return numbers.after([messages.SHEET.fill(name=excerpt(sheet.name))] if several else [])


def _rows_of_numbers(sheet: Sheet) -> int:
    if (text := sheet.as_text()) is not None:
        return sum(line.lstrip('-" ')[:1].isdigit() for line in text.split("\n"))
    numbers = sheet.grid().kinds >= NUMBER
    # The longer side counts, because values can run along rows.
    down, across = (int(np.count_nonzero(numbers.sum(axis=axis) > 1)) for axis in (1, 0))
    return max(down, across, int(numbers.any()))
