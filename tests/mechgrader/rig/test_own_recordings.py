"""A student downloads their recording, measures it and answers."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from mechgrader.courses.services import update_course
from mechgrader.coursework.practice import start_practice
from mechgrader.coursework.problem_sets import Choice
from mechgrader.coursework.queries import own_problems
from tests.mechgrader.api.replies import failure
from tests.mechgrader.pages.reading import read, send
from tests.support.coursework import change, solve_all
from tests.support.rig_student import MEASUREMENTS, measure, typed

ALL_CORRECT = dict.fromkeys(MEASUREMENTS, "correct")


def downloads(page):
    return [attrs["href"] for tag, attrs in page.elements if tag == "a" and "download" in attrs]


def test_through_the_api(api, student, classmate, problem):
    [mine] = api(student, "problems/").json()["results"]
    file = api(student, mine["recording"].removeprefix("/api/v1/"))
    answers = measure(file.content, mine["parameters"])
    assert api(student, f"problems/{mine['id']}/submissions/", {"answers": answers}).json()["score"] == 1
    [theirs] = api(classmate, "problems/").json()["results"]
    assert api(classmate, f"problems/{theirs['id']}/recording/").content != file.content


def test_through_the_pages(visit, student, problem):
    client = visit(student)
    before = read(client, "problem", problem.pk)
    plain, with_commas = (client.get(address) for address in downloads(before))
    assert plain["Content-Disposition"] == f'attachment; filename="cam-test-rig-problem-{problem.pk}.csv"'
    rows = with_commas.content.replace(b",", b".").replace(b";", b",").splitlines()
    assert rows[1:] == plain.content.splitlines()[1:]
    answers = typed(measure(plain.content, problem.variant.solved().parameters))
    assert send(client, problem, answers).verdicts == ALL_CORRECT
    solution = read(client, "problem-solution", problem.pk)
    assert "Measured lift: " in solution.text
    assert "Lift, turn by turn" in solution.text
    assert "Lift, turn by turn" not in before.text


def test_in_practice(visit, course, student, classmate, problem):
    practice = start_practice(course=course, student=student, slug="cam-test-rig")
    client, address = visit(student), reverse("practice-recording", args=[practice.pk])
    assert client.get(address).status_code == 404
    solve_all()
    practice.refresh_from_db()
    assert downloads(read(client, "practice", practice.pk))[0] == address
    answers = typed(measure(client.get(address).content, practice.variant.solved().parameters))
    assert send(client, practice, answers, route="practice").verdicts == ALL_CORRECT
    assert visit(classmate).get(address).status_code == 404
    update_course(course=course, practice_enabled=False)
    assert client.get(address).status_code == 404


def test_nothing_sent_to_the_student_has_the_seed_or_a_reference(api, visit, student, problem):
    file = api(student, f"problems/{problem.pk}/recording/")
    header, *rows = file.content.decode().splitlines()
    assert header == "time [s],encoder [V],LVDT [V]"
    assert {len(list(map(float, row.split(",")))) for row in rows} == {3}
    page = read(visit(student), "problem", problem.pk)
    sent = f"{file.headers} {api(student, 'problems/').content} {page.html}"
    variant = problem.variant.solved()
    secrets = [
        str(variant.seed),
        variant.fingerprint,
        variant.extras["mean_speed"]["recording"]["columns"][1][:40],
    ]
    secrets += [str(variant.extras[name]["value"])[:9] for name in MEASUREMENTS[:5]]
    assert not [secret for secret in secrets if secret in sent]


def test_the_file_is_served_from_the_store(monkeypatch, api, student, problem):
    first = api(student, f"problems/{problem.pk}/recording/").content
    monkeypatch.delattr("exercises.grading.measurement_recording.student_recording")
    monkeypatch.delattr("exercises.grading.measurement_recording._simulated_report")
    assert api(student, f"problems/{problem.pk}/recording/").content == first


def test_who_may_download_it(request, api, visit, student, problem):
    def statuses(user):
        page = visit(user).get(reverse("problem-recording", args=[problem.pk]))
        return page.status_code, api(user, f"problems/{problem.pk}/recording/").status_code

    assert statuses(None) == (302, 401)
    assert statuses(student) == statuses(request.getfixturevalue("instructor")) == (200, 200)
    for name in ("classmate", "outsider", "other_instructor"):
        assert statuses(request.getfixturevalue(name)) == (404, 404), name
    change(problem.problem_set, opens_at=timezone.now() + timedelta(days=1))
    assert statuses(student) == (404, 404)


@pytest.mark.parametrize(("questions", "solve"), [(None, True), (["measured_lift"], False)])
def test_there_is_none_unless_it_is_asked_and_ready(api, visit, student, make_set, questions, solve):
    make_set(exercises=[Choice("cam-test-rig", questions=questions)], solve=solve)
    problem = own_problems(student).get()
    assert api(student, f"problems/{problem.pk}/").json()["recording"] is None
    assert failure(api(student, f"problems/{problem.pk}/recording/")) == (404, "not_found")
    assert not downloads(read(visit(student), "problem", problem.pk))


@pytest.mark.usefixtures("solved_at_once")
def test_an_instructor_gets_the_file_that_grade_marks_against(api, visit, instructor, student):
    asked = {"exercise": "cam-test-rig", "seed": 7, "parameters": {"lift": "3.5 mm"}}
    parameters = api(instructor, "solve/", asked).json()["parameters"]
    answers = measure(api(instructor, "recordings/", asked).content, parameters)
    results = api(instructor, "grade/", {**asked, "answers": answers}).json()["results"]
    assert {name: results[name]["verdict"] for name in MEASUREMENTS} == ALL_CORRECT
    assert failure(api(student, "recordings/", asked)) == (403, "forbidden")
    assert failure(api(instructor, "recordings/", {"exercise": "screw-jack"})) == (400, "no_recording")
    still = {**asked, "parameters": {"cam_speed": "0 rpm"}}
    assert failure(api(instructor, "recordings/", still)) == (400, "bad_parameter")


@pytest.mark.usefixtures("solved_at_once")
def test_the_preview_links_its_recording(api, visit, instructor, student):
    address = downloads(read(visit(instructor), "exercise", "cam-test-rig"))[0]
    worked = api(instructor, "recordings/", {"exercise": "cam-test-rig"}).content
    assert visit(instructor).get(address).content == worked
    assert visit(instructor).get(f"{address}3").content != worked
    assert visit(instructor).get(f"{address}x").status_code == 400
    assert visit(instructor).get(reverse("exercise-recording", args=["screw-jack"])).status_code == 404
    assert visit(student).get(address).status_code == 403
