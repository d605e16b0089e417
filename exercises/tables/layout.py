"""Finds the table of numbers in a grid, among titles, remarks and footers."""

import re
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from exercises.language import Language, Text
from exercises.quantities.errors import excerpt
from exercises.tables import limits, messages
from exercises.tables.cell_units import take_units
from exercises.tables.cells import COMMENT, EMPTY, MISSING, NUMBER, TEXT, not_a_number
from exercises.tables.columns import Column, Integers, Numbers, finished
from exercises.tables.decimals import settled_values
from exercises.tables.errors import TableError
from exercises.tables.grid import Grid
from exercises.tables.headers import RULE, Header, find_header, is_numbered_header
from exercises.tables.separators import SPACES

Mask = NDArray[np.bool_]

_MOST_FOOTER_ROWS = 30
_INDEX_NAMES = ("", "index", "unnamed: 0")
_NUMBER_LIKE = re.compile(r"=|\(?[-+−]?[.,]?[0-9]")
_DATE_OR_TIME = re.compile(r"[0-9]{1,4}([-/.])\w{1,3}\1[0-9]{2}|[0-9]+:[0-9]{2}")


@dataclass(frozen=True, slots=True)
class _Table:
    """`columns` are the main ones, which have a number in most rows."""

    rows: Integers
    columns: Integers
    header: Header


def numbers_in(grid: Grid, language: Language | None) -> Numbers:
    grid, units = take_units(grid, spaced=grid.separator == SPACES)
    if not (grid.kinds >= NUMBER).any():
        raise _no_numbers(grid)
    notes = []
    if (series := _series_in_rows(grid)) is not None:
        notes += [*_passed_lines(grid, series, ()), messages.TURNED]
        if units:
            raise TableError(messages.UNITS_ALONG_ROWS.fill(line=grid.line(series[0])))
        grid = grid.turned(series)
    table = _find_table(grid)
    notes += _passed_lines(grid, table.rows, table.header.rows)
    if _is_cut_short(grid, table):
        notes.append(messages.CUT_SHORT.fill(line=grid.line(table.rows[-1])))
        table = replace(table, rows=table.rows[:-1])
    _check_widths(grid, table)
    columns, column_notes = _chosen_columns(grid, table)
    limits.check_size(len(table.rows), len(columns))
    values, assumed = settled_values(grid, table.rows, columns, language)
    lines = grid.lines[table.rows] if series is None else table.rows - table.rows[0] + 1
    labels = map(table.header.label, columns)
    return finished(
        [
            Column(name, units.get(column, unit), own)
            for column, (name, unit), own in zip(columns, labels, values, strict=True)
        ],
        lines,
        [*notes, *column_notes, *assumed],
    )


def _per_row(mask: Mask) -> Integers:
    """Counts along each row. Summing along a short last axis is many times slower."""
    return np.asarray(np.asfortranarray(mask).sum(axis=1, dtype=np.int64))


def _no_numbers(grid: Grid) -> TableError:
    for row in range(min(len(grid.lines), 50)):
        for cell in grid.cells(row)[:50]:
            if grid.kinds[row, 0] != COMMENT and _is_meant_as_number(cell.strip()):
                return not_a_number(cell, grid.line(row))
    return TableError(messages.NO_NUMBERS)


def _is_meant_as_number(cell: str) -> bool:
    return bool(_NUMBER_LIKE.match(cell)) and not _DATE_OR_TIME.match(cell)


def _series_in_rows(grid: Grid) -> Integers | None:
    """The rows to read as columns, if the numbers run further across than down and have no header."""
    counts = _per_row(grid.kinds >= MISSING)
    longest = int(counts.max())
    rows = np.flatnonzero((2 * counts > longest) | ((counts > 1) & (_per_row(grid.kinds == TEXT) <= 1)))
    if longest <= len(rows) or longest < 3:
        return None
    columns = np.flatnonzero(grid.kinds[counts.argmax()] >= MISSING)
    if len(columns) <= limits.MOST_COLUMNS:
        header = find_header(grid, int(rows[0]), columns)
        if 2 * sum(any(header.label(column)) for column in columns.tolist()) > len(columns):
            return None
    limits.check_size(0, len(rows))
    if grid.separator in (SPACES, ","):
        for row in rows[counts[rows] != longest]:
            if grid.widths[row] != grid.widths[counts.argmax()]:
                raise TableError(messages.RAGGED.fill(line=grid.line(row), found=counts[row], usual=longest))
    return rows


