"""What an instructor sees of the students' work, whether or not the students can see their marks yet."""

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from exercises.definition.solution import worked_solution
from exercises.definition.statement import present
from exercises.store.models import Status
from mechgrader.courses.queries import students_of
from mechgrader.coursework.models import Problem
from mechgrader.coursework.problem_sets import solving_progress
from mechgrader.coursework.queries import with_standing
from mechgrader.coursework.scores import score_table
from mechgrader.coursework.standing import Attempt, attempt_of
from mechgrader.coursework.views.problem_sets import staffed_set
from mechgrader.coursework.views.sheet import attempt_rows
from mechgrader.pages.access import page_language


@never_cache
@require_safe
@login_required
def set_page(request: HttpRequest, pk: int) -> HttpResponse:
    problem_set = staffed_set(request, pk)
    context = {
        "course": problem_set.course,
        "problem_set": problem_set,
        "progress": solving_progress(problem_set),
        "table": score_table(problem_set),
    }
    return render(request, "coursework/set.html", context)


@never_cache
@require_safe
@login_required
def student_work(request: HttpRequest, pk: int, student_pk: int) -> HttpResponse:
    problem_set = staffed_set(request, pk)
    student = get_object_or_404(students_of(problem_set.course), pk=student_pk)
    problems = with_standing(student.problems.filter(item__problem_set=problem_set))
    context = {
        "course": problem_set.course,
        "problem_set": problem_set,
        "student": student,
        "problems": [
            (problem, attempt_rows(problem.exercise, _everything_sent(problem)))
            for problem in problems.order_by("item__position")
        ],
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
        "student": problem.student,
        "work": problem,
        "statement": present(problem.exercise, variant, language),
        "solution": worked_solution(problem.exercise, variant, language),
    }
    return render(request, "coursework/student_solution.html", context)


def _everything_sent(problem: Problem) -> list[Attempt]:
    """With the submissions that the grader failed on, which have no number and no marks."""
    return [
        attempt_of(submission, next((grade for grade in submission.grades.all() if grade.is_current), None))
        for submission in sorted(problem.submissions.all(), key=lambda submission: submission.pk)
    ]
