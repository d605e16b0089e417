from datetime import timedelta

import pytest
from django.utils import timezone

from mechgrader.coursework.queries import open_problems, own_problems
from mechgrader.coursework.standing import open_solution, standing_of
from mechgrader.coursework.submitting import submit
from tests.support.coursework import change, close, refusal_of, right_answers, standing, wrong_answers


@pytest.mark.parametrize(
    ("feedback", "solutions", "shown_when"),
    [
        ("at_once", "when_finished", {"full marks", "out of attempts", "closed"}),
        ("at_once", "after_due", {"closed"}),
        ("at_once", "never", set()),
        ("after_due", "when_finished", {"closed"}),
        ("after_due", "after_due", {"closed"}),
        ("after_due", "never", set()),
    ],
)
@pytest.mark.parametrize("stage", ["tried once", "full marks", "out of attempts", "closed"])
def test_the_solution_shows_only_when_the_rules_allow(problem, feedback, solutions, shown_when, stage):
    change(problem.problem_set, feedback_release=feedback, solution_release=solutions, attempts_allowed=2)
    submit(problem=problem, answers=(right_answers if stage == "full marks" else wrong_answers)(problem))
    if stage == "out of attempts":
        submit(problem=problem, answers=wrong_answers(problem))
    if stage == "closed":
        close(problem.problem_set)
    assert (open_solution(problem=problem, language="en") is not None) == (stage in shown_when)


def test_withheld_feedback_hides_every_mark_until_the_due_date(problem):
    change(problem.problem_set, feedback_release="after_due")
    assert submit(problem=problem, answers=right_answers(problem), key="k").marks is None
    before = standing(problem)
    assert (before.best_score, before.points_earned, before.attempts[0].marks) == (None, None, None)
    assert before.can_submit
    close(problem.problem_set)
    assert standing(problem).best_score == standing(problem).attempts[0].marks.score == 1
    assert submit(problem=problem, answers=right_answers(problem), key="k").marks is None


@pytest.mark.parametrize(("looked", "refusal"), [(True, "solution_seen"), (False, None)])
def test_an_extension_helps_only_those_who_have_not_seen_the_solution(problem, looked, refusal):
    close(problem.problem_set)
    if looked:
        open_solution(problem=problem, language="en")
    change(problem.problem_set, due_at=timezone.now() + timedelta(days=1))
    assert refusal_of(submit, problem=problem, answers=right_answers(problem)) == refusal


def test_a_set_that_has_not_opened_shows_nothing(problem):
    change(problem.problem_set, opens_at=timezone.now() + timedelta(days=1))
    assert not own_problems(problem.student)
    assert standing_of(problem).statement("en") is None
    assert open_solution(problem=problem, language="en") is None
    assert refusal_of(submit, problem=problem, answers={"raise_torque": "1"}) == "not_open"


def test_the_due_instant_itself_is_in_time(problem):
    due = problem.problem_set.due_at
    assert standing_of(problem, due).can_submit
    assert standing_of(problem, due + timedelta(microseconds=1)).refusal.code == "closed"


def test_a_set_without_a_due_date_stays_open(problem):
    change(problem.problem_set, due_at=None)
    assert standing_of(open_problems(problem.student).get(), timezone.now() + timedelta(days=999)).can_submit


def test_a_list_of_standings_takes_six_queries(make_set, student, django_assert_num_queries):
    make_set(exercises=["screw-jack"] * 4)
    for problem in own_problems(student)[:3]:
        submit(problem=problem, answers=wrong_answers(problem))
    with django_assert_num_queries(6):
        assert [standing_of(problem).attempts_used for problem in own_problems(student)] == [1, 1, 1, 0]
