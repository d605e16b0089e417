from math import pi

import numpy as np
import pytest

from solvers.cam_cycle import CamCycle
from solvers.disc_cam import DiscCam, turned
from solvers.errors import MechanismError
from solvers.motion_laws import LAW_NAMES, find_law

# Clear of every law's corners.
ANGLES = np.array([0.07, 0.31, 0.63, 0.97, 1.4, 1.83, 2.41, 2.95, 3.33, 5.0])


def cam_of(law, roller_radius=8):
    return DiscCam(CamCycle(find_law(law), 15, 1.1, 0.5, 1.9), 60, roller_radius)


@pytest.mark.parametrize("law", LAW_NAMES)
def test_the_roller_touches_the_profile_and_never_cuts_into_it(law):
    cam = cam_of(law)
    profile = cam.profile_points(np.linspace(0, 2 * pi, 20001))
    clearance = np.abs(cam.pitch_points(ANGLES)[:, None] - profile).min(axis=1)
    assert clearance == pytest.approx(8, abs=1e-4)


@pytest.mark.parametrize("law", LAW_NAMES)
def test_curvature_is_that_of_the_circle_through_three_close_points(law):
    cam = cam_of(law)
    a, b, c = (cam.pitch_points(ANGLES + step) for step in (-1e-4, 0, 1e-4))
    expected = 2 * np.sin(np.angle((c - b) / (b - a))) / np.abs(c - a)
    assert cam.pitch_curvature(ANGLES) == pytest.approx(expected, abs=1e-7)


def test_the_pressure_angle_lies_between_the_axis_and_the_normal():
    cam = cam_of("cycloidal")
    tangent = cam.pitch_points(ANGLES + 1e-6) - cam.pitch_points(ANGLES - 1e-6)
    expected = pi / 2 - np.angle(tangent / cam.pitch_points(ANGLES))
    assert cam.pressure_angle(ANGLES) == pytest.approx(expected, abs=1e-7)


def test_a_turned_cam_holds_the_roller_on_the_upright_axis():
    cam = cam_of("harmonic")
    assert turned(cam.pitch_points([0.55]), 0.55) == pytest.approx([67.5j])


def test_the_outline_closes_and_a_knife_edge_follows_the_pitch_curve():
    cam = cam_of("harmonic", roller_radius=0)
    angles = cam.outline_angles()
    outline = cam.profile_points(angles)
    assert outline[0] == pytest.approx(outline[-1])
    assert outline == pytest.approx(cam.pitch_points(angles))


def test_a_roller_that_reaches_the_axis_is_refused():
    with pytest.raises(MechanismError, match="roller_radius must be less than prime_radius"):
        cam_of("harmonic", roller_radius=60)
