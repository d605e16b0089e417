"""The pages that analyse a recording, and the downloads of a variant's recording."""

from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.errors import RequestError
from exercises.definition.measurement import measurements_offered
from exercises.definition.measurement_plots import drawn_plots
from exercises.definition.solution import show_result
from exercises.store.analyses import analyses_of, cause_of, wait_for
from exercises.store.models import Analysis
from exercises.store.variants import NotSolvedError
from mechgrader.coursework.queries import own_practices
from mechgrader.coursework.views.live import is_poll
from mechgrader.pages.access import instructor_of, page_language, user_of
from mechgrader.pages.catalog import parse_seed
from mechgrader.pages.forms import errors_shown_on, posted
from mechgrader.rig import access
from mechgrader.rig.assigning import notes_on
from mechgrader.rig.downloads import recording_of, requested_recording
from mechgrader.rig.forms import AnalysisForm


@never_cache
@login_required
def analyse(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if not access.may_analyse(user):
        return render(request, "explorer/withheld.html", status=403)
    exercise = builtin_exercise(access.EXERCISE)
    form = AnalysisForm(posted(request), request.FILES or None, user=user, exercise=exercise)
    if form.is_valid():
        with errors_shown_on(form):
            return redirect("rig-analysis", wait_for(form.analysis(), access.WAIT).pk)
    return render(
        request, "rig/analyse.html", {"form": form, "analyses": analyses_of(user.pk).defer("report")}
    )


@never_cache
@require_safe
def analysis(request: HttpRequest, pk: UUID) -> HttpResponse:
    if not is_poll(request):
        return _analysis_page(request, pk)
    # Whatever has changed, be it the session or the access, the page itself says so.
    row = analyses_of(request.user.pk or 0).filter(pk=pk).first()
    waiting = row and not (row.is_solved or row.has_failed)
    return HttpResponse(status=204) if waiting else HttpResponseClientRefresh()


@login_required
def _analysis_page(request: HttpRequest, pk: UUID) -> HttpResponse:
    user = user_of(request)
    row = get_object_or_404(analyses_of(user.pk), pk=pk)
    if not access.may_analyse(user):
        return render(request, "explorer/withheld.html", status=403)
    context = {
        "analysis": row,
        "form": AnalysisForm(user=user, exercise=builtin_exercise(access.EXERCISE), like=row),
        "cause": cause_of(row)[page_language()] if row.has_failed else "",
        **(_findings(row) if row.is_solved else {}),
    }
    return render(request, "rig/analysis.html", context)


def _findings(row: Analysis) -> dict[str, object]:
    language, answers = page_language(), row.report["answers"]
    return {
        "answers": [
            (question, show_result(question.step, answers[question.quantity], language))
            for question in measurements_offered(row.version.exercise)
        ],
        "notes": notes_on(row),
        "plots": drawn_plots(row.report["plots"], language),
    }


@require_safe
@login_required
def problem_recording(request: HttpRequest, pk: int) -> HttpResponse:
    return recording_of(get_object_or_404(access.problems_in_reach(user_of(request)), pk=pk), request.GET)


@require_safe
@login_required
def practice_recording(request: HttpRequest, pk: int) -> HttpResponse:
    return recording_of(get_object_or_404(own_practices(user_of(request)), pk=pk), request.GET)


@require_safe
@login_required
def preview_recording(request: HttpRequest, slug: str) -> HttpResponse:
    instructor_of(request)
    if slug not in builtin_slugs() or not measurements_offered(builtin_exercise(slug)):
        raise Http404
    try:
        return requested_recording(slug, parse_seed(request.GET.get("seed", "")), {}, request.GET)
    except RequestError as error:
        raise BadRequest(error.message) from None
    except NotSolvedError as error:
        return render(request, "pages/unsolved.html", {"code": error.code}, status=503)
