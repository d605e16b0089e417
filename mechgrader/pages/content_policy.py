"""The content security policy of every reply."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

Handler = Callable[[HttpRequest], HttpResponse]

_NOTHING = "default-src 'none'; base-uri 'none'; frame-ancestors 'none'"
PAGE = (
    f"{_NOTHING}; form-action 'self'; script-src 'self'; style-src 'self'; font-src 'self'; "
    "connect-src 'self'; img-src 'self'"
)
# Swagger UI keeps its icons in its style sheet.
API_REFERENCE = f"{PAGE} data:"
# An SVG or a student's file that a browser opens can run nothing, and is not of this origin.
DOWNLOAD = f"{_NOTHING}; form-action 'none'; sandbox"


def content_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if response.headers.get("Content-Disposition", "").startswith("attachment"):
            policy = DOWNLOAD
        else:
            policy = API_REFERENCE if request.path_info == "/api/v1/docs/" else PAGE
        response.headers["Content-Security-Policy"] = policy
        return response

    return middleware
