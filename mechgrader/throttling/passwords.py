"""Limits on guessing a password. None is by address alone, since a whole lecture hall may share one."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

from mechgrader.accounts.models import User, fold_username
from mechgrader.throttling.counting import Quota, ThrottledError, give_back, key_of, network_of, take

SPAN = timedelta(minutes=5)
ADDRESSES = 3  # It takes this many to use up an account's tries.
COOKIE = "known_browser"
COOKIE_LIFE = timedelta(days=365)
MOST_ACCOUNTS = 20  # That one browser is known for.


@contextmanager
def guessing(request: HttpRequest, username: str) -> Iterator[None]:
    """Around the check of a password. It counts as a failure if the block raises. Raises ThrottledError.

    A name that nobody has is counted like any other, so the reply does not tell who has an account.
    """
    name, most = fold_username(username), settings.LIMITS["passwords"]
    taken = [
        Quota(key_of("account at address", name, network_of(request)), most, SPAN),
        Quota(key_of("account", name), ADDRESSES * most, SPAN),
    ]
    try:
        take(taken)
    except ThrottledError:
        if _mark(name) not in _marks(request):
            raise
        # Tries that only the owner's browsers can spend, so that nobody else can lock the owner out.
        taken = [Quota(key_of("known browser", name), most, SPAN)]
        take(taken)
    yield
    give_back(taken)


@contextmanager
def guessing_own(user: User) -> Iterator[None]:
    """As `guessing`, for whoever is signed in and is asked for the password again."""
    taken = [Quota(key_of("signed in", user.pk), settings.LIMITS["passwords"], SPAN)]
    take(taken)
    yield
    give_back(taken)


def remember_browser(request: HttpRequest, response: HttpResponseBase) -> None:
    """If somebody is signed in. The cookie opens nothing by itself."""
    if not request.user.is_authenticated:
        return
    mark = _mark(fold_username(request.user.get_username()))
    marks = [mark, *(other for other in _marks(request) if other != mark)][:MOST_ACCOUNTS]
    response.set_signed_cookie(
        COOKIE,
        ".".join(marks),
        max_age=COOKIE_LIFE,
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )


def _mark(name: str) -> str:
    return key_of("browser", name)[:24]


def _marks(request: HttpRequest) -> list[str]:
    signed = request.get_signed_cookie(COOKIE, default="", max_age=COOKIE_LIFE)
    return signed.split(".") if signed else []
