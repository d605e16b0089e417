"""A course with one of everything, and for each operation of the API a request that fits it.

An operation that is not named here is still tried, with the schema's examples and with generated values.
"""

import json
from dataclasses import dataclass, field
from datetime import timedelta

from django.utils import timezone

from exercises.store.analyses import request_analysis
from exercises.store.analysing import analyse_pending
from exercises.store.uploads import store_upload
from exercises.store.versions import builtin_version
from mechgrader.authoring.drafts import create_exercise, save_draft
from mechgrader.batches.services import start_batch
from mechgrader.coursework.item_pools import Pooling
from mechgrader.coursework.problem_sets import Choice, create_problem_set, update_item
from mechgrader.coursework.queries import own_problems
from mechgrader.paper.builds import start_build
from mechgrader.planning.previewing import preview_of
from mechgrader.rig.downloads import requested_recording
from mechgrader.rosters.members import add_member
from mechgrader.timing.extensions import grant_extensions
from tests.support import regrading
from tests.support.authoring import audited, published
from tests.support.coursework import solve_all
from tests.support.jobs import run_jobs

RIG = "cam-test-rig"
ROSTER = b"username,email,first name,last name\nnew,new@example.edu,New,Student\n"
ANSWERS = {"answers": {"raise_torque": "1.78 N*m"}, "language": "en"}
VARIANT = {"exercise": "screw-jack", "seed": 7, "parameters": {"mass": "250 kg", "friction": 0.12}}
BATCH = [{"id": "first", **VARIANT, **ANSWERS}]
ITEM = {
    "points": 2.5,
    "questions": ["raise_torque", "power"],
    "tolerances": {"power": {"relative": "5%"}},
    "weights": {"power": 2},
    "ranges": {"mass": {"from": 100, "to": 300, "step": 10}},
}
SET = {
    "title": "Week 2",
    "opens_at": "2020-03-01T08:00:00Z",
    "due_at": "2060-03-15T23:59:00Z",
    "late_until": "2060-03-20T23:59:00Z",
    "late_penalty": 0.1,
    "late_penalty_per_day": 0.1,
    "time_limit": 60,
    "attempts_allowed": 2,
}
MEMBER = {"first_name": "A", "last_name": "B", "email": "a@example.edu", "student_id": "7", "section": "C"}


@dataclass
class World:
    """`ids` go by the word before their place in a path. The rest go by the operation's id."""

    ids: dict
    other_ids: dict = field(default_factory=dict)
    bodies: dict = field(default_factory=dict)
    queries: dict = field(default_factory=dict)


def build_world(*, course, instructor, student, user):
    """`user` is the caller, whose uploads they are."""
    now = timezone.now()
    student.email = "student@example.edu"
    student.save()

    def make_set(*exercises, **options):
        dates = {"opens_at": now - timedelta(hours=1), "due_at": now + timedelta(days=7)}
        made = create_problem_set(course=course, title="Set", exercises=exercises, **dates, **options)
        for item in made.items.all():
            preview_of(item, instructor)
        solve_all()
        return made

    answered, regraded = make_set("screw-jack"), make_set("screw-jack")
    fresh = make_set("screw-jack", "geared-brake")
    pooled = make_set("screw-jack", "geared-brake", pools=[Pooling(1, [1, 2])])
    timed, rig = make_set("screw-jack", time_limit=60), make_set(Choice(RIG, questions=["mean_speed"]))
    applied = regrading.apply(_regrade(regraded, instructor, student))
    regrade = _regrade(answered, instructor, student)
    grant_extensions(problem_set=answered, student_ids=[student.pk], by=instructor, extra_attempts=1)
    job = start_build(problem_set=answered, owner=instructor, kind="key")
    batch = start_batch(owner=instructor, content=json.dumps(BATCH).encode())
    run_jobs()
    member = add_member(course=course, instructor=instructor, details={"username": "added"}).user_id
    exercise, draft = published(instructor), create_exercise(owner=instructor)
    save_draft(exercise=exercise, source=exercise.draft + "\n# Changed.\n", revision=exercise.revision)
    audited(exercise)
    recording = requested_recording(RIG, 7, {}, {}).content
    upload = store_upload(owner_id=user.pk, name="run.csv", content=recording)
    analysis = request_analysis(upload=upload, version=builtin_version(RIG), seed=7)
    analyse_pending(analysis.pk)

    ids = {"courses": course.pk, "sets": answered.pk, "my-sets": timed.pk, "exercises": "screw-jack"}
    ids |= {"items": fresh.items.first().pk, "pools": pooled.item_pools.get().pk, "regrades": regrade.pk}
    ids |= {"problems": regrading.problem_of(student, answered).pk, "own-exercises": exercise.pk}
    ids |= {
        "batches": batch.pk,
        "jobs": job.pk,
        "files": job.pk,
        "uploads": upload.pk,
        "analyses": analysis.pk,
    }
    ids |= dict.fromkeys(("roster", "students", "extensions"), student.pk)
    other_ids = {
        **{name: {"sets": fresh.pk} for name in ("delete_set", "make_pool", "add_item")},
        "undo_regrade": {"sets": regraded.pk, "regrades": applied.pk},
        "delete_own_exercise": {"own-exercises": draft.pk},
        "get_preview_recording": {"items": rig.items.get().pk},
        "download_problem_recording": {"problems": own_problems(student).get(item__problem_set=rig).pk},
    }
    bodies = _bodies(ids, answered.items.get().pk, member, exercise)
    return World(ids, other_ids, bodies, {"get_paper_sheet": {"username": student.username}})


