"""The explorer's page, the updates that its script asks for, and its downloads."""

import gzip
from dataclasses import replace
from typing import Any

import orjson
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.downloads import download_plot, formats_of
from exercises.definition.model import Exercise
from exercises.definition.trial import TrialError
from mechgrader.authoring.library import key_of, versions_for
from mechgrader.explorer.access import has_explorer, may_explore, withheld_from
from mechgrader.explorer.controls import parameter_controls, study_controls
from mechgrader.explorer.display import Display
from mechgrader.explorer.query import read_query
from mechgrader.pages.access import page_language, user_of
from mechgrader.pages.catalog import version_or_404

_PARTS = ("scene", "answers", "plots", "left_out")


def _allowed_exercise(request: HttpRequest, slug: str) -> Exercise:
    if slug not in builtin_slugs():
        return version_or_404(user_of(request), slug).exercise
    if not may_explore(user_of(request), slug):
        raise PermissionDenied
    return builtin_exercise(slug)


@never_cache
@require_safe
@login_required
def index(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if not has_explorer(user):
        raise PermissionDenied
    entries = [(key_of(version, user), version.exercise, version.owner) for version in versions_for(user)]
    context = {"entries": entries, "withheld": withheld_from(user)}
    return render(request, "explorer/index.html", context)


@never_cache
@require_safe
@login_required
def page(request: HttpRequest, slug: str) -> HttpResponse:
    try:
        exercise = _allowed_exercise(request, slug)
    except PermissionDenied:
        return render(request, "explorer/withheld.html", status=403)
    query, language = read_query(exercise, request.GET), page_language()
    problem = {}
    try:
        display = Display(exercise, query, language, slug)
    except TrialError as error:
        problem = _problem(exercise, error)
        display = Display(exercise, replace(query, typed={}, study=""), language, slug)
    shown = display.context()
    context = {
        **shown,
        "motion": _json(shown["motion"]).decode(),
        "exercise": exercise,
        "key": slug,
        "statement": display.statement(),
        "controls": parameter_controls(exercise, query, language),
        "study": study_controls(exercise, query, language),
        "problem": problem,
        "shows_worked_example": True,
    }
    return render(request, "explorer/page.html", context)


@never_cache
@require_safe
@login_required
def update(request: HttpRequest, slug: str) -> HttpResponse:
    """The parts of the page that the numbers change, by id. Impossible numbers change only `problem`."""
    exercise = _allowed_exercise(request, slug)
    query, language = read_query(exercise, request.GET), page_language()
    study = study_controls(exercise, query, language)
    reply: dict[str, Any] = {"study": query.study, "studyFields": _part("study_fields", {"study": study})}
    try:
        display = Display(exercise, query, language, slug)
    except TrialError as error:
        parts = {"problem": _part("problem", {"problem": _problem(exercise, error)})}
        return _json_reply(request, {**reply, "parts": parts, "invalid": error.names})
    shown = display.context(skipped=request.GET.getlist("skip-plot"))
    parts = {name: _part(name, shown) for name in _PARTS} | {"problem": ""}
    if "with-statement" in request.GET:
        parts["statement"] = _part("statement", {"statement": display.statement()})
    reply |= {"parts": parts, "invalid": [], "motion": shown["motion"], "query": display.query}
    return _json_reply(request, reply)


@never_cache
@require_safe
@login_required
def download(request: HttpRequest, slug: str, plot: str, file_format: str) -> HttpResponse:
    exercise = _allowed_exercise(request, slug)
    if plot not in exercise.plots or file_format not in formats_of(exercise.plots[plot]):
        raise Http404
    language = page_language()
    try:
        display = Display(exercise, read_query(exercise, request.GET), language, slug)
        parts = {str(part): one for part, one in enumerate(display.plots(plot))}
        if (chosen := parts.get(request.GET.get("plot-part", "0"))) is None:
            raise Http404
        with display.drawing():
            file = download_plot(exercise, chosen, plot, file_format, language)
    except TrialError as error:
        context = {"key": slug, "problem": _problem(exercise, error)}
        return render(request, "explorer/no_download.html", context, status=400)
    return HttpResponse(file.content, headers=file.headers)


def _problem(exercise: Exercise, error: TrialError) -> dict[str, Any]:
    labels = {name: exercise.parameters[name].label[page_language()] for name in error.names}
    return {"labels": labels, "error": error}


def _part(name: str, context: dict[str, Any]) -> str:
    return render_to_string(f"explorer/parts/{name}.html", context)


def _json(content: object) -> bytes:
    return orjson.dumps(content, option=orjson.OPT_SERIALIZE_NUMPY)


def _json_reply(request: HttpRequest, content: dict[str, Any]) -> HttpResponse:
    body = _json(content)
    headers = {"Content-Type": "application/json", "Vary": "Accept-Encoding"}
    if "gzip" in request.headers.get("Accept-Encoding", ""):
        # Django's own gzip works at level 6, which takes longer than it saves on a fast network.
        body, headers["Content-Encoding"] = gzip.compress(body, compresslevel=1), "gzip"
    return HttpResponse(body, headers=headers)