def _main_columns(grid: Grid) -> Integers:
    counts = _per_row(grid.kinds >= NUMBER)
    # Rows of nothing but numbers show the table best, unless it has a column of text.
    pure = (counts > 1) & (_per_row(grid.kinds == TEXT) == 0)
    rows = pure if pure.sum() >= max(2, np.count_nonzero(counts) / 10) else counts > 0
    filled = np.asfortranarray((grid.kinds >= MISSING) & rows[:, None]).sum(axis=0)
    return np.flatnonzero(2 * filled > filled.max())


def _find_table(grid: Grid) -> _Table:
    columns = _main_columns(grid)
    limits.check_size(0, len(columns))
    kinds = grid.kinds[:, columns]
    filled, worded = _per_row(kinds >= MISSING), _per_row(kinds == TEXT) > 0
    usable = (filled > 0) & ~worded
    numeric = _per_row(kinds >= NUMBER) > 0
    if not numeric.any():
        raise TableError(messages.NO_NUMBERS)
    if not (usable & numeric).any():
        raise _bad_row(grid, int(numeric.argmax()), columns)
    # Full rows mark the table out; rows with gaps join it if no text comes between.
    full = np.flatnonzero(usable & numeric & (filled == filled[usable & numeric].max()))
    stops = np.flatnonzero(worded)
    start = stops[stops < full[0]].max(initial=-1) + 1
    end = stops[stops > full[-1]].min(initial=len(usable))
    rows = np.flatnonzero(usable[start:end]) + start
    while not numeric[rows[0]] and start and "-" in (grid.cell(rows[0], column) for column in columns):
        rows = rows[1:]
    if rows[0] < full[0] and grid.widths[rows[0]] == 1:
        rows = rows[1:]
    header = find_header(grid, int(rows[0]), columns)
    if len(rows) > 1 and not header.rows and is_numbered_header(grid, int(rows[0]), columns):
        rows, header = rows[1:], Header((int(rows[0]),), ())
    table = _Table(rows, columns, header)
    _check_text_rows(grid, table, stops, numeric)
    return table


def _check_text_rows(grid: Grid, table: _Table, worded: Integers, numeric: Mask) -> None:
    """Refuse text among the numbers, and a faulty row of numbers that would pass for a title or a footer."""
    first, last = table.rows[0], table.rows[-1]
    repeats = [grid.cells(row) for row in table.header.rows]
    for row in worded[(worded > first) & (worded < last)]:
        cells = grid.cells(row)
        if cells not in repeats and not RULE.fullmatch("".join(cells)[:200]):
            raise _bad_row(grid, row, table.columns)
    for row in (first - 1, last + 1):
        if row in worded and numeric[row] and row not in table.header.rows and _is_mistyped(grid, row, table):
            raise _bad_row(grid, row, table.columns)
    below = worded[worded > last]
    if numeric[last + 1 :].sum() > _MOST_FOOTER_ROWS and len(below):
        raise _bad_row(grid, below[0], table.columns)


def _is_mistyped(grid: Grid, row: int, table: _Table) -> bool:
    if grid.widths[row] != grid.widths[table.rows[0]]:
        return False
    if grid.separator != SPACES and grid.kinds[row, table.columns[0]] >= NUMBER:
        return True
    texts = [grid.cell(row, column) for column in table.columns if grid.kinds[row, column] == TEXT]
    if table.header.rows or len(table.columns) > len(texts) + 1:
        return all(any(map(str.isdigit, text)) for text in texts)
    return all(
        _is_meant_as_number(text) or sum(map(str.isdigit, text)) >= sum(map(str.isalpha, text))
        for text in texts
    )


def _bad_row(grid: Grid, row: int, columns: Integers) -> TableError:
    kinds = grid.kinds[row, columns]
    column = columns[(kinds == TEXT).argmax()]
    cell = grid.cell(row, column)
    if (kinds >= NUMBER).any() or _NUMBER_LIKE.match(cell) or not any(map(str.isalpha, cell)):
        return not_a_number(cell, grid.line(row, column))
    return TableError(messages.INTERRUPTED.fill(line=grid.line(row, column), text=excerpt(grid.written(row))))


