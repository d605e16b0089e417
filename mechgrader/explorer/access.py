"""Who may use the explorer. It solves any numbers, so students need a course that allows it."""

from mechgrader.accounts.models import User
from mechgrader.courses.models import ExplorerAccess
from mechgrader.courses.queries import courses_taken
from mechgrader.coursework.withholding import withheld_from_explorer


def has_explorer(user: User) -> bool:
    return user.is_instructor or courses_taken(user).exclude(explorer_access=ExplorerAccess.NEVER).exists()


def withheld_from(user: User) -> set[str]:
    """The mechanisms of the sets that are open for the student, unless both course and set allow them."""
    return set() if user.is_instructor else withheld_from_explorer(user)


def may_explore(user: User, slug: str) -> bool:
    return has_explorer(user) and slug not in withheld_from(user)
