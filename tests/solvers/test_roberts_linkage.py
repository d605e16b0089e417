from dataclasses import astuple
from math import acos, pi, radians, sqrt

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from solvers.errors import MechanismError
from solvers.roberts_linkage import over_a_turn, positions, solve, travel

WORKED = {
    "rocker": 0.078,
    "coupler": 0.065,
    "stem": 0.11,
    "pivot_spacing": 0.12,
    "crank": 0.035,
    "rod": 0.117,
}
LINKAGES = {
    "worked": tuple(WORKED.values()),
    "wavy path": (0.078, 0.065, 0.115, 0.12, 0.045, 0.117),
    "no stem": (1, 0.8, 0, 1.5, 0.2, 1),
    "tilt turns back": (1, 1, 2, 2.6, 0.55, 3),
    "stem swings against the coupler": (1, 2.4, 2.5, 0.9, 0.5, 3),
    "a rocker turns back": (1, 2.442, 1.96, 0.895, 1.271, 3.422),
    "rod barely longer than the crank": (1, 2.508, 2.892, 3.962, 0.35, 0.364),
}
every_linkage = pytest.mark.parametrize("lengths", LINKAGES.values(), ids=LINKAGES)


def integrated(rocker, coupler, stem, pivot_spacing, crank, rod):
    """The tip's x and y and the tilt over a turn, from the rates that keep three bars at their lengths."""
    level = sqrt(rocker**2 - (pivot_spacing - coupler) ** 2 / 4) - stem

    def rates(angle, state):
        tip, turned = complex(*state[:2]), crank * np.exp(1j * angle)
        arms = np.exp(1j * state[2]) * np.array([1j * stem - coupler / 2, 1j * stem + coupler / 2, 0])
        bars = tip + arms - [-pivot_spacing / 2, pivot_spacing / 2, complex(rod, level) + turned]
        matrix = np.column_stack([bars.real, bars.imag, (bars * arms.conj()).imag])
        return np.linalg.solve(matrix, [0, 0, (bars[2] * turned.conjugate()).imag])

    angles = acos(-crank / (2 * rod)) + np.linspace(0, 2 * pi, 20_001)
    return solve_ivp(rates, angles[[0, -1]], [0, level, 0], "DOP853", angles, rtol=1e-11, atol=1e-13).y


def test_the_worked_values():
    expected = (-2, 1, 0.07000008, 0.0001722478, radians(10.48883))
    assert astuple(solve(**WORKED)) == pytest.approx(expected, rel=1e-6)


@every_linkage
def test_the_travel_matches_an_integration_of_the_motion(lengths):
    x, y, tilt = integrated(*lengths)
    assert astuple(travel(*lengths)) == pytest.approx((np.ptp(x), np.ptp(y), np.abs(tilt).max()), rel=1e-5)


@every_linkage
def test_every_bar_keeps_its_length(lengths):
    rocker, coupler, stem, pivot_spacing, _, rod = lengths
    at = positions(*lengths, np.linspace(-pi, 3 * pi, 721))
    assert abs(at.left_joint + pivot_spacing / 2) == pytest.approx(rocker)
    assert abs(at.right_joint - pivot_spacing / 2) == pytest.approx(rocker)
    assert abs(at.tip - at.left_joint) == pytest.approx(np.hypot(stem, coupler / 2))
    assert abs(at.tip - at.crank_pin) == pytest.approx(rod)
    assert abs(at.right_end - at.left_end) == pytest.approx(max(0.175, coupler))


@every_linkage
def test_the_vertical_speed_and_acceleration_match_finite_differences(lengths):
    turn, step = over_a_turn(*lengths), 1e-5
    before, after = (positions(*lengths, turn.time + shift) for shift in (-step, step))
    for curve, change in (
        (turn.vertical_speed, after.tip - before.tip),
        (turn.vertical_acceleration, after.tip_first - before.tip_first),
    ):
        assert curve == pytest.approx(change.imag / (2 * step), abs=1e-5 * np.abs(curve).max())


def test_a_parallelogram_stays_level_and_its_tip_runs_on_a_circle():
    lengths = WORKED | {"pivot_spacing": 0.065}
    turn = over_a_turn(**lengths)
    assert solve(**lengths).max_coupler_tilt == pytest.approx(0)
    assert np.hypot(turn.tip_x, turn.tip_y + 0.11) == pytest.approx(0.078)


@pytest.mark.parametrize("end", ["left_end", "right_end"])
def test_an_ends_error_is_its_distance_from_a_line_fitted_to_its_path(end):
    turn = vars(over_a_turn(**WORKED))
    x, y = turn[f"{end}_x"], turn[f"{end}_y"]
    even_x, order = np.linspace(x.min(), x.max(), 2000), x.argsort()
    slope, intercept = np.polyfit(even_x, np.interp(even_x, x[order], y[order]), 1)
    distance = (y - slope * x - intercept) / np.hypot(1, slope)
    assert np.ptp(distance) > 4e-4
    assert turn[f"{end}_error"] == pytest.approx(distance, abs=1e-5)


@pytest.mark.parametrize(
    ("change", "cause", "blamed"),
    [
        ({"rocker": 0.02}, "cannot be assembled", "rocker"),
        ({"coupler": 0.3}, "cannot be assembled", "coupler"),
        ({"rod": 0.035}, "no longer than the crank", "rod"),
        ({"crank": 0.2, "rod": 0.5}, "locks", "crank"),
        ({"pivot_spacing": 0.065, "rod": 0.036}, "locks", "rod"),
        ({"stem": -0.01}, "must not be negative", "stem"),
        ({"crank": 0}, "greater than zero", "crank"),
    ],
)
def test_an_impossible_linkage_is_refused_with_its_cause(change, cause, blamed):
    with pytest.raises(MechanismError, match=cause) as refusal:
        solve(**WORKED | change)
    assert blamed in refusal.value.parameters
