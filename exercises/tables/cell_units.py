"""Units that are written beside every number, as in "1.5 mm", or in the "0.2 sec" of a MATLAB timetable."""

import re
from dataclasses import replace
from functools import lru_cache

import numpy as np

from exercises.quantities.errors import excerpt
from exercises.tables import limits, messages
from exercises.tables.cells import MISSING, NUMBER, TEXT, is_value, read_cells
from exercises.tables.columns import Integers
from exercises.tables.errors import TableError
from exercises.tables.grid import Grid
from exercises.tables.labels import is_unit

_WITH_UNIT = re.compile(r"([-+−]?[0-9.,' ]{0,40}[0-9](?:[eE][-+]?[0-9]+)?)\s{0,3}([^\s0-9.,+-][^,;\t]{0,15})")
_PROBES = 9
_ROWS_AT_ONCE = 10_000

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
    worded = np.asfortranarray(grid.kinds == TEXT)
    units = {}
    for column in np.flatnonzero(2 * worded.sum(axis=0) > len(worded)).tolist():
        rows = np.flatnonzero(worded[:, column])
        if unit := _usual([unit_in(cell) for cell in _probed(grid, rows, column)]):
            grid, units[column] = _without(unit, grid, rows, column), unit
        elif spaced and column:
            rows = rows[grid.kinds[rows, column - 1] >= NUMBER]
            if unit := _usual([_lone_unit(cell) for cell in _probed(grid, rows, column)]):
                for row in rows.tolist():
                    _require(unit, _lone_unit(grid.cell(row, column)), grid, row)
                units[column - 1] = unit
    return grid, units


def _probed(grid: Grid, rows: Integers, column: int) -> list[str]:
    return [grid.cell(row, column) for row in rows[:: len(rows) // _PROBES + 1].tolist()]


def _usual(units: list[str]) -> str:
    """The first unit, if at least half of the cells have one."""
    found = list(filter(None, units))
    return found[0] if found and 2 * len(found) >= len(units) else ""


def _lone_unit(cell: str) -> str:
    word = cell.rstrip(",;")
    return word if _is_unit(word) else ""


def _without(unit: str, grid: Grid, rows: Integers, column: int) -> Grid:
    values, kinds = grid.values.copy(), grid.kinds.copy()
    for start in range(0, len(rows), _ROWS_AT_ONCE):
        some = rows[start : start + _ROWS_AT_ONCE]
        cells = [grid.cell(row, column) for row in some.tolist()]
        numbers, found = read_cells([cell.removesuffix(unit).rstrip() for cell in cells])
        read = found >= MISSING
        values[some[read], column], kinds[some[read], column] = numbers[read], found[read]
        for place in np.flatnonzero(~read).tolist():
            _require(unit, unit_in(cells[place]), grid, int(some[place]))
    return replace(grid, values=values, kinds=kinds)


def _require(unit: str, found: str, grid: Grid, row: int) -> None:
    if found not in ("", unit):
        raise TableError(messages.MIXED_UNITS.fill(line=grid.line(row), unit=excerpt(found), usual=unit))
