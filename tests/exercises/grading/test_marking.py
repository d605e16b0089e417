"""On the worked screw jack: α = 4.55°, φ = 5.71°, 1.776 N·m to raise, 223.1 W and 2231 J."""

import json
import math

import pytest

from exercises.catalog import builtin_exercise
from exercises.definition.errors import RequestError
from exercises.grading.marking import ReadBack, read_back
from exercises.grading.rules import Rules
from exercises.grading.verdicts import Marks
from tests.exercises.grading.marking import last, marks, small_exercise

EVERY_VERDICT = {"helix_angle": "4.55", "raise_torque": "3.552", "power": "446.3", "efficiency": "1 kg"}


def test_every_question_has_a_result_in_the_exercises_order():
    results = marks("screw-jack", dict(reversed(EVERY_VERDICT.items()))).results
    assert [(name, result.verdict, result.credit) for name, result in results.items()] == [
        ("helix_angle", "correct", 1),
        ("friction_angle", "blank", 0),
        ("self_locking", "blank", 0),
        ("raise_torque", "incorrect", 0),
        ("lower_torque", "blank", 0),
        ("efficiency", "invalid", 0),
        ("power", "follow_through", 1),
        ("energy", "blank", 0),
    ]


def test_an_invalid_answer_is_flagged_with_its_cause_and_the_rest_is_marked():
    marked = marks("screw-jack", EVERY_VERDICT)
    assert marked.score == 2 / 8
    assert list(marked.invalid) == ["efficiency"]
    assert "kg" in marked.invalid["efficiency"].message.en


def test_every_verdict_has_a_message_in_each_language():
    marked = marks("screw-jack", EVERY_VERDICT)
    english, italian = (marked.to_json(language)["results"] for language in ("en", "it"))
    assert (english["helix_angle"]["message"], italian["helix_angle"]["message"]) == ("Correct.", "Corretto.")
    for name in english:
        assert len({english[name]["message"], italian[name]["message"], ""}) == 3


def test_stored_marks_come_back_the_same():
    marked = marks("screw-jack", EVERY_VERDICT)
    restored = Marks.from_stored(json.loads(json.dumps(marked.to_stored(), sort_keys=True)))
    assert restored == marked
    assert list(restored.results) == list(marked.results)


@pytest.mark.parametrize(
    ("weights", "score"),
    [
        ({}, 3 / 4),
        ({"light": 7}, 3 / 10),
        ({"light": 0}, 1),
        ({"heavy": 0}, 0),
        ({"heavy": 0, "light": 0}, 0),
    ],
)
def test_the_score_is_the_weighted_mean_over_all_questions(weights, score):
    steps = {
        "heavy": 'formula = "x", ask = true, weight = 3',
        "light": 'formula = "2*x", ask = true',
        "ungraded": 'formula = "3*x", ask = true, weight = 0',
    }
    assert marks(small_exercise({"x": 1}, steps), {"heavy": 1, "ungraded": 3}, weights=weights).score == score


@pytest.mark.parametrize(
    "rules",
    [
        {"follow_through_credit": 1.1},
        {"follow_through_credit": math.nan},
        {"weights": {"power": -1}},
        {"weights": {"power": math.inf}},
    ],
)
def test_rules_that_would_spoil_the_score_are_refused(rules):
    with pytest.raises(ValueError, match="must"):
        Rules(**rules)


@pytest.mark.parametrize("answer", [None, "", " \t", "\u200b\u00a0"])
@pytest.mark.parametrize("question", ["power", "self_locking"])
def test_nothing_visible_is_blank(question, answer):
    assert last("screw-jack", {question: answer}).verdict == "blank"


@pytest.mark.parametrize(
    ("question", "answer", "verdict"),
    [
        ("raise_torque", 1.776, "correct"),
        ("energy", 2231, "correct"),
        ("energy", 0, "incorrect"),
        ("energy", 1e300, "incorrect"),
        ("self_locking", True, "correct"),
        ("self_locking", False, "incorrect"),
        ("self_locking", 1, "invalid"),
        *(("energy", odd, "invalid") for odd in (True, False, math.nan, math.inf, 10**400, [2231], {})),
    ],
    ids=lambda value: str(value)[:14],
)
@pytest.mark.parametrize("language", ["en", "it"])
def test_json_values_mean_the_same_in_either_language(question, answer, verdict, language):
    assert last("screw-jack", {question: answer}, language=language).verdict == verdict


def test_the_language_settles_what_could_be_a_thousands_mark():
    assert last("screw-jack", {"raise_torque": "1,776"}, language="it").verdict == "correct"
    assert last("screw-jack", {"raise_torque": "1,776"}, language="en").verdict == "invalid"


@pytest.mark.parametrize(
    ("exercise", "answers", "verdict"),
    [
        ("screw-jack", {"raise_torque": "1.78"}, "invalid"),
        ("screw-jack", {"raise_torque": 1.78}, "invalid"),
        ("screw-jack", {"helix_angle": "4.55"}, "invalid"),
        ("screw-jack", {"raise_torque": "1776 Nmm"}, "correct"),
        ("screw-jack", {"efficiency": "0.44"}, "correct"),
        ("screw-jack", {"self_locking": "yes"}, "correct"),
        ("geared-brake", {"wheel_teeth": 77}, "correct"),
    ],
)
def test_units_are_demanded_only_where_there_is_one(exercise, answers, verdict):
    assert last(exercise, answers, units_required=True).verdict == verdict


@pytest.mark.parametrize(
    ("name", "hint"), [("raise_torqe", "raise_torque"), ("weight", "no question 'weight'")]
)
def test_an_unknown_question_is_refused_not_left_blank(name, hint):
    with pytest.raises(RequestError, match=hint):
        marks("screw-jack", {name: "1"})


def test_reading_back_shows_how_the_text_is_read():
    questions = builtin_exercise("screw-jack").questions
    torque = questions["raise_torque"]
    assert read_back(torque, "9.5 Nm", language="it").text.split() == ["9,5", "N·m"]
    assert read_back(questions["self_locking"], "YES", language="it") == ReadBack(True, "sì")
    assert read_back(torque, " ", language="en") == ReadBack(True, "")
    assert not read_back(torque, "9.5 kg", language="en").readable
    assert not read_back(torque, "9.5", language="en", rules=Rules(units_required=True)).readable
