"""Finds what separates the columns of a text table of numbers, from a sample of its lines."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from exercises.language import Language, Text
from exercises.quantities.errors import excerpt
from exercises.tables import messages
from exercises.tables.cell_units import unit_in
from exercises.tables.cells import is_comment, is_value
from exercises.tables.errors import TableError
from exercises.tables.records import split_line

SPACES = " "
_ONE_COLUMN = ""
# In order of preference: a comma also turns up within numbers, and a space beside other separators.
_CANDIDATES = ("\t", ";", "|", SPACES, ",")
_WHOLE_SAMPLE = 60
_LINES_OF_PAIRS = 10_000
_PLACES = 7
_LONGEST_LINE = 600
# A label keeps its unit: "t [s]" is one word.
_WORD = re.compile(r'"[^"]*"|[\[(]\S*|\S+(?: [\[(][^\s\d\])][^\])]{0,30}[\])])?')
_RUN_TOGETHER = re.compile(r"-(?<=[0-9]-)(?=[0-9]*\.[0-9])")
_THIN_GAP = re.compile("[\u00a0\u202f\u2009](?<=[0-9].)(?=[0-9]{3}(?![0-9]))")
_PAIR = re.compile(r"([-+]?[0-9]+),([0-9]+)(?:[eE][-+]?[0-9]+)?")
_DIGIT = re.compile("[0-9]")


@dataclass(frozen=True, slots=True)
class Dialect:
    """`spans` are the places of aligned columns, by which a row with blank cells can be read."""

    separator: str
    spans: tuple[tuple[int, int], ...] = ()
    notes: tuple[Text, ...] = ()


def spaced(text: str) -> str:
    """With a space between any two numbers and none within one. Fortran runs 1.0-2.0 together."""
    return _RUN_TOGETHER.sub(" -", text if text.isascii() else _THIN_GAP.sub("", text))


def words(line: str) -> list[str]:
    if '"' in line or "[" in line or "(" in line:
        return [word.strip('"') for word in _WORD.findall(line)]
    return line.split()


def sample_lines(text: str) -> list[str]:
    """Lines with digits: all of a short file's, or some from each part of a long one."""
    if len(text) < 20_000:
        lines = [line[:_LONGEST_LINE] for line in text.split("\n") if line]
        lines = lines[:: len(lines) // _WHOLE_SAMPLE + 1]
    else:
        starts = {text.rfind("\n", 0, len(text) * place // _PLACES) + 1 for place in range(1, _PLACES + 1)}
        lines = [
            line
            for start in sorted(starts)
            for line in text[start : start + _LONGEST_LINE].split("\n", 2)[:2]
        ]
    return [line for line in lines if _DIGIT.search(line) and not is_comment(re.split(r"[\s,;]", line)[0])]


def find_dialect(text: str, language: Language | None) -> Dialect:
    sample = sample_lines(text)
    votes = [_vote(line) for line in sample]
    totals: Counter[str] = Counter()
    for separator, weight in votes:
        totals[separator] += weight
    separator = max(totals, key=totals.__getitem__, default=_ONE_COLUMN)
    rows = [line for line, (vote, _) in zip(sample, votes, strict=True) if vote == separator]
    if separator == _ONE_COLUMN:
        return Dialect("\t")
    if separator == "," and all(_PAIR.fullmatch(row.strip()) for row in rows):
        return _one_column_or_two(text, language)
    if separator == "\t" and _padded_with_tabs(rows):
        return Dialect(SPACES)
    return Dialect(separator, _spans(rows) if separator == SPACES else ())


def _vote(line: str) -> tuple[str, int]:
    """The separator that leaves most of the line's digits in numbers, and the weight of that vote."""
    if unit_in(line):
        return _ONE_COLUMN, 10
    best, most, weight = _ONE_COLUMN, 0, 10 * is_value(line.strip().strip('"'))
    for separator in _CANDIDATES:
        if separator == SPACES:
            cells = words(spaced(line).rstrip("; "))
        elif separator in line:
            cells = split_line(line.rstrip("; ") if separator == "," else line, separator)
        else:
            continue
        values = [cell for cell in cells if is_value(cell) or unit_in(cell)]
        digits = len(_DIGIT.findall("".join(values)))
        if len(cells) > 1 and digits > most:
            only_values = len(values) == sum(1 for cell in cells if cell.strip())
            best, most, weight = separator, digits, len(values) * (10 if only_values else 1)
            if digits == len(_DIGIT.findall(line)):
                break
    return best, weight


def _one_column_or_two(text: str, language: Language | None) -> Dialect:
    """Lines such as 1,5 are two whole numbers or one with a decimal comma."""
    head = text.split("\n", _LINES_OF_PAIRS)[:_LINES_OF_PAIRS]
    lines = [(number, line.strip()) for number, line in enumerate(head, 1) if line.strip()]
    pairs = [(place, pair) for place, (_, line) in enumerate(lines) if (pair := _PAIR.fullmatch(line))]
    if not pairs:
        return Dialect(",")
    body = [line for _, line in lines[pairs[0][0] : pairs[-1][0]] if not is_comment(line)]
    header = lines[pairs[0][0] - 1][1] if pairs[0][0] else ""
    if "," in header or any("," in line and not _PAIR.fullmatch(line) for line in body):
        return Dialect(",")
    tails = {pair[2] for _, pair in pairs}
    if (
        any(len(tail) > 1 and tail[0] == "0" for tail in tails)
        or any(pair[1] == "-0" for _, pair in pairs)
        or any("," not in line and is_value(line) for line in (header, *body, lines[-1][1]))
    ):
        return Dialect("\t")
    # Decimals either come in a fixed number or have no zeros at the end.
    if len(set(map(len, tails))) > 1 and any(tail[-1] == "0" for tail in tails):
        return Dialect(",")
    # Whole parts that rise in even steps, whatever follows them, are a column of times or angles.
    steps = {float(later[1]) - float(pair[1]) for (_, pair), (_, later) in pairwise(pairs)}
    if len(pairs) > 3 and len(tails) > 1 and len(steps) == 1 and min(steps) > 0:
        return Dialect(",")
    number, line = lines[pairs[0][0]]
    if language is None:
        raise TableError(messages.ONE_OR_TWO.fill(line=number, text=excerpt(line)))
    separator, note = ("\t", messages.ASSUMED_ONE) if language == "it" else (",", messages.ASSUMED_TWO)
    return Dialect(separator, notes=(note.fill(line=number, text=excerpt(line)),))


def _padded_with_tabs(rows: list[str]) -> bool:
    """Whether runs of tabs only line the columns up, and do not stand for empty cells."""
    filled = {len([cell for cell in row.split("\t") if cell.strip()]) for row in rows}
    return len(filled) == 1 and len({row.rstrip().count("\t") for row in rows}) > 1


def _spans(rows: list[str]) -> tuple[tuple[int, int], ...]:
    """Where the columns lie, if they are padded so that all line up on the left or on the right."""
    found = [[word.span() for word in re.finditer(r"\S+", row)] for row in rows if is_value(row.split()[0])]
    width = max(map(len, found), default=0)
    columns = list(zip(*(spans for spans in found if len(spans) == width), strict=True))
    if not any("  " in row.strip() for row in rows):
        return ()
    if not all(any(len({span[side] for span in column}) == 1 for side in (0, 1)) for column in columns):
        return ()
    return tuple((min(start for start, _ in column), max(end for _, end in column)) for column in columns)
