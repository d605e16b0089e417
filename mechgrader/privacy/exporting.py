"""One person's data as a zip file, made piece by piece so that only one upload is in memory."""

import io
import json
import re
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date, timedelta
from typing import Any

from django.db.models import BinaryField, QuerySet
from django.http import StreamingHttpResponse
from django.utils import timezone

from exercises.language import Language
from exercises.store.models import Upload, Variant
from exercises.tables.errors import TableError
from exercises.tables.text import read_rows
from mechgrader.accounts.models import User
from mechgrader.paper.columns import is_header
from mechgrader.paper.tables import MOST_BYTES
from mechgrader.privacy.describing import describe_user
from mechgrader.privacy.holdings import OWN, loose_uploads, own_rows
from mechgrader.privacy.traces import log_entries_with

FORMAT = 1
MEDIA_TYPE = "application/zip"

# They would let the reader sign in, or guess at the password.
_CREDENTIALS = {
    "accounts.User": {"password"},
    "accounts.ApiToken": {"digest"},
    "rosters.PasswordLink": {"digest", "seal"},
    "demo.DemoAccount": {"nonce", "seal"},
}
_CHUNK = 1 << 20

Member = tuple[str, bytes]


def download(user: User, language: Language) -> StreamingHttpResponse:
    headers = {
        "Content-Disposition": 'attachment; filename="mechgrader-data.zip"',
        "Cache-Control": "no-store",
    }
    return StreamingHttpResponse(export(user, language), content_type=MEDIA_TYPE, headers=headers)


def export(user: User, language: Language = "en", *, everything: bool = False) -> Iterator[bytes]:
    """With `everything`, the stored rows too: withheld marks, references and the staff's notes."""
    # Before the first byte is sent, while a failure can still be answered as one.
    described = {"format": FORMAT, "exported_at": timezone.now(), **describe_user(user, language)}
    documents = [("data.json", _json(described))]
    if everything:
        documents.append(("records.json", _json(_records(user))))
    return _zipped(documents, _uploads(user, everything=everything))


def _records(user: User) -> dict[str, list[dict[str, Any]]]:
    tables = {
        "accounts.User": User.objects.filter(pk=user.pk),
        "store.Variant": Variant.objects.filter(problem__student=user).order_by("pk"),
        **{label: own_rows(label, user) for label in OWN},
    }
    log = [
        {"at": entry.at, "action": entry.action, "subject": entry.subject}
        for entry in log_entries_with(user.pk)
    ]
    return {label: _as_stored(rows, label) for label, rows in sorted(tables.items())} | {
        "stafflog.Entry": log
    }


def _as_stored(rows: QuerySet[Any], label: str) -> list[dict[str, Any]]:
    fields = [
        field.attname for field in rows.model._meta.concrete_fields if not isinstance(field, BinaryField)
    ]
    return list(rows.values(*(name for name in fields if name not in _CREDENTIALS.get(label, ()))))


def _uploads(user: User, *, everything: bool) -> Iterator[Member]:
    own = Upload.objects.filter(owner=user).order_by("created_at")
    doubtful = set() if everything else set(loose_uploads().filter(owner=user).values_list("pk", flat=True))
    for pk in list(own.values_list("pk", flat=True)):
        for name, content in own.filter(pk=pk).values_list("name", "content"):
            if pk not in doubtful or not _is_about_a_class(bytes(content)):
                yield f"uploads/{pk}/{_portable(name)}", bytes(content)


def _is_about_a_class(content: bytes) -> bool:
    """A table of answers from paper, which someone who has since left the staff must not get back."""
    with suppress(TableError):
        return len(content) <= MOST_BYTES and any(map(is_header, read_rows(content).cells[:30]))
    return False


def _portable(name: str) -> str:
    return re.sub(r'[/\\:*?"<>|]', "_", name)[-100:].strip(". ") or "file"


def _json(value: object) -> bytes:
    """Readable, but for half a surrogate pair, which only an escape can carry."""
    return json.dumps(value, ensure_ascii=False, indent=1, default=_plain).encode(errors="backslashreplace")


def _plain(value: object) -> object:
    if isinstance(value, timedelta):
        return value.total_seconds()
    return value.isoformat() if isinstance(value, date) else str(value)


class _Outlet(io.RawIOBase):
    """Holds what the zip file has written until it is sent."""

    def __init__(self) -> None:
        self._pieces: list[bytes] = []

    def write(self, data: Any) -> int:
        self._pieces.append(bytes(data))
        return len(data)

    def take(self) -> bytes:
        pieces, self._pieces = self._pieces, []
        return b"".join(pieces)


def _zipped(*groups: Iterable[Member]) -> Iterator[bytes]:
    outlet = _Outlet()
    with zipfile.ZipFile(outlet, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in (member for group in groups for member in group):
            with archive.open(name, "w") as file:
                for start in range(0, len(content), _CHUNK):
                    file.write(content[start : start + _CHUNK])
                    yield outlet.take()
    yield outlet.take()
