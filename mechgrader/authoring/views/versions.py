"""The audit's report, publishing, and what can be done with versions."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from mechgrader.authoring.checking import DraftError, load_draft
from mechgrader.authoring.drafts import save_draft
from mechgrader.authoring.exporting import chosen_text, file_reply
from mechgrader.authoring.jobs import VARIANTS, audit_of, describe_audit, start_audit
from mechgrader.authoring.publishing import delete_exercise, publish, set_reach, uses_of
from mechgrader.authoring.views.common import (
    heading,
    own_exercise,
    sent_revision,
    telling_refusals,
    uploaded_text,
)
from mechgrader.coursework.models import Item
from mechgrader.coursework.queries import sets_staffed
from mechgrader.pages.access import action, page_language, user_of
from mechgrader.pages.catalog import version_page


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def publishing(request: HttpRequest, pk: int) -> HttpResponse:
    exercise = own_exercise(request, pk)
    if request.method == "POST":
        with telling_refusals(request):
            if request.POST.get("action") != "publish":
                start_audit(exercise)
            else:
                accepted = "accept" in request.POST
                version = publish(exercise=exercise, revision=sent_revision(request), accept_faults=accepted)
                messages.success(request, _("Version %(number)d is published.") % {"number": version.number})
                return redirect("exercise-versions", pk)
        return redirect("publish-exercise", pk)
    job = audit_of(exercise)
    context = {**heading(exercise), "job": job, "variants": VARIANTS}
    if job and job.is_solved:
        report = describe_audit(job, page_language())
        context |= {"report": report, "is_unusable": any(fault["fatal"] for fault in report["faults"])}
    try:
        load_draft(exercise)
    except DraftError as error:
        context["fault"] = error
    return render(request, "authoring/publish.html", context)


@never_cache
@require_safe
@login_required
def versions(request: HttpRequest, pk: int) -> HttpResponse:
    exercise = own_exercise(request, pk)
    uses = uses_of(exercise)
    context = {
        **heading(exercise),
        "uses": uses,
        "in_use": any(use.sets or use.other_sets for use in uses),
        "kept": exercise.kept_drafts.all(),
    }
    return render(request, "authoring/versions.html", context)


@require_safe
@login_required
def version(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    exercise = own_exercise(request, pk)
    return version_page(request, get_object_or_404(exercise.versions, number=number), own=exercise)


@require_safe
@login_required
def item_exercise(request: HttpRequest, pk: int) -> HttpResponse:
    """The version that a set uses, for its staff, whoever wrote it and whether or not it is still shared."""
    item = get_object_or_404(Item, pk=pk, problem_set__in=sets_staffed(user_of(request)))
    return version_page(request, item.version, problem_set=item.problem_set, course=item.problem_set.course)


@require_safe
@login_required
def export(request: HttpRequest, pk: int) -> HttpResponse:
    return file_reply(own_exercise(request, pk), request.GET)


@action
def replace_draft(request: HttpRequest, pk: int) -> HttpResponse:
    """By a file, a version or an earlier draft."""
    exercise = own_exercise(request, pk)
    with telling_refusals(request):
        source = (
            uploaded_text(request) if "import" in request.POST else chosen_text(exercise, request.POST)[0]
        )
        if save_draft(exercise=exercise, source=source, revision=None):
            messages.success(request, _("The draft is replaced. Its last text is among the earlier drafts."))
        return redirect("edit-exercise", pk)
    return redirect("exercise-versions", pk)


@action
def reach(request: HttpRequest, pk: int) -> HttpResponse:
    exercise = own_exercise(request, pk)
    set_reach(exercise=exercise, shared="shared" in request.POST, archived="archived" in request.POST)
    messages.success(request, _("Saved. Problem sets keep the version that they have."))
    return redirect("exercise-versions", pk)


@action
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    exercise = own_exercise(request, pk)
    if "sure" not in request.POST:
        messages.error(request, _("Nothing was deleted. Tick the box to confirm."))
        return redirect("exercise-versions", pk)
    with telling_refusals(request):
        delete_exercise(exercise)
        messages.success(request, _("The exercise is deleted."))
        return redirect("own-exercises")
    return redirect("exercise-versions", pk)
