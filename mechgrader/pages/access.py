"""Who is asking, and in which language."""

from collections.abc import Callable

from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.utils.translation import get_language
from django.views.decorators.http import require_POST

from exercises.language import Language
from mechgrader.accounts.models import User

View = Callable[..., HttpResponse]


def action(view: View) -> View:
    """For a button's POST. It has no page to come back to, so signing in leads home."""
    return require_POST(login_required(view, redirect_field_name=None))


def user_of(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def instructor_of(request: HttpRequest) -> User:
    user = user_of(request)
    if not user.is_instructor:
        raise PermissionDenied
    return user


def page_language() -> Language:
    return "it" if (get_language() or "").startswith("it") else "en"
