import hashlib
import json

import pytest

from exercises.definition.drawing import draw_variant, make_variant
from exercises.definition.errors import RequestError
from exercises.definition.variant import Variant
from tests.exercises.definition.hoist import hoist

MASSES = range(100, 901, 10)


@pytest.mark.parametrize("seed", [0, 1, 7, 2**63 - 1])
def test_a_seed_draws_what_the_manual_says(seed):
    refusals = []
    variant = draw_variant(hoist(), seed, refusals=refusals)
    digest = hashlib.sha256(f"hoist/{seed}/{len(refusals)}/mass".encode()).hexdigest()
    assert variant.parameters["mass"] == f"{MASSES[int(digest[:16], 16) % len(MASSES)]} kg"


def test_a_range_keeps_round_numbers_and_both_ends():
    ranges = {"speed": {"from": 0.1, "to": 0.3, "step": 0.1}}
    speeds = {draw_variant(hoist(), seed, ranges).parameters["speed"] for seed in range(40)}
    assert speeds == {"0.1 m/s", "0.2 m/s", "0.3 m/s"}


def test_references_rest_on_the_digits_that_are_shown():
    exercise = hoist(("draw = [0.2, 0.3, 0.4, 0.5, 0.6, 0.8]", 'draw = "diameter / 0.7 [s]"'))
    variant = draw_variant(exercise, 1)
    assert variant.values["speed"] == float(variant.parameters["speed"].removesuffix(" m/s"))


def test_given_parameters_replace_those_of_the_seed():
    drawn = draw_variant(hoist(), 3)
    variant = make_variant(hoist(), seed=3, parameters={"mass": "2 t"})
    assert variant.parameters == {**drawn.parameters, "mass": "2 t"}
    assert variant.values["tension"] == pytest.approx(19620)


def test_a_draws_only_constraint_limits_draws_and_nothing_else():
    assert all(draw_variant(hoist(), seed).values["turning"] < 6.2832 for seed in range(100))
    assert make_variant(hoist(), parameters={"speed": "3 m/s"}).values["turning"] == pytest.approx(20)


def test_a_broken_constraint_names_the_parameters_behind_it():
    exercise = hoist((", draws_only = true", ""))
    with pytest.raises(RequestError, match=r"^diameter, speed: turning < 60"):
        make_variant(exercise, parameters={"speed": "3 m/s"})


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"mas": "1 kg"}, "no parameter 'mas'.*mass"),
        ({"mass": "1 m"}, "^mass: "),
        ({"mass": 250}, "^mass: .*unit"),
        ({"mass": "0 kg"}, "^mass: it must be greater than 0 kg"),
        ({"mass": "nan kg"}, "^mass: "),
        ({"mass": True}, "^mass: True is not a number"),
        ({"mass": ["1 kg"]}, "^mass: "),
        ({"mass": "1e308 kg"}, "^mass"),
    ],
)
def test_a_bad_parameter_is_named(parameters, message):
    with pytest.raises(RequestError, match=message) as raised:
        make_variant(hoist(), parameters=parameters)
    assert raised.value.code == "bad_parameter"


@pytest.mark.parametrize("seed", [-1, 2**63, 1.5, True, "7"])
def test_a_bad_seed_is_refused(seed):
    with pytest.raises(RequestError, match=r"^seed"):
        draw_variant(hoist(), seed)


def test_ranges_with_no_fair_variant_say_why():
    with pytest.raises(RequestError, match="constraint slow-drum"):
        draw_variant(hoist(), 1, {"speed": [50]})


def test_a_stored_variant_comes_back_whole():
    variant = draw_variant(hoist(), 5)
    restored = Variant.from_stored(json.loads(json.dumps(variant.to_stored(), sort_keys=True)))
    assert restored == variant
    assert list(restored.parameters) == ["mass", "diameter", "speed", "rating"]


def test_the_fingerprint_tells_numbers_apart_but_not_their_spelling():
    def fingerprint(mass):
        return make_variant(hoist(), parameters={"mass": mass}).fingerprint

    assert fingerprint("300 kg") == fingerprint("0.3 t") != fingerprint("310 kg")
