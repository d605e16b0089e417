"""The follower with friction and the indexing table, against solve_ivp at the same accuracy."""

from math import pi

from solvers import follower_vibration, indexing_table
from tests.benchmarks.tuning import against_solve_ivp
from tests.solvers import plain_simulations as plain

FOLLOWER = {
    "mass": 0.1,
    "stiffness": 1000.0,
    "internal_damping": 0.8,
    "guide_damping": 0.6,
    "friction_force": 0.3,
    "lift": 0.01,
    "rise_time": 0.1,
}
WORKED_TABLE = {
    "stations": 4,
    "index_angle": pi,
    "table_inertia": 0.1,
    "flywheel_inertia": 1.0,
    "motor_inertia": 0.5,
    "speed_ratio": 0.01,
    "table_damping": 2.0,
    "synchronous_speed": 50 * pi,
    "rated_torque": 10.0,
}
HEAVY_TABLE = WORKED_TABLE | {
    "stations": 6,
    "index_angle": pi / 2,
    "table_inertia": 8.0,
    "flywheel_inertia": 0.02,
    "motor_inertia": 0.005,
    "speed_ratio": 0.02,
    "table_damping": 5.0,
    "rated_torque": 5.0,
}


def follower():
    return against_solve_ivp(
        "Follower with dry friction",
        lambda: list(vars(follower_vibration.deflections("cycloidal", **FOLLOWER)).values()),
        lambda method, rtol: plain.follower(method, rtol, law=plain.cycloidal, **FOLLOWER),
    )


def table(work, numbers):
    ours = dict(numbers)
    ours["drive_inertia"] = ours.pop("motor_inertia") + ours.pop("flywheel_inertia")
    return against_solve_ivp(
        work,
        lambda: list(vars(indexing_table.running("cycloidal", **ours)).values()),
        lambda method, rtol: plain.indexing_table(method, rtol, law=plain.cycloidal, **numbers),
    )


def measure():
    return [
        follower(),
        table("Indexing table, light", WORKED_TABLE),
        table("Indexing table, heavy", HEAVY_TABLE),
    ]
