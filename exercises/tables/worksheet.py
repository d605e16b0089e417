"""The cells of one sheet of a workbook."""

import re
from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import orjson
from numpy.typing import NDArray

from exercises.tables import limits
from exercises.tables.cells import COMMENT, EMPTY, NUMBER, is_comment, read_cells
from exercises.tables.columns import Floats, Integers
from exercises.tables.grid import Grid
from exercises.tables.markup import Allowance, Attributes, Markup, unescaped
from exercises.tables.number_formats import NumberFormats

_LAST_ROW, _LAST_COLUMN = 1_048_576, 16_384
_BLANK = -1
_REFERENCE = re.compile(r"\$?([A-Z]{1,3})\$?([0-9]{1,7})")
_ROW_END = b"</row>"
_PLAIN_CELL = re.compile(
    rb'<c r="([A-Z]{1,3})([1-9][0-9]{0,6})"(?: s="([0-9]{1,5})")?(?: t="n")?>'
    rb"(?:<f[^<>]*+(?:(?<=/)>|>[^<]*+</f>))?<v>([-+.0-9eE]++)</v></c>"
)


@dataclass(frozen=True, slots=True)
class Sheet:
    """Without its empty rows. A code is a number's style, -1 for a blank, or -2 less a place in `texts`."""

    name: str
    lines: Integers
    values: Floats
    codes: NDArray[np.int32]
    texts: list[str]
    formats: NumberFormats

    def cells(self, row: int) -> list[str]:
        return [
            self.formats.shown(value, code) if code >= 0 else "" if code == _BLANK else self.texts[-2 - code]
            for value, code in zip(self.values[row].tolist(), self.codes[row].tolist(), strict=True)
        ]

    def as_text(self) -> str | None:
        """The lines of a text file that was opened into a single column; None for any other sheet."""
        if np.count_nonzero((self.codes != _BLANK).any(axis=0)) > 1 or 2 * len(self.texts) < len(self.lines):
            return None
        lines = [""] * int(self.lines[-1])
        for row, line in enumerate(self.lines.tolist()):
            lines[line - 1] = self.cells(row)[-1].replace("\n", " ")
        return "\n".join(lines)

    def grid(self) -> Grid:
        values = self.values.copy()
        kinds = np.where(self.codes >= 0, np.uint8(NUMBER), np.uint8(EMPTY))
        worded = self.codes < _BLANK
        for column in np.flatnonzero(worded.any(axis=0)):
            rows = np.flatnonzero(worded[:, column])
            cells = [self.texts[place] for place in (-2 - self.codes[rows, column]).tolist()]
            values[rows, column], kinds[rows, column] = read_cells(cells)
            if column == 0:
                kinds[rows[list(map(is_comment, cells))], 0] = COMMENT
        kinds[kinds[:, 0] == COMMENT] = COMMENT
        widths = np.full(len(self.lines), values.shape[1])
        cells_of = lru_cache(maxsize=16)(self.cells)
        return Grid(
            values, kinds, self.lines, widths, "", cells_of, lambda row: " ".join(cells_of(row)).strip()
        )


def read_sheet(
    name: str, chunks: Iterable[bytes], strings: list[str], formats: NumberFormats, allowance: Allowance
) -> Sheet:
    """The size that the sheet declares is ignored: only cells that hold something count."""
    cells = _Cells(strings, formats)
    pieces = (piece for piece in _whole_rows(chunks) if not cells.add_plain(piece))
    Markup(allowance, cells.start, cells.end).read(pieces)
    rows, columns = np.frombuffer(cells.rows, np.int32), np.frombuffer(cells.columns, np.int32)
    used = np.zeros(rows.max(initial=0) + 1, bool)
    used[rows] = True
    lines = np.flatnonzero(used)
    shape = (len(lines), int(columns.max(initial=0)))
    limits.check_room(*shape)
    values, codes = np.full(shape, np.nan), np.full(shape, _BLANK, np.int32)
    places = (np.cumsum(used, dtype=np.int32)[rows] - 1, columns - 1)
    values[places], codes[places] = cells.values, cells.codes
    return Sheet(name, lines, values, codes, cells.texts, formats)


