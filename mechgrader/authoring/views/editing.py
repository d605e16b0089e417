"""The editor, and what its script asks for. Saving is apart from the preview, which may be slow."""

from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from exercises.language import Language
from mechgrader.authoring.checking import DraftError, preview_draft
from mechgrader.authoring.drafts import keep_apart, save_draft, title_of
from mechgrader.authoring.jobs import start_audit
from mechgrader.authoring.models import OwnExercise
from mechgrader.authoring.views.common import heading, own_exercise, sent_revision, telling_refusals
from mechgrader.pages.access import action, page_language
from mechgrader.pages.catalog import parse_seed
from mechgrader.refusals import RefusedError

# The field is as large as its text, so that it scrolls with its line numbers. Past these it scrolls alone.
MOST_ROWS = 5000
MOST_COLUMNS = 2000


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def editor(request: HttpRequest, pk: int) -> HttpResponse:
    exercise = own_exercise(request, pk)
    if request.method != "POST":
        return _page(request, exercise, exercise.draft, exercise.revision, request.GET)
    source, revision = request.POST.get("source", exercise.draft), sent_revision(request)
    try:
        if save_draft(exercise=exercise, source=source, revision=revision):
            messages.warning(request, _replaced())
    except RefusedError as error:
        messages.error(request, error.message)
        return _page(request, exercise, source, revision, request.POST, status=400)
    if request.POST.get("action") == "audit":
        with telling_refusals(request):
            start_audit(exercise)
            return redirect("publish-exercise", pk)
    shown = {name: request.POST.get(name, "")[:30] for name in ("seed", "language")}
    return redirect(f"{request.path}?{urlencode(shown)}")


@action
def save(request: HttpRequest, pk: int) -> HttpResponse:
    """With `aside`, the text is one that a closed page never sent. It must not displace the draft."""
    exercise = own_exercise(request, pk)
    source, revision = request.POST.get("source", exercise.draft), sent_revision(request)
    try:
        if "aside" in request.POST:
            keep_apart(exercise=exercise, source=source)
            notice = _("A text that had not been saved is now among the earlier drafts, under Versions.")
            return JsonResponse({"revision": None, "notice": notice})
        replaced = save_draft(exercise=exercise, source=source, revision=revision)
    except RefusedError as error:
        return JsonResponse({"revision": None, "notice": error.message, "refused": True})
    return JsonResponse({"revision": exercise.revision, "notice": _replaced() if replaced else ""})


@never_cache
@require_safe
@login_required
def preview(request: HttpRequest, pk: int) -> HttpResponse:
    exercise = own_exercise(request, pk)
    shown = _shown(exercise, request.GET)
    reply = {
        "title": title_of(exercise),
        "state": render_to_string("authoring/parts/state.html", heading(exercise)),
        "fault": render_to_string("authoring/parts/fault.html", shown),
        "line": shown["fault"] and shown["fault"].line,
        "preview": shown["preview"],
    }
    return JsonResponse(reply)


def _page(
    request: HttpRequest, exercise: OwnExercise, text: str, revision: int, query: QueryDict, status: int = 200
) -> HttpResponse:
    lines = text.split("\n")
    context = {
        **heading(exercise),
        **_shown(exercise, query),
        "text": text,
        "revision": revision,
        "numbers": range(1, min(len(lines), MOST_ROWS) + 1),
        "columns": min(max(map(len, lines)), MOST_COLUMNS),
        "most_rows": MOST_ROWS,
        "most_columns": MOST_COLUMNS,
    }
    return render(request, "authoring/editor.html", context, status=status)


def _shown(exercise: OwnExercise, query: QueryDict) -> dict[str, Any]:
    """The preview's markup, or the fault that prevents it."""
    language: Language = "it" if (query.get("language") or page_language()) == "it" else "en"
    shown = {"seed": query.get("seed", "").strip(), "shown_in": language, "fault": None, "preview": None}
    try:
        made = preview_draft(exercise, parse_seed(query.get("seed", "").strip()), language)
    except BadRequest:
        return {
            **shown,
            "fault": DraftError(_("The seed must be a whole number, or empty."), page_language()),
        }
    except DraftError as error:
        return {**shown, "fault": error}
    with translation.override(language):
        markup = render_to_string("authoring/parts/preview.html", {**vars(made), "language": language})
    return {**shown, "preview": markup}


def _replaced() -> str:
    return _(
        "The draft had been changed elsewhere, perhaps in another tab. "
        "This text is now the draft; the other is among the earlier drafts, under Versions."
    )
