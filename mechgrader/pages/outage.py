"""The reply while the database is away. Nothing here may need it: no session, no user, no messages."""

import logging
import sys
from collections.abc import Callable

from django.core.exceptions import BadRequest, SuspiciousOperation
from django.core.signals import got_request_exception
from django.db import InterfaceError, OperationalError
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse, QueryDict, UnreadablePostError
from django.http.multipartparser import MultiPartParserError
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.cache import add_never_cache_headers

from mechgrader.api.errors import error_response
from mechgrader.coursework.views.sheet import posted_answers

logger = logging.getLogger(__name__)

Handler = Callable[[HttpRequest], HttpResponse]

DATABASE_ERRORS = (InterfaceError, OperationalError)
_NOTED = "mechgrader.database_away"


class SurviveOutage:
    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        if response.status_code == 500 and _NOTED in request.META:
            return _unavailable(request)
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, DATABASE_ERRORS):
            return None
        logger.error("The database failed", exc_info=error)
        return _unavailable(request)


@receiver(got_request_exception)
def _note_outage(request: HttpRequest | None = None, **_signal: object) -> None:
    """Django turns an error in a middleware, or in an error page, into a 500 before it gets here."""
    if request is not None and isinstance(sys.exception(), DATABASE_ERRORS):
        request.META[_NOTED] = True


def _unavailable(request: HttpRequest) -> HttpResponse:
    if request.path_info.startswith("/api/"):
        return error_response(503, "database_unavailable", "The database did not answer. Try again.")
    form = _posted(request)
    answers = [text.strip() for text in posted_answers(form).values() if text.strip()]
    context = {
        "answers": answers,
        # Only a sheet of answers is echoed, since other forms hold passwords. It keeps the CSRF token that
        # it came with, so a forged one is still refused.
        "fields": [(name, value) for name, values in form.lists() for value in values] if answers else [],
        "submitting": form.get("action") == "submit",
        "posted": request.method == "POST",
    }
    with translation.override(translation.get_language_from_request(request)):
        response = HttpResponse(render_to_string("503.html", context), status=503)
    response["Retry-After"] = "5"
    response["X-Frame-Options"] = "DENY"
    add_never_cache_headers(response)
    return response


def _posted(request: HttpRequest) -> QueryDict:
    try:
        return request.POST
    except (BadRequest, MultiPartParserError, SuspiciousOperation, UnreadablePostError):
        return QueryDict()
