"""A student who works from the statement, with scipy and none of our solvers."""

from math import log10, sqrt

import numpy as np
import pytest
from scipy import signal

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import draw_variant, make_variant
from exercises.definition.errors import RequestError
from tests.exercises.catalog.simulating_student import data_of, results_of
from tests.solvers import plain_simulations as plain

EXERCISE = builtin_exercise("follower-vibration")


def student(variant, mistake=None):
    data = data_of(EXERCISE, variant)
    m, k, internal = data["mass"], data["stiffness"], data["internal_damping"]
    damping = internal + (0 if mistake == "guide-damping-omitted" else data["guide_damping"])
    frequency, system = sqrt(k / m), signal.lti([internal, k], [m, damping, k])
    gain = np.abs(system.freqresp(np.linspace(0, 2 * frequency, 500))[1]).max()
    if mistake == "friction-ignored":
        data["friction_force"] = 0
    deflection, residual = plain.follower("RK45", 1e-6, **data)
    return {
        "natural_frequency": frequency,
        "damping_ratio": damping / sqrt(k * m) / (1 if mistake == "two-omitted" else 2),
        "step_overshoot": system.step(T=np.linspace(0, 10 / frequency, 300))[1].max() - 1,
        "resonance_gain": 20 * log10(gain) if mistake == "gain-in-decibels" else gain,
        "max_deflection": 1000 * deflection,
        "residual_vibration": 1000 * residual,
    }


@pytest.mark.parametrize("seed", range(12))
def test_a_sound_solution_is_correct(seed):
    variant = draw_variant(EXERCISE, seed)
    results = results_of(EXERCISE, variant, student(variant))
    assert {result["verdict"] for result in results.values()} == {"correct"}


@pytest.mark.parametrize(
    ("mistake", "question"),
    [
        ("guide-damping-omitted", "damping_ratio"),
        ("guide-damping-omitted", "resonance_gain"),
        ("two-omitted", "damping_ratio"),
        ("gain-in-decibels", "resonance_gain"),
        ("friction-ignored", "max_deflection"),
        ("friction-ignored", "residual_vibration"),
    ],
)
def test_a_mistake_is_diagnosed(mistake, question):
    variant = draw_variant(EXERCISE, 1)
    result = results_of(EXERCISE, variant, student(variant, mistake))[question]
    assert (result["verdict"], result["diagnosis"]) == ("incorrect", mistake)


def test_no_damping_at_all_is_an_error_that_says_so():
    with pytest.raises(RequestError, match="no damping at all"):
        make_variant(EXERCISE, parameters={"internal_damping": "0 N*s/m", "guide_damping": "0 N*s/m"})
