"""The staff's pages of scores. A set's own, and a student's work in it, are in `coursework.views.scores`."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from mechgrader.courses.models import Course
from mechgrader.courses.views import staffed_course
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.views.problem_sets import staffed_set
from mechgrader.pages.access import View, user_of
from mechgrader.pages.forms import errors_shown_on, posted
from mechgrader.reports.exports import cautions_of, download
from mechgrader.reports.forms import LiftingForm, OverrideForm
from mechgrader.reports.gradebook import gradebook_of, sets_of
from mechgrader.reports.grid import PAGE_SIZE, grid_of
from mechgrader.reports.overrides import override_log, override_mark
from mechgrader.reports.platforms import PLATFORMS
from mechgrader.reports.records import problems_of, record_of, records_of
from mechgrader.reports.students import dropped_from, listed_among, listed_or_404


def private_page(view: View) -> View:
    return never_cache(require_safe(login_required(view)))


@private_page
def gradebook(request: HttpRequest, pk: int) -> HttpResponse:
    course = staffed_course(request, pk)
    grid = grid_of(gradebook_of(course), request.GET)
    return render(request, "reports/gradebook.html", {"course": course, **grid})


@private_page
def student_record(request: HttpRequest, pk: int, student_pk: int) -> HttpResponse:
    course = staffed_course(request, pk)
    enrolment = listed_or_404(course, student_pk)
    records = records_of(enrolment.user, sets_of(course))
    context = {
        "course": course,
        "enrolment": enrolment,
        "student": enrolment.user,
        "records": records,
        "points": sum(record.points for record in records),
        "points_possible": sum(record.points_possible for record in records),
    }
    return render(request, "reports/student.html", context)


@private_page
def dropped(request: HttpRequest, pk: int) -> HttpResponse:
    course = staffed_course(request, pk)
    page = Paginator(dropped_from(course), PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "reports/dropped.html", {"course": course, "page": page})


@private_page
def log(request: HttpRequest, pk: int) -> HttpResponse:
    course = staffed_course(request, pk)
    page = Paginator(override_log(course), PAGE_SIZE).get_page(request.GET.get("page"))
    students = listed_among(course, [each.problem.student_id for each in page])
    rows = [(each, students.get(each.problem.student_id, each.problem.student)) for each in page]
    return render(request, "reports/log.html", {"course": course, "page": page, "rows": rows})


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def override(request: HttpRequest, pk: int, problem_pk: int) -> HttpResponse:
    problem_set = staffed_set(request, pk)
    problem = get_object_or_404(problems_of(problem_set), pk=problem_pk)
    back = f"{reverse('student-work', args=[pk, problem.student_id])}#problem-{problem.item.position}"
    lifts = "lift" in request.POST
    setting = OverrideForm(None if lifts else posted(request))
    lifting = LiftingForm(posted(request) if lifts else None, prefix="lift")
    form = lifting if lifts else setting
    if form.is_valid():
        with errors_shown_on(form):
            points, reason = form.cleaned_data.get("points"), form.cleaned_data["reason"]
            override_mark(problem=problem, points=points, reason=reason, author=user_of(request))
            messages.success(request, _("The override is lifted.") if lifts else _("The mark is overridden."))
            return redirect(back)
    context = {
        "course": problem_set.course,
        "problem_set": problem_set,
        "student": listed_or_404(problem_set.course, problem.student_id).user,
        "record": record_of(problem),
        "back": back,
        "form": form,
        "setting": setting,
        "lifting": lifting,
    }
    return render(request, "reports/override.html", context)


@private_page
def course_export(request: HttpRequest, pk: int, kind: str = "") -> HttpResponse:
    return _export(request, staffed_course(request, pk), None, kind)


@private_page
def set_export(request: HttpRequest, pk: int, kind: str = "") -> HttpResponse:
    problem_set = staffed_set(request, pk)
    return _export(request, problem_set.course, problem_set, kind)


def _export(request: HttpRequest, course: Course, problem_set: ProblemSet | None, kind: str) -> HttpResponse:
    if kind:
        return download(course, problem_set, kind)
    cautions = cautions_of(course, problem_set)
    platforms = [(name, platform, cautions[name]) for name, platform in PLATFORMS.items()]
    context = {"course": course, "problem_set": problem_set, "platforms": platforms}
    return render(request, "reports/export.html", context)
