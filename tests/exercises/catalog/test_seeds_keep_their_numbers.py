"""Programs keep a seed in place of its numbers. Pins are added, and never changed."""

import json
from pathlib import Path

import pytest

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.drawing import draw_variant

PINS = [
    json.loads(line) for line in Path(__file__).with_name("pinned_variants.jsonl").read_text().splitlines()
]


@pytest.mark.parametrize("pin", PINS, ids=lambda pin: f"{pin['exercise']}-{pin['seed']}")
def test_a_seed_draws_the_numbers_that_it_always_has(pin):
    assert draw_variant(builtin_exercise(pin["exercise"]), pin["seed"]).parameters == pin["parameters"]


def test_every_exercise_is_pinned():
    assert {pin["exercise"] for pin in PINS} == set(builtin_slugs())
