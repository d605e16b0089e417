"""The instructors' catalog. A preview solves any numbers, so students never see it."""

import re
from contextlib import suppress
from typing import Any

from django.contrib.auth.decorators import login_required
from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from exercises.definition import rendering
from exercises.definition.downloads import MEDIA_TYPES, Download
from exercises.definition.errors import RequestError
from exercises.definition.measurement import measurements_asked
from exercises.definition.model import Exercise
from exercises.definition.statement import present
from exercises.definition.variant import Variant
from exercises.store.models import ExerciseVersion
from exercises.store.variants import NotSolvedError, requested_variant
from mechgrader.accounts.models import User
from mechgrader.authoring.library import find_version, key_of, versions_for
from mechgrader.pages.access import instructor_of, page_language


@require_safe
@login_required
def catalog(request: HttpRequest) -> HttpResponse:
    user = instructor_of(request)
    language = page_language()
    entries = []
    worker_answers = True
    for version in versions_for(user):
        figure = ""
        # The list is of use without its figures, so it waits for an absent worker only once.
        if worker_answers and (version.exercise.schematic or version.exercise.drawing):
            try:
                with suppress(RequestError):
                    figure = present(version.exercise, requested_variant(version=version), language).figure
            except NotSolvedError as error:
                worker_answers = error.code != "worker_unavailable"
        key = key_of(version, user)
        entries.append({"exercise": version.exercise, "figure": figure, "key": key, "author": version.owner})
    return render(request, "pages/catalog.html", {"entries": entries})


@require_safe
@login_required
def preview(request: HttpRequest, slug: str) -> HttpResponse:
    return version_page(request, version_or_404(instructor_of(request), slug), key=slug)


def version_or_404(user: User, key: str) -> ExerciseVersion:
    try:
        return find_version(user, key)
    except RequestError:
        raise Http404 from None


def version_page(request: HttpRequest, version: ExerciseVersion, **whence: Any) -> HttpResponse:
    """`whence` is its `key` in the catalog, its author's `own` record, or a `problem_set` and `course`."""
    seed, language = parse_seed(request.GET.get("seed", "")), page_language()
    exercise = version.exercise.asking(version.exercise.offered)
    next_seed = ((seed or 0) + 1) % 2**63
    try:
        variant = requested_variant(version=version, seed=seed, questions=exercise.chosen)
        if "recording" in request.GET:
            return _recording(exercise, variant, with_commas=request.GET.get("decimal") == "comma")
        statement, solution = rendering.render(exercise, variant, language)
    except RequestError as error:
        if error.code == "bad_request":
            raise BadRequest(error.message) from None
        failure = {"cause": error.text[language], "next_seed": next_seed}
        return render(request, "pages/no_preview.html", failure, status=400)
    except NotSolvedError as error:
        return render(request, "pages/unsolved.html", {"code": error.code}, status=503)
    context = {
        **whence,
        "version": version,
        "exercise": exercise,
        "variant": variant,
        "seed": seed,
        "next_seed": next_seed,
        "statement": statement,
        "solution": solution,
        "recording": f"?recording&seed={'' if seed is None else seed}"
        if measurements_asked(exercise)
        else "",
    }
    return render(request, "pages/exercise.html", context)


def _recording(exercise: Exercise, variant: Variant, *, with_commas: bool) -> HttpResponse:
    from exercises.grading.measurement_recording import simulated_file

    if not measurements_asked(exercise):
        raise Http404
    content = simulated_file(exercise, variant, "it" if with_commas else "en")
    file = Download(f"{exercise.slug}-recording.csv", MEDIA_TYPES["csv"], content)
    return HttpResponse(content, headers={**file.headers, "Cache-Control": "private, no-store"})


def parse_seed(text: str) -> int | None:
    if not re.fullmatch("[0-9]{0,19}", text):
        raise BadRequest("The seed is not a whole number.")
    return int(text) if text else None
