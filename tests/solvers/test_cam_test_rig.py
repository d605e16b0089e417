from dataclasses import astuple
from math import pi, radians, sqrt

import numpy as np
import pytest

from solvers import cam_test_rig
from solvers.errors import MechanismError
from solvers.motion_laws import LAW_NAMES, find_law

RPM = pi / 30
SENSORS = {
    "encoder_min_voltage": 0.0194,
    "encoder_max_voltage": 4.1,
    "lvdt_min_voltage": 0.804,
    "lvdt_max_voltage": 10.32,
    "lvdt_range": 0.005,
}
RIG = {
    "law": "cycloidal",
    "lift": 0.004,
    "rise_angle": radians(70),
    "mass": 0.3698,
    "spring_stiffness": 616,
    "preload": 0.013,
    "cam_speed": 300 * RPM,
}


def solved(**changes):
    return cam_test_rig.solve(**SENSORS | RIG | changes)


@pytest.mark.parametrize(
    ("changes", "jump_rpm", "force"),
    [
        ({}, 387.2583, 4.089309),
        ({"cam_speed": 500 * RPM}, 387.2583, -6.827226),
        ({"preload": 0.018}, 441.7042, 7.169309),
    ],
)
def test_the_rig_has_its_published_answers(changes, jump_rpm, force):
    expected = (0.6494477, 1903.2, jump_rpm * RPM, force, force < 0)
    assert astuple(solved(**changes)) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("law", LAW_NAMES)
@pytest.mark.parametrize("preload", [0, 0.001, 0.013])
def test_contact_is_just_kept_at_the_jump_speed(law, preload):
    jump = solved(law=law, preload=preload).jump_speed
    below, above = (solved(law=law, preload=preload, cam_speed=jump * (1 + step)) for step in (-1e-6, 1e-6))
    assert below.min_contact_force > -1e-12 > above.min_contact_force
    assert (below.separates, above.separates) == (False, True)


@pytest.mark.parametrize("law", LAW_NAMES)
@pytest.mark.parametrize("rpm", [60, 200, 700])
def test_the_least_force_is_that_of_a_lift_differenced_in_time(law, rpm):
    time, step = np.linspace(-0.1, 1.1, 24001, retstep=True)
    lift = 0.004 * find_law(law).position(time)
    acceleration = np.diff(lift, 2) / (step * radians(70) / (rpm * RPM)) ** 2
    force = 616 * (0.013 + lift[1:-1]) + 0.3698 * acceleration
    assert solved(law=law, cam_speed=rpm * RPM).min_contact_force == pytest.approx(force.min(), abs=1e-3)


def test_constant_acceleration_jumps_as_the_braking_starts():
    expected = radians(70) * sqrt(616 * 0.015 / (0.3698 * 4 * 0.004))
    assert solved(law="constant-acceleration").jump_speed == pytest.approx(expected, rel=1e-9)


def test_a_cam_at_rest_carries_the_preload():
    assert solved(cam_speed=0).min_contact_force == pytest.approx(616 * 0.013)


def test_without_dwells_the_force_never_falls_to_the_preload():
    eccentric = solved(law="harmonic", rise_angle=pi, cam_speed=10)
    assert eccentric.min_contact_force == pytest.approx(616 * 0.013 + 0.3698 * 100 * 0.002)


@pytest.mark.parametrize("rpm", [300, 500])
def test_the_curves_cross_only_above_the_jump_speed(rpm):
    curves, rig = cam_test_rig.over_a_turn(**RIG | {"cam_speed": rpm * RPM}), solved(cam_speed=rpm * RPM)
    assert (curves.inertia_force < curves.reversed_spring_force).any() == (rpm == 500)
    assert curves.contact_force.min() == pytest.approx(rig.min_contact_force, abs=0.01)
    assert np.interp(np.radians([35, 180, 215, 250]), curves.cam_angle, curves.lift) == pytest.approx(
        [0.002, 0.004, 0.002, 0]
    )


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("encoder_max_voltage", 0),
        ("lvdt_min_voltage", 10.32),
        ("lvdt_range", 0),
        ("law", "linear"),
        ("lift", 0),
        ("rise_angle", radians(181)),
        ("rise_angle", 0),
        ("mass", 0),
        ("spring_stiffness", 0),
        ("preload", -0.001),
        ("cam_speed", -1),
    ],
)
def test_an_impossible_rig_names_the_parameter(name, value):
    with pytest.raises(MechanismError, match=name) as refusal:
        solved(**{name: value})
    assert name in refusal.value.parameters


def test_an_overflow_is_refused():
    with pytest.raises(MechanismError, match="too large"):
        solved(mass=1e300, cam_speed=1e10)
