"""Grade requests from a table. docs/batches.md has the rules."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from exercises.definition.errors import RequestError, quoted
from exercises.definition.model import Exercise
from exercises.grading.exchange import Request
from exercises.tables.archives import Archive
from exercises.tables.errors import TableError
from exercises.tables.formats import Format, format_of
from exercises.tables.text import Rows, read_rows
from exercises.tables.workbook import sheets
from mechgrader.api.parsing import TooLargeError
from mechgrader.batches.rows import MOST_ROWS, Row, too_many_rows
from mechgrader.paper.damage import is_rewritten

MOST_BYTES = 5_000_000
FIELDS = ("id", "exercise", "seed", "language", "ask")

_HEADER_WITHIN = 30  # rows
_LONGEST_HEADER = 100
_PREFIX = re.compile(r"^(?:answers|parameters)\.", re.IGNORECASE)
_SEED = re.compile(r"([0-9]{1,19})(?:[.,]00?)?")
_SPREADSHEET_DIGITS = 15
# A thousands mark in one language, and a decimal mark in the other.
_POINT_IN_DOUBT = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")
_COMMA_IN_DOUBT = re.compile(r"(?<![\d.,])[1-9]\d{0,2},\d{3}(?![\d.,])")


def table_rows(content: bytes) -> Iterator[Row]:
    """Every column that is not one of FIELDS goes under `answers`, until `sorted_out` has the exercise."""
    table = _read(content)
    top = [index for index, cells in enumerate(table.cells[:_HEADER_WITHIN]) if _is_header(cells)]
    if not top:
        message = (
            "The body is not a JSON list, JSON lines, or a table with a column headed id, exercise or seed."
        )
        raise RequestError("no_header", message)
    start = max(top, key=lambda index: sum(map(bool, table.cells[index])))
    header = table.cells[start]
    names = _names(header, table.lines[start])
    holds_number = _number_cells(content)
    for line, cells in zip(table.lines[start + 1 :], table.cells[start + 1 :], strict=True):
        if cells == header:
            continue
        fields: dict[str, Any] = {}
        answers: dict[str, Any] = {}
        faults = []
        for column, (name, cell) in enumerate(zip(names, cells, strict=True)):
            if not cell or name.startswith("#"):
                continue
            if not name:
                faults.append(f"{quoted(cell)} is in a column with no header. Has a comma split a cell?")
            elif name in FIELDS:
                fields[name] = cell
            elif is_rewritten(cell):
                faults.append(
                    f"{name}: a spreadsheet seems to have turned it into a date, a time or an error, "
                    f"{quoted(cell)}. Format the column as text, and type it again."
                )
            else:
                is_number = _POINT_IN_DOUBT.fullmatch(cell) and holds_number(line, column)
                answers[_PREFIX.sub("", name)] = float(cell) if is_number else cell
        if "ask" in fields:
            fields["ask"] = re.findall(r"[^\s,;]+", fields["ask"])
        if "seed" in names:
            try:
                fields["seed"] = _seed(fields.get("seed"))
            except ValueError as error:
                faults.append(str(error))
        body = json.dumps({**fields, "answers": answers}, ensure_ascii=False, separators=(",", ":"))
        yield Row(line, body.encode(errors="surrogatepass"), faults[0] if faults else "")


def sorted_out(request: Request, exercise: Exercise, *, has_seed_column: bool) -> Request:
    """A table's request, with each cell under the parameter or the question that its header names."""
    known = _names_of(exercise)
    parameters: dict[str, Any] = {}
    answers: dict[str, Any] = {}
    for header, cell in request.answers.items():
        exact = header in exercise.parameters or header in exercise.offered
        name = header if exact else known.get(_folded(header), header)
        (parameters if name in exercise.parameters else answers)[name] = cell
        # Parameters are read as English in any language, which an Italian table would not expect.
        if name in parameters and request.language == "it" and _COMMA_IN_DOUBT.search(str(cell)):
            message = f"{name}: {quoted(cell)} can be read in two ways. Write it with a decimal point."
            raise RequestError("bad_parameter", message)
    if has_seed_column and request.seed is None and not parameters:
        raise RequestError("bad_request", "seed: the cell is empty, and the row gives no parameter either.")
    return replace(request, parameters=parameters, answers=answers)


def _names_of(exercise: Exercise) -> Mapping[str, str]:
    return {name.lower(): name for name in (*exercise.parameters, *exercise.offered)}


def _read(content: bytes) -> Rows:
    if len(content) > MOST_BYTES:
        raise TooLargeError(f"A table can have at most {MOST_BYTES // 10**6} MB. Split it, or send JSON.")
    try:
        # Before the work of reading it. The margin is for empty rows, and for cells of several lines.
        if format_of(content) is Format.TEXT and max(map(content.count, b"\r\n")) > 10 * MOST_ROWS:
            raise too_many_rows()
        return read_rows(content)
    except TableError as error:
        raise RequestError("unreadable_file", error.message) from None


def _is_header(cells: Sequence[str]) -> bool:
    return any(cell.lower() in ("id", "exercise", "seed") for cell in cells)


def _names(header: Sequence[str], line: int) -> list[str]:
    for cell in header:
        if len(cell) > _LONGEST_HEADER:
            raise RequestError("bad_header", f"Line {line}: {quoted(cell)} is too long for a header.")
    named = Counter(_folded(_PREFIX.sub("", cell)) for cell in header if cell and cell[0] != "#")
    for name, count in named.most_common(1):
        if count > 1:
            raise RequestError("bad_header", f"Line {line}: {count} columns are headed {quoted(name)}.")
    return [cell.lower() if cell.lower() in FIELDS else cell for cell in header]


def _folded(header: str) -> str:
    return re.sub(r"[\s-]+", "_", header.lower())


def _seed(cell: str | None) -> int | None:
    if cell is None:
        return None
    whole = _SEED.fullmatch(cell)
    if whole is None or set(whole[1].lstrip("0")[_SPREADSHEET_DIGITS:]) == {"0"}:
        raise ValueError(
            f"seed: {quoted(cell)} is not a whole number in plain digits, or a spreadsheet has rounded it. "
            "Format the column as text."
        )
    return int(whole[1])


def _number_cells(content: bytes) -> Callable[[int, int], bool]:
    """Whether a workbook holds a number at a line and column. Its 1.776 is no Italian 1776."""

    @cache
    def by_line() -> Mapping[int, Any]:
        if format_of(content) is not Format.ZIP:
            return {}
        sheet, _several = next(sheets(Archive(content)))
        return dict(zip(sheet.lines.tolist(), sheet.codes >= 0, strict=True))

    def holds_number(line: int, column: int) -> bool:
        numbers = by_line().get(line, ())
        return column < len(numbers) and bool(numbers[column])

    return holds_number
