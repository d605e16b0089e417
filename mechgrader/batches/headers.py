"""A table's one header. Any other row that says how to read the cells would be missed, so it is refused."""

import re
from collections import Counter
from collections.abc import Sequence

from exercises.definition.errors import RequestError, quoted
from exercises.tables.cells import is_value
from exercises.tables.labels import is_unit
from exercises.tables.text import Rows

FIELDS = ("id", "exercise", "seed", "language", "ask")

_HEADER_WITHIN = 30  # rows
_LONGEST_HEADER = 100
_PREFIX = re.compile(r"^(?:answers|parameters)\.", re.IGNORECASE)
_STARTS_A_NUMBER = re.compile(r"[-+−.,]?\d")
_NO_ID = re.compile(r"[\W_]*(?:units?|unit[aà].*|u\.?d?\.?m)?[\W_]*", re.IGNORECASE)


def find_header(table: Rows) -> tuple[int, list[str]]:
    """Its place among the rows, and each column's name. Raises RequestError."""
    top = [index for index, cells in enumerate(table.cells[:_HEADER_WITHIN]) if _names_a_field(cells)]
    if not top:
        message = (
            "The body is not a JSON list, JSON lines, or a table with a column headed id, exercise or seed."
        )
        raise RequestError("no_header", message)
    start = max(top, key=lambda index: sum(map(bool, table.cells[index])))
    names = _names(table.cells[start], table.lines[start])
    for index, cells in enumerate(table.cells):
        if cells != table.cells[start] and _is_another_header(cells, above=index < start):
            first, second = sorted((table.lines[start], table.lines[index]))
            message = f"Lines {first} and {second} are two different headers. Send one table, with one."
            raise RequestError("bad_header", message)
    for index in range(max(start - 1, 0), min(start + 2, len(table.cells))):
        if index != start and _gives_units(names, table.cells[index]):
            message = (
                f"Line {table.lines[index]} is a row of units. Remove it, and write the unit in each cell: "
                "a bare answer is in its question's own unit."
            )
            raise RequestError("bad_header", message)
    return start, names


def folded(header: str) -> str:
    return re.sub(r"[\s-]+", "_", header.lower())


def _names_a_field(cells: Sequence[str]) -> bool:
    return any(cell.lower() in ("id", "exercise", "seed") for cell in cells)


def _is_another_header(cells: Sequence[str], *, above: bool) -> bool:
    """Above the header, `seed,7` counts too. Below it, that is a row whose id is a field's name."""
    if not _names_a_field(cells) or sum(map(bool, cells)) < 2:
        return False
    return above or not any(map(_STARTS_A_NUMBER.match, cells))


def _gives_units(names: Sequence[str], cells: Sequence[str]) -> bool:
    row = list(zip(names, cells, strict=True))
    given = [cell for name, cell in row if name and name not in FIELDS and not name.startswith("#")]
    bare = [cell[1:-1].strip() if cell[:1] + cell[-1:] in ("[]", "()") else cell for cell in given]
    units = [cell for cell in bare if cell and not is_value(cell) and is_unit(cell)]
    if not units or any(_STARTS_A_NUMBER.match(cell) for cell in bare if cell not in units):
        return False
    # A lone N is a newton, or a student's "no".
    is_someones = any(name in FIELDS and not _NO_ID.fullmatch(cell) for name, cell in row)
    return not (is_someones and all(len(unit) == 1 and unit.isalpha() for unit in units))


def _names(header: Sequence[str], line: int) -> list[str]:
    for cell in header:
        if len(cell) > _LONGEST_HEADER:
            raise RequestError("bad_header", f"Line {line}: {quoted(cell)} is too long for a header.")
    named = Counter(folded(_PREFIX.sub("", cell)) for cell in header if cell and cell[0] != "#")
    for name, count in named.most_common(1):
        if count > 1:
            raise RequestError("bad_header", f"Line {line}: {count} columns are headed {quoted(name)}.")
    return [cell.lower() if cell.lower() in FIELDS else _PREFIX.sub("", cell) or cell for cell in header]
