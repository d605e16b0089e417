"""An author's own questions on a recording. The example is the one in docs/recordings.md."""

import re
from pathlib import Path

import pytest

from exercises.definition.drawing import make_variant
from exercises.definition.errors import DefinitionError
from exercises.definition.loading import load_exercise
from exercises.definition.statement import describe_questions
from exercises.grading.families import with_references
from exercises.grading.marking import mark
from exercises.grading.measurement_recording import simulated_file
from tests.support.rig_student import measure

MANUAL = (Path(__file__).parents[3] / "docs/recordings.md").read_text()
[SOURCE] = re.findall(r"```toml\n(.*?)```", MANUAL, re.DOTALL)
SENSORS = {"encoder_min_voltage": "0 V", "encoder_max_voltage": "5 V", "lvdt_range": "10 mm"}
SENSORS |= {"lvdt_min_voltage": "0 V", "lvdt_max_voltage": "10 V"}


def test_the_example_is_measured_and_marked():
    exercise = load_exercise(SOURCE, origin="example")
    variant = with_references(exercise, make_variant(exercise, seed=2))
    design = {"law": "harmonic", "lift": variant.parameters["stroke"], "rise_angle": "90 deg"}
    mine = measure(simulated_file(exercise, variant), SENSORS | design)
    answers = {"sensitivity": 1, "real_stroke": 1000 * mine["measured_lift"]}
    assert mark(exercise, variant, answers).score == 1
    described = describe_questions(exercise, "en")[1]
    assert (described["kind"], described["unit"], described["weight"]) == ("number", "µm", 2)
    assert described["details"] == {"source": "recording", "quantity": "measured_lift"}
    assert "top dwell" in described["instructions"]


@pytest.mark.parametrize(
    ("old", "new", "error"),
    [
        ('"measured_lift"', '"height"', r"real_stroke\.quantity: must be one of mean_speed"),
        ('"measured_lift"', '"separation_seen"', r"real_stroke\.unit: a yes-no answer is exact"),
        ('"µm"', '"kg"', r"real_stroke\.unit: must be a unit of the same kind as mm"),
        ('gain = "sensitivity"', 'gain = "nothing"', r"real_stroke\.gain: must name a step"),
        ('gain = "sensitivity"', "gain = 3", r"real_stroke\.gain: must be text"),
        ('gain = "sensitivity"', 'floor = "1 [s]"', r"real_stroke\.floor: the formula gives"),
        ('gain = "sensitivity"', 'tolerance = { absolute = "1 s" }', r"real_stroke\.tolerance"),
        ("weight = 2", "wieght = 2", r"real_stroke\.wieght: unknown key"),
        ('lift = "stroke"\n', "", r"measurements\.rig\.lift: missing"),
        ('lift = "stroke"', 'lift = "2 [kg]"', r"measurements\.rig\.lift: the formula gives"),
        ('lift = "stroke"', 'lfit = "stroke"', r"measurements\.rig\.lfit: unknown key"),
        ("real_stroke", "stroke", r"measurements\.stroke: this name is taken"),
        ("real_stroke", "sin", r"measurements\.sin: this name is taken by the formula language"),
        ("real_stroke.label", "real_stroke.instructions", r"real_stroke\.label: missing"),
    ],
)
def test_a_fault_is_named_by_its_key(old, new, error):
    assert old in SOURCE
    with pytest.raises(DefinitionError, match=error):
        load_exercise(SOURCE.replace(old, new), origin="example")
