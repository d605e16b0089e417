from datetime import timedelta

import pytest
from django.utils import timezone

from exercises.store.models import Variant
from mechgrader.courses.services import update_course
from mechgrader.coursework import practice as practising
from mechgrader.coursework.models import Submission
from mechgrader.coursework.practice import check_practice, practice_solution, start_practice
from mechgrader.coursework.queries import own_practices, own_problems
from mechgrader.coursework.submitting import submit
from tests.support.coursework import change, close, refusal_of, right_answers, solve_all


@pytest.fixture
def practise(course, student, problem_set):
    def start(user=student, seed=None):
        practice = start_practice(course=course, student=user, slug="screw-jack")
        if seed is not None:
            Variant.objects.filter(pk=practice.variant_id).update(seed=seed)
        solve_all()
        return own_practices(user).get(pk=practice.pk)

    return start


def test_practice_gives_feedback_and_records_no_submission(practise):
    practice = practise()
    assert check_practice(practice=practice, answers=right_answers(practice), language="en").score == 1
    assert own_practices(practice.student).get().answers == right_answers(practice)
    assert not Submission.objects.exists()


def test_practice_never_draws_a_variant_that_is_assigned(practise, classmate):
    assigned = own_problems(classmate).get().variant
    assert practise(seed=assigned.seed).variant.solved().parameters != assigned.solved().parameters


def test_a_variant_that_was_practised_is_never_assigned_later(practise, make_set):
    practised = practise().variant
    later = Variant.objects.filter(problem__item__problem_set=make_set(solve=False))
    later.update(seed=practised.seed)
    solve_all()
    assert [row.solved().parameters != practised.solved().parameters for row in later] == [True, True]


def test_classmates_share_variants_but_not_their_answers(practise, classmate):
    first, second, theirs = practise(), practise(), practise(classmate)
    assert first.variant == theirs.variant != second.variant
    assert list(own_practices(classmate)) == [theirs]


def test_asking_again_while_it_is_being_solved_adds_nothing(course, student, problem_set):
    first, second = (start_practice(course=course, student=student, slug="screw-jack") for _click in range(2))
    assert first == second
    assert practising.practice_statement(first, "en") is None


def test_practice_is_bounded(practise, monkeypatch):
    monkeypatch.setattr(practising, "MOST_PRACTICES", 2)
    assert [refusal_of(practise) for _turn in range(3)] == [None, None, "practice_limit"]


def test_only_the_exercises_of_sets_that_have_opened_can_be_practised(course, student, make_set):
    make_set(exercises=["geared-brake"], opens_at=timezone.now() + timedelta(days=1))
    for slug in ("geared-brake", "drive-torque"):
        assert refusal_of(start_practice, course=course, student=student, slug=slug) == "unknown_exercise"


def test_an_outsider_cannot_practise(practise, outsider):
    assert refusal_of(practise, user=outsider) == "practice_off"


def test_turning_practice_off_hides_what_was_started(practise, course, student):
    practise()
    update_course(course=course, practice_enabled=False)
    assert refusal_of(practise) == "practice_off"
    assert not own_practices(student)


def test_its_solution_waits_until_the_assigned_problem_is_finished(practise, problem):
    practice = practise()
    assert practice_solution(practice, "en") is None
    submit(problem=problem, answers=right_answers(problem))
    assert practice_solution(practice, "en").steps


def test_its_solution_never_shows_where_the_set_never_shows_one(practise, problem):
    practice = practise()
    change(problem.problem_set, solution_release="never")
    close(problem.problem_set)
    assert practice_solution(practice, "en") is None


def test_opening_its_solution_counts_as_opening_that_of_the_assigned_problem(practise, problem):
    practice = practise()
    close(problem.problem_set)
    assert practice_solution(practice, "en").steps
    change(problem.problem_set, due_at=None)
    assert refusal_of(submit, problem=problem, answers=right_answers(problem)) == "solution_seen"
