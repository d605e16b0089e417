"""An author's own curve question, starting from the example of docs/curves.md."""

import re
from pathlib import Path

import numpy as np
import pytest

from exercises.catalog import builtin_exercise
from exercises.definition.errors import DefinitionError, ImpossibleError
from exercises.definition.loading import load_exercise
from exercises.definition.solution import worked_solution
from tests.exercises.grading.curves.students import sitting

MANUAL = (Path(__file__).parents[4] / "docs" / "curves.md").read_text(encoding="utf-8")
EXAMPLE = re.search(r"```toml\n(.*?)```", MANUAL, re.DOTALL)[1]
FORMULA = "if(t < hold_time, 0 [m/s], g * (t - hold_time))"
DROP = """
format = 1
slug = "drop"
parameters.hold_time = { worked = "2 s", draw = [1, 2, 3] }
steps.speed = { unit = "m/s", formula = "2 * g * hold_time", ask = true }
[en]
title = "Drop"
statement = "A load is held for {{hold_time}}, and dropped."
parameters.hold_time = "Holding time"
steps.speed.label = "Final speed"
"""
T = np.linspace(0, 6, 150)


def drop(*changes):
    source = EXAMPLE
    for old, new in changes:
        assert old in source
        source = source.replace(old, new, 1)
    return load_exercise(DROP + source, origin="drop.toml")


def test_the_example_is_marked_and_diagnosed_with_no_more_work():
    student, speed = sitting(drop(), "fall"), 9.81 * (T - 2).clip(0)
    assert student.hand_in(T, speed).verdict == "correct"
    assert student.hand_in(T, -speed).diagnosis == "sign"
    assert student.hand_in(T, speed**2 / 19.62).diagnosis == "wrong-derivative"
    assert student.hand_in(T, 9.81 * (T - 2.6).clip(0)).diagnosis == "shift"
    assert worked_solution(student.exercise, student.variant, "it").plots[0].title == "Speed of the load"


def test_a_formulas_jump_is_found_exactly():
    student = sitting(drop((FORMULA, "if(t < hold_time, 1 [m/s], speed)")), "fall")
    reference = student.variant.extras["fall"]
    assert reference["x"] == pytest.approx([0, 2, 2, 6], rel=1e-7)
    assert reference["y"] == [1, 1, 39.24, 39.24]
    assert student.hand_in(T, np.gradient(np.maximum(T, 2 + 39.24 * (T - 2)), T)).verdict == "correct"


def test_a_level_curve_can_be_asked():
    student = sitting(drop((FORMULA, "speed")), "fall")
    assert student.hand_in(T, np.full(150, 39.2)).verdict == "correct"
    assert student.hand_in(T, np.full(150, 43.0)).diagnosis == "scale"


@pytest.mark.parametrize(
    ("old", "new", "error"),
    [
        ('x = "t"', 'x = "hold_time"', "curves.fall.x: this name is taken"),
        ('y_unit = "m/s"', 'y_unit = "m"', "curves.fall.formula: the formula gives"),
        ('to = "3 * hold_time"', "", "curves.fall.to: missing"),
        ('to = "3 * hold_time"', 'to = "speed"', "curves.fall.to: the formula gives"),
        ("formula =", "# ", "curves.fall.formula: missing"),
        ("formula =", 'curves = "t" # ', "curves.fall.curves: must be a solver call"),
        ('x = "t"', 'x = "t"\ntolerance = { relative = "50%" }', "curves.fall.tolerance: must be relative"),
        ('x = "t"', 'x = "t"\ntolerance = { figures = 3 }', "curves.fall.tolerance: must be relative"),
        ('x = "t"', 'x = "t"\nx_names = [1]', "curves.fall.x_names.1: must be text"),
        ('x = "t"', 'x = "t"\nlogx = true', "curves.fall.logx: unknown key"),
        ("instructions =", "# ", "en.curves.fall.instructions: missing"),
    ],
)
def test_a_fault_in_the_file_is_named_by_its_key(old, new, error):
    with pytest.raises(DefinitionError, match=re.escape(error)):
        drop((old, new))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("3 * hold_time", "-hold_time", "`to` must be greater"),
        ('x = "t"', 'x = "t"\nlog_x = true', "above zero"),
        (FORMULA, "0 * speed", "zero everywhere"),
        (FORMULA, "speed * hold_time / t", "divides by zero"),
        (FORMULA, "speed * hold_time / (t - hold_time)", "narrow peak"),
        (FORMULA, "speed * sin(1e5 * t / hold_time)", "too much detail"),
    ],
)
def test_a_curve_that_cannot_be_marked_is_refused_when_it_is_solved(old, new, cause):
    with pytest.raises(ImpossibleError, match=cause):
        sitting(drop((old, new)), "fall")


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ('x = "profile_x"\nx_unit = "mm"', "turns back"),
        ('x = "cam_angle"\nx_unit = "deg"\nto = "400 [deg]"', "within the solver's curve"),
    ],
)
def test_a_closed_curve_is_refused_and_so_is_a_range_past_the_solvers(keys, cause):
    question = (
        f'\n[curves.fall]\ncurves = "cam_synthesis.outline(...)"\ny = "profile_y"\ny_unit = "mm"\n{keys}\n'
    )
    words = EXAMPLE[EXAMPLE.index("[en.") :]
    exercise = load_exercise(builtin_exercise("cam-synthesis").source + question + words, origin="cam.toml")
    with pytest.raises(ImpossibleError, match=cause):
        sitting(exercise, "fall")
