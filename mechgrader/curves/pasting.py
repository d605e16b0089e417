"""A paste comes as a `text/plain` form: a line with the CSRF token, and then the text, unescaped.

Django holds the other kinds of form to 1 MiB, and raising that would raise it for every page.
"""

from functools import wraps

from django.http import HttpRequest, HttpResponse, QueryDict
from django.views.decorators.csrf import csrf_exempt, csrf_protect

from mechgrader.pages.access import View


def is_paste(request: HttpRequest) -> bool:
    return request.method == "POST" and request.content_type == "text/plain"


def takes_pastes(view: View) -> View:
    """The usual CSRF check, once the token has been put where it looks."""
    protected = csrf_protect(view)

    @wraps(view)
    def with_token(request: HttpRequest, **arguments: object) -> HttpResponse:
        if is_paste(request):
            request.POST = QueryDict(request.readline(200).strip())
        return protected(request, **arguments)

    return csrf_exempt(with_token)


def pasted(request: HttpRequest) -> bytes:
    return request.read().removeprefix(b"pasted=").removesuffix(b"\r\n")
