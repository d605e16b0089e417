"""The limit on submitting from a problem's page."""

from functools import wraps

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from mechgrader.coursework.drafts import edit_draft
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.views.sheet import posted_answers, posted_edits
from mechgrader.pages.access import View, user_of
from mechgrader.throttling.allowances import SUBMISSIONS
from mechgrader.throttling.pages import wait_page


def limited_submissions(view: View) -> View:
    """Answers that come too fast are saved as a draft, and use no attempt."""

    @wraps(view)
    def limited(request: HttpRequest, pk: int) -> HttpResponse:
        if request.POST.get("action") != "submit" or request.user.pk is None:
            return view(request, pk)
        if not (seconds := SUBMISSIONS.spend(request.user.pk)):
            return view(request, pk)
        problem = get_object_or_404(own_problems(user_of(request)), pk=pk)
        edit_draft(problem=problem, edits=posted_edits(request.POST))
        return wait_page(request, seconds, answers=posted_answers(request.POST).values())

    return limited