def _regrade(problem_set, instructor, student):
    problem = regrading.problem_of(student, problem_set)
    regrading.send(problem, power=1.04)
    update_item(problem.item, tolerances={"power": {"relative": "5%"}})
    return regrading.preview(problem_set, instructor)


def _bodies(ids, item, member, exercise):
    """With as many fields as go together, since each is then given odd values in turn."""
    students, item_fields = [ids["students"]], {"exercise": "screw-jack", **ITEM}
    return {
        "solve": {**VARIANT, "ask": ["power"]},
        "grade": {**VARIANT, **ANSWERS},
        "download_curve": {**VARIANT, "curve": "efficiency", "format": "csv"},
        "start_batch": BATCH,
        "submit": ANSWERS,
        "mark_preview": ANSWERS,
        "upload": b"t,x\n0,1\n1,2\n",
        "analyse_recording": {"upload": str(ids["uploads"]), "seed": 7},
        "create_course": {"name": "Another", "time_zone": "Europe/Rome"},
        "change_course": {"name": "Renamed", "time_zone": "Asia/Tokyo"},
        "copy_course": {"name": "Next year", "days": 364},
        "add_member": {**MEMBER, "username": "new"},
        "change_member": MEMBER,
        "send_invitations": {"users": students},
        "make_password_links": {"users": [member]},
        "preview_roster": ROSTER,
        "import_roster": ROSTER,
        "create_set": {**SET, "items": [item_fields]},
        "change_set": SET,
        "copy_set": {"days": 7, "course": ids["courses"], "title": "Copy"},
        "add_item": item_fields,
        "change_item": {**ITEM, "position": 2},
        "make_pool": {"draw": 1, "positions": [1, 2], "points": 3},
        "grant_extensions": {
            "students": students,
            "due_at": SET["due_at"],
            "extra_attempts": 1,
            "reason": "Illness",
        },
        "override_mark": {"points": 0.5, "reason": "Checked by hand"},
        "preview_regrade": {"items": [{"id": item, "exercise": "screw-jack"}]},
        "make_paper_file": {"kind": "key"},
        "enter_paper_answers": {"username": "student", "answers": {"1": {"power": "4"}}},
        "import_paper_answers": b"username,1a\nstudent,4\n",
        "create_own_exercise": {"copy": "screw-jack"},
        "change_own_exercise": {"draft": exercise.draft, "revision": exercise.revision},
        "publish_exercise": {"revision": exercise.revision},
        "replace_draft": exercise.draft.encode(),
        "import_exercise": exercise.draft.replace("new-exercise", "imported").encode(),
    }
