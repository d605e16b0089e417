"""The names and units above a table's first row."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from exercises.tables.cells import COMMENT, EMPTY, NUMBER, read_cell
from exercises.tables.columns import Integers
from exercises.tables.grid import Grid
from exercises.tables.labels import is_unit, name_and_unit, tidy
from exercises.tables.records import split_line
from exercises.tables.separators import SPACES, words

_ROWS_SEARCHED = 8
_LONGEST_LINE = 30_000
_MARKER = re.compile(r"^\s*(?:#+|%+|//)\s*")
_BRACKETED = re.compile(r"\[(.*)\]|\((.*)\)")
RULE = re.compile(r"(?=.*[-_=]{3})[-_=+|:,;\s]*")


@dataclass(frozen=True, slots=True)
class Header:
    """`labels` has a name and a unit for each column of the grid, as far as the header goes."""

    rows: tuple[int, ...] = ()
    labels: tuple[tuple[str, str], ...] = ()

    def label(self, column: int) -> tuple[str, str]:
        return self.labels[column] if column < len(self.labels) else ("", "")


def find_header(grid: Grid, first: int, columns: Integers) -> Header:
    """The nearest row above `first` that names the columns, with a row of units if there is one."""
    found = _label_rows(grid, first, columns)
    if (nearest := next(found, None)) is None:
        return Header()
    row, cells = nearest
    if _are_units([cells[column] for column in columns if column < len(cells)]) and (
        above := next(found, None)
    ):
        names, units = above[1], [*map(_unit, cells), *[""] * len(above[1])]
        labels = [name_and_unit(name) for name in names]
        labels = [(name, unit or own) for (name, own), unit in zip(labels, units, strict=False)]
        return Header((above[0], row), tuple(labels))
    return Header((row,), tuple(map(name_and_unit, cells)))


def is_numbered_header(grid: Grid, row: int, columns: Integers) -> bool:
    """Whether this is the 0, 1, 2 that pandas writes above columns without names."""
    if row + 1 >= len(grid.lines) or len(columns) < 2 or grid.column_lines is not None:
        return False
    indexed = bool(grid.kinds[row, columns[0]] == EMPTY)
    named = columns[indexed:]
    if not np.array_equal(grid.values[row, named], np.arange(len(named))):
        return False
    if [grid.cell(row, column) for column in named] != [str(place) for place in range(len(named))]:
        return False
    # As a row of data, it would be followed by a later time or angle.
    return indexed or bool(grid.values[row + 1, named[0]] <= 0 and grid.cell(row + 1, named[0]) != "0")


def _label_rows(grid: Grid, first: int, columns: Integers) -> Iterator[tuple[int, list[str]]]:
    above = range(first - 1, max(first - 1 - _ROWS_SEARCHED, -1), -1)
    # A comment in plain words is the header only if nothing else is.
    for row in sorted(above, key=lambda row: _is_prose(grid, row)):
        for cells in _readings(grid, row, int(grid.widths[first])):
            filled = [cells[column] for column in columns if column < len(cells) and cells[column].strip()]
            if RULE.fullmatch("".join(filled)[:200]) or not filled:
                continue
            numbers = sum(read_cell(cell)[1] >= NUMBER for cell in filled)
            # A title fills the first cell only, and a setting is a name and a number.
            title = len(filled) == 1 and len(columns) > 1 and bool("".join(cells[: columns[0] + 1]).strip())
            setting = numbers and (len(filled) <= 2 or any(map(str.isdigit, filled[0])))
            if not setting and (not title or _BRACKETED.fullmatch(filled[0].strip())):
                yield row, cells
                break


def _is_prose(grid: Grid, row: int) -> bool:
    return bool(grid.kinds[row, 0] == COMMENT) and not re.search(r"[,;\t\[(]", grid.written(row))


def _readings(grid: Grid, row: int, width: int) -> Iterator[list[str]]:
    """A header is often written by hand, and then need not be separated as the numbers are."""
    comment = grid.kinds[row, 0] == COMMENT
    own = grid.cells(row)
    own = [_MARKER.sub("", own[0]), *own[1:]] if own else []
    if not grid.separator or grid.column_lines is not None:
        yield own
        return
    if grid.separator != SPACES and (not comment or width <= len(own) <= width + 1):
        # R leaves out the cell above its row names.
        yield ["", *own] if len(own) == width - 1 > 1 and _counts_rows(grid, row + 1) else own
    line = _MARKER.sub("", grid.written(row)[:_LONGEST_LINE]).strip()
    splits = [split_line(line, separator) for separator in "\t;,"] + [re.split(r"\s{2,}", line)]
    if comment or grid.separator == SPACES:
        splits += [words(line), re.split(r"(?<=[\])]) +", line)]
    yield from (cells for cells in splits if len(cells) == width)
    if grid.separator == SPACES and _counts_rows(grid, row + 1):
        yield from (["", *cells] for cells in splits if len(cells) == width - 1 > 1)


def _counts_rows(grid: Grid, first: int) -> bool:
    start = grid.values[first : first + 3, 0]
    return start.tolist() in ([0, 1, 2], [1, 2, 3])


def _unit(cell: str) -> str:
    cell = tidy(cell)
    return (match[1] or match[2] or "").strip() if (match := _BRACKETED.fullmatch(cell)) else cell


def _are_units(cells: list[str]) -> bool:
    written = [cell for cell in map(tidy, cells) if cell not in ("", "-")]
    known = sum(bool(_BRACKETED.fullmatch(cell)) or is_unit(cell) for cell in written)
    # Among several, one may be a unit that we do not know.
    return "t" not in written and 3 * known >= 2 * len(written)
