from math import pi, radians

import numpy as np
import pytest

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.definition.errors import RequestError
from tests.exercises.catalog.cam_rise_student import Sitting
from tests.exercises.grading.marking import marks

SLUG = "slider-crank"


def work(sitting, mistake=None):
    """Positions from the drawing, and everything else by differences and a sweep."""
    crank, rod = sitting.read("crank of length # m"), sitting.read("rod of length # m")
    speed, angle = sitting.read("constant # rad/s"), radians(sitting.read("is #°"))
    offset = sitting.read("e is # m") * {"offset-ignored": 0, "offset-reversed": -1}.get(mistake, 1)
    turn = np.linspace(0, 2 * pi, 720, endpoint=False)

    def rod_angle(alpha):
        return np.arcsin((crank * np.sin(alpha) + offset) / rod)

    def slider(alpha):
        return crank * np.cos(alpha) + rod * np.cos(rod_angle(alpha))

    def rates(function, alpha):
        before, now, after = (function(alpha + speed * time) for time in (-1e-5, 0, 1e-5))
        return (after - before) / 2e-5, (after - 2 * now + before) / 1e-10

    rod_speed, rod_acceleration = rates(rod_angle, angle)
    rightward_speed, rightward_acceleration = rates(slider, angle)
    if mistake == "centripetal-omitted":
        rightward_acceleration += rod * rod_speed**2 * np.cos(rod_angle(angle))
    speeds, accelerations = rates(slider, turn)
    share = 0.5 if mistake == "advance-half-turn" else np.mean(speeds < 0)
    stroke = 2 * crank if mistake == "stroke-twice-crank" else np.ptp(slider(turn))
    time = share * 2 * pi / speed
    return {
        "rod_angle": np.degrees(rod_angle(angle)),
        "displacement": slider(turn).max() - slider(angle),
        "rod_speed": rod_speed,
        "slider_speed": -rightward_speed,
        "rod_acceleration": rod_acceleration,
        "slider_acceleration": -rightward_acceleration,
        "stroke": stroke,
        "advance_time": time,
        "time_ratio": (share / (1 - share)) ** (-1 if mistake == "time-ratio-inverted" else 1),
        "velocity_coefficient": -speeds.min() * time / stroke,
        "acceleration_coefficient": np.abs(accelerations[speeds < 0]).max() * time**2 / stroke,
    }


@pytest.mark.parametrize("seed", range(20))
def test_a_student_who_works_from_the_statement_is_right(seed):
    sitting = Sitting(SLUG, seed)
    assert {result.verdict for result in sitting.hand_in(work(sitting)).values()} == {"correct"}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("mistake", "question"),
    [
        ("offset-ignored", "rod_angle"),
        ("offset-reversed", "rod_angle"),
        ("centripetal-omitted", "slider_acceleration"),
        ("stroke-twice-crank", "stroke"),
        ("advance-half-turn", "advance_time"),
        ("time-ratio-inverted", "time_ratio"),
    ],
)
def test_a_mistake_is_diagnosed_where_it_is_made(mistake, question, seed):
    sitting = Sitting(SLUG, seed)
    result = sitting.hand_in(work(sitting, mistake))[question]
    assert (result.verdict, result.diagnosis) == ("incorrect", mistake)


def test_a_wrong_advance_time_costs_nothing_later():
    sitting = Sitting(SLUG, 1)
    results = sitting.hand_in(work(sitting, "advance-half-turn"))
    assert [name for name, result in results.items() if result.verdict == "incorrect"] == ["advance_time"]


@pytest.mark.parametrize(
    ("angle", "question"),
    [
        *(("0 deg", name) for name in ("rod_angle", "displacement", "slider_speed", "rod_acceleration")),
        *(("180 deg", name) for name in ("rod_angle", "slider_speed", "rod_acceleration")),
        ("90 deg", "rod_speed"),
    ],
)
def test_where_a_centred_crank_gives_zero_only_zero_is_right(angle, question):
    centred = {"offset": "0 m", "crank_angle": angle}
    verdicts = [
        marks(SLUG, {question: text}, parameters=centred).results[question].verdict for text in ("0", "0.05")
    ]
    assert verdicts == ["correct", "incorrect"]


@pytest.mark.parametrize("offset", ["0.7 m", "-0.7 m"])
def test_a_rod_just_as_long_as_the_crank_and_the_offset_is_refused(offset):
    with pytest.raises(RequestError, match="cannot turn right round"):
        make_variant(builtin_exercise(SLUG), parameters={"crank": "0.1 m", "rod": "0.8 m", "offset": offset})
