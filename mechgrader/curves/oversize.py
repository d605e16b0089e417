"""Refusing a request that no route could take, by its declared length and before any of it is read."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import url_has_allowed_host_and_scheme

from exercises.store.uploads import TOO_LARGE
from exercises.tables.limits import MOST_BYTES
from mechgrader.api.errors import error_response

MOST_BODY_BYTES = MOST_BYTES + 64 * 1024  # The largest file, and the form around it.

Handler = Callable[[HttpRequest], HttpResponse]


def refuse_oversize(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        if "HTTP_TRANSFER_ENCODING" in request.META and not request.META.get("CONTENT_LENGTH"):
            return _length_required(request)
        try:
            length = int(request.META.get("CONTENT_LENGTH", ""))
        except ValueError:
            length = 0
        if length <= MOST_BODY_BYTES:
            return get_response(request)
        if request.path_info.startswith("/api/"):
            return error_response(
                413, "too_large", TOO_LARGE["it" if request.GET.get("language") == "it" else "en"]
            )
        origin = request.headers.get("Referer", "")
        back = origin if url_has_allowed_host_and_scheme(origin, {request.get_host()}) else ""
        return render(request, "curves/too_large.html", {"cause": TOO_LARGE, "back": back}, status=413)

    return middleware


def _length_required(request: HttpRequest) -> HttpResponse:
    """Django would take a body in chunks for an empty one, and act on that. Waitress joins them first."""
    if request.path_info.startswith("/api/"):
        return error_response(400, "length_required", "Send the body with a Content-Length, not in chunks.")
    return render(request, "400.html", status=400)
