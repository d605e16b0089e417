"""Coursework as one user may reach it. Pass these to `get_object_or_404`: another's is not found."""

from django.db.models import F, Q, QuerySet
from django.utils import timezone

from mechgrader.accounts.models import User
from mechgrader.courses.queries import courses_staffed, courses_taken, courses_taught
from mechgrader.coursework.models import Practice, Problem, ProblemSet


def sets_taught(user: User) -> QuerySet[ProblemSet]:
    return _by_due_date(ProblemSet.objects.filter(course__in=courses_taught(user)))


def sets_staffed(user: User) -> QuerySet[ProblemSet]:
    return _by_due_date(ProblemSet.objects.filter(course__in=courses_staffed(user)))


def sets_taken(user: User) -> QuerySet[ProblemSet]:
    """Those still to open too, of which a student may see the title and the dates."""
    return _by_due_date(ProblemSet.objects.filter(course__in=courses_taken(user)))


def own_problems(user: User) -> QuerySet[Problem]:
    """The student's problems in sets that have opened, loaded so that `standing_of` makes no query."""
    problems = Problem.objects.filter(
        student=user,
        item__problem_set__course__in=courses_taken(user),
        item__problem_set__opens_at__lte=timezone.now(),
    )
    return with_standing(problems).order_by("item__problem_set_id", "item__position")


def open_problems(user: User) -> QuerySet[Problem]:
    return own_problems(user).filter(
        Q(item__problem_set__due_at=None) | Q(item__problem_set__due_at__gte=timezone.now())
    )


def own_practices(user: User) -> QuerySet[Practice]:
    """Newest first. None in a course that has turned practice off."""
    return (
        Practice.objects.filter(student=user, course__in=courses_taken(user), course__practice_enabled=True)
        .select_related("course", "variant__version")
        .order_by("-pk")
    )


def with_standing(problems: QuerySet[Problem]) -> QuerySet[Problem]:
    return problems.select_related(
        "item__problem_set__course", "item__version", "variant", "draft"
    ).prefetch_related("submissions__grades")


def _by_due_date(sets: QuerySet[ProblemSet]) -> QuerySet[ProblemSet]:
    return sets.select_related("course").order_by(F("due_at").asc(nulls_last=True), "pk")
