"""Who may use the explorer. It solves any numbers, so students need a course that allows it."""

from django.db.models import Q
from django.utils import timezone

from mechgrader.accounts.models import User
from mechgrader.courses.models import ExplorerAccess
from mechgrader.courses.queries import courses_taken
from mechgrader.coursework.models import Item


def has_explorer(user: User) -> bool:
    return user.is_instructor or courses_taken(user).exclude(explorer_access=ExplorerAccess.NEVER).exists()


def withheld_from(user: User) -> set[str]:
    """The mechanisms of the student's open sets. No course can lift what another one withholds."""
    if user.is_instructor:
        return set()
    now = timezone.now()
    items = Item.objects.filter(
        Q(problem_set__due_at=None) | Q(problem_set__due_at__gte=now),
        problem_set__opens_at__lte=now,
        problem_set__course__in=courses_taken(user).exclude(explorer_access=ExplorerAccess.ALWAYS),
    ).select_related("version")
    # An instructor's own version of a built-in exercise has another slug, and the same schematic.
    copied = {item.exercise.schematic for item in items if item.version.owner_id}
    return {item.version.slug for item in items} | copied


def may_explore(user: User, slug: str) -> bool:
    return has_explorer(user) and slug not in withheld_from(user)
