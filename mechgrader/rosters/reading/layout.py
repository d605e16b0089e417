"""Finding the header of a class list, or else what its columns hold."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from exercises.tables.text import Rows
from mechgrader.rosters.reading.headers import columns_named, puts_surname_first
from mechgrader.rosters.reading.person import words

_SEARCHED_ROWS = 60
_NUMBER = re.compile(r"[A-Z]{0,4}[-/]?\d[\d/-]*[A-Z]?")
_USERNAME = re.compile(r"[a-z][a-z\d._-]*")
_NAME = re.compile(r"(?:[^\W\d_]|[\u0300-\u036f\s,.'’`-])+")


@dataclass(frozen=True)
class Layout:
    header_line: int  # 0 if there is none.
    columns: Mapping[str, int]  # By field, counted from 0.
    surname_first: bool = False  # In a full name without a comma.


def find_layout(rows: Rows, header_line: int | None = None) -> Layout:
    if header_line is None:
        header_line = _header_line(rows)
    headers = header_of(rows, header_line)
    body = [row for row, line in zip(rows.cells, rows.lines, strict=True) if line > header_line]
    columns = columns_named(headers) or _columns_by_content(body[:200])
    if "full_name" not in columns:
        return Layout(header_line, columns)
    said = bool(headers) and puts_surname_first(headers[columns["full_name"]])
    names = [(row[columns["full_name"]].split() or [""], row) for row in body[:200]]
    shown = _addresses_start_with([(parts[-1], parts[0], row) for parts, row in names], columns)
    # An address may put the surname first too, so it only decides where there is no header.
    return Layout(header_line, columns, said if headers or shown is None else shown)


def header_of(rows: Rows, header_line: int) -> tuple[str, ...]:
    return rows.cells[rows.lines.index(header_line)] if header_line in rows.lines else ()


def holds_identifier(row: Sequence[str]) -> bool:
    return any("@" in cell or _NUMBER.fullmatch(cell) for cell in row)


def _header_line(rows: Rows) -> int:
    top = rows.cells[:_SEARCHED_ROWS]
    widest = max(map(_filled, top))

    def score(row: Sequence[str]) -> int:
        named = len(columns_named(row))
        # One telling word could as well be a title, or somebody's name.
        return 0 if named == 1 and (holds_identifier(row) or 2 * _filled(row) <= widest) else named

    scores = [score(row) for row in top]
    if max(scores):
        return rows.lines[scores.index(max(scores))]
    # Titles, and headers in another language, are whatever comes before the first identifier.
    first = next((at for at, row in enumerate(top) if holds_identifier(row)), 0)
    if first and _filled(top[first - 1]) > 1 and _is_person(top[first - 1], top[first]):
        return 0
    return rows.lines[first - 1] if first else 0


def _is_person(row: Sequence[str], below: Sequence[str]) -> bool:
    """A header has words over the identifiers, where someone who lacks them has gaps."""
    return not any(cell for cell, under in zip(row, below, strict=True) if holds_identifier([under]))


def _filled(row: Sequence[str]) -> int:
    return sum(map(bool, row))


def _columns_by_content(body: Sequence[Sequence[str]]) -> dict[str, int]:
    free = {at: [cell for cell in cells if cell] for at, cells in enumerate(zip(*body, strict=True))}
    free = {at: cells for at, cells in free.items() if 2 * len(cells) >= len(body)}

    def take(fits: Callable[[str], object], *, distinct: float) -> int | None:
        for at, cells in free.items():
            if 2 * sum(bool(fits(cell)) for cell in cells) > len(cells) <= len(set(cells)) / distinct:
                del free[at]
                return at
        return None

    found = {
        "email": take(lambda cell: "@" in cell, distinct=0.5),
        # A short number counts the rows, or is a mark.
        "student_id": take(lambda cell: len(cell) > 3 and _NUMBER.fullmatch(cell), distinct=0.7),
        "username": take(lambda cell: _USERNAME.fullmatch(cell) and not cell.isalpha(), distinct=0.7),
    }
    one, other = (take(lambda cell: len(cell) > 1 and _NAME.fullmatch(cell), distinct=0.01) for _ in range(2))
    if found["username"] is None:
        found["username"] = take(_USERNAME.fullmatch, distinct=0.7)
    columns = {field: at for field, at in found.items() if at is not None}
    if one is None:
        return columns
    if other is None or all("," in row[one] for row in body if row[one]):
        is_username = "username" not in columns and all(_USERNAME.fullmatch(row[one]) for row in body)
        return {**columns, "username" if is_username else "full_name": one}
    first, last = (one, other) if _first_name_leads(body, one, other, columns) else (other, one)
    return {**columns, "first_name": first, "last_name": last}


def _first_name_leads(
    body: Sequence[Sequence[str]], one: int, other: int, columns: Mapping[str, int]
) -> bool:
    """Addresses tend to start with the first name, and lists to be sorted by the last."""
    shown = _addresses_start_with([(row[one], row[other], row) for row in body], columns)
    if shown is not None:
        return shown
    left, right = ([words(row[at]) for row in body] for at in (one, other))
    return len(body) > 4 and right == sorted(right) and left != sorted(left)


def _addresses_start_with(
    pairs: Sequence[tuple[str, str, Sequence[str]]], columns: Mapping[str, int]
) -> bool | None:
    """Whether more email addresses start with the first of each pair than with the second. None for a tie."""
    if "email" not in columns:
        return None
    votes = 0
    for one, other, row in pairs:
        start = words(row[columns["email"]])[:1]
        votes += (start == words(one)[:1]) - (start == words(other)[:1])
    return votes > 0 if votes else None
