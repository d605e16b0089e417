"""An instructor's course, and joining it."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_required
from django.core.exceptions import BadRequest, ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_safe

from mechgrader.accounts.forms import RegistrationForm
from mechgrader.accounts.models import User
from mechgrader.accounts.services import create_account
from mechgrader.courses.forms import CourseForm
from mechgrader.courses.models import Course
from mechgrader.courses.queries import (
    awaited_students,
    course_to_join,
    courses_staffed,
    courses_taught,
    sets_with_failures,
    students_of,
)
from mechgrader.courses.services import create_course, join_course, renew_join_code, update_course
from mechgrader.pages.access import action, instructor_of, user_of
from mechgrader.pages.forms import errors_shown_on, posted
from mechgrader.refusals import RefusedError
from mechgrader.throttling.pages import limited_link


def taught_course(request: HttpRequest, pk: int) -> Course:
    return get_object_or_404(courses_taught(user_of(request)), pk=pk)


def staffed_course(request: HttpRequest, pk: int) -> Course:
    return get_object_or_404(courses_staffed(user_of(request)), pk=pk)


def public_address(request: HttpRequest, path: str) -> str:
    """For showing to whoever made the request. Never for mail: the Host header is the sender's to choose."""
    return settings.SITE_URL + path if settings.SITE_URL else request.build_absolute_uri(path)


@login_required
def new_course(request: HttpRequest) -> HttpResponse:
    instructor = instructor_of(request)
    form = CourseForm(posted(request))
    if form.is_valid():
        with errors_shown_on(form):
            return redirect("course", create_course(instructor=instructor, **form.cleaned_data).pk)
    return render(request, "courses/course_form.html", {"form": form})


@never_cache
@require_safe
@login_required
def course_page(request: HttpRequest, pk: int) -> HttpResponse:
    course = staffed_course(request, pk)
    context = {
        "course": course,
        "join_link": public_address(request, reverse("join", args=[course.join_code])),
        "student_count": students_of(course).count(),
        "problem_sets": course.problem_sets.order_by("-opens_at", "-pk").prefetch_related("items"),
        "unprepared_sets": sets_with_failures(course),
    }
    return render(request, "courses/course.html", context)


@login_required
def course_settings(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    form = CourseForm(
        posted(request), initial={name: getattr(course, name) for name in CourseForm.base_fields}
    )
    if form.is_valid():
        with errors_shown_on(form):
            update_course(course=course, **form.cleaned_data)
            messages.success(request, _("The changes are saved."))
            return redirect("course", pk)
    return render(request, "courses/course_form.html", {"form": form, "course": course})


@action
def change_joining(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    match request.POST.get("action"):
        case "renew":
            renew_join_code(course=course)
            messages.success(request, _("There is a new join link. The old one no longer works."))
        case "close":
            update_course(course=course, joining_open=False)
            messages.success(request, _("Joining is closed. Those who have joined stay."))
        case "open":
            update_course(course=course, joining_open=True)
            messages.success(request, _("Joining is open."))
        case _:
            raise BadRequest("Unknown action.")
    return redirect("course", pk)


@never_cache
@sensitive_post_parameters()
@limited_link
def join(request: HttpRequest, code: str) -> HttpResponse:
    """Register and join, or join with the account that is signed in."""
    course = course_to_join(code)
    if course is None:
        return render(request, "courses/join_refused.html", status=404)
    user = request.user if isinstance(request.user, User) else None
    enrolment = course.enrolments.filter(user=user).first() if user else None
    if enrolment and enrolment.dropped_at:
        return render(request, "courses/join_refused.html", {"course": course, "dropped": True}, status=403)
    if enrolment:
        messages.info(request, _("You are already in %(course)s.") % {"course": course.name})
        return redirect("home")
    if not course.joining_open:
        return render(request, "courses/join_refused.html", {"course": course}, status=403)
    form = None if user else RegistrationForm(posted(request))
    if form and form.is_valid():
        with errors_shown_on(form):
            if awaited_students(course, form.cleaned_data["username"]).exists():
                message = _("The class list has an account for you. Use your invitation, or ask for one.")
                raise ValidationError({"username": message})
            user = create_account(**form.cleaned_data)
            login(request, user)
    if user is None or request.method != "POST":
        context = {"course": course, "form": form, "has_list": awaited_students(course).exists()}
        return render(request, "courses/join.html", context)
    try:
        join_course(course=course, user=user, made_account=form is not None)
        messages.success(request, _("You have joined %(course)s.") % {"course": course.name})
    except RefusedError as error:
        messages.error(request, error.message)
    return redirect("home")
