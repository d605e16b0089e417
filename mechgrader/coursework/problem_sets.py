"""Making and changing problem sets. Callers find the course or set through `queries`, which checks access."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import TypedDict, Unpack

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Count, Q, QuerySet
from django.utils.translation import gettext as _

from exercises.definition.errors import RequestError
from exercises.definition.model import Exercise
from exercises.store.models import Analysis, AssignedRecording, Status, Variant
from exercises.store.variants import retry_failed
from exercises.store.versions import builtin_version
from mechgrader.courses.models import Course
from mechgrader.courses.queries import students_of
from mechgrader.courses.services import lock_course
from mechgrader.coursework.dealing import assign_to_newcomers as assign_to_newcomers
from mechgrader.coursework.dealing import deal
from mechgrader.coursework.item_rules import update_item as update_item
from mechgrader.coursework.models import Item, Problem, ProblemSet, Submission
from mechgrader.pages.access import page_language
from mechgrader.refusals import RefusedError
from mechgrader.rig.assigning import assigned_recording

MOST_ITEMS = 50


class SetOptions(TypedDict, total=False):
    """Fields of ProblemSet. Dates are aware."""

    title: str
    opens_at: datetime
    due_at: datetime | None
    attempts_allowed: int
    feedback_release: str
    solution_release: str
    follow_through_credit: float
    units_required: bool


@dataclass(frozen=True)
class Choice:
    """An exercise to assign, what it is worth, and its questions if they are not the usual ones."""

    slug: str
    points: Decimal = Decimal(10)
    questions: Sequence[str] | None = None
    recording: Analysis | None = None  # Its file and its numbers are then every student's.


@dataclass(frozen=True)
class Progress:
    """How far the workers are with a set's variants. `errors` holds the first few distinct causes."""

    total: int
    solved: int
    failed: int
    errors: tuple[str, ...]

    @property
    def pending(self) -> int:
        return self.total - self.solved - self.failed

    @property
    def percent(self) -> int:
        return 100 * self.solved // self.total if self.total else 100


@transaction.atomic
def create_problem_set(
    *, course: Course, exercises: Sequence[str | Choice], **options: Unpack[SetOptions]
) -> ProblemSet:
    """Make the set and every student's problems; the workers solve them after commit.

    `exercises` are slugs or Choices, in order. Raises ValidationError, keyed by argument.
    """
    lock_course(course)
    problem_set = ProblemSet(course=course, **options)
    _check(problem_set)
    if not 1 <= len(exercises) <= MOST_ITEMS:
        raise ValidationError({"exercises": _("Choose from 1 to %(most)d exercises.") % {"most": MOST_ITEMS}})
    problem_set.save()
    items = [
        _add_item(problem_set, position, Choice(choice) if isinstance(choice, str) else choice)
        for position, choice in enumerate(exercises, start=1)
    ]
    deal(course, items, students_of(course).values_list("pk", flat=True))
    return problem_set


def update_problem_set(*, problem_set: ProblemSet, **changes: Unpack[SetOptions]) -> ProblemSet:
    """Change the fields that are given. Marks already given stay. Raises ValidationError."""
    for field, value in changes.items():
        setattr(problem_set, field, value)
    _check(problem_set)
    problem_set.save(update_fields=list(changes))
    return problem_set


def has_submissions(problem_set: ProblemSet) -> bool:
    return Submission.objects.filter(problem__item__problem_set=problem_set).exists()


@transaction.atomic
def delete_problem_set(*, problem_set: ProblemSet) -> None:
    """Raises RefusedError `has_submissions`."""
    lock_course(problem_set.course)
    # Wait for submissions that are on their way in.
    problems = Problem.objects.filter(item__problem_set=problem_set).select_for_update(of=["self"])
    variant_ids = list(problems.values_list("variant_id", flat=True))
    if has_submissions(problem_set):
        raise RefusedError("has_submissions", _("Students have submitted answers, so this set is kept."))
    recording_ids = list(problem_set.items.exclude(recording=None).values_list("recording_id", flat=True))
    problem_set.delete()
    for start in range(0, len(variant_ids), 500):
        Variant.objects.filter(pk__in=variant_ids[start : start + 500]).delete()
    AssignedRecording.objects.filter(pk__in=recording_ids).delete()


def solving_progress(problem_set: ProblemSet) -> Progress:
    variants = _variants(problem_set)
    counts = variants.aggregate(
        total=Count("pk"),
        solved=Count("pk", filter=Q(status=Status.SOLVED)),
        failed=Count("pk", filter=Q(status=Status.FAILED)),
    )
    errors = variants.filter(status=Status.FAILED).values_list("error", flat=True).distinct()
    return Progress(**counts, errors=tuple(errors.order_by("error")[:5]) if counts["failed"] else ())


def retry_solving(*, problem_set: ProblemSet) -> int:
    """Queue the set's failed variants again, and count them."""
    return retry_failed(_variants(problem_set))


def _check(problem_set: ProblemSet) -> None:
    problem_set.title = problem_set.title.strip()
    # clean() and the validators say the same as the constraints, by field.
    problem_set.full_clean(validate_constraints=False)


def _add_item(problem_set: ProblemSet, position: int, choice: Choice) -> Item:
    try:
        version = builtin_version(choice.slug)
        item = Item(problem_set=problem_set, version=version, position=position, points=choice.points)
        item.questions = _questions(version.exercise, choice.questions)
        item.clean_fields()
        if choice.recording:
            item.recording = assigned_recording(choice.recording, item.exercise)
    except RequestError:
        message = _("There is no exercise called %(slug)s.") % {"slug": choice.slug}
        raise ValidationError({"exercises": message}) from None
    except ValidationError as error:
        raise ValidationError({"exercises": error.messages}) from None
    item.save()
    return item


def _questions(exercise: Exercise, names: Sequence[str] | None) -> list[str] | None:
    if names is None or set(names) == set(exercise.asked):
        return None
    if not set(names) <= set(exercise.offered) or not any(exercise.offered[name].weight for name in names):
        title = exercise.title[page_language()]
        raise ValidationError(_("%(title)s: choose at least one of its questions.") % {"title": title})
    return list(exercise.asking(names).asked)


def _variants(problem_set: ProblemSet) -> QuerySet[Variant]:
    return Variant.objects.filter(problem__item__problem_set=problem_set)
