"""Practice: the same sheet as a problem's, checked as often as the student likes."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from exercises.grading.rules import Rules
from mechgrader.courses.queries import courses_taken
from mechgrader.coursework.drafts import edit_practice, saved_edits, stamp_now
from mechgrader.coursework.models import Practice
from mechgrader.coursework.practice import (
    practice_marks,
    practice_solution,
    practice_solution_visible,
    practice_statement,
    save_practice,
    start_practice,
)
from mechgrader.coursework.queries import own_practices
from mechgrader.coursework.typed import for_fields
from mechgrader.coursework.views import live
from mechgrader.coursework.views.sheet import answer_fields, posted_answers
from mechgrader.pages.access import action, page_language, user_of
from mechgrader.refusals import RefusedError


def _own_practice(request: HttpRequest, pk: int) -> Practice:
    return get_object_or_404(own_practices(user_of(request)), pk=pk)


@action
def start(request: HttpRequest, pk: int, slug: str) -> HttpResponse:
    """Go on with the latest numbers, unless there are none or new ones are asked for."""
    student = user_of(request)
    course = get_object_or_404(courses_taken(student), pk=pk)
    practice = own_practices(student).filter(course=course, variant__slug=slug).first()
    if practice is None or "new" in request.POST:
        try:
            practice = start_practice(course=course, student=student, slug=slug)
        except RefusedError as error:
            messages.warning(request, error.message)
    return redirect("practice", practice.pk) if practice else redirect("home")


@never_cache
def practice_page(request: HttpRequest, pk: int) -> HttpResponse:
    if not request.user.is_authenticated:
        return live.sign_in_keeping_answers(request)
    practice = _own_practice(request, pk)
    if request.method == "POST":
        save_practice(practice=practice, answers=posted_answers(request.POST))
        return redirect(f"{request.path}?checked#answers")
    if live.is_poll(request):
        return live.poll_reply(practice.variant)
    if unsent := live.take_unsent(request):
        edit_practice(practice=practice, edits=unsent)
        return redirect(f"{request.path}#answers")
    return render(request, "coursework/practice.html", _context(practice, checked="checked" in request.GET))


@live.for_scripts
def draft(request: HttpRequest, pk: int) -> HttpResponse:
    practice = _own_practice(request, pk)
    return live.draft_reply(
        request, practice.exercise, lambda edits: edit_practice(practice=practice, edits=edits)
    )


@live.for_scripts
def reading(request: HttpRequest, pk: int) -> HttpResponse:
    return live.reading_reply(request, _own_practice(request, pk).exercise, Rules())


@never_cache
@require_safe
@login_required
def solution(request: HttpRequest, pk: int) -> HttpResponse:
    practice = _own_practice(request, pk)
    worked = practice_solution(practice, page_language())
    if worked is None:
        messages.info(request, _("The worked solution is not available now."))
        return redirect("practice", pk)
    context = {
        "practice": practice,
        "work": practice,
        "statement": practice_statement(practice, page_language()),
        "solution": worked,
    }
    return render(request, "coursework/practice_solution.html", context)


def _context(practice: Practice, *, checked: bool) -> dict[str, object]:
    statement = practice_statement(practice, page_language())
    marks = practice_marks(practice, page_language()) if checked and statement else None
    fields = answer_fields(
        practice.exercise,
        saved_edits(practice),
        rules=Rules(),
        marks=marks,
        marked=for_fields(practice.answers),
    )
    others = own_practices(practice.student).filter(
        course=practice.course, variant__slug=practice.variant.slug
    )
    return {
        "practice": practice,
        "work": practice,
        "course": practice.course,
        "variant_failed": practice.variant.has_failed,
        "statement": statement,
        "sheet": list(zip(statement.questions, fields, strict=True)) if statement else [],
        "editable": True,
        "marks": marks,
        "solution_visible": practice_solution_visible(practice),
        "previous": others.filter(pk__lt=practice.pk).first(),
        "following": others.filter(pk__gt=practice.pk).last(),
        "now": stamp_now(),
    }
