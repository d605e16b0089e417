"""The limits on pages, and the page that asks for patience."""

import math
from collections.abc import Iterable
from datetime import timedelta
from functools import wraps

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from mechgrader.accounts.models import fold_username
from mechgrader.pages.access import View
from mechgrader.throttling.counting import Quota, ThrottledError, give_back, key_of, network_of, take
from mechgrader.throttling.passwords import SPAN, remember_browser

CROWD_SPAN = timedelta(hours=1)


def wait_page(request: HttpRequest, seconds: int, *, answers: Iterable[str] | None = None) -> HttpResponse:
    context = {
        "seconds": seconds,
        "minutes": math.ceil(seconds / 60),
        "is_submission": answers is not None,
        "answers": [text for text in answers or () if text],
    }
    response = render(request, "throttling/wait.html", context, status=429)
    response["Retry-After"] = str(seconds)
    return response


def limited_link(view: View) -> View:
    """For a page that a secret link opens, and whose form signs its bearer in.

    Wrong links are counted by address, but a right one always opens: else one student could shut out a hall.
    """

    @wraps(view)
    def limited(request: HttpRequest, **link: str) -> HttpResponse:
        most, [secret] = settings.LIMITS["crowd"], link.values()
        is_newcomer = request.method == "POST" and not request.user.is_authenticated
        uses = [Quota(key_of("link", secret.strip().lower()), most, CROWD_SPAN)] if is_newcomer else []
        try:
            take(uses)
            response = view(request, **link)
            if request.method == "POST" and response.status_code == 302:
                remember_browser(request, response)
            else:
                give_back(uses)
            if response.status_code == 404:
                take([Quota(key_of("wrong links", network_of(request)), most, CROWD_SPAN)])
        except ThrottledError as error:
            return wait_page(request, error.seconds)
        return response

    return limited


def count_reset_request(request: HttpRequest, name: str) -> None:
    """Raises ThrottledError."""
    network = network_of(request)
    take(
        [
            Quota(key_of("reset", fold_username(name), network), settings.LIMITS["passwords"], SPAN),
            Quota(key_of("resets", network), settings.LIMITS["crowd"], CROWD_SPAN),
        ]
    )
