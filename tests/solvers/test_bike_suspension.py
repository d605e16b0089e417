from dataclasses import asdict
from math import degrees, pi, radians

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.interpolate import CubicSpline

from solvers.bike_suspension import bode, bump_response, over_travel, sine_response, solve
from solvers.errors import MechanismError
from solvers.suspension_linkage import Linkage

LINKS = {
    **{"rocker": 0.09, "seatstay": 0.323, "chainstay": 0.32, "pivot_spacing": 0.15, "hub_overhang": 0.05},
    **{"shock_arm": 0.055, "rocker_bend": radians(150)},
    **{"shock_mount": 0.153, "shock_mount_angle": radians(255), "travel": 0.05},
}
WORKED = LINKS | {
    **{"mass": 50, "shock_sag": 0.005, "natural_frequency": 3.1416, "damping_ratio": 0.7},
    **{"bump_height": 0.01, "bump_time": 0.05, "road_frequency": 1},
}
LONG_TRAVEL = {"travel": 0.12, "shock_sag": 0.015, "natural_frequency": 9, "bump_height": 0.05}
PROGRESSIVE = LONG_TRAVEL | {"rocker_bend": radians(130), "shock_mount_angle": radians(270)}


def integrated(given, end):
    """The saddle's rise as a function of time, with w(h) from a spline and i from the spline's slope."""
    bike, mass, height, duration = solve(**given), given["mass"], given["bump_height"], given["bump_time"]
    travel = over_travel(*(given[name] for name in LINKS))
    w = CubicSpline(travel.wheel_rise, travel.compression)

    def slope(t, state):
        phase = 2 * pi * min(t / duration, 1)
        h = bike.wheel_sag + height * (phase - np.sin(phase)) / (2 * pi) - state[0]
        rate, i = height * (1 - np.cos(phase)) / duration - state[1], w(h, 1)
        force = bike.preload_force + bike.spring_stiffness * w(h) + bike.damping_coefficient * i * rate
        return state[1], force * i / mass - 9.81

    options = {"rtol": 1e-9, "atol": 1e-12, "first_step": duration / 100, "dense_output": True}
    run = solve_ivp(slope, (0, end), [0, 0], "LSODA", **options)
    return lambda time: run.sol(time)[0]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, [5657.863, 1400.667, 1866.417, 0.01195437, 1.091415, radians(2.356353)]),
        (
            {"natural_frequency": 6.2832, "damping_ratio": 0.35},
            [18222.58, 1337.843, 1866.417, 0.01395156, 1.025657, radians(0.1638037)],
        ),
    ],
)
def test_the_laboratory_values(changes, expected):
    answers = list(asdict(solve(**WORKED | changes)).values())
    assert answers == pytest.approx([0.01701012, 0.01454222, 0.3432576, 1428.956, *expected], rel=5e-6)


def test_every_link_keeps_its_length_and_the_rocker_its_bend():
    linkage, rise = Linkage(**LINKS), np.linspace(0, 0.12, 13)
    at = linkage.at(rise)
    arm, second_arm = at.rocker_joint - 0.15j, at.shock_joint - 0.15j
    assert at.hub.imag == pytest.approx(rise)
    assert at.hub == pytest.approx(at.chainstay_joint * 370 / 320)
    assert abs(at.chainstay_joint) == pytest.approx(0.32)
    assert abs(at.rocker_joint - at.chainstay_joint) == pytest.approx(0.323)
    assert abs(arm) == pytest.approx(0.09)
    assert second_arm / arm == pytest.approx(55 / 90 * np.exp(1j * radians(150)))
    assert ((arm / (at.chainstay_joint - 0.15j)).imag > 0).all()


@pytest.mark.parametrize("bend", [100, 150, 200])
def test_the_motion_ratio_and_its_slope_match_finite_differences(bend):
    linkage = Linkage(**LINKS | {"rocker_bend": radians(bend)})
    rise, step = np.linspace(0, 0.12, 13), 2e-5
    below, here, above = (linkage.at(rise + shift).compression for shift in (-step, 0, step))
    at = linkage.at(rise)
    assert at.motion_ratio == pytest.approx((above - below) / (2 * step), abs=1e-7)
    assert at.ratio_slope == pytest.approx((above - 2 * here + below) / step**2, abs=1e-5)


def test_the_sized_spring_carries_the_weight_with_the_stiffness_asked_for():
    given = WORKED | PROGRESSIVE
    bike, step = solve(**given), 1e-6
    at = Linkage(**{name: given[name] for name in LINKS}).at(bike.wheel_sag + np.array([-step, 0, step]))
    lift = (bike.preload_force + bike.spring_stiffness * at.compression) * at.motion_ratio
    assert at.compression[1] == pytest.approx(0.015, rel=1e-12)
    assert lift[1] == pytest.approx(50 * 9.81)
    assert (lift[2] - lift[0]) / (2 * step) == pytest.approx(50 * 9**2)


def test_past_a_dead_centre_the_sag_is_the_first_of_two_positions():
    given = WORKED | {"rocker_bend": radians(190), "travel": 0.14, "bump_height": 0.002}
    bike = solve(**given)
    assert bike.shock_travel < given["shock_sag"]
    assert bike.motion_ratio > 0


