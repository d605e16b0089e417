"""What a problem's page and a practice's page both do while they are open: read, save and wait."""

import re
from collections.abc import Callable
from functools import wraps

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from exercises.definition.model import Exercise
from exercises.grading.rules import Rules
from exercises.store.models import Variant
from mechgrader.coursework.drafts import Edit, Edits, stamp_now
from mechgrader.coursework.views.sheet import field_text, posted_answers, posted_edits, reading_of
from mechgrader.pages.access import View

UNSENT = "unsent_answers"
# Far more than a sheet of readable answers; it bounds what a visitor can leave in a session.
MOST_UNSENT_CHARACTERS = 20_000


def for_scripts(view: View) -> View:
    """A script would follow a redirect to the sign-in page and take its 200 for "saved"."""

    @wraps(view)
    def guarded(request: HttpRequest, pk: int) -> HttpResponse:
        return view(request, pk) if request.user.is_authenticated else HttpResponse(status=403)

    return require_POST(guarded)


def reading_reply(request: HttpRequest, exercise: Exercise, rules: Rules) -> HttpResponse:
    question = exercise.asked.get(request.POST.get("question", ""))
    if question is None:
        raise BadRequest("No such question.")
    reading = reading_of(question, request.POST.get("text", ""), rules)
    return JsonResponse({"readable": reading.readable, "text": reading.text})


def draft_reply(request: HttpRequest, exercise: Exercise, save: Callable[[Edits], Edits]) -> HttpResponse:
    edits = {}
    for name, text in posted_answers(request.POST).items():
        stamp = request.POST.get(f"stamp-{name}", "")
        if not re.fullmatch("[0-9]{1,16}", stamp):
            raise BadRequest("An edit has no stamp.")
        edits[name] = Edit(text, int(stamp))
    return JsonResponse(
        {
            name: {"text": field_text(exercise.asked[name], edit.text), "stamp": edit.stamp}
            for name, edit in save(edits).items()
        }
    )


def is_poll(request: HttpRequest) -> bool:
    return "HX-Request" in request.headers


def poll_reply(variant: Variant) -> HttpResponse:
    """For a page that is waiting for its numbers."""
    done = variant.is_solved or variant.has_failed
    return HttpResponseClientRefresh() if done else HttpResponse(status=204)


def sign_in_keeping_answers(request: HttpRequest) -> HttpResponse:
    """If the session ended while the student worked, what they sent waits in the new one."""
    if is_poll(request):
        return HttpResponseClientRefresh()
    if posted_answers(request.POST):
        answers = {name: edit.text for name, edit in posted_edits(request.POST).items()}
        if sum(len(name) + len(text) for name, text in answers.items()) <= MOST_UNSENT_CHARACTERS:
            request.session[UNSENT] = {"path": request.path, "answers": answers, "stamp": stamp_now()}
        messages.warning(request, _("You were signed out, so nothing was submitted. Sign in to go on."))
    return redirect_to_login(request.path)


def take_unsent(request: HttpRequest) -> Edits:
    """The answers that `sign_in_keeping_answers` kept for this page."""
    if request.session.get(UNSENT, {}).get("path") != request.path:
        return {}
    unsent = request.session.pop(UNSENT)
    messages.warning(request, _("Your answers are back in their fields. They have not been submitted yet."))
    return {name: Edit(text, unsent["stamp"]) for name, text in unsent["answers"].items()}
