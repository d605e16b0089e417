"""A diagram as rows of a form, for a screen reader or a browser without scripts."""

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

from django.http import QueryDict

from exercises.definition.diagram_parts import Board
from exercises.grading.diagram_reading import MAX_ARROWS, entries_of
from exercises.quantities.errors import UnreadableError

Row = Mapping[str, str]

_COLUMNS = ("label", "place", "direction", "angle", "drawn_angle")
_FIRST_FIELD = re.compile(r"diagram-(\w+)-0-label")
_SPARE_ROWS = 3


def rows_of(board: Board, text: str) -> list[Row]:
    """The arrows, finished or not, then empty rows. Their number must not hint at the answer's."""
    try:
        rows = [_row(board, entry) for entry in entries_of(text)]
    except UnreadableError:
        rows = []
    total = min(max(len(rows) + _SPARE_ROWS, len(board.labels)), MAX_ARROWS)
    return rows + [{}] * (total - len(rows))


def text_of(rows: Iterable[Row]) -> str:
    """The answer, written as the page's editor writes it."""
    entries = []
    for row in rows:
        body, _, point = row.get("place", "").partition(".")
        fields = {"label": row.get("label", ""), "body": body, "point": point}
        fields |= {column: row.get(column, "").strip() for column in _COLUMNS[2:]}
        if entry := {key: value for key, value in fields.items() if value}:
            entries.append(entry)
    return json.dumps(entries, separators=(",", ":"), ensure_ascii=False) if entries else ""


def changed_diagrams(data: QueryDict) -> dict[str, str]:
    """The answers of the forms that were filled in. One left as it came keeps the text that it came from."""
    names = (match[1] for key in data if (match := _FIRST_FIELD.fullmatch(key)))
    texts = {name: text_of(_posted_rows(data, name)) for name in names}
    return {name: text for name, text in texts.items() if text != data.get(f"diagram-{name}-shown")}


def _posted_rows(data: QueryDict, name: str) -> list[Row]:
    return [
        {column: str(data.get(f"diagram-{name}-{index}-{column}", "")) for column in _COLUMNS}
        for index in range(MAX_ARROWS)
    ]


def _row(board: Board, entry: Mapping[str, Any]) -> Row:
    row = {key: str(value) for key, value in entry.items() if isinstance(value, str | int | float)}
    if body := board.bodies.get(row.get("body", "")):
        label = board.labels.get(row.get("label", ""))
        anywhere = next(iter(body.points)) if label and label.is_torque else ""
        row["place"] = f"{row['body']}.{row.get('point') or anywhere}"
    # What a program sent may have characters that a page cannot hold.
    return {column: row[column] for column in _COLUMNS if column in row and row[column].isprintable()}