@pytest.mark.parametrize(
    "changes",
    [
        {},
        LONG_TRAVEL,
        PROGRESSIVE,
        PROGRESSIVE | {"damping_ratio": 0, "bump_height": 0.03},
        {"damping_ratio": 0, "bump_time": 3.3},
        {"damping_ratio": 1},
        {"damping_ratio": 20},
        {"damping_ratio": 8, "bump_time": 2},
        {"damping_ratio": 300, "bump_time": 0.5},
        {"bump_time": 1e-5},
        {"bump_time": 8},
    ],
)
def test_the_bump_agrees_with_solve_ivp(changes):
    given = WORKED | changes
    mass, omega = given["mass"], given["natural_frequency"]
    rates = mass * omega**2, 2 * given["damping_ratio"] * omega * mass
    bump = given["bump_height"], given["bump_time"]
    curves = bump_response(*(given[name] for name in LINKS), mass, given["shock_sag"], *rates, *bump)
    saddle = integrated(given, curves.time[-1])
    assert curves.saddle == pytest.approx(saddle(curves.time), abs=3e-5 * bump[0])
    highest = saddle(np.linspace(0, curves.time[-1], 20_000)).max()
    assert solve(**given).saddle_peak == pytest.approx(highest, rel=1e-5)


def test_a_soft_regressive_suspension_collapses_slowly_after_a_bump_that_fits_its_travel():
    soft = WORKED | {"rocker_bend": radians(160), "travel": 0.09, "natural_frequency": 1}
    assert solve(**soft | {"bump_height": 0.002}).saddle_peak > 0.002
    with pytest.raises(MechanismError, match=r"bottoms out on the bump.*increase natural_frequency"):
        solve(**soft | {"bump_height": 0.03})
    assert solve(**soft | {"bump_height": 0.03, "natural_frequency": 4}).saddle_peak > 0.03


def test_a_small_sudden_bump_overshoots_as_the_critically_damped_linear_model_does():
    bike = solve(**WORKED | {"damping_ratio": 1, "bump_height": 1e-6, "bump_time": 1e-6})
    assert bike.saddle_peak == pytest.approx(1e-6 * (1 + np.exp(-2)), rel=1e-5)


def test_an_undamped_suspension_rebounds_to_the_same_potential_energy():
    given = WORKED | PROGRESSIVE | {"damping_ratio": 0, "bump_height": 0.03, "bump_time": 1e-7}
    bike = solve(**given)
    rise = bike.wheel_sag + np.array([0.03, 0.03 - bike.saddle_peak])
    w = Linkage(**{name: given[name] for name in LINKS}).at(rise).compression
    energy = bike.preload_force * w + bike.spring_stiffness * w**2 / 2 - 50 * 9.81 * rise
    assert energy[1] == pytest.approx(energy[0], abs=1e-4)
    assert abs(bike.saddle_peak / 0.06 - 1) > 0.01, "a linear spring would rebound to twice the bump"


def test_the_sine_response_obeys_the_linear_equation():
    curves = sine_response(6, 0.4, 9, 0.01)
    z, relative = (CubicSpline(curves.time, y) for y in (curves.saddle, curves.wheel - curves.saddle))
    time = curves.time[5:-5]
    assert z(time, 2) == pytest.approx(36 * relative(time) + 4.8 * relative(time, 1), abs=5e-4)
    assert curves.wheel.max() == pytest.approx(0.01)


@pytest.mark.parametrize("road_frequency", [1e-3, 3 * 2**0.5, 1e4])
def test_the_bode_plot_reaches_the_road_frequency(road_frequency):
    curves, r = bode(3, 0.5, road_frequency), road_frequency / 3
    response = (1 + 1j * r) / (1 - r**2 + 1j * r)
    at = curves.frequency == road_frequency
    assert curves.transmissibility[at] == pytest.approx([abs(response)])
    assert curves.phase_lag[at] == pytest.approx([-np.angle(response)], abs=1e-12)


def test_above_resonance_an_undamped_saddle_lags_by_half_a_turn():
    assert degrees(solve(**WORKED | {"damping_ratio": 0, "road_frequency": 9}).phase_lag) == 180


@pytest.mark.parametrize(
    ("changes", "cause", "parameter"),
    [
        ({"seatstay": 0.2}, "cannot be assembled", "seatstay"),
        ({"travel": 0.3}, "cannot be assembled", "travel"),
        ({"travel": 0.4}, "cannot rise as far", "travel"),
        ({"rocker_bend": radians(-60)}, "does not shorten", "rocker_bend"),
        ({"rocker_bend": float("nan")}, "finite angle", "rocker_bend"),
        ({"shock_sag": 0.02}, "bottoms out under the weight", "shock_sag"),
        ({"bump_height": 0.045}, "bottoms out on the bump", "bump_height"),
        ({"bump_height": 0.02, "damping_ratio": 0.02}, "tops out", "damping_ratio"),
        ({"natural_frequency": 40}, "preload would not be positive", "natural_frequency"),
        (PROGRESSIVE | {"natural_frequency": 1}, "stiffness would not be positive", "natural_frequency"),
        ({"damping_ratio": 0, "road_frequency": 3.1416}, "without limit", "damping_ratio"),
        ({"bump_time": 1e7}, "more than 1,000,000 steps", "bump_time"),
        ({"bump_time": 0}, "greater than zero", "bump_time"),
        ({"mass": -1}, "greater than zero", "mass"),
    ],
)
def test_an_impossible_suspension_is_refused_with_its_cause(changes, cause, parameter):
    with pytest.raises(MechanismError, match=cause) as refusal:
        solve(**WORKED | changes)
    assert parameter in refusal.value.parameters
    assert parameter in str(refusal.value)
