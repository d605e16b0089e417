"""Splits a text file into a grid, a block of lines at a time so that memory stays small."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, chain
from typing import NamedTuple

import numpy as np

from exercises.language import Language, Text
from exercises.tables import limits
from exercises.tables.cells import COMMENT, MISSING, Kinds, is_comment, is_value, read_cells
from exercises.tables.columns import Floats, Integers
from exercises.tables.grid import Grid
from exercises.tables.records import Source, records
from exercises.tables.separators import SPACES, Dialect, find_dialect, sample_lines, spaced, words

# The first block is small, because titles and headers make it take the slow way.
_FIRST_BLOCK = 150
_LARGEST_BLOCK = 1 << 17
_MOST_TITLES = 30
_REMARK = re.compile(r"(?<=[0-9])[ \t]+[#%] .*")
_QUOTED_LINE = re.compile(r'^"((?:[^"\n]|"")*)"$', re.MULTILINE)


class _Block(NamedTuple):
    start: int
    end: int
    first_line: int


class _Split(NamedTuple):
    """`cells` has row after row, each filled up to `width`."""

    cells: list[str]
    width: int
    lines: Integers
    widths: Integers
    comments: list[int]


def text_grid(source: Source, language: Language | None) -> tuple[Grid, tuple[Text, ...]]:
    text = _unwrapped(source.text)
    dialect = Dialect(source.separator) if source.separator else find_dialect(text, language)
    blocks = list(_blocks(text))
    widest = (limits.MOST_CELLS + limits.SPARE_CELLS) // _filled_lines(text)

    @lru_cache(maxsize=4)
    def split(index: int) -> _Split:
        start, end, first_line = blocks[index]
        return _split(text[start:end], first_line, dialect, widest)

    parts = [(*_read(block, widest), block.lines, block.widths) for block in map(split, range(len(blocks)))]
    starts = [0, *accumulate(len(part[0]) for part in parts)]
    shape = (starts[-1], max(part[0].shape[1] for part in parts))
    values, kinds = np.full(shape, np.nan), np.zeros(shape, np.uint8)
    for start, (block_values, block_kinds, _, _) in zip(starts, parts, strict=False):
        place = np.s_[start : start + len(block_values), : block_values.shape[1]]
        values[place], kinds[place] = block_values, block_kinds
    lines, widths = (np.concatenate([part[field] for part in parts], dtype=np.int64) for field in (2, 3))

    def cells(row: int) -> list[str]:
        index = bisect_right(starts, row) - 1
        block = split(index)
        start = (row - starts[index]) * block.width
        return block.cells[start : start + min(block.width, widths[row])]

    def written(row: int) -> str:
        start, end, first_line = blocks[bisect_right(starts, row) - 1]
        skipped = int(lines[row]) - first_line
        return text[start:end].split("\n", skipped + 1)[skipped]

    return Grid(values, kinds, lines, widths, dialect.separator, cells, written), dialect.notes


def _filled_lines(text: str) -> int:
    """At least as many as are not blank."""
    blank = text.count("\n\n") if len(text) > limits.MOST_ROWS else 0
    return text.count("\n") - blank + (not text.endswith("\n"))


def _unwrapped(text: str) -> str:
    """A CSV that was opened into a single column and saved again has each line in quotation marks."""
    if '"' not in text:
        return text
    lines = [_QUOTED_LINE.fullmatch(line) for line in sample_lines(text)]
    if lines and all(lines) and not all(line and is_value(line[1]) for line in lines[-3:]):
        return _QUOTED_LINE.sub(lambda line: line[1].replace('""', '"'), text)
    return text


def _blocks(text: str) -> Iterator[_Block]:
    start, line, size = 0, 1, _FIRST_BLOCK
    while start < len(text):
        end = text.find("\n", start + size) + 1 or len(text)
        # A quoted line break must not end a block.
        if text.find('"', start, end) >= 0 and text.count('"', start, end) % 2:
            closing = text.find('"', end, end + limits.MOST_CELL_LENGTH)
            end = end if closing < 0 else text.find("\n", closing) + 1 or len(text)
        yield _Block(start, end, line)
        line += text.count("\n", start, end)
        start, size = end, min(size * 32, _LARGEST_BLOCK)


def _split(text: str, first_line: int, dialect: Dialect, widest: int) -> _Split:
    separator = dialect.separator
    text = text.removesuffix("\n")
    if "#" in text or "%" in text:
        text = _REMARK.sub("", text)
    if separator == SPACES:
        text = spaced(text)
    if separator in (SPACES, ",") and ";" in text:
        text = "\n".join(line.rstrip("; ") for line in text.split("\n"))
    if len(text) > limits.MOST_ROWS:
        longest = max(text.split("\n"), key=len)
        limits.check_room(1, len(longest.split(separator.strip(" ") or None, 2 * limits.MOST_ROWS)))
    if not any(mark in text for mark in '"#%/[(') and (even := _split_even(text, first_line, separator)):
        if even.width > widest:
            raise limits.too_many_cells()
        return even
    return _padded(list(_rows(text.split("\n"), first_line, dialect)), widest)


def _split_even(text: str, first_line: int, separator: str) -> _Split | None:
    """The quick way, for rows that all have as many cells."""
    # Each line end becomes a cell, so that one split finds both the cells and the rows.
    cells = text.replace("\n", f"{separator}\0{separator}").split(separator.strip(" ") or None)
    height = text.count("\n") + 1
    width, odd = divmod(len(cells) - height + 1, height)
    if width > 1 and not odd and cells[width :: width + 1].count("\0") == height - 1:
        del cells[width :: width + 1]
        return _Split(cells, width, np.arange(first_line, first_line + height), np.full(height, width), [])
    lines = text.split("\n")
    if any(lines) and not all(lines) and (even := _split_even("\n".join(filter(None, lines)), 0, separator)):
        return even._replace(lines=np.flatnonzero(list(map(bool, lines))) + first_line)
    return None


def _rows(lines: list[str], first_line: int, dialect: Dialect) -> Iterator[tuple[int, list[str]]]:
    if dialect.separator != SPACES:
        # A comment's quotation marks need not be closed.
        lines = [line.replace('"', "") if line.startswith(("#", "%")) else line for line in lines]
        yield from records(lines, dialect.separator, first_line)
        return
    for number, line in enumerate(lines, first_line):
        if cells := words(line):
            yield number, _aligned(line, dialect.spans) or cells if len(cells) < len(dialect.spans) else cells


def _aligned(line: str, spans: tuple[tuple[int, int], ...]) -> list[str] | None:
    """A row with blank cells, if each of its numbers lines up with one column."""
    cells = [""] * len(spans)
    for word in re.finditer(r"\S+", line):
        places = [
            place for place, (start, end) in enumerate(spans) if start < word.end() and word.start() < end
        ]
        if len(places) != 1 or cells[places[0]] or not is_value(word[0]):
            return None
        if word.start() != spans[places[0]][0] and word.end() != spans[places[0]][1]:
            return None
        cells[places[0]] = word[0]
    return cells


def _padded(numbered: list[tuple[int, list[str]]], widest: int) -> _Split:
    rows = [cells for _, cells in numbered]
    widths = np.array(list(map(len, rows)), np.int64)
    comments = [place for place, cells in enumerate(rows) if is_comment(cells[0])]
    # A wordy title must not widen the whole grid, but no row of numbers may lose a cell.
    width = int(np.median(widths)) if rows else 1
    for place in set(np.flatnonzero(widths > width).tolist()) - set(comments):
        if any(map(is_value, rows[place][width:])) and 2 * sum(map(is_value, rows[place][:widest])) >= width:
            width = len(rows[place])
    if width > widest and any(is_value(cell) for cells in rows for cell in cells[widest:]):
        raise limits.too_many_cells()
    width = min(widest, int(widths.max(initial=1)) if len(rows) <= _MOST_TITLES else width)
    cells = list(chain.from_iterable(row[:width] + [""] * (width - len(row)) for row in rows))
    return _Split(cells, width, np.array([line for line, _ in numbered], np.int64), widths, comments)


def _read(block: _Split, widest: int) -> tuple[Floats, Kinds]:
    height, width = len(block.lines), block.width
    values, kinds = np.empty((height, width)), np.empty((height, width), np.uint8)
    if width > max(height, 100):
        for row in range(height):
            values[row], kinds[row] = read_cells(block.cells[row * width : (row + 1) * width])
    else:
        for column in range(width if height else 0):
            values[:, column], kinds[:, column] = read_cells(block.cells[column::width])
    kinds[block.comments] = COMMENT
    if widest > limits.MOST_COLUMNS or height > _MOST_TITLES:
        return values, kinds
    # In a long file, columns for the last words of a title would take much memory.
    used = np.flatnonzero((kinds >= MISSING).any(axis=0)).max(initial=0) + 1
    return values[:, :used], kinds[:, :used]
