"""Units that are written beside every number, as in "1.5 mm", or in the "0.2 sec" of a MATLAB timetable."""

import re
from dataclasses import replace
from functools import lru_cache
from itertools import zip_longest

import numpy as np

from exercises.quantities.errors import excerpt
from exercises.tables import limits, messages
from exercises.tables.cells import MISSING, NUMBER, TEXT, is_value, read_cells
from exercises.tables.errors import TableError
from exercises.tables.grid import Grid
from exercises.tables.labels import is_unit

_WITH_UNIT = re.compile(r"([-+−]?[0-9.,' ]{0,40}[0-9](?:[eE][-+]?[0-9]+)?)\s{0,3}([^\s0-9.,+-][^,;\t]{0,15})")
_PROBES = 9
_CELLS_AT_ONCE = 50_000

_is_unit = lru_cache(maxsize=256)(is_unit)


def unit_in(cell: str) -> str:
    """The unit after a cell's number, if that is all the cell holds.

    >>> [unit_in(cell) for cell in ("1,5 mm", "2e3°/s", "1.5", "3 apples")]
    ['mm', '°/s', '', '']
    """
    match = _WITH_UNIT.fullmatch(cell.strip())
    return match[2] if match and is_value(match[1]) and _is_unit(match[2]) else ""


def take_units(grid: Grid, *, spaced: bool) -> tuple[Grid, dict[int, str]]:
    """The grid with such cells as numbers, and each column's unit.

    Where spaces separate the columns, a unit is a cell of its own, after its number.
    """
    if grid.kinds.shape[1] > limits.MOST_COLUMNS:
        return grid, {}
    height = len(grid.lines)
    worded = np.flatnonzero(2 * np.asfortranarray(grid.kinds == TEXT).sum(axis=0) > height).tolist()
    if not worded:
        return grid, {}
    probes = _columns(grid, range(0, height, height // _PROBES + 1))
    within, beside = {}, {}
    for column in worded:
        if unit := _usual([unit_in(cell) for cell in probes[column]]):
            within[column] = unit
        elif spaced and column and (unit := _usual([_lone_unit(cell) for cell in probes[column]])):
            beside[column] = unit
    if not within and not beside:
        return grid, {}
    if height * (len(within) + len(beside)) > limits.MOST_WITH_UNITS:
        raise TableError(messages.TOO_MANY_UNITS.fill(limit=messages.count(limits.MOST_WITH_UNITS)))
    return _as_numbers(grid, within, beside), {column - 1: unit for column, unit in beside.items()} | within


def _columns(grid: Grid, rows: range) -> list[tuple[str, ...]]:
    """Text is fetched a row at a time, since going back up the file means splitting it again."""
    blank = [""] * grid.kinds.shape[1]
    return [column[1:] for column in zip_longest(blank, *map(grid.cells, rows), fillvalue="")]


def _usual(units: list[str]) -> str:
    """The first unit, if at least half of the cells have one."""
    found = list(filter(None, units))
    return found[0] if 2 * len(found) >= len(units) else ""


def _lone_unit(cell: str) -> str:
    word = cell.rstrip(",;")
    return word if _is_unit(word) else ""


def _as_numbers(grid: Grid, within: dict[int, str], beside: dict[int, str]) -> Grid:
    values, kinds = grid.values.copy(), grid.kinds.copy()
    step = _CELLS_AT_ONCE // kinds.shape[1]
    for start in range(0, len(kinds), step):
        rows = np.arange(start, min(start + step, len(kinds)))
        cells = _columns(grid, range(start, start + len(rows)))
        for column, unit in within.items():
            numbers, found = read_cells([cell.strip().removesuffix(unit).rstrip() for cell in cells[column]])
            worded = kinds[rows, column] == TEXT
            read = worded & (found >= MISSING)
            values[rows[read], column], kinds[rows[read], column] = numbers[read], found[read]
            for place in np.flatnonzero(worded & ~read).tolist():
                _require(unit, unit_in(cells[column][place]), grid, start + place)
        for column, unit in beside.items():
            for place in np.flatnonzero(kinds[rows, column - 1] >= NUMBER).tolist():
                _require(unit, _lone_unit(cells[column][place]), grid, start + place)
    return replace(grid, values=values, kinds=kinds)


def _require(unit: str, found: str, grid: Grid, row: int) -> None:
    if found not in ("", unit):
        raise TableError(messages.MIXED_UNITS.fill(line=grid.line(row), unit=excerpt(found), usual=unit))
