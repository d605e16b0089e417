"""Objects for the walk, beyond those of `tests.mechgrader.pages.routes`. Each takes the `known` mapping."""

import json

from django.test import Client
from django.urls import reverse

from exercises.store.analyses import request_analysis
from exercises.store.analysing import analyse_pending
from exercises.store.models import Status, Variant
from exercises.store.uploads import store_upload
from exercises.store.versions import builtin_version
from mechgrader.accounts.services import find_token, issue_token
from mechgrader.authoring.drafts import create_exercise
from mechgrader.coursework.problem_sets import create_problem_set
from mechgrader.regrading.models import Regrade
from mechgrader.timing.extensions import grant_extensions
from tests.mechgrader.pages.routes import regrading
from tests.mechgrader.rig.files import uploaded
from tests.support.authoring import audited
from tests.support.coursework import solve_all
from tests.support.jobs import run_jobs
from tests.support.regrading import apply

BATCH = [{"exercise": "screw-jack", "seed": 1, "answers": {"power": "1 W"}}]


def _unused(known, **options):
    """Nobody has submitted to it, so it can still be changed in every way."""
    exercises = ["screw-jack", "geared-brake"]
    made = create_problem_set(course=known["objects"].course, title="Unused", exercises=exercises, **options)
    solve_all()
    known["items"] = [item.pk for item in made.items.all()]
    return made


def unused_set(known):
    return _unused(known).pk


def unused_item(known):
    return _unused(known).items.first().pk


def timed_set(known):
    return _unused(known, time_limit=30).pk


def failed_set(known):
    made = _unused(known)
    Variant.objects.filter(problem__item__problem_set=made).update(status=Status.FAILED)
    return made.pk


def extended_student(known):
    objects = known["objects"]
    problem_set, ids = objects.problem.problem_set, {objects.student.pk}
    grant_extensions(problem_set=problem_set, student_ids=ids, by=objects.instructor, extra_attempts=1)
    return objects.student.pk


def applied_regrade(known):
    return apply(Regrade.objects.get(pk=regrading.regrade(known))).pk


def audited_draft(known):
    exercise = create_exercise(owner=known["objects"].instructor)
    audited(exercise)
    return exercise.pk


def students_upload(known):
    return store_upload(owner_id=known["student"], name="curve.csv", content=b"0,1\n1,2\n").pk


def analysis(known):
    row = request_analysis(
        upload=uploaded(known["objects"].instructor), version=builtin_version("cam-test-rig")
    )
    analyse_pending(row.pk)
    return row


def instructors_token(known):
    return find_token(issue_token(user=known["objects"].instructor)).pk


def batch(known):
    headers = {"Authorization": f"Bearer {issue_token(user=known['objects'].instructor)}"}
    reply = Client().post(reverse("api:batches"), json.dumps(BATCH), "application/json", headers=headers)
    assert reply.status_code == 202, reply.content
    run_jobs()
    return reply.json()["id"]
