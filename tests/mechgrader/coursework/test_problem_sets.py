from datetime import timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.db.models import ProtectedError
from django.utils import timezone

from exercises.store.models import Variant
from mechgrader.courses.services import join_course
from mechgrader.coursework import problem_sets
from mechgrader.coursework.models import Problem, ProblemSet
from mechgrader.coursework.problem_sets import Choice, solving_progress
from mechgrader.coursework.queries import own_problems, sets_taught
from mechgrader.coursework.submitting import submit
from tests.support.coursework import refusal_of, right_answers, solve_all
from tests.support.waiting import wait_until


def test_each_student_gets_each_exercise_in_order_with_numbers_of_their_own(make_set, student, instructor):
    make_set(exercises=["geared-brake", "screw-jack", "screw-jack"])
    assert [p.variant.slug for p in own_problems(student)] == ["geared-brake", "screw-jack", "screw-jack"]
    assert len({str(p.variant.solved().parameters) for p in Problem.objects.all()}) == 6
    assert not own_problems(instructor)


def test_the_worker_solves_a_new_set(worker, make_set):
    problem_set = make_set(solve=False, exercises=["screw-jack"] * 15)
    assert wait_until(lambda: solving_progress(problem_set).solved == 30)


def test_only_its_instructor_reaches_a_set(problem_set, instructor, other_instructor, student):
    assert [list(sets_taught(user)) for user in (instructor, other_instructor, student)] == [
        [problem_set],
        [],
        [],
    ]


@pytest.mark.parametrize(
    ("options", "field"),
    [
        ({"title": " "}, "title"),
        ({"exercises": []}, "exercises"),
        ({"exercises": ["screw-jack", "../screw-jack.toml"]}, "exercises"),
        ({"exercises": [Choice("screw-jack", Decimal(-1))]}, "exercises"),
        ({"attempts_allowed": 0}, "attempts_allowed"),
        ({"follow_through_credit": 1.5}, "follow_through_credit"),
        ({"follow_through_credit": float("nan")}, "follow_through_credit"),
        ({"solution_release": "soon"}, "solution_release"),
        ({"due_at": timezone.now() - timedelta(days=1)}, "due_at"),
        ({"due_at": None, "feedback_release": "after_due"}, "due_at"),
    ],
)
def test_a_bad_option_is_named_and_nothing_is_made(make_set, options, field):
    with pytest.raises(ValidationError) as caught:
        make_set(**options)
    assert list(caught.value.message_dict) == [field]
    assert not ProblemSet.objects.exists()
    assert not Variant.objects.exists()


def test_whoever_joins_late_gets_their_problems_once(problem_set, course, outsider):
    join_course(course=course, user=outsider)
    join_course(course=course, user=outsider)
    assert [problem.problem_set for problem in own_problems(outsider)] == [problem_set]


def test_progress_shows_failures_until_they_are_retried(make_set):
    problem_set = make_set(solve=False)
    Variant.objects.filter(pk=Variant.objects.first().pk).update(status="failed", error="It broke.")
    solve_all()
    progress = solving_progress(problem_set)
    assert (progress.percent, progress.pending, progress.errors) == (50, 0, ("It broke.",))
    assert problem_sets.retry_solving(problem_set=problem_set) == 1
    solve_all()
    assert solving_progress(problem_set) == problem_sets.Progress(total=2, solved=2, failed=0, errors=())


def test_editing_keeps_the_problems(problem):
    problem_sets.update_problem_set(problem_set=problem.problem_set, title="Week 2", attempts_allowed=9)
    after = own_problems(problem.student).get()
    assert (after.variant, after.problem_set.title, after.problem_set.attempts_allowed) == (
        problem.variant,
        "Week 2",
        9,
    )


def test_a_set_without_submissions_is_deleted_with_its_variants(problem):
    problem_sets.delete_problem_set(problem_set=problem.problem_set)
    assert not Problem.objects.exists()
    assert not Variant.objects.exists()
    assert refusal_of(submit, problem=problem, answers={"raise_torque": "1"}) == "not_found"


def test_nothing_that_has_a_submission_can_be_deleted(problem, course, student):
    submit(problem=problem, answers=right_answers(problem))
    assert refusal_of(problem_sets.delete_problem_set, problem_set=problem.problem_set) == "has_submissions"
    for parent in (course, student, problem.variant, problem.item.version):
        with pytest.raises(ProtectedError):
            parent.delete()
