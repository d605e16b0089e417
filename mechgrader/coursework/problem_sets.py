"""Making and changing problem sets. Callers find the course or set through `queries`, which checks access."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from datetime import datetime
from typing import TypedDict, Unpack

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Count, Q, QuerySet

from exercises.store.models import Status, Variant
from exercises.store.variants import retry_failed
from mechgrader.courses.models import Course
from mechgrader.courses.services import lock_course
from mechgrader.coursework.choices import Choice as Choice
from mechgrader.coursework.choices import checked_items
from mechgrader.coursework.dealing import assign_to_newcomers as assign_to_newcomers
from mechgrader.coursework.dealing import deal_set
from mechgrader.coursework.item_pools import Pooling, store_pool
from mechgrader.coursework.item_rules import update_item as update_item
from mechgrader.coursework.items import changing, check_room_for, store_items
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.withdrawing import has_work, release_recordings, withdraw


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
    scoring: str
    late_until: datetime | None
    late_penalty: float
    late_penalty_per_day: float
    time_limit: int | None
    practice_enabled: bool
    explorer_enabled: bool


OPTIONS = tuple(SetOptions.__annotations__)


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


def create_problem_set(
    *,
    course: Course,
    exercises: Sequence[str | Choice],
    pools: Sequence[Pooling] = (),
    **options: Unpack[SetOptions],
) -> ProblemSet:
    """Make the set and every student's problems; the workers solve them after commit.

    `exercises` are slugs or Choices, in order. Raises ValidationError, keyed by argument.
    """
    problem_set = ProblemSet(course=course, **options)
    check_options(problem_set)
    checked = checked_items(exercises)
    with transaction.atomic():
        lock_course(course)
        problem_set.save()
        items = store_items(problem_set, checked)
        try:
            for pooling in pools:
                store_pool(problem_set, pooling)
        except ValidationError as error:
            raise ValidationError({"pools": error.messages}) from None
        deal_set(problem_set)
        check_room_for(items)
    return problem_set


def update_problem_set(*, problem_set: ProblemSet, **changes: Unpack[SetOptions]) -> ProblemSet:
    """Change the fields that are given. Marks already given stay. Raises ValidationError."""
    changed = copy(problem_set)
    with changing(changed):
        for field, value in changes.items():
            setattr(changed, field, value)
        check_options(changed)
        changed.save(update_fields=list(changes))
    problem_set.refresh_from_db()
    return problem_set


def has_submissions(problem_set: ProblemSet) -> bool:
    """Or overrides."""
    return has_work(problem_set.items.all())


def delete_problem_set(*, problem_set: ProblemSet, discard_drafts: bool = True) -> None:
    """Raises RefusedError `has_submissions` or `has_drafts`."""
    with changing(problem_set):
        withdraw(problem_set.items.all(), discard_drafts=discard_drafts)
        recording_ids = list(problem_set.items.values_list("recording_id", flat=True))
        problem_set.delete()
        release_recordings(recording_ids)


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


def check_options(problem_set: ProblemSet) -> None:
    problem_set.title = problem_set.title.strip()
    # clean() and the validators say the same as the constraints, by field.
    problem_set.full_clean(validate_constraints=False)


def _variants(problem_set: ProblemSet) -> QuerySet[Variant]:
    return Variant.objects.filter(problem__item__problem_set=problem_set)
