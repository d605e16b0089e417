"""Regrading after a change of tolerance or weights."""

from datetime import timedelta

import pytest
from django.utils import timezone

from exercises.store.uploads import store_upload
from mechgrader.coursework.models import Grade, Override, Submission
from mechgrader.coursework.problem_sets import update_item
from mechgrader.coursework.submitting import submit
from mechgrader.jobs.models import Job
from mechgrader.jobs.services import drop_old_jobs
from mechgrader.regrading import remarking
from mechgrader.regrading.reporting import effect_of, item_states
from mechgrader.regrading.services import history_of
from tests.mechgrader.regrading.steps import allow, crash, foreseen, points, records, send_to_a_broken_grader
from tests.support.coursework import change, standing
from tests.support.curves import SPEED, curve_problem, speed_file
from tests.support.regrading import answers_with, apply, preview, problem_of, send, undo


@pytest.fixture
def changed(problem_set, problem, classmate):
    """The student's power comes within tolerance, and the classmate's energy falls out of it."""
    send(problem, power=1.04)
    send(problem_of(classmate, problem_set), energy=1.015)
    allow(problem_set, power=5, energy=1)
    return problem_set


def counts(problem_set, instructor):
    [state] = item_states(problem_set, instructor)
    return state.grades, state.outdated, state.kept, state.unmarked


def test_a_preview_tells_who_gains_and_loses_and_changes_nothing(changed, instructor, student, classmate):
    before = records()
    regrade = preview(changed, instructor)
    effect = effect_of(regrade)
    assert (effect.gain, effect.lose, effect.same) == (1, 1, 0)
    assert foreseen(regrade) == {student.pk: (8.75, 10, 10), classmate.pk: (10, 8.75, 10)}
    assert [(s.question, s.before, s.after, s.submissions) for s in effect.items[0].shifts] == [
        ("power", "incorrect", "correct", 1),
        ("energy", "correct", "incorrect", 1),
    ]
    assert records() == before
    assert Grade.objects.count() == 2


def test_applying_keeps_the_old_grades_and_undoing_brings_them_back(changed, instructor, problem):
    before = records()
    assert counts(changed, instructor) == (2, 2, 0, 0)
    regrade = apply(preview(changed, instructor))
    assert points(changed) == {"student": 10, "classmate": 8.75}
    assert standing(problem).attempts[0].marks.results["power"].verdict == "correct"
    assert sorted(Grade.objects.filter(is_current=False).values_list("score", flat=True)) == [0.875, 1]
    assert counts(changed, instructor) == (2, 0, 0, 0)
    assert undo(regrade).phase == "undone"
    assert records() == before
    assert counts(changed, instructor) == (2, 2, 0, 0)


def test_no_score_is_lowered_if_the_instructor_says_so(changed, instructor):
    before = records()
    regrade = apply(preview(changed, instructor), never_lower=True)
    assert points(changed) == {"student": 10, "classmate": 10}
    effect = effect_of(regrade)
    assert (effect.gain, effect.lose, effect.notes) == (1, 0, {"protected": 1})
    assert counts(changed, instructor) == (2, 0, 1, 0)
    undo(regrade)
    assert records() == before


def test_a_second_regrade_under_the_same_rules_adds_no_grade(changed, instructor):
    apply(preview(changed, instructor))
    again = apply(preview(changed, instructor))
    assert (effect_of(again).affected, Grade.objects.count()) == ([], 4)


def test_weights_change_points_and_no_verdict(problem_set, problem, instructor, student):
    send(problem, power=None)
    update_item(problem.item, weights={"power": 3})
    regrade = preview(problem_set, instructor)
    assert foreseen(regrade) == {student.pk: (8.75, 7, 8.75)}
    assert effect_of(regrade).items[0].shifts == []


@pytest.mark.parametrize(("scoring", "before", "after"), [("best", 8.75, 10), ("last", 7.5, 7.5)])
def test_points_are_those_of_the_attempt_that_counts(
    problem_set, problem, instructor, scoring, before, after
):
    change(problem_set, scoring=scoring)
    send(problem, power=1.04)
    send(problem, power=None, energy=None)
    allow(problem_set, power=5)
    regrade = preview(problem_set, instructor)
    assert foreseen(regrade) == {problem.student_id: (before, after, after)}
    apply(regrade)
    assert points(problem_set)["student"] == after


def test_points_bear_the_late_penalty_unless_there_is_an_extension(changed, instructor, student, classmate):
    now = timezone.now()
    change(changed, due_at=now - timedelta(minutes=30), late_until=now + timedelta(days=1), late_penalty=0.2)
    changed.extensions.create(student=classmate, due_at=now + timedelta(hours=1))
    assert foreseen(preview(changed, instructor)) == {student.pk: (7, 8, 8), classmate.pk: (10, 8.75, 10)}


def test_an_override_stays_and_the_attempts_beneath_it_are_marked(changed, instructor, problem):
    Override.objects.create(problem=problem, score=0.2, reason="First thought")
    Override.objects.create(problem=problem, score=0.5, reason="Copied")
    regrade = apply(preview(changed, instructor))
    assert foreseen(regrade)[problem.student_id] == (5, 5, 5)
    assert (effect_of(regrade).overridden, points(changed)["student"]) == (1, 5)
    Override.objects.create(problem=problem, score=None, reason="Cleared")
    assert points(changed)["student"] == 10


