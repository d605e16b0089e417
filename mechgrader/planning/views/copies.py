"""Copying a set, and a course."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from mechgrader.courses.views import taught_course
from mechgrader.coursework.views.problem_sets import taught_set
from mechgrader.pages.access import user_of
from mechgrader.pages.forms import errors_shown_on, posted
from mechgrader.planning import copying
from mechgrader.planning.copying import A_YEAR_OF_WEEKS, next_free_day, opening_day
from mechgrader.planning.forms import CopyCourseForm, CopySetForm


@login_required
def copy_set(request: HttpRequest, pk: int) -> HttpResponse:
    problem_set = taught_set(request, pk)
    day = opening_day(problem_set)
    initial = {"title": problem_set.title, "course": problem_set.course, "day": next_free_day(day, every=7)}
    form = CopySetForm(posted(request), user=user_of(request), initial=initial)
    if form.is_valid():
        chosen = form.cleaned_data
        with errors_shown_on(form):
            copied = copying.copy_set(
                problem_set=problem_set,
                course=chosen["course"],
                title=chosen["title"],
                days=(chosen["day"] - day).days,
            )
            messages.success(request, _("This is the copy. Check its dates."))
            return redirect("edit-set", copied.pk)
    context = {"form": form, "problem_set": problem_set, "course": problem_set.course}
    return render(request, "planning/copy_set.html", context)


@login_required
def copy_course(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    first = course.problem_sets.order_by("opens_at").first()
    form = CopyCourseForm(posted(request), initial={"name": course.name})
    if first:
        form.initial["day"] = next_free_day(opening_day(first), every=A_YEAR_OF_WEEKS)
    else:
        del form.fields["day"]
    if form.is_valid():
        days = (form.cleaned_data["day"] - opening_day(first)).days if first else 0
        with errors_shown_on(form):
            copied = copying.copy_course(
                course=course, instructor=user_of(request), name=form.cleaned_data["name"], days=days
            )
            messages.success(request, _("This is the copy. Check its dates."))
            return redirect("course", copied.pk)
    return render(request, "planning/copy_course.html", {"form": form, "course": course, "first": first})
