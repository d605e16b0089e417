from math import pi, radians

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.cam_layout import sliding_follower_cam, swinging_follower_cam, whole_turn
from solvers.errors import MechanismError
from solvers.motion_laws import constant_acceleration, modified_trapezoid
from solvers.swinging_cam import pressure_angle

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=30)
TURN = np.linspace(0, 2 * pi, 1441)


def assert_the_roller_never_cuts_the_cam(cam):
    gaps = np.abs(cam.profile_points(TURN) - cam.pitch_points(TURN[::4])[:, None])
    assert gaps.min(axis=1) == pytest.approx(cam.roller_radius, rel=1e-9)


@seeded
@given(st.floats(0.05, 0.95), st.floats(0.05, 0.95), st.floats(0.5, 5))
def test_a_sliding_follower_keeps_within_thirty_degrees(one, other, rise_angle):
    cam = sliding_follower_cam(whole_turn(constant_acceleration(*sorted([one, other])), 0.01, rise_angle))
    assert np.abs(cam.pressure_angle(TURN)).max() <= radians(30.01)
    assert_the_roller_never_cuts_the_cam(cam)


@seeded
@given(st.floats(0, 1), st.floats(0, 1), st.floats(5, 45), st.floats(45, 170))
def test_a_rocker_has_its_pivot_clear_of_the_cam(a, share, swing, rise_angle):
    law = modified_trapezoid(a, share * (1 - a))
    cam = swinging_follower_cam(whole_turn(law, radians(swing), radians(rise_angle)))
    assert np.abs(cam.profile_points(TURN)).max() < abs(cam.pivot)
    assert_the_roller_never_cuts_the_cam(cam)


def test_an_ordinary_rocker_keeps_within_thirty_five_degrees():
    cam = swinging_follower_cam(whole_turn(modified_trapezoid(), radians(25), radians(100)))
    angles = pressure_angle(cam.pivot, cam.roller_centre(TURN) - cam.pivot, cam.cycle.velocity(TURN))
    assert angles.max() <= radians(35.5)


@pytest.mark.parametrize(
    ("swing", "rise_angle", "cause"), [(45, 10, "jam"), (200, 120, "jam"), (20, 350, "no room")]
)
def test_a_rise_that_no_cam_can_make_is_refused(swing, rise_angle, cause):
    with pytest.raises(MechanismError, match=cause) as refusal:
        swinging_follower_cam(whole_turn(modified_trapezoid(), radians(swing), radians(rise_angle)))
    assert "rise_angle" in refusal.value.parameters
