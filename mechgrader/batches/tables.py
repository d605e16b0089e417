"""Grade requests from a table. docs/batches.md has the rules."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from exercises.definition.errors import RequestError, quoted
from exercises.definition.model import Exercise
from exercises.grading.exchange import Request
from exercises.tables.errors import TableError
from exercises.tables.formats import Format, format_of
from exercises.tables.originals import Original
from exercises.tables.text import Rows, read_rows
from mechgrader.api.parsing import TooLargeError
from mechgrader.batches.headers import FIELDS, find_header, folded
from mechgrader.batches.rows import MOST_ROWS, Row, too_many_rows
from mechgrader.paper.damage import is_rewritten

MOST_BYTES = 5_000_000

_SEED = re.compile(r"([0-9]{1,19})(?:[.,]00?)?")
_SPREADSHEET_DIGITS = 15
# A thousands mark in one language, and a decimal mark in the other.
_MARK_IN_DOUBT = re.compile(r"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,])")
_DECIMAL_COMMA = re.compile(r"[-+−]?(?:0,\d+|\d+,(?:\d\d?|\d{4,}))(?![\d.,])")
_WHOLE = re.compile(r"[-+−]?\d+")


def table_rows(content: bytes) -> tuple[Iterator[Row], list[str]]:
    """The rows, and those headers that could be the name of a field or a parameter.

    Every column that is not one of FIELDS goes under `answers`, until `sorted_out` has the exercise.
    """
    table = _read(content)
    start, names = find_header(table)
    header, original = table.cells[start], Original(content, header_line=table.lines[start])
    below = zip(table.lines[start + 1 :], table.cells[start + 1 :], strict=True)
    rows = (_row(names, line, cells, original) for line, cells in below if cells != header)
    return rows, [name for name in names if folded(name).isidentifier()]


def sorted_out(request: Request, exercise: Exercise, columns: Sequence[str], *, has_seed: bool) -> Request:
    """A table's request, with each cell under the parameter or the question that its header names."""
    known = _names_of(exercise)

    def name_of(header: str) -> str:
        exact = header in exercise.parameters or header in exercise.offered
        return header if exact else known.get(folded(header), header)

    parameters: dict[str, Any] = {}
    answers: dict[str, Any] = {}
    for header, cell in request.answers.items():
        name = name_of(header)
        (parameters if name in exercise.parameters else answers)[name] = cell
    _check_marks(parameters, request)
    if request.seed is None:
        # The worked values would stand in, and the answers be marked against numbers that nobody was given.
        if has_seed and not parameters:
            message = "seed: the cell is empty, and the row gives no parameter either."
            raise RequestError("bad_request", message)
        for name in (name_of(column) for column in columns if column not in FIELDS):
            if name in exercise.parameters and name not in parameters:
                raise RequestError("bad_parameter", f"{name}: the cell is empty, and the row has no seed.")
    return replace(request, parameters=parameters, answers=answers)


def _row(names: Sequence[str], line: int, cells: Sequence[str], original: Original) -> Row:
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
            answers[name] = original.value(cell, line, column)
    if original.has_extra_commas(line) and _may_be_split(cells):
        faults.append("The row has more cells than the header. Has a decimal comma split a cell?")
    if "ask" in fields:
        fields["ask"] = re.findall(r"[^\s,;]+", fields["ask"])
    if "seed" in names:
        try:
            fields["seed"] = _seed(fields.get("seed"))
        except ValueError as error:
            faults.append(str(error))
    body = json.dumps({**fields, "answers": answers}, ensure_ascii=False, separators=(",", ":"))
    return Row(line, body.encode(errors="surrogatepass"), faults[0] if faults else "")


def _may_be_split(cells: Sequence[str]) -> bool:
    return any(_WHOLE.fullmatch(left) and right[:1].isdigit() for left, right in pairwise(cells))


def _check_marks(parameters: Mapping[str, Any], request: Request) -> None:
    """Parameters are read as English in any language, which an Italian table would not expect."""
    texts = {name: cell for name, cell in parameters.items() if isinstance(cell, str)}
    if request.language == "it" or any(map(_DECIMAL_COMMA.match, texts.values())):
        for name, cell in texts.items():
            if _MARK_IN_DOUBT.search(cell):
                message = (
                    f"{name}: {quoted(cell)} can be read in two ways. "
                    "Leave out a thousands mark, or add a zero after three decimals."
                )
                raise RequestError("bad_parameter", message)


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
