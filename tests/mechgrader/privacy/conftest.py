"""A course in which one student, whose every detail is a marker, has left all that a student can."""

import json
from types import SimpleNamespace

import pytest
from django.test import Client
from django.urls import reverse

from exercises.store.analyses import request_analysis
from exercises.store.uploads import store_upload
from exercises.store.versions import builtin_version
from mechgrader.accounts.services import issue_token
from mechgrader.batches.services import start_batch
from mechgrader.coursework.drafts import save_draft
from mechgrader.coursework.models import ProblemSet
from mechgrader.insight.outcomes import note_missing
from mechgrader.paper.tables import template_file
from mechgrader.reports.overrides import override_mark
from mechgrader.rosters.importing import keep_file
from mechgrader.rosters.links import issue_links
from mechgrader.rosters.mailing import invite
from tests.releases.basics import problems_of
from tests.releases.sample import fill
from tests.support.jobs import run_jobs
from tests.support.regrading import preview

MARKER = "zqmark"
NUMBER = "00918273645"


@pytest.fixture
def marked(db, settings):
    settings.MAIL_IS_SET_UP, settings.SITE_URL = True, "https://site.example"
    course, instructor, students = fill(usernames=(f"{MARKER}user", "student2", "student3"))
    student, classmate = students[:2]
    student.first_name, student.last_name = f"{MARKER}first", f"{MARKER}làst"
    student.email = f"{MARKER}mail@example.org"
    student.save()
    classmate.email = "student2@example.org"
    classmate.save()
    student.enrolments.update(student_id=NUMBER, listed={"username": f"{MARKER}listed"})
    basics = ProblemSet.objects.get(title="Basics")
    own, others = problems_of(student, basics)[0], problems_of(classmate, basics)[0]

    save_draft(problem=own, answers={"power": f"{MARKER} draft \0\ud800"})
    recording = store_upload(owner_id=student.pk, name=f"{MARKER}.csv", content=f"{MARKER},1\n".encode())
    request_analysis(upload=recording, version=builtin_version("cam-test-rig"))
    issue_token(user=student, name=f"{MARKER} token")
    issue_links([student], printed_by=instructor)
    Client().force_login(student)
    Client().post(reverse("problem", args=[own.pk]), {"answer-power": f"{MARKER} unsent"})
    Client().post(reverse("sign-in"), {"username": student.username, "password": "wrong"})

    staff = Client()
    staff.force_login(instructor)
    extension = {"students": [student.pk, classmate.pk], "extra_attempts": 1, "reason": "Staff note"}
    assert staff.post(reverse("set-extensions", args=[basics.pk]), extension).status_code == 302
    reason = f"Swapped sheets with {student.get_full_name().upper()}."
    override_mark(problem=others, points=3, reason=reason, author=instructor)
    for name, text in (("with", f"Name,ID\nAnother,{NUMBER.lstrip('0')}\n"), ("without", "Name\nstudent2\n")):
        keep_file(course=course, owner=instructor, name=name, content=text.encode("utf-16"))
    store_upload(owner_id=instructor.pk, name="answers.xlsx", content=template_file(basics, "xlsx").content)
    rows = [{"id": name, "exercise": "screw-jack", "answers": {}} for name in (student.username, "student2")]
    batches = [start_batch(owner=instructor, content=json.dumps(rows).encode())]
    run_jobs()
    preview(basics, instructor)
    note_missing(own.item)
    batches.append(start_batch(owner=instructor, content=json.dumps(rows).encode()))
    invitation = invite(course=course, instructor=instructor, user_ids=[student.pk, classmate.pk])
    invitation.state = {"refused": [student.username]}
    invitation.save()
    return SimpleNamespace(
        course=course,
        instructor=instructor,
        student=student,
        classmate=classmate,
        staff=staff,
        batches=batches,
    )
