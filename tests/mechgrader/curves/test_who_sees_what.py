import json

import pytest
from django.urls import reverse

from exercises.store.models import Upload
from exercises.store.uploads import store_upload
from mechgrader.coursework.models import Submission
from mechgrader.coursework.practice import save_practice
from mechgrader.coursework.submitting import submit
from mechgrader.curves.models import UploadUse
from tests.mechgrader.curves.steps import attach, sheet, upload, url_of
from tests.mechgrader.pages.reading import Page, read, send
from tests.support.coursework import close, refusal_of, standing
from tests.support.curves import POSITION, SPEED, TORQUE, right_curves, speed_file

OTHERS = ["classmate", "outsider", "other_instructor"]
MARKUP = """"'><img src=x onerror=alert(1)>.csv"""


def download_url(question=SPEED):
    return reverse("submitted-curve", args=[Submission.objects.latest("pk").pk, question])


def submitted(client, problem, name="speed.csv"):
    attach(client, problem, speed_file(problem), name)
    return send(client, problem, {})


@pytest.mark.parametrize("who", [*OTHERS, "instructor"])
def test_only_its_student_opens_a_curves_page(visit, request, problem, practice, who):
    client = visit(request.getfixturevalue(who))
    for url in (url_of(problem), url_of(practice)):
        assert client.get(url).status_code == client.post(url, {"curve": "remove"}).status_code == 404


def test_a_visitor_is_asked_to_sign_in(visit, client, problem):
    submitted(client, problem)
    for url in (url_of(problem), download_url()):
        assert visit(None).get(url)["Location"].startswith(reverse("sign-in"))


def test_only_a_curve_has_a_page_and_only_an_answered_one_a_file(client, problem):
    submitted(client, problem)
    for url in (
        url_of(problem, TORQUE),
        url_of(problem, "none"),
        download_url(TORQUE),
        download_url(POSITION),
    ):
        assert client.get(url).status_code == 404


def test_the_student_and_the_instructor_get_the_plot_and_the_file(
    visit, request, client, instructor, problem
):
    submitted(client, problem)
    work = read(visit(instructor), "student-work", problem.problem_set.pk, problem.student_id)
    for page, user in ((work, instructor), (sheet(client, problem), problem.student)):
        assert "speed.csv 400 points Download as sent" in page.text
        assert ("a", {"href": download_url()}) in page.elements
        response = visit(user).get(download_url())
        assert response.content == speed_file(problem)
        assert response["Content-Disposition"] == 'attachment; filename="speed.csv"'
        assert response["Content-Type"] == "application/octet-stream"
    for who in OTHERS:
        assert visit(request.getfixturevalue(who)).get(download_url()).status_code == 404


def test_nobody_reads_or_submits_anothers_upload(client, classmate, problem):
    theirs = str(store_upload(owner_id=classmate.pk, name="theirs.csv", content=speed_file(problem)).pk)
    assert "theirs.csv" not in Page(client.get(url_of(problem))).text
    for response in (
        client.get(url_of(problem), {"upload": theirs}),
        client.post(url_of(problem), {"upload": theirs}),
    ):
        assert "was not found" in Page(response).text
    assert refusal_of(submit, problem=problem, answers={SPEED: {"upload": theirs}}) == "invalid_answers"
    assert "was not found" in sheet(client, problem).text

    time, curves = right_curves(problem)
    answer = {"x": time.tolist(), "y": curves[SPEED].tolist(), "sent": {"upload": theirs}}
    submit(problem=problem, answers={SPEED: answer})
    assert json.loads(client.get(download_url()).content) == answer
    assert "theirs.csv" not in sheet(client, problem).text
    assert not UploadUse.objects.exists()


def test_a_files_name_and_headers_stay_text(visit, client, instructor, problem):
    content = speed_file(problem).replace(b"speed", b"<script>")
    pages = [upload(client, problem, content, MARKUP), Page(client.get(url_of(problem)))]
    pages += [attach(client, problem, content, MARKUP), send(client, problem, {})]
    pages.append(read(visit(instructor), "student-work", problem.problem_set.pk, problem.student_id))
    for page in pages:
        assert MARKUP in page.text
        assert "<script>" not in page.html
        assert not [
            name
            for _tag, attrs in page.elements
            for name in attrs
            if name.startswith("on") or name == "style"
        ]


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ('a"; b\r\nX: y.csv', r'filename="a\"; bX: y.csv"'),
        ("../../velocità.CSV", "filename*=utf-8''velocit%C3%A0.CSV"),
        ("run.bat", 'filename="run.bat.txt"'),
        ("", 'filename="speed_curve.txt"'),
    ],
)
def test_a_download_is_an_attachment_with_a_harmless_name(client, problem, name, header):
    stored = store_upload(owner_id=problem.student_id, name=name, content=speed_file(problem))
    submit(problem=problem, answers={SPEED: {"upload": str(stored.pk)}})
    assert client.get(download_url())["Content-Disposition"] == f"attachment; {header}"


def test_the_overlay_shows_only_with_the_solution(visit, client, instructor, problem, practice):
    before = [upload(client, problem, speed_file(problem)), submitted(client, problem)]
    save_practice(practice=practice, answers={SPEED: json.dumps({"upload": str(Upload.objects.get().pk)})})
    routes = [("problem-solution", problem.pk), ("practice-solution", practice.pk)]
    before += [read(client, *route) for route in routes]
    assert not standing(problem).solution_visible
    assert ["Reference" in page.html for page in before] == [False] * 4
    teachers = read(visit(instructor), "student-solution", problem.problem_set.pk, problem.pk)
    assert "Reference" not in sheet(client, problem).html
    close(problem.problem_set)
    for page in (teachers, *(read(client, *route) for route in routes)):
        overlays = page.html.partition('id="overlays"')[2]
        assert (overlays.count("<figure"), "Reference" in overlays, "Submitted curve" in overlays) == (
            1,
            True,
            True,
        )


def test_the_overlays_are_of_the_best_attempt_and_the_last(client, problem):
    time, curves = right_curves(problem)
    for scale in (1, 2, 3):
        submit(problem=problem, answers={SPEED: {"x": time.tolist(), "y": (scale * curves[SPEED]).tolist()}})
    text = read(client, "problem-solution", problem.pk).text
    assert [f"cycle, attempt {number}" in text for number in (1, 2, 3)] == [True, False, True]
