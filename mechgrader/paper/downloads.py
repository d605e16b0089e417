"""A finished build as a file, sent a part at a time."""

import io
import zipfile
from collections.abc import Iterator
from typing import Any

from django.http import StreamingHttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext as _

from exercises.language import Text
from exercises.printing.documents import Copy
from exercises.printing.joining import HEADER, Joined
from mechgrader.jobs.models import Job
from mechgrader.refusals import RefusedError

MEDIA_TYPES = {"pdf": "application/pdf", "zip": "application/zip"}

_KIND_NAMES = {
    "sheets": Text("sheets", "fogli"),
    "key": Text("key", "risultati"),
    "solutions": Text("solutions", "soluzioni"),
}


def download(job: Job) -> StreamingHttpResponse:
    """Raises RefusedError `not_ready`, or the one with which the job failed."""
    if job.has_failed:
        raise RefusedError(job.error_code, job.error)
    if not job.is_solved:
        raise RefusedError("not_ready", _("The file is still being made."))
    asked = job.arguments
    words = [job.state["title"], _KIND_NAMES[asked["kind"]][asked["language"]], asked["student"] or ""]
    return StreamingHttpResponse(
        _zip(job) if asked["packing"] == "zip" else _pdf(job),
        content_type=MEDIA_TYPES[asked["packing"]],
        headers={
            "Content-Disposition": content_disposition_header(
                True, file_name(*words, ending=asked["packing"])
            ),
            "Cache-Control": "no-store",
        },
    )


def file_name(*words: str, ending: str) -> str:
    """
    >>> file_name("../Zoë <b>", "", "key", ending="pdf")
    'zoë-b-key.pdf'
    """
    parts = (slugify(part, allow_unicode=True).encode()[:80].decode(errors="ignore") for part in words)
    return f"{'-'.join(filter(None, parts))}.{ending}"


def member_name(copy: Copy) -> str:
    """The code makes it unique."""
    return file_name(copy.name, copy.student_id, copy.code, ending="pdf")


def is_one_document(job: Job) -> bool:
    """One student's PDF is sent as Typst made it."""
    return job.total == 1


def _parts(job: Job, name: str) -> Iterator[bytes]:
    """If the job is deleted meanwhile this fails, so that no file is cut short unnoticed."""
    for number in range(job.state["parts"]):
        yield bytes(job.parts.get(name=name, number=number).content)


def _pdf(job: Job) -> Iterator[bytes]:
    if is_one_document(job):
        yield from _parts(job, "file")
        return
    yield HEADER
    yield from _parts(job, "file")
    yield from Joined(**job.state["joined"]).ending(
        _parts(job, "index"), title=job.state["title"], language=job.arguments["language"]
    )


class _Window(io.BytesIO):
    """The end of a file, whose start has been sent. zipfile seeks back only within the member in hand."""

    sent = 0

    def tell(self) -> int:
        return self.sent + super().tell()

    def seek(self, position: int, whence: int = io.SEEK_SET) -> int:
        return self.sent + super().seek(position - self.sent if whence == io.SEEK_SET else position, whence)

    def take(self) -> bytes:
        content = self.getvalue()
        self.sent += len(content)
        super().seek(0)
        self.truncate(0)
        return content


def _zip(job: Job) -> Iterator[bytes]:
    window: Any = _Window()
    with zipfile.ZipFile(window, "w") as archive:
        for part in _parts(job, "file"):
            with zipfile.ZipFile(io.BytesIO(part)) as piece:
                for member in piece.infolist():
                    archive.writestr(member, piece.read(member))
            yield window.take()
    yield window.take()
