"""The short way to a problem must agree with the ORM's, and stay short."""

from datetime import timedelta

import pytest
from django.db import connection
from django.db.models.signals import post_save, pre_save
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from mechgrader.accounts.services import issue_token
from mechgrader.courses.models import Enrolment
from mechgrader.coursework import submitting
from mechgrader.coursework.loading import own_in_set, own_problem
from mechgrader.coursework.models import Draft, Extension, Grade, Override, Submission
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.standing import standing_of
from mechgrader.coursework.submitting import submit
from mechgrader.insight.models import Outcome
from mechgrader.timing.models import Sitting
from tests.support.coursework import change, make_user, refusal_of, right_answers, wrong_answers


def test_both_ways_give_the_same_standing(make_set, problem, student, monkeypatch, django_assert_num_queries):
    now, problem_set, other_set = timezone.now(), problem.problem_set, make_set()
    submit(problem=problem, answers=wrong_answers(problem), key="first")
    with monkeypatch.context() as patch:
        patch.setattr(submitting, "mark", lambda *args, **kwargs: 1 / 0)
        assert refusal_of(submit, problem=problem, answers={"raise_torque": "7"}) == "grading_failed"
    second = submit(problem=problem, answers=right_answers(problem))
    old = Grade.objects.get(submission=second.id)
    Grade.objects.filter(pk=old.pk).update(is_current=False)
    Grade.objects.create(submission_id=second.id, score=0.5, marks=old.marks, rules=old.rules)
    Override.objects.bulk_create(Override(problem=problem, score=score, reason="Why") for score in (0.1, 0.7))
    change(problem_set, time_limit=30)
    classmate = make_user("neighbour")
    for each, who, minutes in (
        (other_set, student, 1),
        (problem_set, student, 2),
        (problem_set, classmate, 3),
    ):
        Extension.objects.create(problem_set=each, student=who, extra_minutes=minutes, extra_attempts=minutes)
        Sitting.objects.create(
            problem_set=each, student=who, started_at=now, used_before=timedelta(minutes=5 * minutes)
        )
    loaded = own_problem(student.pk, problem.pk)
    with django_assert_num_queries(0):
        short = standing_of(loaded, now)
        assert short.statement("en")
    assert short == standing_of(own_problems(student).get(pk=problem.pk), now)
    assert (short.score, short.attempts_used, short.attempts_allowed) == (0.7, 2, 5)
    assert short.schedule.ends_at == now + timedelta(minutes=30 + 2 - 10)


@pytest.mark.parametrize("obstacle", ["another's", "dropped", "not open", "not started", "no such key"])
def test_only_a_problem_that_the_student_may_see_is_found(problem, student, obstacle):
    assert own_problem(student.pk, problem.pk) == problem
    assert [listed.pk for listed in own_in_set(problem)] == [problem.pk]
    if obstacle == "dropped":
        Enrolment.objects.filter(user=student).update(dropped_at=timezone.now())
    elif obstacle == "not open":
        change(problem.problem_set, opens_at=timezone.now() + timedelta(minutes=1))
    elif obstacle == "not started":
        change(problem.problem_set, time_limit=30)
    who = make_user("stranger") if obstacle == "another's" else student
    assert own_problem(who.pk, 2**64 if obstacle == "no such key" else problem.pk) is None


def test_a_submission_takes_few_statements_and_stores_everything(client, problem, student):
    headers, answers = {"Authorization": f"Bearer {issue_token(user=student)}"}, right_answers(problem)
    submit(problem=problem, answers=wrong_answers(problem))
    with CaptureQueriesContext(connection) as queries:
        path = f"/api/v1/problems/{problem.pk}/submissions/"
        reply = client.post(path, {"answers": answers}, "application/json", headers=headers)
    assert (reply.status_code, reply.json()["attempt"]) == (201, 2)
    # The token, the problem and its history. Then the lock and one write, or on SQLite four writes.
    statements = [query for query in queries if "SAVEPOINT" not in query["sql"]]
    assert len(statements) == (5 if connection.vendor == "postgresql" else 7)
    outcome = Outcome.objects.get(grade__submission=reply.json()["id"])
    assert (outcome.verdicts, outcome.grade.score) == ("c" * len(answers), 1)
    assert outcome.grade.submission.answers == Draft.objects.get().answers == answers


@pytest.mark.parametrize(
    ("model", "known"), [(Draft, "note_uses"), (Submission, "note_uses"), (Grade, "note_grade")]
)
def test_nobody_waits_for_a_signal_that_submitting_does_not_send(model, known):
    """A new receiver needs a place in `submitting._save` too."""
    assert not pre_save.has_listeners(model)
    assert [receiver.__name__ for each in post_save._live_receivers(model) for receiver in each] == [known]
