"""The roster, and each member's page."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from mechgrader.courses.models import Enrolment, Role
from mechgrader.courses.queries import courses_staffed
from mechgrader.courses.views import public_address, staffed_course, taught_course
from mechgrader.pages.access import action, user_of
from mechgrader.pages.forms import errors_shown_on, posted
from mechgrader.refusals import RefusedError
from mechgrader.rosters import links, mailing
from mechgrader.rosters.forms import LISTED_LABELS, MemberForm
from mechgrader.rosters.members import add_member, update_member
from mechgrader.rosters.people import WITHOUT_PASSWORD, as_listed, can_be_mailed, managed_by, members_of
from mechgrader.rosters.reading.person import Person, words

PAGE_SIZE = 200


@never_cache
@require_safe
@login_required
def roster(request: HttpRequest, pk: int) -> HttpResponse:
    course = staffed_course(request, pk)
    everyone = [(member, as_listed(member)) for member in members_of(course)]
    query = request.GET.get("q", "").strip()
    sought = words(query[:200])
    found = [entry for entry in everyone if not sought or _has_words(*entry, sought)]
    active = [(member, person) for member, person in found if not member.dropped_at]
    students = [(member, person) for member, person in active if member.role == Role.STUDENT]
    context = {
        "course": course,
        "query": query,
        "students": Paginator(students, PAGE_SIZE).get_page(request.GET.get("page")),
        "staff": [(member, person) for member, person in active if member.role != Role.STUDENT],
        "dropped": [(member, person) for member, person in found if member.dropped_at],
        "waiting": sum(not (m.dropped_at or m.user.has_usable_password()) for m, _person in everyone),
        "printable": links.printable(course, user_of(request)).filter(WITHOUT_PASSWORD).count(),
        "has_mail": settings.MAIL_IS_SET_UP,
        "uninvited": len(mailing.uninvited(course)) if settings.MAIL_IS_SET_UP else 0,
        "job": course.jobs.filter(kind=mailing.KIND).order_by("-created_at").first(),
    }
    return render(request, "rosters/roster.html", context)


@login_required
def new_member(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    form = MemberForm(posted(request))
    if form.is_valid():
        with errors_shown_on(form):
            added = add_member(
                course=course,
                instructor=user_of(request),
                details=form.details,
                role=form.cleaned_data["role"],
            )
            message = _("%(name)s is now in the course, and signs in as %(username)s.")
            messages.success(
                request, message % {"name": added.user.display_name, "username": added.user.username}
            )
            return redirect("member", pk, added.user_id)
    return render(request, "rosters/new_member.html", {"course": course, "form": form})


@never_cache
@login_required
def member_page(request: HttpRequest, pk: int, user_id: int) -> HttpResponse:
    course, instructor = taught_course(request, pk), user_of(request)
    member = get_object_or_404(members_of(course), user__pk=user_id)
    form = MemberForm(posted(request), initial={**as_listed(member).details, "role": member.role})
    form.fields["username"].label = LISTED_LABELS["username"]
    if form.is_valid():
        with errors_shown_on(form):
            role = form.cleaned_data["role"]
            update_member(member=member, instructor=instructor, details=form.details, role=role)
            messages.success(request, _("The changes are saved."))
            return _back(request, pk)
    context = {
        "course": course,
        "member": member,
        "form": form,
        "is_managed": managed_by(instructor).filter(pk=user_id).exists(),
        "can_be_mailed": can_be_mailed(member.user),
    }
    return render(request, "rosters/member.html", context)


@action
def drop_or_restore(request: HttpRequest, pk: int, user_id: int) -> HttpResponse:
    member = get_object_or_404(members_of(taught_course(request, pk)), user__pk=user_id)
    dropped = request.POST.get("action") == "drop"
    try:
        update_member(member=member, instructor=user_of(request), dropped=dropped)
    except RefusedError as error:
        messages.error(request, error.message)
        return redirect("member", pk, user_id)
    message = _("%(name)s is dropped. Their work is kept.") if dropped else _("%(name)s is in the course.")
    messages.success(request, message % {"name": member.user.display_name})
    return _back(request, pk)


@action
def send_links(request: HttpRequest, pk: int, user_id: int | None = None) -> HttpResponse:
    course = taught_course(request, pk)
    try:
        mailing.invite(course=course, instructor=user_of(request), user_ids=_only(user_id))
    except RefusedError as error:
        messages.error(request, error.message)
    return redirect("roster", pk)


@never_cache
@action
def print_links(request: HttpRequest, pk: int, user_id: int | None = None) -> HttpResponse:
    course = taught_course(request, pk)
    try:
        issued = links.print_links(course=course, instructor=user_of(request), user_ids=_only(user_id))
    except RefusedError as error:
        messages.error(request, error.message)
        return redirect("roster", pk)
    site = public_address(request, "/").removesuffix("/")
    return render(request, "rosters/slips.html", {"course": course, "links": issued, "site": site})


def _only(user_id: int | None) -> list[int] | None:
    return None if user_id is None else [user_id]


def _back(request: HttpRequest, pk: int) -> HttpResponse:
    """They may just have left the course themselves."""
    is_staff = courses_staffed(user_of(request)).filter(pk=pk).exists()
    return redirect("roster", pk) if is_staff else redirect("home")


def _has_words(member: Enrolment, person: Person, sought: list[str]) -> bool:
    text = " ".join(
        words(" ".join([*person.details.values(), member.user.display_name, member.user.username]))
    )
    return all(word in text for word in sought)
