import pytest

from exercises.store.solving import solve_pending
from mechgrader.coursework.problem_sets import Choice
from tests.support.coursework import standing
from tests.support.diagrams import BRAKING, HELD_BACK, arrow


@pytest.fixture
def problem_set(make_set):
    return make_set(exercises=[Choice("geared-brake", questions=["braking_diagram"])])


def test_a_problem_lists_the_names_to_answer_with_and_no_arrow(api, problem, student):
    [question] = api(student, f"problems/{problem.pk}/").json()["questions"]
    details = question["details"]
    assert question["kind"] == "diagram"
    assert set(details) == {"width", "height", "free", "bodies", "labels", "directions", "senses"}
    assert {one["label"] for one in BRAKING} < {label["name"] for label in details["labels"]}
    assert [body["name"] for body in details["bodies"]] == ["flywheel", "gearbox"]


def test_a_submission_is_marked_and_an_invalid_one_costs_no_attempt(api, problem, student):
    def send(arrows):
        return api(student, f"problems/{problem.pk}/submissions/", {"answers": {"braking_diagram": arrows}})

    refused = send([arrow("brake", "gearbox", "up")])
    assert (refused.status_code, standing(problem).attempts_used) == (422, 0)
    assert "this is a torque" in refused.json()["results"]["braking_diagram"]["message"]
    assert send(BRAKING[1:]).json()["results"]["braking_diagram"] == {
        "verdict": "incorrect",
        "credit": 0.8,
        "diagnosis": "missing",
        "message": "Flywheel: an arrow is missing.",
    }
    assert send(BRAKING).json()["score"] == 1


def test_solve_gives_the_diagram_that_grade_accepts(api, instructor, monkeypatch):
    monkeypatch.setattr("exercises.store.variants.queue_after_commit", solve_pending)
    request = {"exercise": "screw-jack", "parameters": {"lead": "20 mm"}, "ask": ["lowering_diagram"]}
    value = api(instructor, "solve/", request).json()["answers"]["lowering_diagram"]["value"]
    assert sorted(value, key=str) == sorted(HELD_BACK, key=str)
    assert api(instructor, "grade/", {**request, "answers": {"lowering_diagram": value}}).json()["score"] == 1
