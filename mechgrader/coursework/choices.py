"""From what an instructor chooses to items that are checked, and not yet stored."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from exercises.definition.errors import RequestError
from exercises.definition.model import Exercise
from exercises.store.models import Analysis, ExerciseVersion
from exercises.store.versions import builtin_version
from mechgrader.coursework.item_draws import checked_ranges
from mechgrader.coursework.item_rules import checked_points, checked_tolerances, checked_weights
from mechgrader.coursework.models import Item
from mechgrader.pages.access import page_language

MOST_ITEMS = 50
USUAL_POINTS = Decimal(10)


@dataclass(frozen=True)
class Choice:
    """An exercise to assign, what it is worth, and whatever is not to be as its author has it."""

    slug: str
    points: Decimal = USUAL_POINTS
    questions: Sequence[str] | None = None
    recording: Analysis | None = None  # Its file and its numbers are then every student's.
    version: ExerciseVersion | None = None  # From `authoring.library`. Without one, the slug is built in.
    tolerances: Mapping[str, Any] = field(default_factory=dict)
    weights: Mapping[str, Any] = field(default_factory=dict)
    ranges: Mapping[str, Any] = field(default_factory=dict)


def checked_items(exercises: Sequence[str | Choice]) -> list[tuple[Item, Analysis | None]]:
    """Each item, with the recording to keep for it. Raises ValidationError, keyed `exercises`."""
    check_count(len(exercises))
    choices = [Choice(choice) if isinstance(choice, str) else choice for choice in exercises]
    with blamed_on_exercises():
        return [(_item(choice), choice.recording) for choice in choices]


def check_count(count: int) -> None:
    if not 1 <= count <= MOST_ITEMS:
        raise ValidationError({"exercises": _("Choose from 1 to %(most)d exercises.") % {"most": MOST_ITEMS}})


def checked_questions(exercise: Exercise, names: Sequence[str] | None) -> list[str] | None:
    """In working order, or None for the usual ones. Raises ValidationError."""
    if names is None or set(names) == set(exercise.asked):
        return None
    for name in names:
        if name not in exercise.offered:
            raise ValidationError({"questions": exercise.no_question(name, exercise.offered).message})
    if not any(exercise.offered[name].weight for name in names):
        message = _("%(title)s: choose at least one of its questions.")
        raise ValidationError({"questions": message % {"title": exercise.title[page_language()]}})
    return list(exercise.asking(names).asked)


@contextmanager
def blamed_on_exercises() -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        raise ValidationError({"exercises": error.messages}) from None


def _item(choice: Choice) -> Item:
    try:
        version = choice.version or builtin_version(choice.slug)
    except RequestError:
        raise ValidationError(_("There is no exercise called %(slug)s.") % {"slug": choice.slug}) from None
    item = Item(version=version, points=checked_points(choice.points))
    item.questions = checked_questions(version.exercise, choice.questions)
    item.tolerances = checked_tolerances(item.exercise, choice.tolerances)
    item.weights = checked_weights(item.exercise, choice.weights)
    item.ranges = checked_ranges(item, choice.ranges, recorded=choice.recording is not None)
    return item
