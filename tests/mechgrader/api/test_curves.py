import io

import numpy as np
import pytest

from tests.exercises.figures.markup import parse, texts
from tests.mechgrader.api.replies import failure

EFFICIENCY = {"exercise": "screw-jack", "curve": "efficiency"}


def test_a_description_lists_the_curves(api, instructor):
    curves = api(instructor, "exercises/screw-jack/").json()["curves"]
    assert {curve["name"]: curve["formats"] for curve in curves}["efficiency"] == ["csv", "svg"]


def test_a_curve_is_a_csv_file_of_the_numbers_asked_for(api, instructor):
    response = api(instructor, "curves/", {**EFFICIENCY, "parameters": {"friction": 0.2}})
    assert response["Content-Type"] == "text/csv; charset=utf-8"
    assert response["Content-Disposition"] == 'attachment; filename="screw-jack-efficiency.csv"'
    degrees, efficiency = np.loadtxt(io.BytesIO(response.content), delimiter=",", skiprows=1).T
    helix = np.radians(degrees)
    assert efficiency == pytest.approx(np.tan(helix) / np.tan(helix + np.arctan(0.2)))


def test_format_and_language_are_chosen_in_the_body(api, instructor):
    response = api(instructor, "curves/", {**EFFICIENCY, "format": "SVG", "language": "it-IT", "seed": 7})
    assert response["Content-Type"] == "image/svg+xml"
    assert "Angolo d'elica (°)" in texts(parse(response.content))


def test_students_and_strangers_get_no_curves(api, student):
    assert failure(api(student, "curves/", EFFICIENCY)) == (403, "forbidden")
    assert failure(api(None, "curves/", EFFICIENCY)) == (401, "not_authenticated")


@pytest.mark.parametrize(
    ("change", "code", "named"),
    [
        ({"curve": "power"}, "unknown_curve", "efficiency, torques"),
        ({"curve": "{x}\0\ud800"}, "unknown_curve", "{x}"),
        ({"curve": None}, "bad_request", "curve"),
        ({"format": "dxf"}, "unknown_format", "csv, svg"),
        ({"format": ["csv"]}, "bad_request", "format"),
        ({"fromat": "svg"}, "bad_request", "format"),
        ({"exercise": "lever"}, "unknown_exercise", "lever"),
        ({"parameters": {"mass": "3 m"}}, "bad_parameter", "mass"),
        ({"seed": -1}, "bad_request", "seed"),
    ],
)
def test_a_bad_request_is_told_why(api, instructor, change, code, named):
    response = api(instructor, "curves/", EFFICIENCY | change)
    assert failure(response) == (400, code)
    assert named in response.json()["error"]["message"]
