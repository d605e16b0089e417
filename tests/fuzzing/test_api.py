"""Schemathesis on every operation of the schema: no 5xx, and every reply is as the schema says.

`FUZZ_EXAMPLES=100` makes a long run, and `FUZZ_SEED` a different one.
"""

import os
import random

import pytest
from django.core.management import call_command
from django.http import HttpResponse, JsonResponse

from tests.fuzzing import cases
from tests.fuzzing.calling import Caller
from tests.fuzzing.world import World, build_world

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "3"))
SEED = os.environ.get("FUZZ_SEED", "1")
# A short run takes a sample of the odd values, and only where the caller gets in.
IS_SHORT = EXAMPLES <= 3
ODD_VALUES, READERS = (12, 1) if IS_SHORT else (None, 6)
STUDENTS_OWN = {"list_problems", "get_problem", "list_submissions", "submit", "list_my_sets", "start_set"}
STUDENTS_OWN |= {"download_problem_recording", "upload", "get_upload"}


def explore(caller, operation):
    sound = cases.sound_parts(operation, caller.world)
    if caller.send(operation.Case(**sound), readers=READERS) in {403, 404} and IS_SHORT:
        return
    odd = list(cases.odd_parts(operation, sound))
    random.Random(f"{SEED} {operation.label}").shuffle(odd)
    for parts in odd[:ODD_VALUES]:
        caller.send(operation.Case(**parts), readers=READERS)
    for case in cases.generated(operation, sound, count=EXAMPLES, run=SEED):
        caller.send(case, readers=0 if IS_SHORT else 1)


@pytest.mark.parametrize("role", ["instructor", "student"])
def test_no_request_fails_and_every_reply_matches_the_schema(
    schema, role, course, instructor, student, classmate, caplog
):
    user = instructor if role == "instructor" else student
    world = build_world(course=course, instructor=instructor, student=student, user=user)
    caller = Caller(schema=schema, world=world, user=user, log=caplog)
    for operation in caller.operations:
        explore(caller, operation)

    statuses = caller.statuses
    missed = {name for name, seen in statuses.items() if seen[0] >= 300}
    replies = [status for seen in statuses.values() for status in seen]
    print(f"\n{len(replies)} requests, {sum(status < 300 for status in replies)} of them answered with 2xx.")
    print(f"{len(statuses) - len(missed)} of {len(statuses)} operations gave a 2xx to the sound request.")
    if caller.faults:
        pytest.fail("\n".join(f"{cause}\n    {sent}" for cause, sent in caller.faults.items()), pytrace=False)
    # A run that is turned away at the door shows nothing.
    assert not {401, 429} & set(replies)
    if role == "student":
        assert not STUDENTS_OWN & missed
    else:
        assert len(missed - STUDENTS_OWN) <= len(statuses) // 20, "Give world.py what these need."


@pytest.mark.parametrize(
    ("reply", "fault"),
    [
        (lambda: 1 / 0, "Server error"),
        (lambda: JsonResponse({}, status=418), "Undocumented status code"),
        (lambda: HttpResponse("A page"), "Undocumented Content-Type"),
        (lambda: JsonResponse({"count": "none"}), "Response violates schema"),
    ],
)
def test_each_kind_of_fault_is_noticed(schema, instructor, caplog, monkeypatch, reply, fault):
    monkeypatch.setattr("mechgrader.api.base.ApiView.paged", lambda *_arguments: reply())
    caller = Caller(schema=schema, world=World({}), user=instructor, log=caplog)
    caller.send(schema["/api/v1/courses/"]["GET"].Case())
    assert fault in " ".join(caller.faults)


def test_the_schema_is_valid_and_made_without_warnings(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", file=str(tmp_path / "schema.yaml"))