def _passed_lines(grid: Grid, rows: Integers, header: tuple[int, ...]) -> list[Text]:
    passed = (_per_row(grid.kinds != EMPTY) > 0) | (grid.widths > grid.kinds.shape[1])
    passed[rows] = passed[list(header)] = False
    if not passed.any() or grid.column_lines is not None:
        return []
    return [messages.LINES_PASSED.fill(lines=messages.line_ranges(grid.lines[passed]))]


def _is_cut_short(grid: Grid, table: _Table) -> bool:
    """A recording that was stopped in the middle of a line may have lost digits as well as cells."""
    widths = grid.widths[table.rows]
    at_end = table.rows[-1] == len(grid.lines) - 1
    return bool(len(widths) > 2 and at_end and widths[-1] <= table.columns[-1] < widths[:-1].min())


def _check_widths(grid: Grid, table: _Table) -> None:
    """With spaces or commas, a row of another length leaves it open which value belongs to which column."""
    if grid.separator not in (SPACES, ",") or grid.column_lines is not None:
        return
    usual, named = int(table.columns[-1]) + 1, len(table.header.labels)
    odd = _per_row(grid.kinds[:, max(usual, named) :] >= NUMBER)[table.rows] > 0
    if grid.separator == SPACES:
        odd |= grid.widths[table.rows] < max(usual, named)
    elif named < usual:
        odd |= grid.widths[table.rows] < usual
    if odd.any():
        row = table.rows[odd.argmax()]
        if grid.separator == SPACES:
            found, usual = grid.widths[row], max(usual, named)
            raise TableError(messages.RAGGED.fill(line=grid.line(row), found=found, usual=usual))
    elif grid.separator == "," and named < usual and _has_split_decimals(grid, table):
        row = table.rows[0]
    else:
        return
    raise TableError(messages.COMMAS_TWICE.fill(line=grid.line(row), text=excerpt(grid.written(row))))


def _has_split_decimals(grid: Grid, table: _Table) -> bool:
    """Whether whole numbers that outnumber their names, or start with zeros, are halves of numbers."""
    if (grid.kinds[table.rows[:1000]] > NUMBER).any():
        return False
    cells = (cell.strip() for row in table.rows[:200] for cell in grid.cells(row)[1:])
    return len(table.header.labels) > 1 or any(re.fullmatch(r"0[0-9]+", cell) for cell in cells)


def _chosen_columns(grid: Grid, table: _Table) -> tuple[list[int], list[Text]]:
    """The main columns, and those with few values if they belong to the table."""
    chosen, passed, main = [], [], set(table.columns.tolist())
    used = np.flatnonzero(np.asfortranarray(grid.kinds > COMMENT).any(axis=0)).tolist()
    limits.check_size(0, len(used))
    for column in used:
        name, unit = table.header.label(column)
        kinds = grid.kinds[:, column][table.rows]
        texts = table.rows[kinds == TEXT]
        belongs = name or unit or not table.header.labels
        if column in main or (belongs and not len(texts) and (kinds >= MISSING).any()):
            chosen.append(column)
        elif 2 * len(texts) > len(kinds) and _is_meant_as_number(cell := grid.cell(texts[0], column)):
            raise not_a_number(cell, grid.line(texts[0], column))
        elif kinds.any():
            passed.append(name or str(column + 1))
    notes = [messages.COLUMNS_PASSED.fill(names=messages.listed(passed))] if passed else []
    if len(chosen) > 2 and _is_index(grid, table, chosen):
        return chosen[1:], [messages.INDEX_PASSED, *notes]
    return chosen, notes


def _is_index(grid: Grid, table: _Table, columns: list[int]) -> bool:
    """Whether the first column is the row count that pandas and R add, with no name among named ones."""
    name, unit = table.header.label(columns[0])
    if not table.header.rows or name.lower() not in _INDEX_NAMES or unit:
        return False
    if not table.header.labels:
        return bool(grid.kinds[table.header.rows[0], columns[0]] == EMPTY)
    values = grid.values[:, columns[0]][table.rows]
    counting = np.array_equal(values, values[0] + np.arange(len(values))) and float(values[0]).is_integer()
    return counting and bool(table.header.label(columns[1])[0])
