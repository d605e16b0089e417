import math
from importlib.resources import files

import pytest

from exercises.catalog import builtin_slugs
from exercises.store.models import Variant
from tests.mechgrader.api.replies import failure

JACK = {
    "exercise": "screw-jack",
    "parameters": {"mass": "250 kg", "friction": 0.12, "lead": "5 mm", "mean_radius": "10 mm"},
}
# m g r tan(α + φ)
RAISE_TORQUE = 250 * 9.81 * 0.010 * math.tan(math.atan(5 / (2 * math.pi * 10)) + math.atan(0.12))


def test_the_catalog_is_paged(api, instructor):
    first = api(instructor, "exercises/?page_size=2").json()
    assert [row["slug"] for row in first["results"]] == ["drive-torque", "screw-jack"]
    assert first["count"] == len(builtin_slugs())
    assert "page=2" in first["next"]
    assert failure(api(instructor, "exercises/?page=99")) == (404, "not_found")


def test_an_exercise_is_described_in_either_language(api, instructor):
    english, italian = (api(instructor, f"exercises/screw-jack/?language={x}").json() for x in ("en", "it"))
    assert english["title"] != italian["title"]
    assert api(instructor, "exercises/screw-jack/?language=it-IT").json() == italian
    assert failure(api(instructor, "exercises/screw-jack/?language=fr")) == (400, "bad_request")
    assert failure(api(instructor, "exercises/lever/")) == (404, "unknown_exercise")


def test_solve_gives_references_and_parameters_that_can_be_sent_back(worker, api, instructor):
    reply = api(instructor, "solve/", JACK).json()
    assert reply["answers"]["raise_torque"] == {"value": pytest.approx(RAISE_TORQUE), "unit": "N*m"}
    assert reply["answers"]["self_locking"] == {"value": True}
    assert api(instructor, "solve/", {**JACK, "parameters": reply["parameters"]}).json() == reply


def test_grade_marks_the_rest_beside_an_invalid_answer(worker, api, instructor):
    answers = {"raise_torque": f"{RAISE_TORQUE:.2f} Nm".replace(".", ","), "efficiency": "3 kg"}
    results = api(instructor, "grade/", {**JACK, "language": "it", "answers": answers}).json()["results"]
    verdicts = [results[name]["verdict"] for name in ("raise_torque", "efficiency", "self_locking")]
    assert verdicts == ["correct", "invalid", "blank"]
    api(instructor, "solve/", JACK)
    assert Variant.objects.count() == 1


@pytest.mark.parametrize(
    ("parameters", "named"),
    [
        ({"weight": "3 kg"}, "weight"),
        ({"mass": "3 m"}, "mass"),
        ({"mass": "-3 kg"}, "mass"),
        ({"mass": "3\0\ud800"}, "mass"),
        ({"friction": [1]}, "friction"),
        ({"x\0\ud800": 1}, "x"),
    ],
)
def test_a_bad_parameter_is_named(worker, api, instructor, parameters, named):
    response = api(instructor, "solve/", {"exercise": "screw-jack", "parameters": parameters})
    assert failure(response) == (400, "bad_parameter")
    assert named in response.json()["error"]["message"]


def test_an_unknown_question_is_refused(worker, api, instructor):
    assert failure(api(instructor, "grade/", {**JACK, "answers": {"x": 1}})) == (400, "unknown_question")


def test_a_slug_is_never_a_path(api, instructor):
    path = str(files("exercises.catalog") / "screw-jack.toml")
    assert failure(api(instructor, "solve/", {"exercise": path})) == (400, "unknown_exercise")


def test_without_a_worker_the_reply_says_so(api, instructor, settings):
    settings.SOLVE_WAIT = 0.05
    response = api(instructor, "solve/", JACK)
    assert failure(response) == (503, "worker_unavailable")
    assert response["Retry-After"]
