"""Making and changing a problem set."""

from datetime import timedelta

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from mechgrader.courses.views import taught_course
from mechgrader.coursework.forms import NewProblemSetForm, ProblemSetForm
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.problem_sets import (
    create_problem_set,
    delete_problem_set,
    has_submissions,
    retry_solving,
    solving_progress,
    update_problem_set,
)
from mechgrader.coursework.queries import sets_staffed, sets_taught
from mechgrader.coursework.withdrawing import Items, has_work, students_drafting, students_with_sheets
from mechgrader.pages.access import action, user_of
from mechgrader.pages.forms import errors_shown_on, posted
from mechgrader.refusals import RefusedError

MARKING_RULES = ("follow_through_credit", "units_required")


def taught_set(request: HttpRequest, pk: int) -> ProblemSet:
    return get_object_or_404(sets_taught(user_of(request)), pk=pk)


def staffed_set(request: HttpRequest, pk: int) -> ProblemSet:
    return get_object_or_404(sets_staffed(user_of(request)), pk=pk)


def point_to_regrade(request: HttpRequest, problem_set: ProblemSet, items: Items) -> None:
    """After a change to how these items are marked."""
    if has_work(items):
        words = _("Marks already given stay as they are.")
        address, link = reverse("set-regrade", args=[problem_set.pk]), _("Mark them again under Regrade")
        messages.info(request, format_html('{} <a href="{}">{}</a>', words, address, link))


@login_required
def new_set(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    with timezone.override(course.zone):
        now = timezone.localtime().replace(second=0, microsecond=0)
        dates = {"opens_at": now, "due_at": (now + timedelta(days=7)).replace(hour=23, minute=59)}
        form = NewProblemSetForm(posted(request), request.FILES or None, user=user_of(request), initial=dates)
        if form.is_valid():
            with errors_shown_on(form):
                problem_set = create_problem_set(course=course, **form.cleaned_data)
                for note in form.notes():
                    messages.warning(request, note)
                return redirect("set", problem_set.pk)
        return render(request, "coursework/set_form.html", {"form": form, "course": course})


@login_required
def edit_set(request: HttpRequest, pk: int) -> HttpResponse:
    problem_set = taught_set(request, pk)
    with timezone.override(problem_set.course.zone):
        initial = {name: getattr(problem_set, name) for name in ProblemSetForm.base_fields}
        form = ProblemSetForm(posted(request), initial=initial)
        if form.is_valid():
            with errors_shown_on(form):
                update_problem_set(problem_set=problem_set, **form.cleaned_data)
                messages.success(request, _("The changes are saved."))
                if any(getattr(problem_set, name) != initial[name] for name in MARKING_RULES):
                    point_to_regrade(request, problem_set, problem_set.items.all())
                return redirect("set", pk)
        context = {
            "form": form,
            "course": problem_set.course,
            "problem_set": problem_set,
            "deletable": not has_submissions(problem_set),
            "drafting": students_drafting(problem_set.items.all()),
            "printed": students_with_sheets(problem_set.items.all()),
        }
        return render(request, "coursework/set_form.html", context)


@action
def delete_set(request: HttpRequest, pk: int) -> HttpResponse:
    problem_set = taught_set(request, pk)
    try:
        delete_problem_set(problem_set=problem_set)
    except RefusedError as error:
        messages.error(request, error.message)
        return redirect("set", pk)
    messages.success(request, _("%(title)s has been deleted.") % {"title": problem_set.title})
    return redirect("course", problem_set.course_id)


@require_safe
@login_required
def progress(request: HttpRequest, pk: int) -> HttpResponse:
    problem_set = staffed_set(request, pk)
    context = {"problem_set": problem_set, "progress": solving_progress(problem_set)}
    return render(request, "coursework/parts/progress.html", context)


@action
def retry(request: HttpRequest, pk: int) -> HttpResponse:
    retry_solving(problem_set=taught_set(request, pk))
    return redirect("set", pk)
