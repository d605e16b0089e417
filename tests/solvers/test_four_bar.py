from dataclasses import replace
from math import inf, nan, pi, radians

import numpy as np
import pytest

from solvers.errors import MechanismError
from solvers.four_bar import FourBar

CRANK_ROCKER = FourBar(
    driver_pivot=1 + 2j, follower_pivot=-3 + 2.5j, driver=1, coupler=4, follower=3, branch="left"
)
DRAG_LINK = FourBar(driver_pivot=0, follower_pivot=1j, driver=3, coupler=3.5, follower=4, branch="left")
DOUBLE_ROCKER = FourBar(driver_pivot=0, follower_pivot=4, driver=3, coupler=1, follower=4, branch="left")
TWO_TURNS = np.linspace(-2 * pi, 2 * pi, 721)
MOTIONS = [
    (replace(linkage, branch=branch), angles)
    for linkage, angles in [
        (CRANK_ROCKER, TWO_TURNS),
        (DRAG_LINK, TWO_TURNS),
        (DOUBLE_ROCKER, np.linspace(0.9, 1.5)),
    ]
    for branch in ("left", "right")
]


@pytest.mark.parametrize(("linkage", "angles"), MOTIONS)
def test_the_loop_closes_on_the_chosen_branch(linkage, angles):
    closure = linkage.close(angles)
    start, end = closure.driver_joint, closure.follower_joint
    assert start - linkage.driver_pivot == pytest.approx(linkage.driver * np.exp(1j * angles))
    assert end - start == pytest.approx(linkage.coupler * np.exp(1j * closure.coupler.angle))
    assert end - linkage.follower_pivot == pytest.approx(
        linkage.follower * np.exp(1j * closure.follower.angle)
    )
    on_the_left = ((end - start) / (linkage.follower_pivot - start)).imag > 0
    assert set(on_the_left) == {linkage.branch == "left"}


@pytest.mark.parametrize("link", ["coupler", "follower"])
@pytest.mark.parametrize(("linkage", "angles"), MOTIONS)
def test_angles_are_continuous_and_derivatives_match_finite_differences(linkage, angles, link):
    step = 1e-4
    before, here, after = (getattr(linkage.close(angles + shift), link) for shift in (-step, 0, step))
    assert np.abs(np.diff(here.angle)).max() < 0.2
    assert here.first == pytest.approx((after.angle - before.angle) / (2 * step), rel=1e-5, abs=1e-6)
    assert here.second == pytest.approx(
        (after.angle - 2 * here.angle + before.angle) / step**2, rel=1e-5, abs=1e-5
    )


def test_a_single_angle_gives_single_values():
    assert float(DOUBLE_ROCKER.close(1.2).follower.first) == pytest.approx(
        DOUBLE_ROCKER.close([1.2]).follower.first[0]
    )


@pytest.mark.parametrize(("side", "turns"), [(1, 0), (-1, 0), (1, 3)])
def test_the_driver_stops_where_the_diagonal_is_the_difference_or_the_sum_of_the_other_links(side, turns):
    isosceles, right_angled = np.arccos(2 / 3), pi / 2
    expected = sorted(side * angle + 2 * pi * turns for angle in (isosceles, right_angled))
    assert DOUBLE_ROCKER.driver_limits(side * 1.2 + 2 * pi * turns) == pytest.approx(expected)


def test_the_drivers_range_may_span_the_far_side_of_its_pivot():
    linkage = replace(DOUBLE_ROCKER, coupler=2, follower=7)
    assert linkage.driver_limits(3.0) == pytest.approx((pi / 2, 3 * pi / 2))


@pytest.mark.parametrize(("side", "frame"), [(0.078, 0.065), (0.1, 0.7), (0.3, 0.1), (0.09, 0.323)])
def test_a_parallelogram_stops_where_it_lies_flat(side, frame):
    linkage = replace(DOUBLE_ROCKER, follower_pivot=frame, driver=side, coupler=frame, follower=side)
    assert linkage.driver_limits(1.0) == pytest.approx((0, pi), abs=1e-6)


def test_a_crank_has_no_limits():
    assert CRANK_ROCKER.driver_limits(1.0) == (-inf, inf)


@pytest.mark.parametrize(("angle", "cause"), [(100, "too short"), (20, "differ too much")])
def test_a_position_out_of_reach_is_refused_in_the_callers_words(angle, cause):
    linkage = replace(DOUBLE_ROCKER, parameters=("seatstay", "rocker"))
    with pytest.raises(MechanismError, match=f"at {angle}°.*{cause}.*change seatstay or rocker") as refusal:
        linkage.close([1.2, radians(angle)])
    assert refusal.value.parameters == ("seatstay", "rocker")


def test_a_dead_point_is_refused():
    with pytest.raises(MechanismError, match="cannot be assembled"):
        replace(DOUBLE_ROCKER, coupler=3).close(0.0)


@pytest.mark.parametrize("change", [{"driver": 0}, {"coupler": -1}, {"follower": nan}, {"follower_pivot": 0}])
def test_impossible_dimensions_are_refused(change):
    with pytest.raises(MechanismError, match=r"greater than zero|apart"):
        replace(DOUBLE_ROCKER, **change)
