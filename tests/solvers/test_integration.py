import math

import numpy as np
import pytest

from solvers import integration
from solvers.compiling import compiled
from solvers.integration import advance, between, position_range
from solvers.motion_laws import LAW_NAMES, find_law


@compiled
def forced_spring(t, x, v, model):
    """From rest, x = (sin 2t − 2 sin t)/3. It is undefined below the model's one number."""
    return -x - math.sin(2 * t) if x >= model[0] else math.nan


@compiled
def step(state, size, end, wall):
    return advance(forced_spring, (wall,), state, size, end, 1e-9, 1e-9)


def exact(t):
    return (np.sin(2 * t) - 2 * np.sin(t)) / 3


def steps_until(end):
    state, size = (0.0, 0.0, 0.0, 0.0), 100.0
    while state[0] < end:
        after, size = step(state, size, end, -10.0)
        yield state, after
        state = after


def test_steps_follow_the_exact_motion_and_land_on_the_end():
    steps = list(steps_until(7.3))
    assert steps[-1][1][0] == 7.3
    assert len(steps) < 250
    for before, after in steps:
        t = 0.3 * before[0] + 0.7 * after[0]
        speed = 2 * (math.cos(2 * t) - math.cos(t)) / 3
        expected = (t, exact(t), speed, -exact(t) - math.sin(2 * t))
        assert between(before, after, t) == pytest.approx(expected, abs=1e-6)
        assert after[1] == pytest.approx(exact(after[0]), abs=1e-8)


def test_an_extreme_between_two_steps_is_found():
    lows, highs = zip(*(position_range(*pair) for pair in steps_until(6.0)), strict=True)
    assert (min(lows), max(highs)) == pytest.approx((-math.sqrt(3) / 2, math.sqrt(3) / 2), abs=1e-8)


def test_a_step_that_cannot_be_taken_has_size_zero():
    start = (0.0, 0.0, 0.0, 0.0)
    assert step(start, 0.1, 1.0, 1.0) == (start, 0)


@pytest.mark.parametrize("name", LAW_NAMES)
def test_the_compiled_law_is_the_law(name):
    law, tau = find_law(name), np.linspace(0, 1, 17)
    assert [integration.value_at(law.tables[2], x) for x in tau] == pytest.approx(law.acceleration(tau))


def test_the_error_states_the_limit_and_what_to_change():
    error = integration.too_many_steps("reduce stiffness", "stiffness")
    assert str(error) == "the simulation needs more than 1,000,000 steps: reduce stiffness"
    assert error.parameters == ("stiffness",)
