"""A table as text cells, for rosters and tables of answers. docs/tables.md has the rules."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from exercises.language import Text
from exercises.quantities.errors import excerpt
from exercises.tables import limits, messages
from exercises.tables.archives import Archive
from exercises.tables.errors import TableError
from exercises.tables.formats import Format, format_of, other_format
from exercises.tables.records import Source, records, source_of, split_line, text_source
from exercises.tables.workbook import sheets

_SAMPLE_CHARACTERS = 30_000
_SAMPLE_LINES = 200
_GAP_BETWEEN_WORDS = re.compile(r"[^\s,;|]  +[^\s,;|]")
_SEPARATORS = ("\t", ";", ",", "|")
_GAP = re.compile(r" {2,}")
# How exports keep a spreadsheet from dropping leading zeros.
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')
_BLANKS = " \t\n\r\v\f\u00a0\u202f\u2009\u200b\ufeff"
_ARRAYS = other_format("a MATLAB or NumPy file", "un file di MATLAB o NumPy")


@dataclass(frozen=True, slots=True)
class Rows:
    """The rows that are not empty, trimmed and all of one width, and the line on which each starts."""

    cells: tuple[tuple[str, ...], ...]
    lines: tuple[int, ...]
    notes: tuple[Text, ...] = ()


def read_rows(data: bytes) -> Rows:
    r"""Raises TableError. Titles and the header are rows like any other.

    >>> rows = read_rows('Class list\n\nID;Name\n007;"Zoë; B"\n'.encode("cp1252"))
    >>> rows.cells, rows.lines
    ((('Class list', ''), ('ID', 'Name'), ('007', 'Zoë; B')), (1, 3, 4))
    """
    kind = format_of(data)
    if kind is Format.TEXT:
        source = text_source(data)
        return _collected(_split(source), source.notes)
    if kind is not Format.ZIP or (archive := Archive(data)).holds_arrays:
        raise TableError(_ARRAYS)
    for sheet, several in sheets(archive):
        notes = (messages.SHEET.fill(name=excerpt(sheet.name)),) if several else ()
        text = sheet.as_text()
        # A column of names such as "Surname, Name" is not a CSV that was opened into one column.
        if text and re.search(r"[;\t]|,\S", text) and _separator(text):
            return _collected(_split(source_of(text)), notes)
        return _collected(((line, sheet.cells(row)) for row, line in enumerate(sheet.lines.tolist())), notes)
    raise TableError(messages.EMPTY)


def _split(source: Source) -> Iterator[tuple[int, list[str]]]:
    lines = source.text.split("\n")
    separator = source.separator or _separator(source.text)
    sample = [line for line in lines[:_SAMPLE_LINES] if line.strip()]
    gapped = sum(bool(_GAP_BETWEEN_WORDS.search(line[:_SAMPLE_CHARACTERS])) for line in sample)
    separated = sum(separator in line for line in sample) if separator else 0
    if not source.separator and gapped > max(separated, len(sample) / 2):
        return _aligned(lines)
    return records(lines, separator or "\t")


def _separator(text: str) -> str:
    """The one that gives most rows the same number of cells; none if the file has a single column."""
    # Quoted cells are blanked, so that their separators and line breaks do not count.
    sample = re.sub(r'(?<![^\n\t;,| ])"(?:[^"]|"")*+"', "x", text.lstrip()[:_SAMPLE_CHARACTERS])
    lines = [line for line in sample.split("\n") if line.strip()]

    def score(separator: str) -> float:
        widths = Counter(len(split_line(line, separator)) for line in lines if separator in line)
        if widths.total() < min(2, len(lines) / 2):
            return 0
        # Commas that all have a space after them may well be punctuation.
        weak = separator == "," and sample.count(",") == sample.count(", ")
        return (widths.total() + max(widths.values(), default=0)) * (0.6 if weak else 1)

    best = max(_SEPARATORS, key=score)
    return best if score(best) else ""


def _aligned(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    """Columns set apart by two spaces or more. A row with blank cells is cut where the header is."""
    starts: list[int] = []
    for number, line in enumerate(lines, 1):
        cells = _GAP.split(line.strip(), limits.MOST_COLUMNS)
        if len(cells) > len(starts):
            starts = [0, *(gap.end() for gap in _GAP.finditer(line.rstrip()) if gap.start())][: len(cells)]
        elif line and len(cells) < len(starts) and all(line[at - 1 : at] in " " for at in starts[1:]):
            cells = [line[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]
        yield number, cells


def _collected(numbered: Iterable[tuple[int, list[str]]], notes: tuple[Text, ...]) -> Rows:
    rows, lines, width = [], [], 0
    for line, written in numbered:
        cells = [_tidied(cell, line) if cell else "" for cell in written]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(tuple(cells))
            lines.append(line)
            width = max(width, len(cells))
            limits.check_size(len(rows), width)
    if not rows:
        raise TableError(messages.EMPTY)
    return Rows(tuple(row + ("",) * (width - len(row)) for row in rows), tuple(lines), notes)


def _tidied(cell: str, line: int) -> str:
    if len(cell) > limits.MOST_CELL_LENGTH:
        raise limits.cell_too_long(line)
    cell = cell.strip(_BLANKS)
    return kept[1] if cell[:1] == "=" and (kept := _KEPT_AS_TEXT.fullmatch(cell)) else cell
