from math import acos, cos, hypot, pi, sin, sqrt

import numpy as np
import pytest
from scipy.optimize import root

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.definition.errors import RequestError
from tests.exercises.catalog.cam_rise_student import Sitting
from tests.exercises.grading.marking import last

SLUG = "roberts-linkage"


def sweep(sitting):
    """The tip's x and y in millimetres and the tilt, at every second degree of the crank."""
    rocker, spacing = sitting.read("rockers of length # mm"), sitting.read("pivots # mm")
    coupler, stem = sitting.read("joints are # mm"), sitting.read("stem of length # mm")
    crank, rod = sitting.read("crank of length # mm"), sitting.read("rod of length # mm")
    level = sqrt(rocker**2 - (spacing - coupler) ** 2 / 4) - stem

    def gaps(unknowns, angle):
        x, y, tilt = unknowns
        middle_x, middle_y = x - stem * sin(tilt), y + stem * cos(tilt)
        run, rise = coupler / 2 * cos(tilt), coupler / 2 * sin(tilt)
        return [
            hypot(middle_x - run + spacing / 2, middle_y - rise) - rocker,
            hypot(middle_x + run - spacing / 2, middle_y + rise) - rocker,
            hypot(x - rod - crank * cos(angle), y - level - crank * sin(angle)) - rod,
        ]

    solutions = [[0, level, 0]]
    for angle in acos(-crank / (2 * rod)) + np.linspace(0, 2 * pi, 181)[1:]:
        solutions.append(root(gaps, solutions[-1], args=(angle,)).x)
    return np.transpose(solutions)


def work(sitting, mistake=None):
    x, y, tilt = sweep(sitting)
    moving = 6 if mistake == "frame-counted-as-moving" else 5
    sliders = 0 if mistake == "guides-not-counted" else 3
    slider_joints = sliders if mistake == "one-joint-a-slider" else 2 * sliders
    return {
        "mobility": 3 * moving - 2 * 7,
        "mobility_with_guides": 3 * (moving + sliders) - 2 * (7 + slider_joints),
        "stroke": x.max() if mistake == "stroke-from-centre" else np.ptp(x),
        "straightness_error": np.ptp(y) / (2 if mistake == "error-halved" else 1),
        "max_coupler_tilt": np.degrees(np.ptp(tilt) if mistake == "tilt-side-to-side" else abs(tilt).max()),
    }


@pytest.mark.parametrize("seed", range(12))
def test_a_student_who_works_from_the_statement_is_right(seed):
    sitting = Sitting(SLUG, seed)
    assert {result.verdict for result in sitting.hand_in(work(sitting)).values()} == {"correct"}


@pytest.mark.parametrize(
    ("mistake", "question"),
    [
        ("frame-counted-as-moving", "mobility"),
        ("one-joint-a-slider", "mobility_with_guides"),
        ("guides-not-counted", "mobility_with_guides"),
        ("stroke-from-centre", "stroke"),
        ("error-halved", "straightness_error"),
        ("tilt-side-to-side", "max_coupler_tilt"),
    ],
)
def test_a_mistake_is_diagnosed_where_it_is_made_and_costs_nothing_later(mistake, question):
    sitting = Sitting(SLUG, 1)
    results = sitting.hand_in(work(sitting, mistake))
    wrong = {name: result.diagnosis for name, result in results.items() if result.verdict == "incorrect"}
    assert wrong == {question: mistake}


def test_a_parallelograms_tilt_is_zero():
    result = last(SLUG, {"max_coupler_tilt": "0"}, parameters={"pivot_spacing": "65 mm"})
    assert result.verdict == "correct"


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ({"rocker": "20 mm"}, "cannot be assembled"),
        ({"rod": "30 mm"}, "longer than the crank"),
        ({"crank": "200 mm", "rod": "500 mm"}, "locks"),
    ],
)
def test_an_impossible_linkage_is_refused(parameters, cause):
    with pytest.raises(RequestError, match=cause):
        make_variant(builtin_exercise(SLUG), parameters=parameters)
