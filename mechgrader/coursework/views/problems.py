"""A student's problem."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from mechgrader.coursework.drafts import edit_draft, saved_edits, stamp_now
from mechgrader.coursework.loading import own_in_set, own_problem
from mechgrader.coursework.models import Problem
from mechgrader.coursework.queries import assigned_problems, problem_numbers
from mechgrader.coursework.standing import Attempt, open_solution, standing_of
from mechgrader.coursework.submitting import form_key, submit
from mechgrader.coursework.views import live
from mechgrader.coursework.views.sheet import answer_fields, attempt_rows, posted_answers, posted_edits
from mechgrader.pages.access import page_language, user_of
from mechgrader.pages.templatetags.pages import percent
from mechgrader.refusals import RefusedError
from mechgrader.timing.expiry import clock_needs_minding, mind_the_clock


def _own_problem(request: HttpRequest, pk: int) -> Problem:
    problem = own_problem(user_of(request).pk, pk)
    if problem is None:
        raise Http404
    return problem


def _up_to_date(request: HttpRequest, pk: int) -> Problem | None:
    """With its draft submitted if the time has run out. None if the student may not see it."""
    problem = own_problem(user_of(request).pk, pk)
    if problem is None or not clock_needs_minding(problem, page_language()):
        return problem
    mind_the_clock(problem, page_language())
    return own_problem(problem.student_id, pk)


@never_cache
def problem_page(request: HttpRequest, pk: int) -> HttpResponse:
    if not request.user.is_authenticated:
        return live.sign_in_keeping_answers(request)
    problem = _up_to_date(request, pk)
    if problem is None:
        unstarted = get_object_or_404(assigned_problems(user_of(request)), pk=pk)
        return redirect("start-set", unstarted.item.problem_set_id)
    if request.method == "POST":
        _receive(request, problem)
        return redirect(f"{request.path}#answers")
    if live.is_poll(request):
        return live.poll_reply(problem.variant)
    if unsent := live.take_unsent(request):
        edit_draft(problem=problem, edits=unsent)
        return redirect(f"{request.path}#answers")
    return render(request, "coursework/problem.html", _context(request, problem))


@live.for_scripts
def draft(request: HttpRequest, pk: int) -> HttpResponse:
    problem = _own_problem(request, pk)
    return live.draft_reply(request, problem.exercise, lambda edits: edit_draft(problem=problem, edits=edits))


@live.for_scripts
def reading(request: HttpRequest, pk: int) -> HttpResponse:
    problem = _own_problem(request, pk)
    return live.reading_reply(request, problem.exercise, problem.item.rules)


@never_cache
@require_safe
@login_required
def solution(request: HttpRequest, pk: int) -> HttpResponse:
    problem = _own_problem(request, pk)
    worked = open_solution(problem=problem, language=page_language())
    if worked is None:
        messages.info(request, _("The worked solution is not available now."))
        return redirect("problem", pk)
    context = {
        "problem": problem,
        "work": problem,
        "statement": standing_of(problem).statement(page_language()),
        "solution": worked,
    }
    return render(request, "coursework/problem_solution.html", context)


def _context(request: HttpRequest, problem: Problem) -> dict[str, object]:
    standing = standing_of(problem)
    statement = standing.statement(page_language())
    last = standing.attempts[-1] if standing.attempts else None
    fields = answer_fields(
        problem.exercise,
        saved_edits(getattr(problem, "draft", None)),
        rules=problem.item.rules,
        marks=last.marks if last else None,
        marked=last.typed if last else {},
        marked_in="it" if last and last.language == "it" else "en",
    )
    numbers = problem_numbers(problem.student)
    by_number = {numbers[other.pk]: other for other in own_in_set(problem)}
    number = numbers[problem.pk]
    return {
        "problem": problem,
        "work": problem,
        "problem_set": problem.problem_set,
        "course": problem.problem_set.course,
        "variant_failed": problem.variant.has_failed,
        "standing": standing,
        "schedule": standing.schedule,
        "number": number,
        "statement": statement,
        "sheet": list(zip(statement.questions, fields, strict=True)) if statement else [],
        "editable": standing.can_submit,
        "units_required": problem.item.rules.units_required,
        "last_attempt": last,
        "attempts": attempt_rows(problem.exercise, standing.attempts),
        "previous": by_number.get(number - 1),
        "following": by_number.get(number + 1),
        "now": stamp_now(),
    }


def _receive(request: HttpRequest, problem: Problem) -> None:
    """Only the Submit button uses an attempt. Enter in a field presses Save, which comes first."""
    answers = posted_answers(request.POST)
    if request.POST.get("action") != "submit":
        edit_draft(problem=problem, edits=posted_edits(request.POST))
        messages.info(request, _("Your draft is saved. It has not been submitted."))
        return
    # The form names the attempt that it was made for. A double click, a second tab and an old copy of
    # the page all name the same one, so between them they use one attempt.
    meant = request.POST.get("attempt", "")
    standing = standing_of(problem)
    # Where the last attempt counts, going back to earlier answers changes the score.
    repeats = standing.attempts[-1:] if standing.schedule.terms.last_counts else standing.attempts
    same = next((a for a in repeats if a.typed == answers), None)
    if same and str(same.number) != meant:
        edit_draft(problem=problem, edits=posted_edits(request.POST))
        text = _("You already submitted these answers in attempt %(number)d. No attempt was used.")
        messages.info(request, text % {"number": same.number})
        return
    try:
        attempt = submit(
            problem=problem,
            answers=answers,
            language=page_language(),
            key=form_key(problem, meant),
            edited=posted_edits(request.POST),
        )
    except RefusedError as error:
        messages.warning(request, _explain(error))
    else:
        messages.success(request, _confirm(attempt))


def _confirm(attempt: Attempt) -> str:
    if not attempt.penalty:
        return _("Attempt %(number)d is submitted.") % {"number": attempt.number}
    text = _("Attempt %(number)d is submitted. It is late, and loses %(share)s of its score.")
    return text % {"number": attempt.number, "share": percent(attempt.penalty)}


def _explain(error: RefusedError) -> str:
    if error.code == "key_reused":
        return _(
            "You had already submitted from another copy of this page, so these answers were only saved "
            "as a draft. No attempt was used."
        )
    if error.code in {"closed", "time_up", "not_started", "no_attempts_left", "solution_seen"}:
        return _("These answers were not submitted. They are kept as a draft.")
    return error.message
