"""docs/instructors/tutorial.md, run as it is written."""

import math
import re
from pathlib import Path

import pytest
from scipy.integrate import solve_ivp

from exercises.definition.audit import audit
from exercises.definition.drawing import make_variant
from exercises.definition.errors import DefinitionError
from exercises.definition.loading import load_exercise
from exercises.definition.rendering import render
from exercises.grading.marking import mark
from exercises.grading.rehearsal import rehearse

TUTORIAL = (Path(__file__).parents[3] / "docs/instructors/tutorial.md").read_text(encoding="utf-8")
PARTS = re.findall(r"```toml\n(.*?)```", TUTORIAL, re.DOTALL)


@pytest.fixture
def belt():
    return load_exercise("\n".join(PARTS), origin="tutorial")


def verdicts(exercise, **answers):
    results = mark(exercise, make_variant(exercise), answers).to_json("en")["results"]
    return [(results[name]["verdict"], results[name]["diagnosis"]) for name in answers]


@pytest.mark.parametrize(("parts", "questions"), [(1, 1), (2, 5), (3, 5), (4, 5)])
def test_it_has_a_preview_after_each_part(parts, questions):
    exercise = load_exercise("\n".join(PARTS[:parts]), origin="tutorial")
    statement, _ = render(exercise, make_variant(exercise, seed=1), "en")
    assert len(statement.questions) == questions
    assert bool(statement.figure) == (parts == 4)


def test_the_worked_values_are_those_worked_by_hand_and_printed(belt):
    # v = π 0.16 1450/60; θ = 180° − 2 asin(240/1800); F = 4000/v = 329.29 N; e^(0.3 θ) = 2.3685.
    by_hand = {"belt_speed": 12.147, "wrap": math.radians(164.675), "tight": 569.91, "slack": 240.63}
    variant = make_variant(belt)
    assert {name: variant.values[name] for name in by_hand} == pytest.approx(by_hand, rel=1e-4)
    for step in render(belt, variant, "en")[1].steps:
        assert not step.asked or f"| {step.label} | {step.result} |" in TUTORIAL


@pytest.mark.parametrize("seed", range(10))
def test_drawn_values_agree_with_the_tangents_and_the_friction_along_the_arc(belt, seed):
    values = make_variant(belt, seed=seed).values
    step = (values["driven"] - values["driver"]) / 2
    wrap = 2 * math.atan2(math.sqrt(values["distance"] ** 2 - step**2), step)
    grown = solve_ivp(
        lambda _, tension: values["friction"] * tension, (0, wrap), [values["slack"]], rtol=1e-9
    )
    assert values["wrap"] == pytest.approx(wrap)
    assert values["tight"] == pytest.approx(grown.y[0, -1])
    torque = (values["tight"] - values["slack"]) * values["driver"] / 2
    assert torque * values["speed"] == pytest.approx(values["power"])


def test_it_passes_the_audit_for_the_reasons_given(belt):
    report = audit(belt, rehearse=rehearse)
    assert (report.count, report.faults) == (1000, ())
    assert {"constraint slow-belt", "the two sides of holds are within 5%"} <= set(report.refusals)


def test_it_marks_as_the_tutorial_says(belt):
    assert verdicts(belt, belt_speed="24.3 m/s", tight="285 N") == [
        ("incorrect", "diameter-for-radius"),
        ("follow_through", None),
    ]
    assert verdicts(belt, wrap="195.3°") == [("incorrect", "large-pulley")]


def test_the_wrong_unit_marks_the_formulas_line():
    with pytest.raises(DefinitionError) as raised:
        load_exercise(PARTS[0].replace('unit = "m/s"', 'unit = "m"'), origin="tutorial")
    assert PARTS[0].split("\n")[raised.value.line - 1] == 'formula = "speed * driver / 2"'
