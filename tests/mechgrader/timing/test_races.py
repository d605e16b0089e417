"""Real threads, each with a connection of its own."""

from functools import partial

import pytest

from mechgrader.coursework import submitting
from mechgrader.coursework.models import Extension
from mechgrader.coursework.scores import score_table
from mechgrader.coursework.submitting import submit
from mechgrader.timing.expiry import submit_expired, submit_expired_of
from mechgrader.timing.models import Sitting
from mechgrader.timing.starting import start_clock
from tests.mechgrader.timing.steps import score_of, sent, type_in
from tests.support.coursework import change, refusal_of, right_answers, wrong_answers
from tests.support.waiting import race

pytestmark = pytest.mark.usefixtures("transactional_db")


def test_racing_starts_make_one_clock(quiz, student):
    schedules = race(*[partial(start_clock, problem_set=quiz, student=student, language="en")] * 6)
    assert {schedule.sitting.pk for schedule in schedules} == {Sitting.objects.get().pk}


def test_sweepers_and_late_requests_submit_the_earlier_draft_once(quiz, jack, student, clock):
    early, late = wrong_answers(jack), right_answers(jack)
    type_in(jack, early)
    clock.advance(minutes=31)
    actions = [
        submit_expired,
        partial(submit_expired_of, student),
        partial(score_table, quiz),
        partial(type_in, jack, late),
        partial(refusal_of, submit, problem=jack, answers=late),
    ]
    race(*actions, *actions)
    assert list(jack.submissions.values_list("source", "answers")) == [("time_up", early)]


@pytest.mark.parametrize(("same", "attempts"), [(True, 1), (False, 3)])
def test_a_request_in_time_counts_even_if_the_sweeper_gets_the_lock_first(
    quiz, jack, clock, monkeypatch, same, attempts
):
    change(quiz, attempts_allowed=attempts)
    type_in(jack, right_answers(jack) if same else wrong_answers(jack))
    clock.advance(minutes=30)

    def overtaken(*_arguments):
        clock.advance(seconds=20)
        race(submit_expired)

    monkeypatch.setattr(submitting, "_mark_early", overtaken)
    assert submit(problem=jack, answers=right_answers(jack)).marks.score == score_of(jack) == 1
    assert sent(jack) == [(1, "time_up"), (2, "student")][: 1 if same else 2]


def test_racing_grants_add_up(quiz, student, extend):
    race(
        *[partial(extend, quiz, student, extra_minutes=5), partial(extend, quiz, student, extra_attempts=2)]
        * 3
    )
    assert list(Extension.objects.values_list("extra_minutes", "extra_attempts")) == [(5, 2)]