def _whole_rows(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """The same bytes, cut after the ends of rows where there are any."""
    rest = b""
    for chunk in chunks:
        rows, end, rest = (rest + chunk).rpartition(_ROW_END)
        if not end:
            rows, rest = rest, b""
        yield rows + end
    yield rest


@lru_cache(maxsize=_LAST_COLUMN)
def _column_number(letters: str | bytes) -> int:
    number = 0
    for letter in letters.encode() if isinstance(letters, str) else letters:
        number = 26 * number + letter - ord("A") + 1
    return number


class _Cells:
    """Collects the cells that hold something, with their rows and columns counted from 1."""

    def __init__(self, strings: list[str], formats: NumberFormats) -> None:
        self.rows, self.columns, self.codes, self.values = array("i"), array("i"), array("i"), array("d")
        self.texts: list[str] = []
        self._strings, self._formats = strings, formats
        self._row = self._column = self._characters = 0
        self._between_rows = False
        self._cell: Attributes = {}
        self._value = ""
        self._formula: str | None = None

    def add_plain(self, piece: bytes) -> bool:
        """Take whole rows of nothing but numbers without the XML parser, several times as fast."""
        if not (self._between_rows and piece.startswith(b"<row ") and piece.endswith(_ROW_END)):
            return False
        found = _PLAIN_CELL.findall(piece)
        if not found or len(found) != piece.count(b"</c>") or b"<!" in piece:
            return False
        letters, rows, styles, values = zip(*found, strict=True)
        style_numbers = {style: int(style or 0) for style in set(styles)}
        if self._formats.dates.intersection(style_numbers.values()):
            return False
        try:
            numbers, row_numbers = (orjson.loads(b"[%b]" % b",".join(texts)) for texts in (values, rows))
        except ValueError:
            return False
        self.values.fromlist(numbers)
        self.rows.fromlist(row_numbers)
        self.columns.extend(map(_column_number, letters))
        self.codes.extend(map(style_numbers.__getitem__, styles))
        self._row = row_numbers[-1]
        self._check(max(row_numbers))
        return True

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            self._cell, self._value, self._formula = attributes, "", None
            self._column += 1
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
            self._between_rows = False

    def end(self, tag: str, text: str) -> None:
        if tag in ("v", "t"):
            self._value += text
            if len(self._value) > limits.MOST_CELL_LENGTH:
                raise limits.cell_too_long(self._row)
        elif tag == "f":
            self._formula = text
        elif tag == "c":
            self._add()
        elif tag == "row":
            self._between_rows = True

    def _add(self) -> None:
        if reference := _REFERENCE.fullmatch(self._cell.get("r", "")):
            self._column, self._row = _column_number(reference[1]), int(reference[2])
        kind, style, text = self._cell.get("t", "n"), int(self._cell.get("s") or 0), self._value
        if kind == "n" and text and style not in self._formats.dates:
            return self._store(float(text), max(style, 0))
        if not text:
            text = f"={self._formula}" if self._formula is not None and kind != "str" else ""
        elif kind == "n":
            text = self._formats.shown(float(text), style)
        elif kind == "s":
            text = self._strings[abs(int(text))]
        else:
            text = {"0": "FALSE", "1": "TRUE"}[text] if kind == "b" else unescaped(text)
        if len(text) > limits.MOST_CELL_LENGTH:
            raise limits.cell_too_long(self._row)
        if text.strip():
            self._characters += len(text)
            self.texts.append(text)
            self._store(np.nan, -1 - len(self.texts))
        return None

    def _store(self, value: float, code: int) -> None:
        self.rows.append(self._row)
        self.columns.append(self._column)
        self.values.append(value)
        self.codes.append(code)
        self._check(self._row)

    def _check(self, row: int) -> None:
        if not 0 < row <= _LAST_ROW:
            raise limits.too_many_rows()
        if len(self.values) > limits.MOST_CELLS + limits.SPARE_CELLS:
            raise limits.too_many_cells()
        # One long shared string can be used by every cell.
        if self._characters > limits.MOST_BYTES:
            raise limits.too_much_unpacked()
