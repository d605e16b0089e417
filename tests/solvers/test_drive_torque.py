from dataclasses import astuple
from math import pi, radians

import numpy as np
import pytest

from solvers import drive_torque
from solvers.errors import MechanismError
from solvers.motion_laws import LAW_NAMES

MOVES = {
    "first_angle": radians(150),
    "first_time": 1,
    "first_law": "cycloidal",
    "dwell_time": 2,
    "second_angle": radians(210),
    "second_time": 1,
    "second_law": "constant-acceleration",
}
DRIVE = {"load_inertia": 0.005, "drive_inertia": 0.003, "gear_ratio": 60, "efficiency": 0.75}


def test_the_exam_problem_has_its_published_answers():
    expected = (*map(radians, (300, 942.4778, 420, 840)), 0.1315947, 0.002924327)
    assert astuple(drive_torque.solve(**MOVES, **DRIVE)) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("efficiency", [0.5, 0.95])
@pytest.mark.parametrize("law", LAW_NAMES)
def test_the_motor_torque_is_the_peak_of_a_power_balance_over_the_cycle(law, efficiency):
    moves = MOVES | {"first_law": law, "first_time": 0.5}
    cycle = drive_torque.cycle(**moves)
    output = 0.008 * cycle.acceleration
    motor = np.where(output > 0, output / efficiency, output * efficiency) / 60
    drive = drive_torque.solve(**moves, **DRIVE | {"efficiency": efficiency})
    assert drive.motor_torque == pytest.approx(np.abs(motor).max(), rel=1e-3)
    assert drive.output_torque == pytest.approx(np.abs(output).max(), rel=1e-3)


@pytest.mark.parametrize("dwell_time", [0, 2])
@pytest.mark.parametrize("law", LAW_NAMES)
def test_the_curves_integrate_into_each_other_and_make_one_turn(law, dwell_time):
    cycle = drive_torque.cycle(**MOVES | {"first_law": law, "first_time": 0.7, "dwell_time": dwell_time})
    steps = np.diff(cycle.time)
    assert steps.min() >= 0
    for curve, slope in ((cycle.position, cycle.speed), (cycle.speed, cycle.acceleration)):
        assert np.cumsum(steps * (slope[1:] + slope[:-1]) / 2) == pytest.approx(curve[1:], abs=3e-3)
    assert (cycle.time[-1], cycle.position[-1]) == pytest.approx((1.7 + dwell_time, 2 * pi))


def test_a_jump_in_acceleration_is_a_vertical_step():
    cycle = drive_torque.cycle(**MOVES)
    assert np.degrees(cycle.acceleration[cycle.time == 3.5]) == pytest.approx([840, -840])


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("first_time", 0),
        ("second_angle", -1),
        ("second_law", "linear"),
        ("dwell_time", -1),
        ("load_inertia", float("nan")),
        ("gear_ratio", 0),
        ("efficiency", 0),
        ("efficiency", 1.2),
    ],
)
def test_an_impossible_drive_names_the_parameter(name, value):
    with pytest.raises(MechanismError, match=name) as refusal:
        drive_torque.solve(**MOVES | DRIVE | {name: value})
    assert refusal.value.parameters == (name,)


@pytest.mark.parametrize("time", [1e-160, 1e-200, 1e200])
def test_numbers_that_overflow_are_refused(time):
    with pytest.raises(MechanismError, match="too large or too small"):
        drive_torque.cycle(**MOVES | {"first_time": time})
