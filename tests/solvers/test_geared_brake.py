from math import cos, radians

import numpy as np
import pytest

from solvers import geared_brake
from solvers.errors import MechanismError

TRAIN = {
    "mass": 100,
    "gyration_radius": 0.1,
    "initial_speed": 10,
    "centre_distance": 0.15,
    "module": 0.003,
    "pinion_teeth": 23,
    "stop_time": 3,
}
BRAKE = TRAIN | {
    "pressure_angle": radians(20),
    "pad_inner_radius": 0.15,
    "pad_outer_radius": 0.2,
    "friction": 0.25,
}


def test_the_exam_problem_has_its_published_answers():
    brake = geared_brake.solve(**BRAKE)
    assert brake.wheel_teeth == 77
    assert (brake.deceleration, brake.flywheel_torque) == pytest.approx((10 / 3, 10 / 3))
    loads = (brake.brake_torque, brake.pad_force, brake.tooth_force, brake.casing_torque)
    assert loads == pytest.approx((0.9957, 11.38, 30.71, 4.329), rel=2e-4)


def test_the_brake_turns_all_the_kinetic_energy_into_heat():
    stop = geared_brake.stop(**TRAIN)
    assert np.trapezoid(stop.brake_power, stop.time) == pytest.approx(100 * (0.1 * 10) ** 2 / 2)
    assert stop.brake_power == pytest.approx(geared_brake.solve(**BRAKE).brake_torque * stop.brake_speed)
    assert (stop.time[-1], stop.flywheel_speed[0], stop.flywheel_speed[-1]) == (3, 10, 0)


def test_the_casing_carries_the_couple_of_the_bearing_forces():
    brake = geared_brake.solve(**BRAKE)
    assert brake.casing_torque == pytest.approx(brake.tooth_force * cos(radians(20)) * 0.15)


def test_the_pad_force_gives_the_torque_when_the_pressure_falls_with_the_radius():
    brake = geared_brake.solve(**BRAKE)
    radius = np.linspace(0.15, 0.2, 101)
    pressure = 1 / radius
    pressure *= brake.pad_force / np.trapezoid(pressure * radius, radius)
    assert 2 * np.trapezoid(0.25 * pressure * radius**2, radius) == pytest.approx(brake.brake_torque)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("centre_distance", 0.151),
        ("pinion_teeth", 100),
        ("pinion_teeth", 22.5),
        ("module", 0),
        ("pad_inner_radius", 0.2),
        ("pressure_angle", radians(90)),
        ("friction", 0),
        ("stop_time", 0),
    ],
)
def test_an_impossible_brake_names_the_parameter(name, value):
    with pytest.raises(MechanismError, match=name) as refusal:
        geared_brake.solve(**BRAKE | {name: value})
    assert name in refusal.value.parameters
