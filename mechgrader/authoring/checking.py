"""Loading and previewing a draft, with each fault at its line."""

import logging
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from exercises.catalog import builtin_slugs
from exercises.definition.budget import time_budget
from exercises.definition.drawing import make_variant
from exercises.definition.errors import DefinitionError, RequestError
from exercises.definition.loading import read_exercise
from exercises.definition.model import Exercise
from exercises.definition.outline import key_lines, line_of
from exercises.definition.rendering import render
from exercises.definition.slips import check_slips
from exercises.definition.solution import Solution
from exercises.definition.statement import Statement
from exercises.definition.variant import Variant
from exercises.grading.rehearsal import with_references_in_time
from exercises.language import Language, Text
from exercises.store.models import ExerciseVersion
from mechgrader.authoring.models import OwnExercise
from mechgrader.pages.access import page_language

logger = logging.getLogger(__name__)

PREVIEW_SECONDS = 3

_PREVIEW = Text("The preview", "L'anteprima")
_SECTIONS = ("steps", "constraints", "mistakes", "plots", "diagrams", "curves", "measurements", "parameters")


class DraftError(Exception):
    """`language` is the message's: the file format's own errors are in English."""

    def __init__(self, message: str, language: Language, key: str = "", line: int | None = None) -> None:
        super().__init__(message)
        self.message, self.language, self.key, self.line = message, language, key, line

    def __str__(self) -> str:
        place = _("Line %(line)d") % {"line": self.line} if self.line else ""
        return ": ".join(part for part in (place, self.key, self.message) if part)


@dataclass(frozen=True)
class Preview:
    exercise: Exercise
    variant: Variant
    statement: Statement
    solution: Solution


def load_draft(own: OwnExercise) -> Exercise:
    """Raises DraftError, also for a slug that it could not be published under."""
    try:
        exercise = read_exercise(own.draft, origin="")
        check_slips(exercise)
    except DefinitionError as error:
        cause = error.cause[:1].upper() + error.cause[1:]
        raise DraftError(cause, "en", error.key, error.line) from None
    if cause := _slug_fault(own, exercise.slug):
        raise DraftError(cause, page_language(), "slug", line_of(own.draft, "slug"))
    return exercise


def preview_draft(own: OwnExercise, seed: int | None, language: Language) -> Preview:
    """With every question, optional or not. Raises DraftError."""
    exercise = load_draft(own)
    exercise = replace(exercise, chosen=frozenset(exercise.offered))
    try:
        with time_budget(PREVIEW_SECONDS, _PREVIEW):
            variant = with_references_in_time(exercise, make_variant(exercise, seed=seed))
            return Preview(exercise, variant, *render(exercise, variant, language))
    except RequestError as error:
        key, line = place_of(own.draft, error.name)
        raise DraftError(error.text[page_language()], page_language(), key, line) from None
    except Exception:
        logger.exception("The preview of %s failed", own)
        raise DraftError(cannot_be_worked(), page_language()) from None


def place_of(source: str, name: str) -> tuple[str, int | None]:
    """The key and the line of the step, constraint or other entry of this name."""
    lines = key_lines(source)
    whole = (name, "en.statement", "it.statement") if name.endswith(".statement") else ()
    for key in (f"steps.{name}.formula", *(f"{section}.{name}" for section in _SECTIONS), *whole):
        if key in lines:
            return key, lines[key]
    return "", None


def cannot_be_worked() -> str:
    return _("This file cannot be worked through. Look for extreme numbers; the server’s log has the cause.")


def _slug_fault(own: OwnExercise, slug: str) -> str:
    if own.slug:
        kept = _("It was published as “%(slug)s”, and keeps that slug. For another, make a copy.")
        return "" if slug == own.slug else kept % {"slug": own.slug}
    if slug in builtin_slugs():
        return _("A built-in exercise has this slug. Choose another.")
    if ExerciseVersion.objects.filter(owner=own.owner_id, slug=slug).exists():
        return _("Another of your exercises has this slug. Choose another.")
    return ""
