"""Tokens as people make them: with only the scopes that they have a use for."""

from collections.abc import Collection
from datetime import timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from mechgrader.accounts.models import Scope, User
from mechgrader.accounts.services import issue_token
from mechgrader.courses.queries import courses_staffed, courses_taken
from mechgrader.refusals import RefusedError

MOST_TOKENS = 20  # For one person. Those from the command line are not refused.


def scopes_for(user: User) -> list[Scope]:
    """Only a convenience: each route still checks what the user may do."""
    is_staff = user.is_instructor or courses_staffed(user).exists()
    useful = {
        Scope.SUBMIT: not is_staff or courses_taken(user).exists(),
        Scope.GRADE: user.is_instructor,
        Scope.READ_COURSES: is_staff,
        Scope.MANAGE_COURSES: is_staff,
    }
    return [scope for scope in Scope if useful[scope]]


def make_token(*, user: User, name: str, scopes: Collection[Scope], days: int) -> str:
    """Raises RefusedError `too_many_tokens`."""
    if user.api_tokens.count() >= MOST_TOKENS:
        message = _("You can have %(most)d tokens. Revoke one that you no longer use.")
        raise RefusedError("too_many_tokens", message % {"most": MOST_TOKENS})
    return issue_token(user=user, name=name, scopes=scopes, expires_at=timezone.now() + timedelta(days=days))
