"""Marking never runs a solver: follow-through stops at one, and diagnosis uses what the variant stores."""

from dataclasses import replace

import pytest

from exercises.definition.drawing import make_variant
from exercises.grading.marking import mark
from tests.exercises.grading.marking import small_exercise

# The references are 100, 40 and 120.
PLAIN = small_exercise(
    {"x": 50},
    {
        "load": 'formula = "2*x", ask = true',
        "peak": 'formula = "0.4*load", ask = true',
        "margin": 'formula = "3*peak", ask = true',
    },
    {"half-load": 'load = "x"', "low-margin": 'margin = "1.5*peak"'},
)


def with_solver(evaluate):
    """The exercise, with a solver call for its peak."""
    peak = PLAIN.steps["peak"]
    call = replace(peak.formula, calls_solver=True, evaluate=evaluate)
    return replace(PLAIN, steps={**PLAIN.steps, "peak": replace(peak, formula=call)})


def result_of(**answers):
    variant = make_variant(with_solver(lambda values: 0.4 * values["load"]))
    exercise = with_solver(lambda _: pytest.fail("marking ran a solver"))
    return mark(exercise, variant, answers).results[list(answers)[-1]]


def test_follow_through_stops_at_a_solver_call():
    assert result_of(load=130, peak=52).verdict == "incorrect"
    assert result_of(load=130, margin=156).verdict == "incorrect"
    assert result_of(load=130, peak=40).verdict == "correct"


def test_follow_through_starts_again_after_it():
    assert result_of(peak=25, margin=75).verdict == "follow_through"


def test_a_mistake_is_recognized_through_a_solver_call():
    assert result_of(peak=20).diagnosis == "half-load"
    assert result_of(load=50, peak=20).diagnosis == "half-load"


def test_a_mistake_before_a_solver_call_can_tie_with_one_after_it():
    result = result_of(margin=60)
    assert result.diagnosis is None
    assert "half-load" in result.message.en
    assert "low-margin" in result.message.en
