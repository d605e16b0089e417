"""Granting and removing extensions. Callers find the set through `queries.sets_taught`."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from typing import TypedDict, Unpack

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Count
from django.utils import timezone
from django.utils.translation import gettext as _

from mechgrader.accounts.models import User
from mechgrader.courses.queries import students_of
from mechgrader.courses.services import lock_course
from mechgrader.coursework.models import Extension, Problem, ProblemSet
from mechgrader.coursework.terms import terms_of
from mechgrader.timing.expiry import submit_expired_of
from mechgrader.timing.schedule import Schedule


class Grant(TypedDict, total=False):
    due_at: datetime | None
    extra_minutes: int
    extra_attempts: int
    reason: str


@dataclass(frozen=True)
class Granted:
    """An extension, and what may keep it from helping."""

    extension: Extension
    solutions_seen: int
    out_of_time: bool


def grant_extensions(
    *, problem_set: ProblemSet, student_ids: Collection[int], by: User, **grant: Unpack[Grant]
) -> None:
    """Set what is given for each of these students, and keep the rest of what they had. All or nothing.

    Raises ValidationError, keyed by argument, or by `students`.
    """
    _check(problem_set, grant)
    # Or the new minutes would be added to a clock that should have stopped, and be gone already.
    for sitting in problem_set.sittings.filter(ended_at=None).select_related("student"):
        if sitting.student_id in student_ids:
            submit_expired_of(sitting.student)
    with transaction.atomic():
        lock_course(problem_set.course)
        _check_students(problem_set, student_ids)
        earlier = {extension.student_id: extension for extension in problem_set.extensions.all()}
        for student_id in set(student_ids):
            extension = earlier.get(student_id) or Extension(problem_set=problem_set, student_id=student_id)
            for name, value in {**grant, "granted_by": by}.items():
                setattr(extension, name, value)
            if not (extension.due_at or extension.extra_minutes or extension.extra_attempts):
                raise ValidationError(_("Give a later due date, extra minutes or extra attempts."))
            extension.save()


def remove_extension(*, problem_set: ProblemSet, student_id: int) -> bool:
    """Whether there was one. Attempts already made stay, and are late or not by the set's own due date."""
    return bool(problem_set.extensions.filter(student=student_id).delete()[0])


def extensions_in(problem_set: ProblemSet) -> list[Granted]:
    """By surname."""
    extensions = (
        problem_set.extensions.filter(student__in=students_of(problem_set.course))
        .select_related("student", "granted_by")
        .order_by("student__last_name", "student__first_name", "student__folded_username")
    )
    extended = problem_set.extensions.values("student")
    opened = Problem.objects.filter(item__problem_set=problem_set, student__in=extended)
    seen = dict(opened.exclude(solution_seen_at=None).values_list("student").annotate(Count("pk")))
    sittings = {sitting.student_id: sitting for sitting in problem_set.sittings.filter(student__in=extended)}

    def out_of_time(extension: Extension) -> bool:
        sitting = sittings.get(extension.student_id) if problem_set.time_limit else None
        return Schedule(problem_set, terms_of(problem_set, extension), sitting, timezone.now()).time_up

    return [Granted(each, seen.get(each.student_id, 0), out_of_time(each)) for each in extensions]


def _check(problem_set: ProblemSet, grant: Grant) -> None:
    Extension(**grant).clean_fields(exclude={"problem_set", "student", "granted_by"})
    if grant.get("extra_minutes") and not problem_set.time_limit:
        raise ValidationError({"extra_minutes": _("This problem set has no time limit.")})
    if due_at := grant.get("due_at"):
        if problem_set.due_at is None:
            raise ValidationError({"due_at": _("This problem set has no due date to extend.")})
        if due_at <= problem_set.due_at:
            raise ValidationError({"due_at": _("Choose a date after the set’s own due date.")})


def _check_students(problem_set: ProblemSet, student_ids: Collection[int]) -> None:
    if not student_ids:
        raise ValidationError({"students": _("Choose at least one student.")})
    if unknown := set(student_ids) - set(students_of(problem_set.course).values_list("pk", flat=True)):
        listed = ", ".join(map(str, sorted(unknown)[:10]))
        raise ValidationError(
            {"students": _("These are not students of the course: %(ids)s.") % {"ids": listed}}
        )
