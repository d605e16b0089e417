"""What an instructor sees of the students' work, whether or not the students can see their marks yet."""

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from exercises.definition.solution import worked_solution
from exercises.definition.statement import present
from exercises.store.models import Status
from mechgrader.coursework.models import Problem
from mechgrader.coursework.problem_sets import solving_progress
from mechgrader.coursework.views.problem_sets import staffed_set
from mechgrader.pages.access import page_language
from mechgrader.reports.gradebook import gradebook_of
from mechgrader.reports.grid import grid_of
from mechgrader.reports.records import records_of
from mechgrader.reports.students import listed_among, listed_or_404


@never_cache
@require_safe
@login_required
def set_page(request: HttpRequest, pk: int) -> HttpResponse:
    problem_set = staffed_set(request, pk)
    context = {
        "course": problem_set.course,
        "problem_set": problem_set,
        "progress": solving_progress(problem_set),
        **grid_of(gradebook_of(problem_set.course, problem_set), request.GET),
    }
    return render(request, "coursework/set.html", context)


@never_cache
@require_safe
@login_required
def student_work(request: HttpRequest, pk: int, student_pk: int) -> HttpResponse:
    problem_set = staffed_set(request, pk)
    enrolment = listed_or_404(problem_set.course, student_pk)
    context = {
        "course": problem_set.course,
        "problem_set": problem_set,
        "enrolment": enrolment,
        "student": enrolment.user,
        "in_set": records_of(enrolment.user, [problem_set])[0],
    }
    return render(request, "coursework/student_work.html", context)


@never_cache
@require_safe
@login_required
def student_solution(request: HttpRequest, pk: int, problem_pk: int) -> HttpResponse:
    problem_set = staffed_set(request, pk)
    problem = get_object_or_404(
        Problem, pk=problem_pk, item__problem_set=problem_set, variant__status=Status.SOLVED
    )
    variant, language = problem.variant.solved(), page_language()
    context = {
        "course": problem_set.course,
        "problem_set": problem_set,
        "student": listed_among(problem_set.course, [problem.student_id]).get(
            problem.student_id, problem.student
        ),
        "work": problem,
        "statement": present(problem.exercise, variant, language),
        "solution": worked_solution(problem.exercise, variant, language),
    }
    return render(request, "coursework/student_solution.html", context)
