import subprocess
import sys
from dataclasses import astuple
from itertools import pairwise
from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.errors import MechanismError
from solvers.motion_laws import LAW_NAMES, coefficients, constant_acceleration, find_law, modified_trapezoid

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=60)
TAU = np.linspace(0, 1, 101)

# cv, ca⁺, ca⁻ and ck, to the digits that handbooks print.
HANDBOOK = {
    "constant-acceleration": (2, 4, 4, 8),
    "cycloidal": (2, 6.2832, 6.2832, 8.1621),
    "harmonic": (1.5708, 4.9348, 4.9348, 3.8758),
    "biharmonic": (2.0405, 5.5517, 9.8696, 7.7516),
    "polynomial-345": (1.875, 5.7735, 5.7735, 6.6943),
    "polynomial-4567": (2.1875, 7.5132, 7.5132, 10.750),
    "modified-trapezoid": (2, 4.8881, 4.8881, 8.090),
    "modified-sine": (1.7596, 5.5280, 5.5280, 5.4578),
}

POSITIONS = {
    "constant-acceleration": np.where(TAU < 0.5, 2 * TAU**2, 1 - 2 * (1 - TAU) ** 2),
    "cycloidal": TAU - np.sin(2 * pi * TAU) / (2 * pi),
    "harmonic": (1 - np.cos(pi * TAU)) / 2,
    "biharmonic": ((1 - np.cos(pi * TAU)) - (1 - np.cos(2 * pi * TAU)) / 4) / 2,
    "polynomial-345": 10 * TAU**3 - 15 * TAU**4 + 6 * TAU**5,
    "polynomial-4567": 35 * TAU**4 - 84 * TAU**5 + 70 * TAU**6 - 20 * TAU**7,
}


@pytest.mark.parametrize("name", LAW_NAMES)
def test_coefficients_match_the_handbook(name):
    assert astuple(coefficients(name)) == pytest.approx(HANDBOOK[name], rel=6e-5)


@pytest.mark.parametrize(
    ("name", "field", "exact"),
    [
        ("cycloidal", "torque", 3 * sqrt(3) * pi / 2),
        ("harmonic", "torque", pi**3 / 8),
        ("biharmonic", "acceleration", 9 * pi**2 / 16),
        ("biharmonic", "deceleration", pi**2),
        ("polynomial-345", "acceleration", 10 / sqrt(3)),
        ("modified-sine", "acceleration", 4 * pi**2 / (4 + pi)),
    ],
)
def test_coefficients_are_exact(name, field, exact):
    assert getattr(coefficients(name), field) == pytest.approx(exact, rel=1e-13)


@pytest.mark.parametrize("name", POSITIONS)
def test_positions_match_their_closed_forms(name):
    assert find_law(name).position(TAU) == pytest.approx(POSITIONS[name], abs=1e-12)


@pytest.mark.parametrize("name", LAW_NAMES)
def test_each_derivative_is_the_slope_of_the_one_before(name):
    law, step = find_law(name), 1e-6
    tau = np.concatenate([np.linspace(start, end, 12)[1:-1] for start, end in pairwise(law.corners)])
    for function, slope in pairwise([law.position, law.velocity, law.acceleration, law.jerk]):
        assert (function(tau + step) - function(tau - step)) / (2 * step) == pytest.approx(
            slope(tau), abs=1e-5
        )


@pytest.mark.parametrize("name", LAW_NAMES)
def test_a_law_goes_from_rest_to_rest_and_stays_there(name):
    law = find_law(name)
    assert law.position([-3, 0, 1, 4]) == pytest.approx([0, 0, 1, 1], abs=1e-12)
    assert law.velocity([-3, 0, 1, 4]) == pytest.approx([0] * 4, abs=1e-12)
    assert law.acceleration([-3, 4]).tolist() == law.jerk([-3, 4]).tolist() == [0, 0]


@seeded
@given(st.floats(1e-3, 0.999), st.floats(1e-3, 0.999))
def test_any_constant_acceleration_shape_has_its_textbook_coefficients(one, other):
    accel_end, decel_start = sorted([one, other])
    cv = 2 / (1 + decel_start - accel_end)
    expected = (cv, cv / accel_end, cv / (1 - decel_start), cv**2 / accel_end)
    assert astuple(constant_acceleration(accel_end, decel_start).coefficients) == pytest.approx(expected)


@seeded
@given(st.floats(0, 1), st.floats(0, 1))
def test_any_modified_trapezoid_has_its_textbook_peak_and_ends_at_rest(a, share):
    c = share * (1 - a)
    law = modified_trapezoid(a, c)
    peak = 1 / (a / pi + 2 * (c**2 - a**2) / pi**2 + ((1 - a) ** 2 - c**2) / 4)
    assert (law.coefficients.acceleration, law.coefficients.deceleration) == pytest.approx((peak, peak))
    assert law.velocity(1) == pytest.approx(0, abs=1e-7)


@pytest.mark.parametrize(
    ("a", "c", "name"),
    [
        (0, 0, "constant-acceleration"),
        (0.5, 0.5, "cycloidal"),
        (0, 1, "harmonic"),
        (0.25, 0.75, "modified-sine"),
    ],
)
def test_the_modified_trapezoid_turns_into_other_laws_at_its_limits(a, c, name):
    assert modified_trapezoid(a, c).position(TAU) == pytest.approx(find_law(name).position(TAU), abs=1e-12)


def test_curves_show_both_sides_of_every_jump():
    curves = constant_acceleration(1 / 3, 1 / 3).curves()
    steps = [curves.acceleration[curves.tau == corner].tolist() for corner in (0, 1 / 3, 1)]
    assert np.array(steps) == pytest.approx(np.array([[0, 6], [6, -3], [-3, 0]]))


@pytest.mark.parametrize(
    ("build", "arguments", "blamed"),
    [
        (constant_acceleration, (0, 0.5), "accel_end"),
        (constant_acceleration, (0.5, 1), "decel_start"),
        (constant_acceleration, (0.6, 0.4), "decel_start"),
        (constant_acceleration, (float("nan"), 0.5), "accel_end"),
        (modified_trapezoid, (-0.1, 0.2), "sine_fraction"),
        (modified_trapezoid, (0.6, 0.5), "cosine_fraction"),
        (coefficients, ("linear",), "law"),
    ],
)
def test_an_impossible_law_names_the_parameter(build, arguments, blamed):
    with pytest.raises(MechanismError, match=blamed) as refusal:
        build(*arguments)
    assert blamed in refusal.value.parameters


def test_the_exam_solvers_start_without_scipy():
    script = (
        "import sys; from solvers import drive_torque, geared_brake, motion_laws, screw_jack;"
        "motion_laws.coefficients('modified-sine'); sys.exit('scipy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_curves_follow_a_short_phase_closely():
    curves = modified_trapezoid(0.01, 0.01).curves()
    tau = np.linspace(0, 0.005, 200)[1:-1]
    drawn = np.interp(tau, curves.tau, curves.acceleration) / curves.acceleration.max()
    assert drawn == pytest.approx(np.sin(pi * tau / 0.01), abs=1e-3)
