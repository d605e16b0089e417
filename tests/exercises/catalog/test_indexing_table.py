"""A student who works from the statement, with scipy and none of our solvers."""

from math import pi

import numpy as np
import pytest

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import draw_variant
from tests.exercises.catalog.simulating_student import data_of, results_of
from tests.solvers import plain_simulations as plain

EXERCISE = builtin_exercise("indexing-table")


def student(variant, mistake=None):
    data = data_of(EXERCISE, variant)
    input_speed = data["speed_ratio"] * data["synchronous_speed"]
    time = (2 * pi if mistake == "whole-turn-for-index" else data["index_angle"]) / input_speed
    product = max(np.prod(data["law"](tau)[1:]) for tau in np.linspace(0, 1, 500))
    power = data["table_inertia"] * product * (2 * pi / data["stations"]) ** 2 / time**3
    if mistake == "flywheel-omitted":
        data["flywheel_inertia"] = 0
    startup, cycle, irregularity, motor, table = plain.indexing_table("RK45", 1e-7, **data)
    return {
        "sizing_power": power / input_speed if mistake == "torque-for-power" else power,
        "startup_time": startup,
        "cycle_time": cycle,
        "speed_irregularity": irregularity / 2 if mistake == "half-range" else irregularity,
        "peak_motor_torque": motor,
        "peak_table_torque": table,
    }


@pytest.mark.parametrize("seed", range(12))
def test_a_sound_solution_is_correct(seed):
    variant = draw_variant(EXERCISE, seed)
    results = results_of(EXERCISE, variant, student(variant))
    assert {result["verdict"] for result in results.values()} == {"correct"}


@pytest.mark.parametrize(
    ("mistake", "question"),
    [
        ("whole-turn-for-index", "sizing_power"),
        ("torque-for-power", "sizing_power"),
        ("flywheel-omitted", "startup_time"),
        ("half-range", "speed_irregularity"),
    ],
)
def test_a_mistake_is_diagnosed(mistake, question):
    variant = draw_variant(EXERCISE, 1)
    result = results_of(EXERCISE, variant, student(variant, mistake))[question]
    assert (result["verdict"], result["diagnosis"]) == ("incorrect", mistake)
