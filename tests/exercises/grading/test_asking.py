"""Which questions a request asks."""

import pytest

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.drawing import make_variant
from exercises.definition.errors import RequestError
from exercises.grading.exchange import grade_reply, parse_request, solve_reply
from exercises.grading.families import with_references


def solved(**fields):
    request = parse_request({"exercise": "screw-jack", "answers": {}, **fields}, grading=True)
    exercise = request.applied_to(builtin_exercise(request.exercise))
    return exercise, with_references(exercise, make_variant(exercise, seed=request.seed)), request


@pytest.mark.parametrize("slug", builtin_slugs())
def test_only_the_steps_are_asked_unless_others_are_chosen(slug):
    exercise = builtin_exercise(slug)
    assert exercise.extras
    assert list(exercise.asked) == list(exercise.questions)


@pytest.mark.parametrize("slug", builtin_slugs())
def test_the_reply_of_solve_earns_full_marks_on_every_question(slug):
    exercise, variant, _request = solved(exercise=slug, seed=3, ask="all")
    answers = {name: answer["value"] for name, answer in solve_reply(exercise, variant)["answers"].items()}
    reply = grade_reply(*solved(exercise=slug, seed=3, answers=answers))
    assert {name: result["verdict"] for name, result in reply["results"].items()} == dict.fromkeys(
        builtin_exercise(slug).offered, "correct"
    )


def test_ask_narrows_the_score():
    reply = grade_reply(*solved(ask=["raise_torque", "power"], answers={"raise_torque": "1.78 Nm"}))
    assert (reply["score"], list(reply["results"])) == (0.5, ["raise_torque", "power"])


def test_a_seed_keeps_its_numbers_whatever_is_asked():
    for seed in range(30):
        usual, narrow = solved(seed=seed)[1], solved(seed=seed, ask=["helix_angle"])[1]
        assert (narrow.parameters, narrow.fingerprint) == (usual.parameters, usual.fingerprint)


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"ask": ["powr"]}, "has no question 'powr'"),
        ({"ask": []}, "name at least one question"),
        ({"ask": [1]}, "give a list"),
        ({"ask": ["power"], "answers": {"energy": 1}}, "has no question 'energy'"),
    ],
)
def test_a_bad_choice_is_named(fields, cause):
    with pytest.raises(RequestError, match=cause):
        grade_reply(*solved(**fields))


def test_a_parameter_outside_parameters_is_refused_and_not_left_at_its_worked_value():
    with pytest.raises(RequestError, match="mass is a parameter"):
        solved(mass="250 kg")
    assert solved(student="007", mass=250, parameters={"mass": "250 kg"})[2].parameters == {"mass": "250 kg"}
