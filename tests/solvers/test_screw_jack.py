from dataclasses import astuple
from math import cos, pi, radians, sin

import numpy as np
import pytest

from solvers import screw_jack
from solvers.errors import MechanismError

JACK = {"friction": 0.08, "mass": 100, "mean_radius": 0.01, "lead": 0.016, "speed": 0.1, "height": 1}
WEIGHT = 981


def test_a_steep_screw_has_its_published_answers():
    expected = (radians(14.28661), radians(4.573921), False, 3.351165, -1.67909, 0.745441, 131.6, 1316.0)
    assert astuple(screw_jack.solve(**JACK)) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("lead", [0.002, 0.005, 0.016, 0.08])
def test_the_work_of_a_turn_is_the_lift_plus_the_heat_in_the_thread(lead):
    jack = screw_jack.solve(**JACK | {"lead": lead})
    slope, path = jack.helix_angle, np.hypot(lead, 2 * pi * 0.01)
    for torque, up in ((jack.raise_torque, 1), (jack.lower_torque, -1)):
        normal_force = WEIGHT / (cos(slope) - up * 0.08 * sin(slope))
        assert 2 * pi * torque == pytest.approx(up * WEIGHT * lead + 0.08 * normal_force * path)
    assert jack.self_locking == (jack.lower_torque > 0)
    assert jack.efficiency == pytest.approx(WEIGHT * 1 / jack.energy)


def test_without_friction_nothing_is_lost():
    jack = screw_jack.solve(**JACK | {"friction": 0})
    assert (jack.efficiency, jack.power, jack.lower_torque) == pytest.approx((1, 98.1, -jack.raise_torque))


@pytest.mark.parametrize(
    ("friction", "lead"),
    [(0, 0.005), (0.1, 0.005), (0.1, 0.5), (0.6, 0.005), (0.99, 0.001), (1, 0.005), (3, 0.005)],
)
def test_the_curves_are_finite_and_pass_through_the_screws_own_point(friction, lead):
    jack = screw_jack.solve(**JACK | {"friction": friction, "lead": lead})
    sweep = screw_jack.against_helix_angle(friction, 100, 0.01, lead)
    assert sweep.helix_angle[0] < jack.helix_angle < sweep.helix_angle[-1]
    assert (np.diff(sweep.raise_torque) >= 0).all()
    assert ((sweep.efficiency >= 0) & (sweep.efficiency <= 1)).all()
    for name in ("efficiency", "raise_torque", "lower_torque"):
        on_curve = np.interp(jack.helix_angle, sweep.helix_angle, getattr(sweep, name))
        assert on_curve == pytest.approx(getattr(jack, name))


@pytest.mark.parametrize("friction", [0.01, 0.1, 0.6, 0.99])
def test_the_curves_show_the_lowering_torque_change_sign(friction):
    torque = screw_jack.against_helix_angle(friction, 100, 0.01, 0.005).lower_torque
    assert torque[0] > 0 > torque[-1]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("friction", -0.1),
        ("friction", 4),
        ("lead", 1),
        ("lead", 0),
        ("mean_radius", 0),
        ("mass", 0),
        ("speed", -1),
    ],
)
def test_an_impossible_jack_names_the_parameter(name, value):
    with pytest.raises(MechanismError, match=name) as refusal:
        screw_jack.solve(**JACK | {name: value})
    assert name in refusal.value.parameters
