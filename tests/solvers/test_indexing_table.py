from math import pi

import numpy as np
import pytest

from solvers.errors import MechanismError
from solvers.indexing_table import solve, startup, startup_spread, steady_turn
from solvers.induction_motor import peak_torque, torque_at_slip
from solvers.motion_laws import LAW_NAMES
from tests.benchmarks.simulations import HEAVY_TABLE, WORKED_TABLE
from tests.exercises.catalog.simulating_student import LAWS
from tests.solvers import plain_simulations as plain


def answers(numbers, law="cycloidal"):
    return tuple(vars(solve(law=law, **numbers)).values())


def joined(numbers):
    rest = dict(numbers, law="cycloidal")
    return {"drive_inertia": rest.pop("motor_inertia") + rest.pop("flywheel_inertia")} | rest


@pytest.mark.parametrize(
    ("numbers", "expected"),
    [
        (WORKED_TABLE, (21.97725, 4.000118, 6.002223e-05, 0.01336171, 3.160702, 0.2517396)),
        (HEAVY_TABLE, (0.7976771, 2.00121, 0.05838542, 3.199681, 211.3748, 572.8474)),
    ],
)
def test_the_worked_values(numbers, expected):
    assert answers(numbers) == pytest.approx(expected, rel=2e-5)


@pytest.mark.parametrize("law", LAW_NAMES)
def test_a_table_that_drags_the_motor_past_its_breakdown_matches_solve_ivp(law):
    numbers = HEAVY_TABLE | {"table_inertia": 30, "stations": 4, "rated_torque": 3}
    expected = plain.indexing_table("LSODA", 1e-10, law=LAWS[law], samples=20_000, **numbers)
    assert answers(numbers, law)[:5] == pytest.approx(expected, rel=1e-4)


def test_a_huge_flywheel_runs_at_the_slip_that_balances_the_mean_load():
    # The cycloid's mean Y′² is 3/2, and the motor gives 200 N·m for each unit of slip.
    damping = 2 * 0.01**2 * 1.5 * (pi / 2) ** 2 / (pi * 2 * pi) * 50 * pi
    table = solve(law="cycloidal", **WORKED_TABLE | {"flywheel_inertia": 3000})
    assert table.cycle_time / 4 - 1 == pytest.approx(damping / 200, rel=1e-4)


def test_a_steady_turn_repeats_and_the_motors_work_goes_into_the_damper():
    turn = steady_turn(**joined(HEAVY_TABLE | {"table_damping": 40}))
    assert turn.motor_speed[-1] == pytest.approx(turn.motor_speed[0], rel=1e-6)
    lost = 40 * (np.diff(turn.table_angle) ** 2 / np.diff(turn.time).clip(1e-12)).sum()
    for power in (turn.motor_power, turn.table_power):
        assert np.trapezoid(power, turn.time) == pytest.approx(lost, rel=3e-3)


def test_the_start_up_curve_climbs_whole_steps_and_crosses_at_the_start_up_time():
    run = startup(**joined(WORKED_TABLE))
    assert (run.time[0], run.motor_speed[0]) == (0, 0)
    assert np.interp(21.97725, run.time, run.motor_speed) == pytest.approx(0.95 * 50 * pi, rel=1e-3)
    assert run.table_angle[-1] == pytest.approx(run.input_angle[-1] / 4)
    # Near the rated point the speed gains about 10/1.5 rad/s each second.
    assert startup_spread(**joined(WORKED_TABLE)) == pytest.approx(0.002 * 50 * pi * 0.15, rel=0.01)


def test_the_motors_curve_and_its_peak():
    speeds = np.linspace(0, 1.2, 241)
    expected = np.interp(speeds, plain.MOTOR_SPEEDS, plain.MOTOR_TORQUES)
    assert [torque_at_slip(1 - speed) for speed in speeds] == pytest.approx(expected)
    assert [peak_torque(-0.1, 0.025), peak_torque(0, 0.5), peak_torque(0.3, 0.9)] == pytest.approx(
        [0.5, 1.1, 1.05]
    )


@pytest.mark.parametrize(
    ("changes", "words", "parameter"),
    [
        ({"table_damping": 50_000}, "stalls", "rated_torque"),
        ({"flywheel_inertia": 1e7}, "1,000,000 steps", "rated_torque"),
        ({"flywheel_inertia": 0, "motor_inertia": 1e-9}, "1,000,000 steps", "rated_torque"),
        ({"flywheel_inertia": 1e9}, "lighten the flywheel", "rated_torque"),
        ({"rated_torque": 1e10}, "add to the flywheel", "rated_torque"),
        ({"table_damping": 1e9}, "reduce table_damping", "table_damping"),
        ({"index_angle": 7}, "one turn", "index_angle"),
        ({"stations": 2.5}, "whole", "stations"),
        ({"speed_ratio": 0}, "greater than zero", "speed_ratio"),
    ],
)
def test_impossible_numbers_are_refused(changes, words, parameter):
    with pytest.raises(MechanismError, match=words) as raised:
        answers(WORKED_TABLE | changes)
    assert parameter in raised.value.parameters
