"""The instructors' catalog. A preview solves any numbers, so students never see it."""

import re

from django.contrib.auth.decorators import login_required
from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from exercises.catalog import builtin_slugs
from exercises.definition.errors import RequestError
from exercises.definition.solution import worked_solution
from exercises.definition.statement import present
from exercises.store.variants import NotSolvedError, requested_variant
from exercises.store.versions import builtin_version
from mechgrader.pages.access import instructor_of, page_language


@require_safe
@login_required
def catalog(request: HttpRequest) -> HttpResponse:
    instructor_of(request)
    language = page_language()
    entries = []
    worker_answers = True
    for slug in builtin_slugs():
        version = builtin_version(slug)
        figure = ""
        # The list is of use without its figures, so it waits for an absent worker only once.
        if worker_answers:
            try:
                figure = present(version.exercise, requested_variant(version=version), language).figure
            except NotSolvedError as error:
                worker_answers = error.code != "worker_unavailable"
        entries.append({"exercise": version.exercise, "figure": figure})
    return render(request, "pages/catalog.html", {"entries": entries})


@require_safe
@login_required
def preview(request: HttpRequest, slug: str) -> HttpResponse:
    instructor_of(request)
    if slug not in builtin_slugs():
        raise Http404
    seed = parse_seed(request.GET.get("seed", ""))
    version = builtin_version(slug)
    exercise = version.exercise.asking(version.exercise.offered)
    try:
        variant = requested_variant(version=version, seed=seed, questions=exercise.chosen)
    except RequestError as error:
        raise BadRequest(error.message) from None
    except NotSolvedError as error:
        return render(request, "pages/unsolved.html", {"code": error.code}, status=503)
    language = page_language()
    context = {
        "exercise": exercise,
        "variant": variant,
        "seed": seed,
        "next_seed": ((seed or 0) + 1) % 2**63,
        "statement": present(exercise, variant, language),
        "solution": worked_solution(exercise, variant, language),
    }
    return render(request, "pages/exercise.html", context)


def parse_seed(text: str) -> int | None:
    if not re.fullmatch("[0-9]{0,19}", text):
        raise BadRequest("The seed is not a whole number.")
    return int(text) if text else None
