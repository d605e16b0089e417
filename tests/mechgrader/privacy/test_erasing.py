import io
import zipfile

import pytest
from django.apps import apps
from django.contrib.sessions.models import Session
from django.core import mail
from django.db import connection
from django.urls import reverse

from exercises.store.models import Variant
from mechgrader.accounts.models import User
from mechgrader.batches.rows import Results
from mechgrader.coursework.models import Override, ProblemSet
from mechgrader.jobs.models import Job
from mechgrader.privacy import holdings
from mechgrader.privacy.erasing import erase
from mechgrader.privacy.identity import identity_of
from mechgrader.regrading.models import Phase, Regrade
from mechgrader.rosters.models import RosterFile
from mechgrader.stafflog.models import Entry
from mechgrader.throttling.models import Counter
from tests.mechgrader.privacy.conftest import MARKER, NUMBER
from tests.releases.basics import row_counts, work_held
from tests.support.authoring import published
from tests.support.coursework import make_user, refusal_of
from tests.support.jobs import run_jobs
from tests.support.regrading import undo


def readable(value):
    if not isinstance(value, bytes | memoryview):
        return str(value)
    content = bytes(value)
    if zipfile.is_zipfile(io.BytesIO(content)):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            content = b"".join(map(archive.read, archive.namelist()))
    return content.replace(b"\0", b"").decode("latin-1")


def tables_with_markers():
    texts = {"django_session": str([session.get_decoded() for session in Session.objects.all()])}
    with connection.cursor() as cursor:
        for table in set(connection.introspection.table_names()) - texts.keys():
            cursor.execute(f'SELECT * FROM "{table}"')
            texts[table] = " ".join(readable(value) for row in cursor.fetchall() for value in row)
    return {table for table, text in texts.items() if MARKER in text.lower() or NUMBER.lstrip("0") in text}


def test_nothing_of_them_is_left_and_nothing_of_the_others_changes(marked):
    student, student_id = marked.student, marked.student.pk
    assert tables_with_markers() == {
        *(
            "accounts_user",
            "accounts_apitoken",
            "courses_enrolment",
            "coursework_draft",
            "coursework_override",
        ),
        *("django_session", "jobs_job", "jobs_part", "rosters_rosterfile", "store_upload"),
    }
    assert Counter.objects.exists()
    before, variants = work_held(), list(student.problems.values_list("variant", flat=True))
    theirs = {key for key, problem in before["problems"].items() if problem["student"] == student.username}
    entries = list(Entry.objects.values_list("pk", flat=True))

    erased = erase(student)

    assert (erased.files, erased.pdfs) == (2, 1)
    assert tables_with_markers() == set()
    connection.check_constraints()
    assert work_held() == {
        "problems": {key: each for key, each in before["problems"].items() if key not in theirs},
        "submissions": {
            k: each for k, each in before["submissions"].items() if str(each["problem"]) not in theirs
        },
    }
    assert not Variant.objects.filter(pk__in=variants).exists()
    assert not Job.objects.filter(kind="paper").exists()
    assert not Counter.objects.exists()
    assert [session.get_decoded()["_auth_user_id"] for session in Session.objects.all()] == [
        str(marked.instructor.pk)
    ]
    assert list(RosterFile.objects.values_list("name", flat=True)) == ["without"]
    assert Override.objects.last().reason == "Swapped sheets with […]."
    assert list(Entry.objects.values_list("pk", flat=True)) == entries
    assert Entry.objects.get(action="extension_granted").people == [0, marked.classmate.pk]
    assert student_id not in Job.objects.get(kind="invitations").arguments["users"]

    run_jobs()
    assert [message.to for message in mail.outbox] == [["student2@example.org"]]
    for batch in marked.batches:
        batch.refresh_from_db()
        assert [(row["id"], "error" in row) for row in Results(batch)] == [(None, True), ("student2", False)]
    assert undo(Regrade.objects.get(phase=Phase.APPLIED)).phase == Phase.UNDONE
    pages = [reverse("gradebook", args=[marked.course.pk])]
    pages += [reverse(name, args=[s.pk]) for s in ProblemSet.objects.all() for name in ("set", "set-insight")]
    pages += [reverse("regrade", args=[each.problem_set_id, each.pk]) for each in Regrade.objects.all()]
    assert {marked.staff.get(page).status_code for page in pages} == {200}


def test_a_session_from_before_a_new_secret_key_goes_too(client, settings, student):
    client.force_login(student)
    settings.SECRET_KEY = "another" * 8
    erase(student)
    assert not Session.objects.exists()


def test_staff_are_refused(instructor, other_instructor, assistant):
    former = make_user("former", is_instructor=True)
    published(former)
    User.objects.filter(pk=former.pk).update(is_instructor=False)
    former.refresh_from_db()
    before = row_counts()
    codes = [refusal_of(erase, user=user) for user in (instructor, other_instructor, assistant, former)]
    assert codes == ["is_staff", "is_staff", "is_staff", "relied_on"]
    assert row_counts() == before


def test_a_failure_erases_nothing(monkeypatch, student, problem):
    before = row_counts()
    monkeypatch.setattr(User, "delete", lambda _user: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        erase(student)
    assert row_counts() == before


@pytest.mark.parametrize(
    ("text", "left"),
    [
        ("Ask Student, or student.", "Ask […], or […]."),
        ("student2, student.2, a.student and students", "student2, student.2, a.student and students"),
        ("Room 4711", "Room 4711"),
    ],
)
def test_only_their_own_name_is_taken_from_a_note(student, text, left):
    student.enrolments.update(student_id="4711")
    assert identity_of(student).scrubbed(text) == left


def test_every_model_and_every_way_to_a_person_is_handled():
    """If this fails, say in mechgrader/privacy/holdings.py what the new model or field holds."""
    models = {model._meta.label: model for model in apps.get_models(include_auto_created=True)}
    named = holdings.SIGNATURES | holdings.CASCADES | holdings.RELIED_ON
    listed = {"accounts.User", *holdings.OWN, *holdings.SEARCHED, *holdings.IMPERSONAL}
    assert models.keys() == listed | {field.rpartition(".")[0] for field in named}

    relations = {
        f"{label}.{field.name}"
        for label, model in models.items()
        for field in model._meta.concrete_fields
        if field.is_relation and field.related_model._meta.label in {"accounts.User", *holdings.OWN}
    }
    owning = {f"{label}.{path.partition('__')[0]}" for label, path in holdings.OWN.items()}
    # Of one person's rows, an upload and whatever uses it.
    uses = {f"curves.UploadUse.{holder}" for holder in ("submission", "draft", "practice")}
    assert relations == owning | named | uses
