"""What the API's views have in common."""

from collections.abc import Callable, Mapping
from typing import Any

from django.utils import translation
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from exercises.grading.exchange import parse_language
from exercises.language import LANGUAGES, Language
from mechgrader.api.shapes import ErrorReply

LANGUAGE_PARAMETER = OpenApiParameter("language", enum=LANGUAGES, default="en", description="Of the words.")
_CAUSES = {
    400: "The request is malformed, or a name or a parameter is wrong. The message names it.",
    401: "The token is missing, not valid or expired.",
    403: "`forbidden`: the caller is not an instructor. `insufficient_scope`: the token lacks the scope.",
    404: "There is no such thing, or it is someone else's.",
    413: "The body is larger than the route allows: 1 MiB, 4 MiB with answers, 50 MB for a file.",
    429: "`throttled`: too many requests by this user. Retry-After gives the seconds to wait.",
    500: "A fault of ours.",
    503: "`worker_unavailable`, `solver_failed`, `grading_failed` or `database_unavailable`. Try again.",
}
_ANYWHERE = (400, 401, 403, 429, 500, 503)


class ApiView(GenericAPIView[Any]):
    language: Language = "en"
    # The schema describes the routes. The stock reply to OPTIONS would need a serializer on each view.
    metadata_class = None

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        # Not from a cookie or Accept-Language: the language decides how "1,776" is read.
        self.speak("en")
        super().initial(request, *args, **kwargs)
        if request.method != "POST":
            self.speak(request.query_params.get("language", "en"))

    def speak(self, name: str) -> None:
        self.language = parse_language(name)
        translation.activate(self.language)

    def paged(self, rows: Any, describe: Callable[[Any], Mapping[str, object]]) -> Response:
        return self.get_paginated_response([describe(row) for row in self.paginate_queryset(rows) or ()])


def failures(*statuses: int) -> dict[int, OpenApiResponse]:
    """For the schema: these error replies, and those that any route can give."""
    return {status: OpenApiResponse(ErrorReply, _CAUSES[status]) for status in (*_ANYWHERE, *statuses)}
