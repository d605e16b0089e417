"""A table as columns of numbers, for curves and recordings."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from exercises.language import Language, Text
from exercises.tables.errors import TableError
from exercises.tables.text import read_rows


@dataclass(frozen=True, slots=True)
class Column:
    name: str
    unit: str
    values: NDArray[np.float64]


@dataclass(frozen=True, slots=True)
class Numbers:
    columns: tuple[Column, ...]
    lines: NDArray[np.int64]
    notes: tuple[Text, ...]


def read_numbers(data: bytes, *, language: Language | None = None) -> Numbers:
    rows = read_rows(data)
    header: tuple[str, ...] = ()
    values, lines = [], []
    for cells, line in zip(rows.cells, rows.lines, strict=True):
        try:
            values.append([float(cell.replace(",", ".") or "nan") for cell in cells])
            lines.append(line)
        except ValueError:
            header = cells
    if len({len(row) for row in values}) != 1:
        raise TableError(
            Text("The file holds no table of numbers.", "Il file non contiene una tabella di numeri.")
        )
    columns = []
    for index, column in enumerate(np.array(values).T):
        label = header[index].strip() if index < len(header) else ""
        match = re.fullmatch(r"(.*?)\s*[\[(](.*)[\])]", label)
        columns.append(Column(match[1], match[2], column) if match else Column(label, "", column))
    return Numbers(tuple(columns), np.array(lines), ())
