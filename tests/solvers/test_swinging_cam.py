from math import pi

import numpy as np
import pytest

from solvers.cam_cycle import CamCycle
from solvers.disc_cam import DiscCam
from solvers.errors import MechanismError
from solvers.motion_laws import find_law
from solvers.swinging_cam import SwingingCam, pressure_angle

LAW = find_law("cycloidal")
CYCLE = CamCycle(LAW, 0.4, 1.5, 0.5, 2.5)
CAM = SwingingCam(CYCLE, pivot=-48 + 55j, arm=48 - 14j, roller_radius=9)
ANGLES = np.linspace(0.05, 2 * pi - 0.05, 40)


def test_the_roller_just_touches_the_profile_wherever_the_law_puts_it():
    profile = CAM.profile_points(np.linspace(0, 2 * pi, 8000))
    for angle in ANGLES:
        roller = -48 + 55j + (48 - 14j) * np.exp(1j * CYCLE.position(angle))
        assert np.abs(profile * np.exp(-1j * angle) - roller).min() == pytest.approx(9, abs=1e-3)


def test_the_curvature_is_that_of_the_circle_through_three_near_points():
    a, b, c = (CAM.pitch_points(ANGLES + step) for step in (-1e-4, 0, 1e-4))
    curvature = 2 * ((b - a).conj() * (c - b)).imag / np.abs((b - a) * (c - b) * (c - a))
    assert CAM.pitch_curvature(ANGLES) == pytest.approx(curvature, abs=1e-5)


def test_a_very_long_arm_makes_it_a_translating_follower():
    arm = 1e7
    swinging = SwingingCam(CamCycle(LAW, 20 / arm, 1.5, 0.5, 2.5), -arm + 40j, arm, 9)
    sliding = DiscCam(CamCycle(LAW, 20, 1.5, 0.5, 2.5), 40, 9)
    assert swinging.profile_points(ANGLES) == pytest.approx(1j * sliding.profile_points(ANGLES), abs=1e-3)
    arms, rates = swinging.roller_centre(ANGLES) - swinging.pivot, swinging.cycle.velocity(ANGLES)
    expected = np.abs(sliding.pressure_angle(ANGLES))
    assert pressure_angle(swinging.pivot, arms, rates) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    ("arm", "roller_radius", "blamed"), [(0, 1, "arm"), (5, 1, "prime_radius"), (5j, -1, "roller_radius")]
)
def test_an_impossible_cam_names_the_parameter(arm, roller_radius, blamed):
    with pytest.raises(MechanismError, match=blamed):
        SwingingCam(CYCLE, -5, arm, roller_radius)
