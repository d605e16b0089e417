"""Setting a problem's mark by hand. Nothing is edited or deleted, so the rows are the log."""

import re

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from mechgrader.accounts.models import User
from mechgrader.courses.models import Course
from mechgrader.coursework.models import Override, Problem
from mechgrader.coursework.standing import lock_problem
from mechgrader.pages.templatetags.pages import points as written_points
from mechgrader.refusals import RefusedError
from mechgrader.reports.students import folded

LONGEST_REASON = 500
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


@transaction.atomic
def override_mark(*, problem: Problem, points: float | None, reason: str, author: User) -> Override:
    """Put `points` in the place of what the attempts earn or, with None, lift the override.

    The same request twice in a row is logged once. Raises ValidationError, keyed by argument, and
    RefusedError `not_overridden`, `no_points` or `not_found`.
    """
    reason = _checked(reason)
    problem = lock_problem(problem)
    score = None if points is None else _share(points, float(problem.item.points))
    latest = Override.objects.filter(problem=problem).last()
    if latest and (latest.score, latest.reason, latest.author_id) == (score, reason, author.pk):
        return latest
    if score is None and (latest is None or latest.score is None):
        raise RefusedError("not_overridden", _("This mark is not overridden, so there is nothing to lift."))
    return Override.objects.create(problem=problem, score=score, reason=reason, author=author)


def override_log(course: Course) -> QuerySet[Override]:
    """Newest first, with those of dropped students."""
    return (
        Override.objects.filter(problem__item__problem_set__course=course)
        .select_related("author", "problem__student", "problem__item__problem_set")
        .prefetch_related("problem__item__version")
        .order_by("-pk")
    )


def points_of(override: Override) -> float | None:
    """At what the problem is worth now: an override is kept as a share."""
    return None if override.score is None else override.score * float(override.problem.item.points)


def _checked(reason: str) -> str:
    reason = reason.strip()
    if not folded(reason).strip():
        raise ValidationError({"reason": _("Give a reason. It is kept in the log.")})
    if len(reason) > LONGEST_REASON:
        message = _("A reason can have at most %(most)d characters.") % {"most": LONGEST_REASON}
        raise ValidationError({"reason": message})
    if _UNSTORABLE.search(reason):
        raise ValidationError({"reason": _("The reason has a character that cannot be stored.")})
    return reason


def _share(points: float, most: float) -> float:
    if not most:
        raise RefusedError("no_points", _("This problem is worth no points, so it has no mark to override."))
    if not 0 <= points <= most:
        raise ValidationError(
            {"points": _("Give from 0 to %(most)s points.") % {"most": written_points(most)}}
        )
    return abs(points) / most  # Never minus zero.
