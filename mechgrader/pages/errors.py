"""Pages for requests that cannot be answered."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from mechgrader.coursework.views.sheet import posted_answers


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    """A request that may be forged saves nothing, so the page shows the answers for the student to copy."""
    answers = [text for text in posted_answers(request.POST).values() if text]
    return render(request, "403_csrf.html", {"answers": answers}, status=403)
