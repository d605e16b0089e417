"""Who may use the explorer. It solves any numbers, so students need a course that allows it."""

from django.db.models import Q

from mechgrader.accounts.models import User
from mechgrader.courses.models import ExplorerAccess
from mechgrader.courses.queries import courses_taken
from mechgrader.coursework.withholding import withheld_exercises


def has_explorer(user: User) -> bool:
    return user.is_instructor or courses_taken(user).exclude(explorer_access=ExplorerAccess.NEVER).exists()


def withheld_from(user: User) -> set[str]:
    """The mechanisms of the sets that are open for the student, unless both course and set allow them."""
    if user.is_instructor:
        return set()
    allowed = Q(
        problem_set__course__explorer_access=ExplorerAccess.ALWAYS, problem_set__explorer_enabled=True
    )
    return withheld_exercises(user, by=~allowed)


def may_explore(user: User, slug: str) -> bool:
    return has_explorer(user) and slug not in withheld_from(user)
