"""Files that people send. They live in the database, which is all that web and workers share."""

import hashlib
import uuid

from exercises.grading.families import NO_SUCH_UPLOAD, Files
from exercises.quantities.errors import UnreadableError
from exercises.store.models import Upload


def store_upload(*, owner_id: int, name: str, content: bytes) -> Upload:
    """The same content from the same person is stored once."""
    shown = "".join(character for character in name if character.isprintable())[-200:]
    upload, _created = Upload.objects.defer("content").get_or_create(
        owner_id=owner_id,
        digest=hashlib.sha256(content).hexdigest(),
        defaults={"name": shown, "size": len(content), "content": content},
    )
    return upload


def files_of(owner_id: int) -> Files:
    def content(upload_id: str) -> bytes:
        try:
            return bytes(Upload.objects.get(owner_id=owner_id, pk=uuid.UUID(upload_id)).content)
        except (ValueError, Upload.DoesNotExist):
            raise UnreadableError(NO_SUCH_UPLOAD) from None

    return content