def test_a_dropped_student_is_marked_but_not_listed(changed, instructor, student, classmate):
    student.enrolments.update(dropped_at=timezone.now())
    regrade = apply(preview(changed, instructor))
    assert (list(foreseen(regrade)), counts(changed, instructor)[0]) == ([classmate.pk], 1)
    student.enrolments.update(dropped_at=None)
    assert points(changed)["student"] == 10


def test_each_submission_is_read_in_its_own_language(problem_set, problem, instructor):
    power = float(answers_with(problem, power=1.04)["power"].split()[0])
    # In English this would be ambiguous.
    submit(problem=problem, answers={"power": f"{power / 100:.3f}*100".replace(".", ",")}, language="it")
    allow(problem_set, power=5)
    regrade = apply(preview(problem_set, instructor))
    assert (points(problem_set)["student"], effect_of(regrade).notes) == (1.25, {})


def test_a_curve_is_read_from_its_upload_and_keeps_its_grade_if_that_is_gone(make_set, student, instructor):
    problem = curve_problem(make_set, student)
    upload = store_upload(owner_id=student.pk, name="speed.csv", content=speed_file(problem))
    submit(problem=problem, answers={SPEED: {"upload": str(upload.pk)}})
    update_item(problem.item, weights={SPEED: 7})
    apply(preview(problem.problem_set, instructor))
    assert points(problem.problem_set)["student"] == 7
    update_item(problem.item, weights={})
    type(upload).objects.update(content=b"")
    regrade = apply(preview(problem.problem_set, instructor))
    assert (points(problem.problem_set)["student"], effect_of(regrade).notes) == (7, {"unreadable": 1})


def test_units_are_not_demanded_of_answers_that_were_taken_without(problem_set, problem, instructor):
    answers = answers_with(problem, power=1.04)
    submit(problem=problem, answers={name: text.split()[0] for name, text in answers.items()})
    change(problem_set, units_required=True)
    allow(problem_set, power=5)
    regrade = apply(preview(problem_set, instructor))
    assert (points(problem_set)["student"], effect_of(regrade).notes) == (10, {"bare_numbers": 1})
    assert counts(problem_set, instructor) == (1, 0, 0, 0)


def test_a_fault_of_the_graders_in_a_regrade_costs_nothing(changed, instructor, monkeypatch):
    before = records()
    monkeypatch.setattr(remarking, "mark", crash)
    regrade = apply(preview(changed, instructor))
    assert (records(), effect_of(regrade).notes) == (before, {"grader_failed": 2})


def attempts():
    return list(Submission.objects.order_by("pk").values_list("attempt", flat=True))


def test_a_submission_that_the_grader_failed_on_gets_its_mark_and_its_place(problem_set, problem, instructor):
    send_to_a_broken_grader(problem, answers_with(problem, power=None))
    send(problem, power=None, energy=None)
    assert counts(problem_set, instructor) == (1, 0, 0, 1)
    regrade = apply(preview(problem_set, instructor))
    assert (attempts(), points(problem_set)["student"]) == ([1, 2], 8.75)
    assert counts(problem_set, instructor) == (2, 0, 0, 0)
    assert send(problem, energy=3).number == 3
    undo(regrade)
    assert attempts() == [None, 1, 2]
    assert send(problem).number == 3


def test_of_several_failures_only_the_best_takes_an_attempt(problem_set, problem, instructor):
    for factors in ({"power": None}, {}, {"energy": None}):
        send_to_a_broken_grader(problem, answers_with(problem, **factors))
    regrade = apply(preview(problem_set, instructor))
    assert (attempts(), points(problem_set)["student"]) == ([None, 1, None], 10)
    assert effect_of(regrade).notes == {"recovered": 1, "passed_over": 2}
    assert counts(problem_set, instructor) == (1, 0, 0, 0)


@pytest.mark.parametrize("scoring", ["best", "last"])
def test_a_failure_that_would_raise_no_score_takes_no_attempt(problem_set, problem, instructor, scoring):
    change(problem_set, scoring=scoring)
    send_to_a_broken_grader(problem, answers_with(problem, power=None))
    send(problem, power=None)
    send_to_a_broken_grader(problem, answers_with(problem, power=None, energy=None))
    apply(preview(problem_set, instructor))
    assert (attempts(), points(problem_set)["student"]) == ([None, 1, None], 8.75)


def test_a_failure_that_would_have_been_sent_back_as_unreadable_takes_no_attempt(
    problem_set, problem, instructor
):
    send_to_a_broken_grader(problem, {"power": "3 kg"})
    apply(preview(problem_set, instructor))
    assert attempts() == [None]


def test_the_history_and_the_undo_outlive_the_job(changed, instructor):
    apply(preview(changed, instructor))
    Job.objects.update(finished_at=timezone.now() - timedelta(days=8))
    drop_old_jobs()
    [regrade] = history_of(changed)
    assert (regrade.job, regrade.phase, regrade.applied_by) == (None, "applied", instructor)
    assert not regrade.has_stopped
    assert undo(regrade).undone_by == instructor
    assert points(changed) == {"student": 8.75, "classmate": 10}
