"""Starting an exercise and saving its draft. A draft may be any text, and none is overwritten unseen."""

import re
from importlib.resources import files
from itertools import count

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from exercises.definition.errors import DefinitionError
from exercises.definition.loading import MAX_BYTES, MAX_CHARACTERS, source_from
from exercises.definition.outline import line_of
from exercises.store.models import ExerciseVersion
from mechgrader.accounts.models import User
from mechgrader.authoring.models import OwnExercise
from mechgrader.refusals import RefusedError

MOST_EXERCISES = 500
MOST_KEPT = 50

_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_SLUG_LINE = re.compile(r"""^[ \t]*slug[ \t]*=[ \t]*["']([a-z0-9-]{1,60})["']""", re.MULTILINE)
_TITLE = re.compile(r"""^[ \t]*(?:(?:en|it)\.)?title[ \t]*=[ \t]*(["'])(.{1,200}?)\1""", re.MULTILINE)


def exercises_of(user: User) -> QuerySet[OwnExercise]:
    return OwnExercise.objects.filter(owner=user).order_by("archived", "-saved_at")


def slug_of(exercise: OwnExercise) -> str:
    """Until it is published, the one that the draft seems to have."""
    written = _SLUG_LINE.search(exercise.draft)
    return exercise.slug or (written[1] if written else "exercise")


def title_of(exercise: OwnExercise) -> str:
    """For lists. The draft need not load."""
    written = _TITLE.search(exercise.draft)
    return written[2] if written else slug_of(exercise)


def create_exercise(*, owner: User, source: str | None = None, copy_of: str = "") -> OwnExercise:
    """Without a source, from the template. Raises RefusedError."""
    if exercises_of(owner).count() >= MOST_EXERCISES:
        message = _("You have %(most)d exercises, which is the limit. Delete one first.")
        raise RefusedError("too_many_exercises", message % {"most": MOST_EXERCISES})
    if source is None:
        starter = (files(__package__) / "starter.toml").read_text(encoding="utf-8")
        source = _renamed(starter, _free_slug(owner, "new-exercise"))
    return OwnExercise.objects.create(
        owner=owner, draft=storable(source), copy_of=copy_of, saved_at=timezone.now()
    )


def copy_exercise(*, owner: User, version: ExerciseVersion) -> OwnExercise:
    """A private draft, under a slug of its own. Raises RefusedError."""
    original = OwnExercise.objects.filter(owner=version.owner_id, slug=version.slug).first()
    copy_of = version.slug if version.owner_id is None else original.copy_of if original else ""
    slug = _free_slug(owner, f"my-{version.slug.removeprefix('my-')}")
    return create_exercise(owner=owner, source=_renamed(version.source, slug), copy_of=copy_of)


def text_of_file(content: bytes) -> str:
    """Raises RefusedError `bad_file`."""
    if len(content) > MAX_BYTES:
        raise _too_long()
    try:
        source = source_from(content, origin="")
    except DefinitionError:
        raise RefusedError("bad_file", _("This is not a text file. Save it as plain text.")) from None
    if not source.strip():
        raise RefusedError("bad_file", _("The file is empty."))
    return source


def storable(source: str) -> str:
    """With the line ends that a browser's form has changed put back. Raises RefusedError `bad_file`."""
    source = _UNSTORABLE.sub("\ufffd", source.replace("\r\n", "\n").replace("\r", "\n"))
    if len(source) > MAX_CHARACTERS:
        raise _too_long()
    return source


def save_draft(*, exercise: OwnExercise, source: str, revision: int | None) -> bool:
    """`revision` is the one that the writer last saw. If it is not the present one, that text is kept apart.

    True if it was. Raises RefusedError.
    """
    source = storable(source)
    with transaction.atomic():
        lock(exercise)
        if source == exercise.draft:
            return False
        unseen = revision != exercise.revision
        if unseen:
            keep_apart(exercise=exercise, source=exercise.draft)
        exercise.draft, exercise.revision, exercise.saved_at = source, exercise.revision + 1, timezone.now()
        exercise.save(update_fields=["draft", "revision", "saved_at"])
    return unseen


def keep_apart(*, exercise: OwnExercise, source: str) -> None:
    """Among the earlier drafts. Raises RefusedError."""
    source, kept = storable(source), exercise.kept_drafts
    with transaction.atomic():
        kept.filter(source=source).delete()
        kept.create(source=source, saved_at=timezone.now())
        kept.filter(pk__in=list(kept.values_list("pk", flat=True)[MOST_KEPT:])).delete()


def lock(exercise: OwnExercise) -> None:
    """Read it afresh, and hold it until the transaction ends."""
    try:
        exercise.refresh_from_db(from_queryset=OwnExercise.objects.select_for_update())
    except OwnExercise.DoesNotExist:
        raise RefusedError("not_found", _("This exercise has been deleted.")) from None


def _too_long() -> RefusedError:
    message = _("Not saved: an exercise may have %(most)d characters at most.")
    return RefusedError("bad_file", message % {"most": MAX_CHARACTERS})


def _free_slug(owner: User, wanted: str) -> str:
    taken, stem = set(map(slug_of, exercises_of(owner))), wanted[:55].rstrip("-")
    return next(slug for n in count(1) if (slug := stem if n == 1 else f"{stem}-{n}") not in taken)


def _renamed(source: str, slug: str) -> str:
    """The source loads, so it has a slug."""
    lines = source.split("\n")
    lines[(line_of(source, "slug") or 1) - 1] = f'slug = "{slug}"'
    return "\n".join(lines)
