"""Coursework as one user may reach it. Pass these to `get_object_or_404`: another's is not found."""

from collections import Counter
from datetime import datetime

from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.utils import timezone

from mechgrader.accounts.models import User
from mechgrader.courses.queries import courses_staffed, courses_taken, courses_taught
from mechgrader.coursework.models import Extension, Practice, Problem, ProblemSet, Submission
from mechgrader.coursework.withholding import withheld_from_practice
from mechgrader.statements import Select
from mechgrader.timing.models import Sitting
from mechgrader.timing.schedule import STUDENTS_OWN


def sets_taught(user: User) -> QuerySet[ProblemSet]:
    return _by_due_date(ProblemSet.objects.filter(course__in=courses_taught(user)))


def sets_staffed(user: User) -> QuerySet[ProblemSet]:
    return _by_due_date(ProblemSet.objects.filter(course__in=courses_staffed(user)))


def sets_taken(user: User) -> QuerySet[ProblemSet]:
    """Those still to open too, of which a student may see the title and the dates."""
    return _by_due_date(ProblemSet.objects.filter(course__in=courses_taken(user)))


def assigned_problems(user: User, now: datetime | None = None) -> QuerySet[Problem]:
    """As `own_problems`, with those that the student may not see until they start the clock."""
    problems = Problem.objects.filter(
        student=user,
        item__problem_set__course__in=courses_taken(user),
        item__problem_set__opens_at__lte=now or timezone.now(),
    )
    return with_standing(problems).order_by("item__problem_set_id", "item__position")


def own_problems(user: User, now: datetime | None = None) -> QuerySet[Problem]:
    """The problems that the student may see, loaded so that `standing_of` makes no query."""
    started = Sitting.objects.filter(student=user, problem_set=OuterRef("item__problem_set"))
    answered = Submission.objects.filter(problem=OuterRef("pk"))  # On paper, or before the set was timed.
    return assigned_problems(user, now).filter(
        Q(item__problem_set__time_limit=None) | Exists(started) | Exists(answered)
    )


def open_problems(user: User) -> QuerySet[Problem]:
    now = timezone.now()
    extended = Extension.objects.filter(
        student=user, problem_set=OuterRef("item__problem_set"), due_at__gte=now
    )
    return own_problems(user).filter(
        Q(item__problem_set__due_at=None)
        | Q(item__problem_set__due_at__gte=now)
        | Q(item__problem_set__late_until__gte=now)
        | Exists(extended)
    )


_in_order = Select(
    lambda student: (
        Problem.objects.filter(student=student)
        .order_by("item__position")
        .values_list("pk", "item__problem_set")
    ),
    int,
)


def problem_numbers(student: User) -> dict[int, int]:
    """Each problem's number as the student sees it: from 1 in its set, with no gaps where a pool has."""
    counted: Counter[int] = Counter()
    numbers = {}
    for pk, set_id in _in_order(student.pk):
        counted[set_id] += 1
        numbers[pk] = counted[set_id]
    return numbers


def own_practices(user: User) -> QuerySet[Practice]:
    """Newest first. None in a course that has turned practice off, or of an exercise that a set withholds."""
    return (
        Practice.objects.filter(student=user, course__in=courses_taken(user), course__practice_enabled=True)
        .exclude(variant__slug__in=withheld_from_practice(user))
        .select_related("course", "variant__version")
        .order_by("-pk")
    )


def with_standing(problems: QuerySet[Problem]) -> QuerySet[Problem]:
    return problems.select_related(
        "item__problem_set__course", "item__version", "variant", "draft", "student"
    ).prefetch_related("submissions__grades", "overrides", *(f"student__{name}" for name in STUDENTS_OWN))


def _by_due_date(sets: QuerySet[ProblemSet]) -> QuerySet[ProblemSet]:
    return sets.select_related("course").order_by(F("due_at").asc(nulls_last=True), "pk")
