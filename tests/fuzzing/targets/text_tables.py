"""Any file as a table of numbers and as rows of text. The seeds here are text."""

import csv
import io

import numpy as np

from exercises.tables.errors import TableError
from exercises.tables.numbers import read_numbers
from exercises.tables.text import read_rows
from tests.fuzzing.targets.common import ODD_LETTERS, ODD_NUMBERS, check_message

LONGEST, SHORT_RUN = 600, 2500
WORDS = [
    *("\r\n", "\n\n", "\t", "  ", '""', "sep=;\n", "# ", "% ", "NaN", "-Inf", "#N/A", "...", "1.234", "1,5"),
    *(" [mm]", " (s)", " mm", "°", "ans =\n", "Columns 1 through 2\n", "1.0e+03 *\n", "array([", "], ["),
    *("1.0e+999 *\n", "Column 3\n", "12:30:01", "D+03", "−", "+2i", '="007"', *ODD_NUMBERS, *ODD_LETTERS),
]


def seeds():
    texts = [
        "Run 3\nt [s];lift [mm]\n0;1,5\n0,5;1.200,5\nmean;2\n",
        'sep=,\n"a","b\nc"\ns,mm\n1,"1,234.5"\n2,\n',
        "# log\nt     x\n0.0   1e-3\n0.1   NaN\n",
        "t\t0\t1\t2\t3\nx\t1 mm\t2 mm\t3 mm\t4 mm\n",
        "x =\n\n  1.0e+03 *\n\n Columns 1 through 2\n\n  0.1  0.2\n  1  2\n\n Column 3\n\n  0.3\n  3\n",
        "array([[0. , 1.5],\n       [1. , 2.5]])",
        "t = [0 1 2];\ny = [3; 4; 5];\n",
        "| a | b |\n|---|---|\n| 1 | 2 |\n| 3 | 4 |\n",
    ]
    return [*(text.encode() for text in texts), texts[0].encode("utf-16"), "°;µ\n1;2\n".encode("cp1252")]


def check(data):
    check_numbers(data)
    check_rows(data)


def check_numbers(data):
    try:
        table = read_numbers(data, language=(None, "en", "it")[len(data) % 3])
    except TableError as error:
        return check_message(error.message)
    for note in table.notes:
        check_message(note)
    for column in table.columns:
        assert column.values.shape == table.lines.shape
        assert column.values.dtype == np.float64
        (column.name + column.unit).encode()
    values = np.column_stack([column.values for column in table.columns])
    assert values.size
    assert not np.isinf(values).any()
    # Written out plainly, it reads back to the bit. A wide table would be turned on its side.
    if 1 < values.shape[1] <= len(values) < 1000 and not np.isnan(values).any():
        lines = [["x"] * values.shape[1], *([f"{value:.17e}" for value in row] for row in values)]
        again = read_numbers("\n".join(map(";".join, lines)).encode())
        assert [column.values.tolist() for column in again.columns] == values.T.tolist()


def check_rows(data):
    try:
        rows = read_rows(data)
    except TableError as error:
        return check_message(error.message)
    assert len({len(row) for row in rows.cells}) == 1
    assert len(rows.lines) == len(rows.cells)
    assert list(rows.lines) == sorted(set(rows.lines))
    assert all(map(any, rows.cells))
    cells = [cell for row in rows.cells for cell in row]
    "".join(cells).encode()
    # ="..." loses one wrapping at each reading.
    if all(cell.isascii() and cell.isprintable() and cell == cell.strip().lstrip("=") for cell in cells):
        assert read_rows(as_csv(rows.cells)).cells == rows.cells


def as_csv(rows):
    file = io.StringIO()
    csv.writer(file, quoting=csv.QUOTE_ALL).writerows(rows)
    return f"sep=,\r\n{file.getvalue()}".encode()
