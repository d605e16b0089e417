"""A table as text cells, for rosters and tables of answers."""

import csv
import io
from dataclasses import dataclass

from exercises.encoding import decode


@dataclass(frozen=True, slots=True)
class Rows:
    cells: tuple[tuple[str, ...], ...]
    lines: tuple[int, ...]


def read_rows(data: bytes) -> Rows:
    text = decode(data)
    reader = csv.reader(io.StringIO(text), delimiter=next((mark for mark in "\t;" if mark in text), ","))
    rows = [(tuple(row), reader.line_num) for row in reader if any(row)]
    return Rows(tuple(row for row, _ in rows), tuple(line for _, line in rows))
