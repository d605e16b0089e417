"""A text file's lines, and their cells by the quoting rules of CSV."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from exercises.encoding import decode, legacy_encoding
from exercises.language import Text
from exercises.tables import limits, messages
from exercises.tables.errors import TableError

_CONTROLS = "\0\1\2\3\4\5\6\7\x0e\x0f\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19"
_DECLARED = re.compile(r'"?sep=([^\w\n"])"?[,;\t ]*(?:\n|$)', re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Source:
    """Text, and the separator that its first line declared, if any. That line is left blank."""

    text: str
    separator: str = ""
    notes: tuple[Text, ...] = ()


def text_source(data: bytes) -> Source:
    code_page = legacy_encoding(data)
    text = decode(data, code_page)
    if found := [place for control in _CONTROLS if (place := text.find(control)) >= 0]:
        raise TableError(messages.BINARY.fill(line=text.count("\n", 0, min(found)) + 1))
    return source_of(text, (messages.CODE_PAGE.fill(name=code_page),) if code_page else ())


def source_of(text: str, notes: tuple[Text, ...] = ()) -> Source:
    if not text or text.isspace():
        raise TableError(messages.EMPTY)
    if len(text) > limits.MOST_ROWS and (lines := text.count("\n")) > limits.MOST_ROWS:
        # Python's csv module on Windows leaves a blank line after every row.
        limits.check_room(lines - text.count("\n\n"), 1)
    if declared := _DECLARED.match(text):
        return Source("\n" + text[declared.end() :], declared[1], notes)
    return Source(text, "", notes)


def split_line(line: str, separator: str) -> list[str]:
    """One short line on its own, for trying out a separator."""
    if '"' not in line:
        return line.split(separator)
    return next(csv.reader([line[: limits.MOST_CELL_LENGTH]], delimiter=separator, skipinitialspace=True))


def records(lines: Sequence[str], separator: str, first_line: int = 1) -> Iterator[tuple[int, list[str]]]:
    """Each row's first line and its cells. A quoted cell can run over several lines."""
    if lines and max(map(len, lines)) > limits.MOST_ROWS:
        limits.check_room(1, max(line.count(separator) for line in lines))
    # A quotation mark left open takes in the extra line at the end, and so gives itself away.
    ended = chain((line + "\n" for line in lines), "\n")
    reader = csv.reader(ended, delimiter=separator, skipinitialspace=True)
    start = 0
    try:
        for cells in reader:
            if reader.line_num > start + 1 and not _well_quoted(lines[start : reader.line_num], separator):
                raise TableError(messages.OPEN_QUOTE.fill(line=first_line + start))
            if cells:
                yield first_line + start, cells
            start = reader.line_num
    except csv.Error:
        if reader.line_num > start + 1:
            raise TableError(messages.OPEN_QUOTE.fill(line=first_line + start)) from None
        raise limits.cell_too_long(first_line + start) from None


def _well_quoted(lines: Sequence[str], separator: str) -> bool:
    try:
        next(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True
