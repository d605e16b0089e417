import io
import json
import zipfile
from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from exercises.store.models import Upload
from exercises.store.uploads import store_upload
from mechgrader.accounts.services import issue_token
from mechgrader.coursework.models import Submission
from mechgrader.coursework.submitting import submit
from mechgrader.privacy.exporting import export
from mechgrader.reports.overrides import override_mark
from tests.mechgrader.privacy.conftest import MARKER, NUMBER
from tests.releases.basics import problems_of
from tests.support.coursework import close, wrong_answers


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def exported(user, **options):
    return unzipped(b"".join(export(user, **options)))


def numbers_in(value):
    if isinstance(value, dict | list):
        return {
            n for each in (value.values() if isinstance(value, dict) else value) for n in numbers_in(each)
        }
    return {value} if isinstance(value, float) else set()


def test_a_student_gets_all_their_work_and_nothing_of_anyone_elses(marked):
    student = marked.student
    files = exported(student)
    text = files.pop("data.json").decode()
    data = json.loads(text)
    assert files == {
        f"uploads/{u.pk}/{u.name}": bytes(u.content) for u in Upload.objects.filter(owner=student)
    }
    assert len(files) == 2
    assert data["account"]["last_name"] == f"{MARKER}làst"
    assert [each["student_id"] for each in data["enrolments"]] == [NUMBER]
    assert sorted((e["extra_minutes"], e["extra_attempts"]) for e in data["extensions"]) == [(0, 1), (30, 0)]
    assert all(data[part] for part in ("sittings", "printed_sheets", "practice", "analyses", "tokens"))
    assert data["problems"][0]["draft"]["answers"]["power"] == f"{MARKER} draft \0\ud800"
    sent = {each["id"]: each["answers"] for problem in data["problems"] for each in problem["submissions"]}
    assert sent == dict(Submission.objects.filter(problem__student=student).values_list("pk", "answers"))
    [regraded] = [problem for problem in data["problems"] if problem["set"] == "Regraded"]
    assert (regraded["score"], regraded["overrides"][0]["score"]) == (0.65, 0.65)
    old, new = regraded["submissions"][0]["grades"]
    assert (old["score"] < 1, old["results"], new["results"]["raise_torque"]["verdict"]) == (
        True,
        None,
        "correct",
    )

    for secret in ("student2", "student3", "Staff note", "Working shown", student.password):
        assert secret not in text
    variants = [problem.variant for problem in student.problems.all()]
    references = {n for variant in variants for n in numbers_in(variant.solution) if len(repr(n)) > 12}
    assert references
    assert not [secret for secret in (*references, *(each.seed for each in variants)) if str(secret) in text]

    everything = exported(student, everything=True)["records.json"].decode()
    assert all(
        str(held) in everything for held in ("Staff note", "Working shown", "extension_granted", *references)
    )
    assert not [secret for secret in ("student2", student.password) if secret in everything]


def test_marks_are_left_out_until_they_are_released(make_set, student, instructor):
    problem_set = make_set(feedback_release="after_due", solution_release="after_due")
    [problem] = problems_of(student, problem_set)
    submit(problem=problem, answers=wrong_answers(problem))
    override_mark(problem=problem, points=3.75, reason="Seen", author=instructor)

    text = exported(student)["data.json"].decode()
    [held] = json.loads(text)["problems"]
    assert (held["marks_withheld"], held["submissions"][0]["answers"]) == (True, wrong_answers(problem))
    assert not [word for word in ("incorrect", "0.375", '"score": 0') if word in text]

    close(problem_set)
    text = exported(student)["data.json"].decode()
    assert all(word in text for word in ("incorrect", "0.375", '"score": 0'))
    problem.refresh_from_db()
    assert problem.solution_seen_at is None


def test_an_exam_is_not_given_away_before_it_starts(make_set, student):
    make_set(opens_at=timezone.now() + timedelta(days=1))
    make_set(time_limit=60)
    assert student.problems.count() == 2
    assert b"screw-jack" not in exported(student)["data.json"]


def test_a_table_of_the_classs_answers_stays_out_of_its_senders_download(assistant):
    store_upload(owner_id=assistant.pk, name="exam.csv", content=b"Username,1a\nstudent,3 m\n")
    kept = store_upload(owner_id=assistant.pk, name="..", content=b"t,x\n0,1\n")
    assert list(exported(assistant)) == ["data.json", f"uploads/{kept.pk}/file"]


def test_the_page_and_the_api_give_the_callers_own_file(client, student, classmate):
    assert client.get(reverse("api:own-data")).status_code == 401
    by_token = client.get(
        reverse("api:own-data"), headers={"Authorization": f"Bearer {issue_token(user=student)}"}
    )
    client.force_login(classmate)
    assert f'href="{reverse("own-data")}"' in client.get(reverse("account")).text
    for response, username in ((by_token, "student"), (client.get(reverse("own-data")), "classmate")):
        assert (response["Content-Type"], response["Cache-Control"]) == ("application/zip", "no-store")
        assert json.loads(unzipped(response.getvalue())["data.json"])["account"]["username"] == username
