"""Who is calling, and what they may call."""

from typing import Any, cast

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed, PermissionDenied
from rest_framework.permissions import BasePermission
from rest_framework.request import Request

from mechgrader.accounts.models import ApiToken, Scope, User
from mechgrader.accounts.services import find_token

_WORK_ON_PROBLEMS = "problems problem submissions problem-recording my-sets start-set"
_SOLVING = "solve grade curves recordings batches batch batch-results batch-download"
_RUNNING_COURSES = """
    courses course join-link course-copy job
    members member roster-preview roster-import invitations password-links
    course-sets set set-retry set-copy set-items set-pools pool item item-redraw extensions extension
    preview preview-marks preview-recording
    course-gradebook dropped-work override-log staff-log own-actions course-exports course-export
    set-gradebook student-work overrides set-exports set-export set-insight
    regrade-needs regrades regrade regrade-students apply-regrade undo-regrade
    paper-files paper-file paper-answers paper-template paper-imports
    own-exercises own-exercise-imports own-exercise own-exercise-file own-exercise-preview
    own-exercise-audit own-exercise-versions item-exercise
"""
_SUBMIT, _GRADE, _READ, _MANAGE = Scope.SUBMIT, Scope.GRADE, Scope.READ_COURSES, Scope.MANAGE_COURSES
# The names of routes, the scopes that may read them, and the scopes that may use their other methods.
_RULES: tuple[tuple[str, list[Scope], list[Scope]], ...] = (
    (_WORK_ON_PROBLEMS, [_SUBMIT], [_SUBMIT]),
    (_SOLVING, [_GRADE], [_GRADE]),
    (_RUNNING_COURSES, [_READ, _MANAGE], [_MANAGE]),
    ("exercises exercise", [_GRADE, _READ, _MANAGE], []),
    ("uploads upload", [_SUBMIT, _GRADE, _MANAGE], [_SUBMIT, _GRADE, _MANAGE]),
    ("analyses analysis", [_SUBMIT, _GRADE], [_SUBMIT, _GRADE]),
    # All that is stored about a person is more than any scope promises. The account page has it.
    ("own-data", [], []),
)
_SCOPES = {route: (read, write) for routes, read, write in _RULES for route in routes.split()}


def scopes_opening(route: str, method: str) -> list[Scope]:
    """Any one of them will do. A route that is not listed here is closed to every token with scopes."""
    read, write = _SCOPES.get(route, ([], []))
    return read if method in ("GET", "HEAD") else write


class BearerAuthentication(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, ApiToken] | None:
        scheme, _space, text = request.headers.get("Authorization", "").strip().partition(" ")
        if scheme.lower() != "bearer":
            return None
        token = find_token(text.strip())
        if token is None:
            raise AuthenticationFailed("This token is not valid, or has expired.", "invalid_token")
        # Here, because a view can replace its permission classes. They still apply after this.
        if token.scopes is not None:
            _check_scopes(token.scopes, request)
        return token.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


def _check_scopes(held: list[str], request: Request) -> None:
    route = request.resolver_match.url_name if request.resolver_match else None
    opening = scopes_opening(route or "", request.method or "")
    if not any(scope in held for scope in opening):
        needed = f"the scope {' or '.join(opening)}" if opening else "no scopes, from `mechgrader token`"
        raise PermissionDenied(f"This request needs a token with {needed}.", "insufficient_scope")


class BearerScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = BearerAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class IsInstructor(BasePermission):
    message = "Only instructors may use this route."
    code = "forbidden"

    def has_permission(self, request: Request, view: Any) -> bool:
        return isinstance(request.user, User) and request.user.is_instructor


def caller(request: Request) -> User:
    """The user of a request that has passed the permission check."""
    return cast(User, request.user)
