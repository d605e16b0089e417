"""The regrade tab, and the page of one regrade."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from exercises.definition.errors import RequestError
from exercises.store.models import ExerciseVersion
from mechgrader.authoring.library import find_version
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.queries import sets_taught
from mechgrader.pages.access import action, user_of
from mechgrader.refusals import RefusedError
from mechgrader.regrading import services
from mechgrader.regrading.models import PREVIEWS, Phase, Regrade
from mechgrader.regrading.reporting import effect_of, has_effect, item_states, student_effects

STUDENTS_A_PAGE = 50
REGRADES_A_PAGE = 20


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def regrade_tab(request: HttpRequest, pk: int) -> HttpResponse:
    problem_set, user, refusal = _taught_set(request, pk), user_of(request), None
    if request.method == "POST":
        try:
            versions = _chosen(request, problem_set)
            regrade = services.start_preview(problem_set=problem_set, user=user, versions=versions)
            return redirect("regrade", pk, regrade.pk)
        except RefusedError as error:
            refusal = error.message
    states = item_states(problem_set, user)
    wanted = {str(state.item.pk) for state in states if state.calls_for_regrade}
    ticked = set(request.POST.getlist("item")) if refusal else wanted
    context = {
        "course": problem_set.course,
        "problem_set": problem_set,
        "rows": [
            (state, str(state.item.pk) in ticked, request.POST.get(f"version-{state.item.pk}", ""))
            for state in states
        ],
        "refusal": refusal,
        "page": Paginator(services.history_of(problem_set), REGRADES_A_PAGE).get_page(
            request.GET.get("page")
        ),
    }
    return render(request, "regrading/tab.html", context)


@never_cache
@require_safe
@login_required
def regrade_page(request: HttpRequest, pk: int, regrade_pk: int) -> HttpResponse:
    regrade = _regrade(request, pk, regrade_pk)
    context: dict[str, object] = {
        "course": regrade.problem_set.course,
        "problem_set": regrade.problem_set,
        "regrade": regrade,
        "is_preview": regrade.phase in PREVIEWS,
        "stopped": services.why_stopped(regrade),
    }
    if regrade.phase in (Phase.PREVIEWED, Phase.DISCARDED):
        context["cannot_apply"] = services.why_not_apply(regrade)
    in_force = [part for part in regrade.parts.all() if part.is_in_force]
    if in_force and not regrade.is_running:
        context |= {
            "in_force": True,
            "moved": any(part.moves for part in in_force),
            "cannot_undo": services.why_not_undo(regrade),
        }
    if has_effect(regrade):
        effect = effect_of(regrade)
        page = Paginator(effect.affected, STUDENTS_A_PAGE).get_page(request.GET.get("page"))
        context |= {
            "effect": effect,
            "notes": effect.notes.most_common(),
            "page": page,
            "students": student_effects(regrade, page),
        }
    return render(request, "regrading/regrade.html", context)


@action
def apply(request: HttpRequest, pk: int, regrade_pk: int) -> HttpResponse:
    regrade = _regrade(request, pk, regrade_pk)
    try:
        never_lower = "never_lower" in request.POST
        services.apply_regrade(regrade=regrade, user=user_of(request), never_lower=never_lower)
    except RefusedError as error:
        messages.error(request, error.message)
    return redirect("regrade", pk, regrade_pk)


@action
def undo(request: HttpRequest, pk: int, regrade_pk: int) -> HttpResponse:
    try:
        services.undo_regrade(regrade=_regrade(request, pk, regrade_pk), user=user_of(request))
    except RefusedError as error:
        messages.error(request, error.message)
    return redirect("regrade", pk, regrade_pk)


@action
def discard(request: HttpRequest, pk: int, regrade_pk: int) -> HttpResponse:
    try:
        services.discard_preview(regrade=_regrade(request, pk, regrade_pk))
        messages.success(request, _("The preview is discarded. No grade has changed."))
    except RefusedError as error:
        messages.error(request, error.message)
    return redirect("set-regrade", pk)


def _taught_set(request: HttpRequest, pk: int) -> ProblemSet:
    return get_object_or_404(sets_taught(user_of(request)), pk=pk)


def _regrade(request: HttpRequest, pk: int, regrade_pk: int) -> Regrade:
    return get_object_or_404(services.regrades_of(_taught_set(request, pk)), pk=regrade_pk)


def _chosen(request: HttpRequest, problem_set: ProblemSet) -> dict[int, ExerciseVersion | None]:
    """Choosing a version is as good as ticking the problem."""
    chosen = {}
    for item_id in problem_set.items.values_list("pk", flat=True):
        key = request.POST.get(f"version-{item_id}")
        if key or str(item_id) in request.POST.getlist("item"):
            try:
                chosen[item_id] = find_version(user_of(request), key) if key else None
            except RequestError as error:
                raise RefusedError(error.code, _("That exercise is no longer on offer.")) from None
    return chosen
