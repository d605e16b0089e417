"""Every cell of a text file or a sheet, read as a number, before the table among them is found."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from exercises.tables.cells import Kinds
from exercises.tables.columns import Floats, Integers


@dataclass(frozen=True, slots=True)
class Grid:
    """Blank lines are left out. Text is not kept, but `cells` and `written` fetch a row's again."""

    values: Floats
    kinds: Kinds
    lines: Integers
    # How many cells each row was written with.
    widths: Integers
    # Empty for a sheet.
    separator: str
    cells: Callable[[int], list[str]]
    written: Callable[[int], str]
    # In a turned grid it is the columns that have lines.
    column_lines: Integers | None = None

    def cell(self, row: int, column: int) -> str:
        cells = self.cells(row)
        return cells[column].strip() if column < len(cells) else ""

    def line(self, row: int, column: int = 0) -> int:
        return int(self.lines[row] if self.column_lines is None else self.column_lines[column])

    def turned(self, rows: Integers) -> "Grid":
        """These rows as columns."""

        def cells(column: int) -> list[str]:
            return [self.cell(row, column) for row in rows]

        height = self.kinds.shape[1]
        return Grid(
            self.values[rows].T,
            self.kinds[rows].T,
            np.arange(1, height + 1),
            np.full(height, len(rows)),
            self.separator,
            cells,
            lambda column: " ".join(cells(column)),
            self.lines[rows],
        )
