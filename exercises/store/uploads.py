"""Files that people send. They live in the database, which is all that web and workers share.

An upload is in use while a foreign key that does not cascade points at it. The others are dropped once
they are old, or to make room for their owner's next.
"""

import hashlib
import re
from collections.abc import Iterable, Sequence
from datetime import timedelta
from uuid import UUID

from django.contrib.auth import get_user_model
from django.db import models, transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from exercises.grading.families import NO_SUCH_UPLOAD, Files
from exercises.language import Text
from exercises.quantities.errors import UnreadableError
from exercises.store.models import Upload
from exercises.tables.errors import TableError
from exercises.tables.limits import MOST_BYTES

MEGABYTE = 1_000_000
QUOTA_BYTES = 200 * MEGABYTE  # For one person, as is the count.
QUOTA_FILES = 1000
KEEP_UNUSED = timedelta(days=7)

TOO_LARGE = Text(
    "The file is larger than {most} MB. Save fewer rows or columns.",
    "Il file supera i {most} MB. Salva meno righe o meno colonne.",
).fill(most=MOST_BYTES // MEGABYTE)
_NO_ROOM = Text(
    "There is no room for this file. Your files that are in use take {used:.0f} MB of {quota} MB, and "
    "number {count} of {most}. Send a smaller file, or use one that you have already sent.",
    "Non c'è spazio per questo file. I tuoi file in uso occupano {used:.0f} MB su {quota} MB, e sono "
    "{count} su {most}. Invia un file più piccolo, o usane uno che hai già inviato.",
)


class UploadRefusedError(TableError):
    """`code` is `too_large` or `quota_exceeded`."""

    def __init__(self, code: str, message: Text) -> None:
        super().__init__(message)
        self.code = code


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise UploadRefusedError("too_large", TOO_LARGE)


def store_upload(*, owner_id: int, name: str, content: bytes, keep: UUID | None = None) -> Upload:
    """The same content from the same person is stored once, under its first name.

    The upload `keep` is not dropped to make room. Raises UploadRefusedError.
    """
    check_size(len(content))
    digest = hashlib.sha256(content).hexdigest()
    with transaction.atomic():
        # One at a time for each person, so that two files cannot both take the last of the room.
        get_user_model().objects.select_for_update(no_key=True).only("pk").get(pk=owner_id)
        same = uploads_of(owner_id).filter(digest=digest)
        if same.update(created_at=timezone.now()):  # Or it could be swept the moment after.
            return same.get()
        _make_room(owner_id, len(content), keep)
        return Upload.objects.create(
            owner_id=owner_id, digest=digest, name=plain_name(name), size=len(content), content=content
        )


def plain_name(name: str) -> str:
    r"""A file's name without its folder, or any character that does not show.

    >>> plain_name("C:\\lab\\torque\r\n\u202e.csv")
    'torque.csv'
    """
    last = re.split(r"[/\\]", name[-1000:])[-1]
    return "".join(character for character in last if character.isprintable()).strip()[-200:]


def uploads_of(owner_id: int) -> QuerySet[Upload]:
    """Each one's content is fetched only if it is asked for."""
    return Upload.objects.filter(owner_id=owner_id).defer("content")


def find_upload(owner_id: int, upload_id: str) -> Upload:
    """Raises UnreadableError, alike for another's and for none."""
    upload = uploads_of(owner_id).filter(pk__in=_keys([upload_id])).first()
    if upload is None:
        raise UnreadableError(NO_SUCH_UPLOAD)
    return upload


def files_of(owner_id: int) -> Files:
    def content(upload_id: str) -> bytes:
        for found in uploads_of(owner_id).filter(pk__in=_keys([upload_id])).values_list("content", flat=True):
            return bytes(found)
        raise UnreadableError(NO_SUCH_UPLOAD)

    return content


def hold_uploads(owner_id: int, upload_ids: Iterable[str]) -> set[UUID]:
    """Those that are this person's. None of them can be dropped until the transaction ends."""
    own = uploads_of(owner_id).filter(pk__in=_keys(upload_ids)).order_by("pk")
    return set(own.select_for_update(no_key=True).values_list("pk", flat=True))


def drop_old_uploads() -> None:
    oldest = timezone.now() - KEEP_UNUSED
    # One by one, so that no submission waits long. And SQLite reaches a row's date only by reading through
    # its content, so the date is looked at last.
    for key in list(_unused().values_list("pk", flat=True)):
        if Upload.objects.filter(pk=key, created_at__lt=oldest).exists():
            _drop([key], Upload.objects.filter(created_at__lt=oldest))


def _keys(upload_ids: Iterable[str]) -> list[UUID]:
    keys = []
    for upload_id in upload_ids:
        try:
            keys.append(UUID(upload_id))
        except ValueError:
            continue
    return keys


def _unused() -> QuerySet[Upload]:
    unused = Upload.objects.all()
    for relation in Upload._meta.get_fields(include_hidden=True):
        if isinstance(relation, models.ManyToOneRel) and relation.on_delete is not models.CASCADE:
            users = relation.field.model._base_manager.filter(**{relation.field.name: OuterRef("pk")})
            unused = unused.filter(~Exists(users))
    return unused


@transaction.atomic
def _drop(keys: Sequence[UUID], among: QuerySet[Upload]) -> None:
    # Locked first, so that the test for use sees whoever held one until a moment ago.
    locked = list(among.filter(pk__in=keys).select_for_update(skip_locked=True).values_list("pk", flat=True))
    _unused().filter(pk__in=locked).only("pk").delete()


def _make_room(owner_id: int, size: int, keep: UUID | None) -> None:
    """Drop as few as it takes of the person's unused files, oldest first."""
    sizes = dict(uploads_of(owner_id).values_list("pk", "size"))

    def fits() -> bool:
        return len(sizes) < QUOTA_FILES and sum(sizes.values()) + size <= QUOTA_BYTES

    if fits():
        return
    dropped = []
    spare = _unused().filter(owner_id=owner_id).exclude(pk__in=[keep] if keep else [])
    for key in spare.order_by("created_at").values_list("pk", flat=True):
        dropped.append(key)
        sizes.pop(key, None)
        if fits():
            _drop(dropped, uploads_of(owner_id))
            return
    message = _NO_ROOM.fill(
        used=sum(sizes.values()) / MEGABYTE, quota=QUOTA_BYTES // MEGABYTE, count=len(sizes), most=QUOTA_FILES
    )
    raise UploadRefusedError("quota_exceeded", message)
