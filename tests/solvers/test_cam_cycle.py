from math import pi

import numpy as np
import pytest

from solvers.cam_cycle import CamCycle
from solvers.errors import MechanismError
from solvers.motion_laws import LAW_NAMES, find_law

LAYOUTS = [(1.0, 0.5, 2.0), (2.0, 0.0, 1.0), (pi, 0.0, pi)]


def between_corners(cycle):
    corners = cycle.corners
    return (corners[:-1, None] + np.diff(corners)[:, None] * np.linspace(0.05, 0.95, 7)).ravel()


def test_a_harmonic_cycle_without_dwells_is_an_eccentric():
    cycle = CamCycle(find_law("harmonic"), 2, pi, 0, pi)
    angle = np.linspace(-7, 14, 101)
    assert cycle.position(angle) == pytest.approx(1 - np.cos(angle))
    assert cycle.velocity(angle) == pytest.approx(np.sin(angle))
    assert cycle.acceleration(angle) == pytest.approx(np.cos(angle))


def test_the_return_is_the_rise_run_backwards():
    cycle = CamCycle(find_law("biharmonic"), 3, 1, 0.5, 2)
    tau = np.linspace(0, 1, 11)
    assert cycle.position(3.5 - 2 * tau) == pytest.approx(cycle.position(tau))


def test_the_follower_stands_still_in_the_dwells():
    cycle = CamCycle(find_law("constant-acceleration"), 3, 1, 0.5, 2)
    dwells = [1.01, 1.49, 3.51, 6.28]
    assert cycle.position(dwells) == pytest.approx([3, 3, 0, 0])
    assert not cycle.velocity(dwells).any()
    assert not cycle.acceleration(dwells).any()
    assert cycle.corners == pytest.approx([0, 0.5, 1, 1.5, 2.5, 3.5, 2 * pi])


@pytest.mark.parametrize("law", LAW_NAMES)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_derivatives_match_finite_differences(law, layout):
    cycle = CamCycle(find_law(law), 3, *layout)
    angle, step = between_corners(cycle), 1e-6
    for function, derivative in ((cycle.position, cycle.velocity), (cycle.velocity, cycle.acceleration)):
        slope = (function(angle + step) - function(angle - step)) / (2 * step)
        assert derivative(angle) == pytest.approx(slope, abs=1e-6)


@pytest.mark.parametrize("law", LAW_NAMES)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_curves_cover_the_turn_and_interpolate_closely(law, layout):
    cycle = CamCycle(find_law(law), 3, *layout)
    curves, angle = cycle.curves(), between_corners(cycle)
    assert curves.angle[[0, -1]] == pytest.approx([0, 2 * pi])
    assert (np.diff(curves.angle) >= 0).all()
    for name in ("position", "velocity", "acceleration"):
        exact = getattr(cycle, name)(angle)
        drawn = np.interp(angle, curves.angle, getattr(curves, name))
        assert drawn == pytest.approx(exact, abs=3e-3 * np.abs(exact).max())


def test_curves_show_both_sides_of_a_jump():
    curves = CamCycle(find_law("constant-acceleration"), 1, 1, 1, 2).curves()
    assert curves.acceleration[curves.angle == 0.5] == pytest.approx([4, -4])
    assert curves.acceleration[curves.angle == 3] == pytest.approx([-1, 1])


def test_rounding_leaves_no_sliver_of_rest():
    cycle = CamCycle(find_law("harmonic"), 1, pi, 0, pi - 1e-13)
    assert cycle.corners == pytest.approx([0, pi, 2 * pi])
    assert cycle.acceleration(2 * pi - 1e-14) == pytest.approx(0.5)


def test_times_share_out_the_turn():
    cycle = CamCycle.from_times(find_law("cycloidal"), 1, 1, 2, 4, 1)
    assert (cycle.rise_angle, cycle.return_start, cycle.rest_start) == pytest.approx(
        np.radians([45, 135, 315])
    )


@pytest.mark.parametrize(
    ("values", "blamed"),
    [
        ((0, 1, 1, 1), "lift"),
        ((1, 0, 1, 1), "rise_angle"),
        ((1, 1, -1, 1), "top_dwell_angle"),
        ((1, 1, 1, 1e-12), "return_angle"),
        ((1, 3, 1, 3), "rise_angle"),
    ],
)
def test_an_impossible_layout_names_what_to_change(values, blamed):
    with pytest.raises(MechanismError) as refusal:
        CamCycle(find_law("cycloidal"), *values)
    assert blamed in refusal.value.parameters


@pytest.mark.parametrize(
    ("times", "blamed"),
    [((0, 1, 1, 1), "rise_time"), ((1, 1, 1, -1), "rest_time"), ((1, 1, 1e-12, 1), "return_time")],
)
def test_impossible_times_name_what_to_change(times, blamed):
    with pytest.raises(MechanismError) as refusal:
        CamCycle.from_times(find_law("cycloidal"), 1, *times)
    assert refusal.value.parameters == (blamed,)
