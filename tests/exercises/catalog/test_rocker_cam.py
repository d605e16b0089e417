from math import pi, radians

import numpy as np
import pytest

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.definition.errors import RequestError
from solvers.rocker_cam import solve
from tests.exercises.catalog.cam_rise_student import TAU, Sitting, integrated

SLUG = "rocker-cam"


def work(sitting, mistake=None):
    omega, beta = sitting.read("steady # rad/s"), radians(sitting.read("through #°"))
    degrees, inertia = sitting.read("rocker by #°"), sitting.read("pivot is # kg·m²")
    a, c = sitting.read("with a = #"), sitting.read("and c = #")
    if mistake == "fractions-swapped":
        a, c = c, a
    ends = [a / 2, (1 - c) / 2, (1 + c) / 2, 1 - a / 2, 1]
    phases = [np.sin(pi * TAU / a), 1, np.cos(pi * (TAU - ends[1]) / c), -1, np.sin(pi * (TAU - 1) / a)]
    speed, acceleration = integrated(np.select([end > TAU for end in ends], phases))
    cv, ca = speed.max(), acceleration.max()
    ck = cv * ca if mistake == "peaks-multiplied" else (speed * acceleration).max()
    time, swing = beta / omega, radians(degrees)
    power = inertia * (degrees if mistake == "swing-in-degrees" else swing) ** 2 * ck / time**3
    wrong_torques = {"power-for-torque": power, "rocker-torque": inertia * ca * swing / time**2}
    return {
        "rise_time": time,
        "velocity_coefficient": cv,
        "acceleration_coefficient": ca,
        "torque_coefficient": ck,
        "peak_speed": cv * swing / time,
        "peak_acceleration": ca * swing / time**2,
        "peak_power": power,
        "peak_torque": wrong_torques.get(mistake, power / omega),
    }


@pytest.mark.parametrize("seed", range(12))
def test_a_student_who_works_from_the_statement_is_right(seed):
    sitting = Sitting(SLUG, seed)
    assert {result.verdict for result in sitting.hand_in(work(sitting)).values()} == {"correct"}


@pytest.mark.parametrize(
    ("mistake", "questions"),
    [
        ("power-for-torque", ["peak_torque"]),
        ("rocker-torque", ["peak_torque"]),
        ("peaks-multiplied", ["torque_coefficient"]),
        ("swing-in-degrees", ["peak_power"]),
        ("fractions-swapped", ["acceleration_coefficient", "torque_coefficient"]),
    ],
)
def test_a_mistake_is_diagnosed_where_it_is_made_and_costs_nothing_later(mistake, questions):
    sitting = Sitting(SLUG, 1)
    results = sitting.hand_in(work(sitting, mistake))
    wrong = {name: result.diagnosis for name, result in results.items() if result.verdict == "incorrect"}
    assert wrong == dict.fromkeys(questions, mistake)


@pytest.mark.parametrize(("a", "c"), [(0, 0), (1, 0), (0, 1), (0.7, 0.3), (1e-6, 0.999), (0.9, 1e-6)])
def test_the_formulas_agree_with_a_search_of_the_law_at_its_limits(a, c):
    exercise = builtin_exercise(SLUG)
    values = make_variant(exercise, parameters={"sine_fraction": a, "cosine_fraction": c}).values
    searched = solve(**{name: values[name] for name in exercise.parameters})
    assert {name: values[name] for name in exercise.questions} == pytest.approx(vars(searched))


def test_phases_longer_than_the_rise_are_refused():
    with pytest.raises(RequestError, match="more than the whole rise"):
        make_variant(builtin_exercise(SLUG), parameters={"sine_fraction": 0.8})
