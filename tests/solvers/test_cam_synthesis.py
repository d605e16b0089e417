from dataclasses import asdict
from math import pi, radians

import numpy as np
import pytest

from solvers import cam_synthesis
from solvers.errors import MechanismError
from solvers.motion_laws import LAW_NAMES

CAM = {
    "law": "cycloidal",
    "lift": 0.015,
    "rise_time": 0.2,
    "top_dwell_time": 0.04,
    "return_time": 0.2,
    "rest_time": 0.5,
    "prime_radius": 0.07,
    "roller_radius": 0.01,
}
SHAPES = [
    {"return_time": 0.07},
    {"rise_time": 0.03, "top_dwell_time": 0, "return_time": 0.6, "rest_time": 0},
    {"prime_radius": 0.0004, "roller_radius": 0},
    {"lift": 0.001, "rise_time": 2, "return_time": 1.5},
]


def solved(cam_angle=0.7, **changes):
    return cam_synthesis.solve(**CAM | changes, cam_angle=cam_angle)


def profile_of(curves):
    return curves.profile_x + 1j * curves.profile_y


def test_the_worked_cam_has_its_published_answers():
    assert asdict(solved(radians(40))) == pytest.approx(
        {
            "cam_speed": 6.68424,
            "rise_angle": radians(76.59574),
            "max_pressure_angle_rise": radians(16.20732),
            "max_pressure_angle_return": radians(16.20732),
            "min_pitch_curvature_radius": 0.05148449,
            "min_profile_curvature_radius": 0.04148449,
            "undercut": False,
            "profile_radius": 0.06860532,
            "profile_angle": radians(42.29482),
            "min_prime_radius": 0.03195228,
        },
        rel=1e-6,
    )


@pytest.mark.parametrize(
    ("changes", "least_radius"),
    [({"law": "biharmonic"}, 0.03304759), ({"roller_radius": 0.055}, -0.003515512)],
)
def test_other_published_curvatures(changes, least_radius):
    cam = solved(**changes)
    assert cam.min_profile_curvature_radius == pytest.approx(least_radius, rel=1e-6)
    assert cam.undercut == (least_radius < 0)


@pytest.mark.parametrize("law", LAW_NAMES)
@pytest.mark.parametrize("shape", SHAPES)
def test_the_extremes_are_those_of_a_fine_sweep_of_the_turn(law, shape):
    cam, answers = cam_synthesis.design_cam(**CAM | shape | {"law": law}), solved(law=law, **shape)
    corners = cam.cycle.corners
    angle = np.linspace(corners[:-1] + 1e-9, corners[1:] - 1e-9, 4000).ravel()
    assert answers.max_pressure_angle_rise == pytest.approx(cam.pressure_angle(angle).max(), rel=1e-5)
    assert answers.max_pressure_angle_return == pytest.approx(-cam.pressure_angle(angle).min(), rel=1e-5)
    assert 1 / answers.min_pitch_curvature_radius == pytest.approx(cam.pitch_curvature(angle).max(), rel=1e-5)


@pytest.mark.parametrize("law", LAW_NAMES)
def test_the_least_prime_radius_gives_thirty_degrees(law):
    least = solved(law=law, return_time=0.05).min_prime_radius
    assert solved(law=law, return_time=0.05, prime_radius=least).max_pressure_angle_rise == pytest.approx(
        pi / 6
    )


def test_a_rest_counts_only_if_there_is_one():
    # Without dwells the pitch curve is the limaçon r = b − a cos α, whose least convex radius is √(b² − a²).
    limacon = {"law": "harmonic", "lift": 0.06, "prime_radius": 0.02, "top_dwell_time": 0}
    assert solved(**limacon, rest_time=0).min_pitch_curvature_radius == pytest.approx(0.04)
    assert solved(**limacon, rest_time=1e-3).min_pitch_curvature_radius == pytest.approx(0.02)


def test_the_concave_radius_of_a_limacon_is_at_its_dimple():
    # For r = b − a cos α, ρ = (b − a)²/(b − 2a) at α = 0.
    assert cam_synthesis.min_concave_radius("harmonic", 0.06, 1, 0, 1, 0, 0.02) == pytest.approx(
        0.02**2 / 0.01
    )
    with pytest.raises(MechanismError, match="no concave part"):
        cam_synthesis.min_concave_radius("harmonic", 0.01, 1, 0, 1, 0, 0.02)


def test_the_contact_leads_in_the_rise_and_lags_in_the_return():
    assert solved(0.7).profile_angle > 0.7
    assert solved(2.3).profile_angle < 2.3
    assert (solved(5).profile_radius, solved(5).profile_angle) == pytest.approx((0.06, 5))


@pytest.mark.parametrize("law", LAW_NAMES)
def test_without_undercut_the_envelope_lies_on_the_profile(law):
    design = CAM | {"law": law, "roller_radius": 0.025}
    curves = cam_synthesis.envelope(**design)
    profile = cam_synthesis.design_cam(**design).profile_points(np.linspace(0, 2 * pi, 2001))
    radius_there = np.interp(
        np.arctan2(curves.envelope_y, curves.envelope_x), np.angle(profile), np.abs(profile), period=2 * pi
    )
    assert np.hypot(curves.envelope_x, curves.envelope_y) == pytest.approx(radius_there, abs=2.5e-5)


def test_with_undercut_the_roller_cuts_into_the_profile_but_not_into_the_envelope():
    design = CAM | {"rise_time": 0.06, "roller_radius": 0.03}
    curves = cam_synthesis.envelope(**design)
    centres = cam_synthesis.design_cam(**design).pitch_points(np.linspace(0, 2 * pi, 3000))

    def clearance(points):
        return np.abs(points[:, None] - centres).min(axis=1)

    assert clearance(profile_of(curves)).min() < 0.028
    assert clearance(curves.envelope_x + 1j * curves.envelope_y) == pytest.approx(0.03, abs=3e-5)


@pytest.mark.parametrize("law", LAW_NAMES)
def test_the_outline_closes_and_its_chords_stay_within_two_microns(law):
    curves = cam_synthesis.outline(**CAM | {"law": law})
    profile, angle = profile_of(curves), curves.cam_angle
    between = cam_synthesis.design_cam(**CAM | {"law": law}).profile_points((angle[1:] + angle[:-1]) / 2)
    chord = np.diff(profile)
    assert profile[0] == pytest.approx(profile[-1])
    assert np.abs(((between - profile[:-1]) * chord.conj()).imag / np.abs(chord)).max() < 2e-6


def test_the_curves_reach_the_answers():
    design = CAM | {"law": "constant-acceleration", "return_time": 0.1}
    curves, answers = cam_synthesis.over_a_turn(**design), solved(**design)
    radius = curves.pitch_curvature_radius
    assert curves.pressure_angle.min() == pytest.approx(-answers.max_pressure_angle_return, rel=1e-3)
    assert radius[radius > 0].min() == pytest.approx(answers.min_pitch_curvature_radius, rel=1e-3)
    assert radius.min() < 0


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("law", "linear"),
        ("lift", 0),
        ("lift", 1e9),
        ("rise_time", 0),
        ("return_time", 1e-12),
        ("top_dwell_time", -1),
        ("prime_radius", 0),
        ("roller_radius", 0.07),
        ("roller_radius", -0.01),
        ("cam_angle", float("nan")),
    ],
)
def test_an_impossible_cam_names_the_parameter(name, value):
    with pytest.raises(MechanismError, match=name) as refusal:
        solved(**{name: value})
    assert name in refusal.value.parameters
