"""Which uploads are kept, and what a submission does while it holds its lock."""

import json
from datetime import timedelta
from functools import partial

import pytest
from django.db import connection
from django.utils import timezone

from exercises.store import uploads
from exercises.store.models import AssignedRecording, Upload
from exercises.store.uploads import UploadRefusedError, drop_old_uploads, store_upload
from mechgrader.coursework import submitting
from mechgrader.coursework.drafts import save_draft
from mechgrader.coursework.practice import save_practice
from mechgrader.coursework.problem_sets import delete_problem_set
from mechgrader.coursework.submitting import submit
from tests.mechgrader.curves.steps import attach
from tests.support.coursework import change, refusal_of, standing
from tests.support.curves import SPEED, right_curves, speed_file, table
from tests.support.waiting import race, wait_until


def keep(user, name, content=None):
    return store_upload(owner_id=user.pk, name=name, content=content or name.encode())


def naming(upload):
    return {SPEED: json.dumps({"upload": str(upload.pk)})}


def age(days):
    Upload.objects.update(created_at=timezone.now() - timedelta(days=days))


def kept():
    return set(Upload.objects.values_list("name", flat=True))


def test_only_old_uploads_that_nothing_uses_are_dropped(student, problem, practice):
    submitted = keep(student, "submitted", speed_file(problem))
    submit(problem=problem, answers={SPEED: {"upload": submitted.pk.hex.upper()}})
    save_draft(problem=problem, answers=naming(keep(student, "replaced")))
    save_draft(problem=problem, answers=naming(keep(student, "drafted")))
    save_practice(practice=practice, answers=naming(keep(student, "practised")))
    AssignedRecording.objects.create(upload=keep(student, "assigned"), parameters={}, report={})
    keep(student, "sent again")
    age(6.9)
    drop_old_uploads()
    assert "replaced" in kept()
    age(7.1)
    keep(student, "sent again")
    drop_old_uploads()
    assert kept() == {"submitted", "drafted", "practised", "assigned", "sent again"}
    save_draft(problem=problem, answers={SPEED: ""})
    save_practice(practice=practice, answers={})
    drop_old_uploads()
    assert kept() == {"submitted", "assigned", "sent again"}


def test_a_large_file_is_kept_beside_the_copy_that_is_marked(client, problem):
    attach(client, problem, speed_file(problem, 80_000))
    age(8)
    drop_old_uploads()
    assert kept() == {"speed.csv", ""}


def test_a_submission_that_the_grader_failed_on_keeps_its_file(student, problem, monkeypatch):
    monkeypatch.setattr(submitting, "mark", lambda *args, **kwargs: 1 / 0)
    assert refusal_of(submit, problem=problem, answers=naming(keep(student, "sent"))) == "grading_failed"
    save_draft(problem=problem, answers={SPEED: ""})
    age(8)
    drop_old_uploads()
    assert kept() == {"sent"}


def test_a_draft_with_a_file_does_not_keep_its_set_from_being_deleted(student, problem):
    save_draft(problem=problem, answers=naming(keep(student, "drafted")))
    delete_problem_set(problem_set=problem.problem_set)
    age(8)
    drop_old_uploads()
    assert kept() == set()


def test_the_running_sweeper_drops_uploads(transactional_db, student, request):
    keep(student, "old")
    age(8)
    request.getfixturevalue("worker")
    assert wait_until(lambda: not kept())


@pytest.mark.parametrize(("limit", "value"), [("QUOTA_BYTES", 12), ("QUOTA_FILES", 3)])
def test_unused_files_make_room_and_used_ones_never_do(
    student, classmate, problem, practice, monkeypatch, limit, value
):
    monkeypatch.setattr(uploads, limit, value)
    keep(classmate, "else")
    save_draft(problem=problem, answers=naming(keep(student, "used")))
    keep(student, "old1")
    second = keep(student, "old2")
    newest = keep(student, "new1")
    assert kept() == {"else", "used", "old2", "new1"}
    save_practice(practice=practice, answers=naming(second))
    with pytest.raises(UploadRefusedError, match="no room"):
        store_upload(owner_id=student.pk, name="new2", content=b"new2", keep=newest.pk)
    assert kept() == {"else", "used", "old2", "new1"}


def test_uploads_at_once_stay_within_the_quota(transactional_db, student, monkeypatch):
    monkeypatch.setattr(uploads, "QUOTA_FILES", 2)
    race(*[partial(keep, student, f"file {number % 6}") for number in range(8)])
    assert Upload.objects.count() == 2


def test_a_submissions_file_is_parsed_once_and_outside_its_transaction(
    transactional_db, student, problem, on_parsing
):
    locked = []
    on_parsing(lambda _content: locked.append(connection.in_atomic_block))
    attempt = submit(problem=problem, answers=naming(keep(student, "speed", speed_file(problem))))
    assert (attempt.marks.results[SPEED].verdict, locked) == ("correct", [False])


def test_a_file_that_is_dropped_while_it_is_read_costs_no_attempt(student, problem, on_parsing):
    answers = naming(keep(student, "speed", speed_file(problem)))
    age(8)
    on_parsing(lambda _content: drop_old_uploads())
    assert refusal_of(submit, problem=problem, answers=answers) == "invalid_answers"
    assert standing(problem).attempts_used == 0


def test_a_rule_that_changes_while_a_file_is_read_applies(student, problem, on_parsing):
    time, curves = right_curves(problem)
    answers = naming(keep(student, "no units", table(time, curves[SPEED]).encode()))
    problem_set = type(problem.problem_set).objects.get()
    on_parsing(lambda _content: change(problem_set, units_required=True))
    assert refusal_of(submit, problem=problem, answers=answers) == "invalid_answers"
