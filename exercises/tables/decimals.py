"""Settles numbers such as 1.234, whose mark could stand for decimals or for thousands."""

import numpy as np

from exercises.language import Language, Text
from exercises.quantities.errors import excerpt
from exercises.tables import messages
from exercises.tables.cells import COMMA, MAYBE_COMMA, MAYBE_POINT, POINT
from exercises.tables.columns import Floats, Integers
from exercises.tables.errors import TableError
from exercises.tables.grid import Grid
from exercises.tables.separators import SPACES

_OF_LANGUAGE = {"en": POINT, "it": COMMA}
_THOUSANDS = {POINT: MAYBE_COMMA, COMMA: MAYBE_POINT}


def settled_values(
    grid: Grid, rows: Integers, columns: list[int], language: Language | None
) -> tuple[list[Floats], list[Text]]:
    """Each column's values. The column's other numbers decide first, then the file's, then the language."""
    proven = [_proven_mark(grid, rows, column) for column in columns]
    of_file = set(proven) - {None}
    # Programs that separate with commas or spaces write no thousands marks.
    plain = not of_file and grid.separator in (",", SPACES)
    settled, notes = [], []
    for column, mark in zip(columns, proven, strict=True):
        values, kinds = grid.values[:, column][rows], grid.kinds[:, column][rows]
        settled.append(values)
        if not (unsure := kinds >= MAYBE_POINT).any():
            continue
        if mark is None and len(of_file) == 1:
            (mark,) = of_file
        if mark is None and plain and MAYBE_COMMA not in kinds:
            mark = POINT
        first = int(unsure.argmax())
        assumed = mark is None
        if mark is None:
            if language is None or of_file:
                raise TableError(messages.THOUSANDS.fill(**_place(grid, rows[first], column)))
            mark = _OF_LANGUAGE[language]
        thousands = kinds == _THOUSANDS[mark]
        values[thousands] = np.round(values[thousands] * 1000)
        if assumed:
            value = f"{values[first]:g}"
            shown = Text(value, value.replace(".", ","))
            notes.append(messages.ASSUMED.fill(value=shown, **_place(grid, rows[first], column)))
    return settled, notes[:1]


def _proven_mark(grid: Grid, rows: Integers, column: int) -> int | None:
    kinds = grid.kinds[:, column][rows]
    proofs = sorted((int(found.argmax()), mark) for mark in (POINT, COMMA) if (found := kinds == mark).any())
    if len(proofs) == 2:
        earlier, later = (_place(grid, rows[first], column) for first, _ in proofs)
        raise TableError(
            messages.MIXED_MARKS.fill(**later, other_line=earlier["line"], other=earlier["text"])
        )
    return proofs[0][1] if proofs else None


def _place(grid: Grid, row: int, column: int) -> dict[str, object]:
    return {"line": grid.line(row, column), "text": excerpt(grid.cell(row, column))}
