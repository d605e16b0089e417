"""Who may use the explorer. It solves any numbers, so students need a course that allows it."""

from mechgrader.accounts.models import User
from mechgrader.coursework.withholding import offered_explorer, withheld_from_explorer


def has_explorer(user: User) -> bool:
    return user.is_instructor or offered_explorer(user)


def withheld_from(user: User) -> set[str]:
    """The mechanisms of the sets that are open for the student, unless both course and set allow them."""
    return set() if user.is_instructor else withheld_from_explorer(user)


def may_explore(user: User, slug: str) -> bool:
    return has_explorer(user) and slug not in withheld_from(user)
