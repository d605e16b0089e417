from math import pi, sqrt

import numpy as np
import pytest

from solvers.errors import MechanismError
from solvers.rocker_cam import curves, solve

WORKED = {
    "sine_fraction": 0.2,
    "cosine_fraction": 0.3,
    "swing": pi / 4,
    "rise_angle": pi / 4,
    "cam_speed": 50,
    "inertia": 0.001,
}


def test_the_worked_variant():
    assert vars(solve(**WORKED)) == pytest.approx(
        {
            "rise_time": 0.01570796,
            "velocity_coefficient": 1.936424,
            "acceleration_coefficient": 4.73274,
            "torque_coefficient": 7.321064,
            "peak_speed": 96.8212,
            "peak_acceleration": 15064.78,
            "peak_power": 1165.184,
            "peak_torque": 23.30367,
        },
        rel=1e-6,
    )


@pytest.mark.parametrize(
    ("a", "c", "expected"),
    [
        pytest.param(0, 0, (2, 4, 8), id="constant acceleration"),
        pytest.param(0.5, 0.5, (2, 2 * pi, 3 * sqrt(3) * pi / 2), id="cycloidal"),
        pytest.param(0, 1, (pi / 2, pi**2 / 2, pi**3 / 8), id="harmonic"),
    ],
)
def test_at_its_limits_it_has_the_coefficients_of_other_laws(a, c, expected):
    cam = solve(**WORKED | {"sine_fraction": a, "cosine_fraction": c})
    found = (cam.velocity_coefficient, cam.acceleration_coefficient, cam.torque_coefficient)
    assert found == pytest.approx(expected, rel=1e-12)


def test_the_camshafts_work_up_to_mid_rise_is_the_rockers_kinetic_energy():
    parameters = WORKED | {"swing": 0.4, "rise_angle": 1.5}
    rise, cam = curves(**parameters), solve(**parameters)
    half = rise.tau <= 0.5
    work = np.trapezoid(rise.torque[half], rise.cam_angle[half])
    assert work == pytest.approx(0.001 * cam.peak_speed**2 / 2, rel=1e-3)
    assert rise.torque.max() == pytest.approx(cam.peak_torque, rel=1e-3)


def test_the_jerk_integrates_to_the_acceleration():
    rise = curves(**WORKED)
    gained = np.cumsum(np.diff(rise.tau) * (rise.law_jerk[1:] + rise.law_jerk[:-1]) / 2)
    assert gained == pytest.approx(rise.law_acceleration[1:], abs=5e-3)


@pytest.mark.parametrize("solver", [solve, curves])
@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("sine_fraction", -0.1),
        ("cosine_fraction", 0.9),
        ("swing", 0),
        ("rise_angle", 7),
        ("cam_speed", 0),
        ("inertia", -1),
    ],
)
def test_an_impossible_cam_names_the_parameter(solver, name, value):
    with pytest.raises(MechanismError, match=name) as refusal:
        solver(**WORKED | {name: value})
    assert name in refusal.value.parameters
