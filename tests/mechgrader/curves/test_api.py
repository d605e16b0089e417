import base64
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.urls import reverse

from exercises.store import uploads
from exercises.store.models import Upload
from mechgrader.accounts.services import issue_token
from mechgrader.coursework.models import Submission
from tests.mechgrader.api.conftest import check_against_schema
from tests.mechgrader.api.replies import failure
from tests.mechgrader.curves.steps import sheet
from tests.mechgrader.pages.reading import read, send
from tests.support.coursework import standing
from tests.support.curves import SPEED, TORQUE, right_curves, speed_file

SMALL = b"t (s),v (rpm)\n0,1.5\n1,\n2,3\n"


@pytest.fixture
def post(student):
    def post(body, content_type, query="", **headers):
        headers["Authorization"] = f"Bearer {issue_token(user=student)}"
        response = Client().generic("POST", f"/api/v1/uploads/{query}", body, content_type, headers=headers)
        check_against_schema("post", "/api/v1/uploads/", response)
        return response

    return post


def form(*contents):
    files = [SimpleUploadedFile("run.csv", content) for content in contents]
    return encode_multipart(BOUNDARY, {"file": files, "remark": "x"}), MULTIPART_CONTENT


@pytest.mark.parametrize(
    ("arguments", "headers"),
    [
        (form(SMALL), {}),
        ((SMALL, "text/csv", "?name=run.csv"), {}),
        ((SMALL, "application/x-www-form-urlencoded", "?name=lab/run.csv"), {}),
        ((SMALL, ""), {"Content-Disposition": 'attachment; filename="run.csv"'}),
    ],
    ids=["form", "body", "as curl sends it", "named in a header"],
)
def test_an_upload_replies_with_what_was_read(post, api, student, arguments, headers):
    response = post(*arguments, **headers)
    stored, reply = Upload.objects.get(), response.json()
    assert (response.status_code, bytes(stored.content)) == (201, SMALL)
    assert [reply[key] for key in ("id", "name", "size", "rows")] == [str(stored.pk), "run.csv", 27, 3]
    assert reply["columns"] == [
        {"number": 1, "name": "t", "unit": "s", "first": [0, 1, 2]},
        {"number": 2, "name": "v", "unit": "rpm", "first": [1.5, None, 3]},
    ]
    assert post(*arguments, **headers).json() == api(student, f"uploads/{stored.pk}/").json() == reply


def test_only_its_owner_reads_an_upload(api, student, classmate, instructor):
    route = f"uploads/{api(student, 'uploads/', SMALL).json()['id']}/"
    assert failure(api(classmate, route)) == failure(api(instructor, route)) == (404, "not_found")
    assert failure(api(student, "uploads/1/")) == (404, "not_found")
    assert failure(api(None, route)) == failure(api(None, "uploads/", SMALL)) == (401, "not_authenticated")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ((b"", "text/csv"), (400, "no_file")),
        (form(), (400, "no_file")),
        (form(SMALL, SMALL), (400, "no_file")),
        ((SMALL, "multipart/form-data"), (400, "parse_error")),
        ((b"only words", "text/csv"), (422, "unreadable_file")),
        ((SMALL, "text/csv", "?language=xx"), (400, "bad_request")),
    ],
    ids=range(6),
)
def test_a_bad_upload_gets_a_clear_error_and_is_not_kept(post, arguments, expected):
    assert failure(post(*arguments)) == expected
    assert not Upload.objects.exists()


def test_the_limits_have_their_own_errors(post, monkeypatch):
    monkeypatch.setattr(uploads, "QUOTA_BYTES", 26)
    assert failure(post(SMALL, "text/csv")) == (409, "quota_exceeded")
    monkeypatch.setattr(uploads, "MOST_BYTES", 26)
    assert failure(post(SMALL, "text/csv")) == failure(post(*form(SMALL))) == (413, "too_large")


def test_three_long_curves_fit_and_leave_the_sheet_usable(api, client, problem):
    time, curves = right_curves(problem, 10_000)
    answers = {name: {"x": time.tolist(), "y": values.tolist()} for name, values in curves.items()}
    body = json.dumps({"answers": answers}, indent=4).encode()
    reply = api(problem.student, f"problems/{problem.pk}/submissions/", body).json()
    assert [reply["results"][name]["verdict"] for name in curves] == ["correct"] * 3
    page = sheet(client, problem)
    assert page.text.count("10000 points") == 6
    assert sum(map(len, page.values.values())) < 1000
    send(client, problem, {TORQUE: "1"}, page=page)
    assert standing(problem).attempts[1].answers == {TORQUE: "1", **answers}


@pytest.mark.parametrize(("route", "most"), [("solve/", 2**20), ("curves/", 2**20), ("grade/", 4 * 2**20)])
def test_only_answers_may_take_more_than_a_mebibyte(api, instructor, route, most):
    assert failure(api(instructor, route, b" " * most)) == (400, "bad_json")
    assert failure(api(instructor, route, b" " * (most + 1))) == (413, "too_large")


@pytest.mark.parametrize("kind", ["upload", "table", "text", "file", "lists", "pairs"])
def test_each_form_of_answer_shows_downloads_and_can_be_sent_again(
    api, visit, client, instructor, problem, kind
):
    content, (time, curves) = speed_file(problem, 200), right_curves(problem, 200)
    answer = {
        "upload": {"upload": api(problem.student, "uploads/", content).json()["id"]},
        "table": {"table": content.decode()},
        "text": content.decode(),
        "file": {"file": base64.b64encode(content).decode()},
        "lists": {"x": time.tolist(), "y": curves[SPEED].tolist()},
        "pairs": [[x, y] for x, y in zip(time.tolist(), curves[SPEED].tolist(), strict=True)],
    }[kind]
    api(problem.student, f"problems/{problem.pk}/submissions/", {"answers": {SPEED: answer}})
    teacher = visit(instructor)
    assert "200 points" in read(teacher, "student-work", problem.problem_set.pk, problem.student_id).text
    sent = teacher.get(reverse("submitted-curve", args=[Submission.objects.get().pk, SPEED])).content
    assert json.loads(sent) == answer if kind in {"lists", "pairs"} else sent == content
    send(client, problem, {TORQUE: "1"})
    assert [attempt.marks.results[SPEED].verdict for attempt in standing(problem).attempts] == ["correct"] * 2
