"""What the pages need to know of a curve's answer, in any of the forms that the grader takes."""

import base64
import json
from collections.abc import Mapping
from typing import Any

from exercises.grading.curve_answer import fields_of
from exercises.quantities.errors import UnreadableError
from exercises.store.models import Upload
from exercises.store.uploads import find_upload

# Whatever else a student calls a file, a double click on the download must not run it.
TABLE_ENDINGS = (".csv", ".tsv", ".txt", ".dat", ".xlsx", ".mat", ".npy")


def fields_in(answer: object) -> Mapping[str, Any]:
    try:
        return fields_of(answer)
    except UnreadableError:
        return {}


def origin_of(answer: object) -> Mapping[str, Any]:
    """The upload, columns and units that the student chose. See `choosing.answer_text` for "sent"."""
    fields = fields_in(answer)
    return fields["sent"] if isinstance(fields.get("sent"), dict) else fields


def uploads_named(answer: object) -> list[str]:
    named = fields_in(answer).get("upload"), origin_of(answer).get("upload")
    return [upload_id for upload_id in named if isinstance(upload_id, str)]


def upload_sent(answer: object, owner_id: int) -> Upload | None:
    for upload_id in reversed(uploads_named(answer)):
        try:
            return find_upload(owner_id, upload_id)
        except UnreadableError:
            continue
    return None


def file_sent(answer: object, owner_id: int, question: str) -> tuple[str, bytes]:
    """A name to save it under, and the content as it was sent."""
    if upload := upload_sent(answer, owner_id):
        return _harmless(upload.name or question, bytes(upload.content))
    fields = fields_in(answer)
    if isinstance(table := fields.get("table"), str) and table.strip():
        return f"{question}.txt", table.encode(errors="replace")
    if isinstance(encoded := fields.get("file"), str) and encoded.strip():
        try:
            return _harmless(question, base64.b64decode("".join(encoded.split()), validate=True))
        except ValueError:
            pass  # The grader failed before it could refuse this, and the JSON below shows what came.
    return f"{question}.json", (answer if isinstance(answer, str) else json.dumps(answer)).encode(
        errors="replace"
    )


def _harmless(name: str, content: bytes) -> tuple[str, bytes]:
    if name.lower().endswith(TABLE_ENDINGS):
        return name, content
    starts = {b"PK\x03\x04": ".xlsx", b"MATLAB 5": ".mat", b"\x93NUMPY": ".npy"}
    return name + next(
        (ending for start, ending in starts.items() if content.startswith(start)), ".txt"
    ), content
