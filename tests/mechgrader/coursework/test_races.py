"""Real threads, each with a connection of its own. CI runs these on both databases."""

import itertools
from collections import Counter
from functools import partial

import pytest

from exercises.store import variants
from mechgrader.courses.services import join_course
from mechgrader.coursework.models import Grade, Problem, ProblemSet, Submission
from mechgrader.coursework.problem_sets import delete_problem_set, solving_progress
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.submitting import submit
from tests.support.coursework import make_user, refusal_of, wrong_answers
from tests.support.waiting import race, wait_until

pytestmark = pytest.mark.usefixtures("transactional_db")


def test_racing_submissions_cannot_exceed_the_limit(problem):
    send = partial(refusal_of, submit, problem=problem, answers=wrong_answers(problem))
    outcomes = race(*[send] * 5, *[partial(send, key=key) for key in "abcde"])
    assert Counter(outcomes) == {None: 3, "no_attempts_left": 7}
    assert sorted(Grade.objects.values_list("submission__attempt", flat=True)) == [1, 2, 3]


def test_racing_repeats_of_one_key_use_one_attempt(problem):
    attempts = race(*[partial(submit, problem=problem, answers=wrong_answers(problem), key="k")] * 8)
    assert {attempt.id for attempt in attempts} == {Submission.objects.get().pk}


def test_of_different_answers_with_one_key_one_is_taken(problem):
    answers = [{"raise_torque": str(number)} for number in range(1, 7)]
    outcomes = race(*[partial(refusal_of, submit, problem=problem, answers=a, key="k") for a in answers])
    assert Counter(outcomes) == {None: 1, "key_reused": 5}
    assert Submission.objects.get().answers == answers[outcomes.index(None)]


def test_whoever_joins_while_sets_are_made_gets_each_problem_once(course, make_set):
    newcomers = [make_user(f"newcomer{number}") for number in range(6)]
    joins = [partial(join_course, course=course, user=user) for user in newcomers]
    race(*joins, *[partial(make_set, solve=False)] * 3, *joins)
    sets = list(ProblemSet.objects.order_by("pk"))
    assert len(sets) == 3
    assert [[problem.problem_set for problem in own_problems(user)] for user in newcomers] == [sets] * 6


def test_students_who_draw_the_same_numbers_at_once_end_with_their_own(worker, course, make_set, monkeypatch):
    monkeypatch.setattr(variants, "new_seed", partial(next, itertools.cycle([1, 2])))
    problem_set = make_set(solve=False)
    race(*[partial(join_course, course=course, user=make_user(f"newcomer{n}")) for n in range(8)])
    wait_until(lambda: not solving_progress(problem_set).pending)
    assert len({str(problem.variant.solved().parameters) for problem in Problem.objects.all()}) == 10


def test_deleting_a_set_never_takes_an_acknowledged_submission_with_it(make_set, student):
    for _round in range(5):
        problem_set = make_set()
        problem = own_problems(student).get(item__problem_set=problem_set)
        outcomes = race(
            partial(refusal_of, submit, problem=problem, answers={"raise_torque": "1"}),
            partial(refusal_of, delete_problem_set, problem_set=problem_set),
        )
        kept = Submission.objects.filter(problem=problem).exists()
        assert outcomes == ([None, "has_submissions"] if kept else ["not_found", None])
