"""The middleware that writes the log. A route that is not logged costs it two look-ups in a dict."""

import logging
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from typing import Any

from django.db import Error, connection
from django.http import HttpRequest, HttpResponse

from exercises.store.models import ExerciseVersion
from mechgrader.stafflog.entries import Deed
from mechgrader.stafflog.routes import logged_as
from mechgrader.stafflog.watching import Watch

logger = logging.getLogger(__name__)

Handler = Callable[[HttpRequest], HttpResponse]

_WATCHED = "mechgrader.staff_log"
# Built-in exercises are stored when a form first lists them, even one that is then refused.
_INCIDENTAL = (ExerciseVersion._meta.db_table,)


class RecordActions:
    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        try:
            response = self.get_response(request)
        finally:
            deed, watch, watching = request.META.pop(_WATCHED, (None, None, None))
            if watching:
                watching.close()
        if deed is None:
            return response
        if request.method == "GET":
            if response.status_code == 200:
                deed.find_subject()
                deed.record(response)  # If this fails, the data does not leave.
        elif watch.saw_change and not 400 <= response.status_code < 500:
            try:
                deed.record(response)
            except Error:  # The change stands, so the reply must say so.
                logger.exception("The staff log missed %s by user %s", deed.logged.action, request.user.pk)
        return response

    def process_view(self, request: HttpRequest, view: Any, args: Any, arguments: Mapping[str, Any]) -> None:
        route = request.resolver_match.view_name if request.resolver_match else ""
        if logged := logged_as(route, request.method or ""):
            deed, watching = Deed(request, route, logged, arguments), ExitStack()
            watch = Watch(deed.find_subject, () if logged.about == "exercise" else _INCIDENTAL)
            if request.method != "GET":
                watching.enter_context(connection.execute_wrapper(watch))
            request.META[_WATCHED] = deed, watch, watching
