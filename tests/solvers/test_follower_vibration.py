from math import pi, sin

import numpy as np
import pytest

from solvers.errors import MechanismError
from solvers.follower_vibration import deflections, solve, whole_turn
from solvers.motion_laws import LAW_NAMES
from tests.exercises.catalog.simulating_student import LAWS
from tests.solvers import plain_simulations as plain

WORKED = {
    "law": "cycloidal",
    "mass": 0.1,
    "stiffness": 1000,
    "internal_damping": 0.8,
    "guide_damping": 0.6,
    "friction_force": 0,
    "lift": 0.01,
    "rise_time": 0.1,
}
UNDAMPED = {"internal_damping": 0, "guide_damping": 0}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, (100, 0.07, 0.804738, 7.183075, 1.333096e-3, 0.8320706e-3)),
        ({"stiffness": 1e5}, (1000, 0.007, 0.9782797, 71.43261, 7.171521e-6, 2.459327e-7)),
        ({"friction_force": 0.3}, (100, 0.07, 0.804738, 7.183075, 1.622049e-3, 0.2563492e-3)),
    ],
)
def test_the_worked_values(changes, expected):
    assert tuple(vars(solve(**WORKED | changes)).values()) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("law", LAW_NAMES)
@pytest.mark.parametrize(
    "changes",
    [
        {"friction_force": 0.1},
        {"friction_force": 3, "stiffness": 8000},
        {"friction_force": 1, "guide_damping": 40},
    ],
    ids=["reversing", "stick and slip", "overdamped"],
)
def test_the_deflections_match_solve_ivp(law, changes):
    numbers = WORKED | changes
    # LSODA's interpolant misses the start of its step, and so fails on an event that starts at zero.
    expected = plain.follower("DOP853", 1e-10, **numbers | {"law": LAWS[law]})
    assert tuple(vars(deflections(**numbers | {"law": law})).values()) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("periods", [0.4, 2.5, 80.5])
def test_an_undamped_cycloid_leaves_the_textbook_vibration(periods):
    numbers = WORKED | UNDAMPED | {"rise_time": periods * 2 * pi / 100}
    amplitude = 0.01 * abs(sin(pi * periods) / (pi * periods * (periods**2 - 1)))
    assert deflections(**numbers).residual_vibration == pytest.approx(amplitude, rel=1e-4)


def test_friction_beyond_the_rods_force_holds_the_follower():
    numbers = WORKED | {"friction_force": 11}
    assert tuple(vars(deflections(**numbers)).values()) == pytest.approx((0.01, 0.01))
    assert whole_turn(**numbers).position == pytest.approx(0, abs=1e-15)


@pytest.mark.parametrize("law", LAW_NAMES)
def test_over_a_turn_the_cams_work_is_stored_or_lost_and_the_follower_sticks_within_friction(law):
    turn = whole_turn(**WORKED | {"law": law, "friction_force": 0.5})
    slip = turn.cam_speed - turn.speed
    force = 1000 * turn.deflection + 0.8 * slip
    lost = np.trapezoid(0.8 * slip**2 + 0.6 * turn.speed**2 + 0.5 * np.abs(turn.speed), turn.time)
    stored = 500 * turn.deflection[-1] ** 2 + 0.05 * turn.speed[-1] ** 2
    assert np.trapezoid(force * turn.cam_speed, turn.time) == pytest.approx(lost + stored, rel=3e-3)
    stuck = (turn.speed == 0) & (turn.acceleration == 0)
    assert np.abs(force[stuck]).max() <= 0.5 + 1e-6
    assert (turn.time[-1], turn.cam_position[-1]) == pytest.approx((0.4, 0))


@pytest.mark.parametrize(
    ("changes", "words", "parameter"),
    [
        (UNDAMPED, "no damping at all", "guide_damping"),
        ({"stiffness": 1e15}, "1,000,000 steps", "stiffness"),
        ({"stiffness": 1e13}, "1,000,000 steps", "stiffness"),
        ({"friction_force": -1}, "negative", "friction_force"),
        ({"mass": 0}, "greater than zero", "mass"),
        ({"law": "linear"}, "one of", "law"),
    ],
)
def test_impossible_numbers_are_refused(changes, words, parameter):
    with pytest.raises(MechanismError, match=words) as raised:
        solve(**WORKED | changes)
    assert parameter in raised.value.parameters
