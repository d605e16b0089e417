"""With JSON logs, an id and a line for each request."""

import logging
import random
import re
import time
from collections.abc import Callable

from django.conf import settings
from django.core.exceptions import MiddlewareNotUsed
from django.http import HttpRequest, HttpResponse
from django.utils.functional import empty

from mechgrader.operations.logs import request_id
from mechgrader.operations.proxy import client_address

logger = logging.getLogger("mechgrader.requests")

Handler = Callable[[HttpRequest], HttpResponse]

PROBES = {"/healthz", "/readyz", "/metrics"}
_ID = re.compile(r"[0-9a-fA-F-]{16,36}")


def log_requests(get_response: Handler) -> Handler:
    if not settings.JSON_LOGS:
        raise MiddlewareNotUsed

    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.perf_counter()
        given = request.META.get("HTTP_X_REQUEST_ID", "") if settings.PROXIES else ""
        current = given if _ID.fullmatch(given) else f"{random.getrandbits(128):032x}"
        # It stays until the thread's next request, since a streamed reply can fail after this returns.
        request_id.set(current)
        response = get_response(request)
        response["X-Request-ID"] = current
        if response.status_code != 200 or request.path_info not in PROBES:
            fields = _describe(request)
            fields["status"] = response.status_code
            fields["ms"] = round(1000 * (time.perf_counter() - started), 1)
            # Not `logger.info`, which would search the stack for a line number that is never shown.
            record = logging.LogRecord(logger.name, logging.INFO, "", 0, "request", None, None)
            record.fields = fields
            logger.handle(record)
        return response

    return middleware


def _describe(request: HttpRequest) -> dict[str, object]:
    """The route's pattern and its numbers. The path itself may be a secret link."""
    match = request.resolver_match
    user = getattr(request, "user", None)
    user = getattr(user, "_wrapped", user)  # Only if the view has loaded it: a log line is worth no query.
    return {
        "method": (request.method or "")[:10],
        "route": f"/{match.route}" if match else None,
        "ids": [value for value in match.kwargs.values() if isinstance(value, int)] if match else [],
        "user": None if user is empty else getattr(user, "pk", None),
        "client": client_address(request),
    }
