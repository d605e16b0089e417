"""Keeping the source of each exercise that is used, so that stored problems outlive a change to it."""

from django.db import IntegrityError, transaction
from django.db.models import Max

from exercises.catalog import builtin_exercise
from exercises.store.models import ExerciseVersion


def builtin_version(slug: str) -> ExerciseVersion:
    """The stored version of a built-in exercise as its file is now. Raises RequestError if there is none."""
    exercise = builtin_exercise(slug)
    versions = ExerciseVersion.objects.filter(owner=None, slug=exercise.slug)
    stored = versions.filter(digest=exercise.digest).first()
    if stored:
        return stored
    latest = versions.aggregate(number=Max("number"))["number"] or 0
    try:
        with transaction.atomic():
            return versions.create(
                slug=exercise.slug, number=latest + 1, source=exercise.source, digest=exercise.digest
            )
    except IntegrityError:  # Another process stored it first.
        return versions.get(digest=exercise.digest)
