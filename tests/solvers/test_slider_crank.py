from dataclasses import astuple
from math import inf, nan, pi, radians

import numpy as np
import pytest

from solvers.errors import MechanismError
from solvers.slider_crank import motion, over_a_turn, solve

WORKED = {"crank": 0.15, "rod": 0.4, "offset": 0.08, "speed": 10, "crank_angle": radians(60)}
OFFSETS = [0, 0.08, -0.08, 0.24, -0.24]


@pytest.mark.parametrize(
    ("offset", "at_the_angle", "over_the_cycle"),
    [
        (
            0.08,
            (radians(31.65206), 0.1286505, 2.202642, 1.761381, -35.16005, 1.771752),
            (0.3072963, 0.2961836, 0.8917566, 1.703005, 6.00032),
        ),
        (
            0,
            (radians(18.95101), 0.09668135, 1.982456, 1.556567, -32.98765, 4.701621),
            (0.3, 0.3141593, 1, 1.679274, 6.785353),
        ),
    ],
)
def test_the_worked_values(offset, at_the_angle, over_the_cycle):
    expected = at_the_angle + over_the_cycle
    assert astuple(solve(**WORKED | {"offset": offset})) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("offset", OFFSETS)
def test_the_loop_closes(offset):
    turn = over_a_turn(0.15, 0.4, offset, 10)
    slider = 0.15 * np.exp(1j * turn.crank_angle) + 0.4 * np.exp(-1j * turn.rod_angle)
    assert slider.imag == pytest.approx(-offset)
    assert np.hypot(slider.real + turn.displacement, offset) == pytest.approx(0.55)


@pytest.mark.parametrize("offset", OFFSETS)
@pytest.mark.parametrize(
    ("quantity", "rate"),
    [
        ("rod_angle", "rod_speed"),
        ("rod_speed", "rod_acceleration"),
        ("displacement", "slider_speed"),
        ("slider_speed", "slider_acceleration"),
    ],
)
def test_rates_match_finite_differences(offset, quantity, rate):
    turn, step = over_a_turn(0.15, 0.4, offset, 10), 1e-6
    before, after = (motion(0.15, 0.4, offset, 10, turn.crank_angle + 10 * time) for time in (-step, step))
    differences = (getattr(after, quantity) - getattr(before, quantity)) / (2 * step)
    assert getattr(turn, rate) == pytest.approx(differences, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("offset", [*OFFSETS, 0.24999, -0.24999])
def test_the_cycle_matches_a_fine_sweep_even_when_the_rod_barely_reaches(offset):
    turn = motion(0.15, 0.4, offset, 10, np.linspace(0, 2 * pi, 400_000, endpoint=False))
    advancing = turn.slider_speed > 0
    stroke, share = np.ptp(turn.displacement), advancing.mean()
    time = share * 2 * pi / 10
    velocity = turn.slider_speed.max() * time / stroke
    acceleration = np.abs(turn.slider_acceleration[advancing]).max() * time**2 / stroke
    found = astuple(solve(**WORKED | {"offset": offset}))[6:]
    assert found[:4] == pytest.approx((stroke, time, share / (1 - share), velocity), rel=1e-4)
    # The sweep stops up to a step short of the dead centre, where the acceleration may be climbing steeply.
    assert acceleration * (1 - 1e-4) < found[4] < acceleration * (1 + 5e-3)


def test_a_very_long_rod_gives_harmonic_motion():
    linkage = solve(**WORKED | {"rod": 1e6})
    assert (linkage.velocity_coefficient, linkage.acceleration_coefficient) == pytest.approx(
        (pi / 2, pi**2 / 2)
    )


@pytest.mark.parametrize(
    "name", ["rod_speed", "slider_speed", "rod_acceleration", "slider_acceleration", "displacement"]
)
def test_the_dimensionless_curves_are_those_of_a_unit_crank_at_unit_speed(name):
    unit = getattr(over_a_turn(1, 4, 0.5, 1), name)
    assert getattr(over_a_turn(0.2, 0.8, 0.1, 30), f"{name}_ratio") == pytest.approx(unit)


@pytest.mark.parametrize(
    "change", [{"rod": 0.2}, {"offset": -0.3}, {"offset": nan}, {"crank": 0.1, "offset": 0.7, "rod": 0.8}]
)
def test_a_crank_that_cannot_turn_right_round_is_refused(change):
    with pytest.raises(MechanismError, match="cannot turn right round") as refusal:
        solve(**WORKED | change)
    assert refusal.value.parameters == ("rod", "crank", "offset")


@pytest.mark.parametrize(("name", "value"), [("crank", 0), ("rod", -1), ("speed", 0), ("crank_angle", inf)])
def test_an_impossible_value_is_named(name, value):
    with pytest.raises(MechanismError, match=f"{name} must be"):
        solve(**WORKED | {name: value})
