"""The worked screw jack has a slope of 4.55° and is self-locking. Each of its eight arrows is worth ⅛."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.definition.errors import RequestError
from exercises.definition.variant import Variant
from exercises.grading.exchange import solve_reply
from exercises.grading.families import with_references
from exercises.grading.marking import mark
from exercises.grading.rules import Rules
from tests.support.diagrams import AT_SAG, BRAKING, DRIVEN_DOWN, HELD_BACK, RAISING, arrow, changed, crate

SLUGS = {"braking_diagram": "geared-brake", "sag_diagram": "bike-suspension"}
ON_THE_CRATE = [
    arrow("weight", "crate.centre", "down"),
    arrow("rope", "crate.hook", angle=30),
    arrow("floor", "crate.base", "up"),
    arrow("friction", "crate.base", "left"),
]


def marked(arrows, name="raising_diagram", *, others=None, parameters=None, language="en", **rules):
    exercise = crate() if name == "crate_diagram" else builtin_exercise(SLUGS.get(name, "screw-jack"))
    answers = {name: arrows, **(others or {})}
    exercise = exercise.asking(answers)
    stored = with_references(exercise, make_variant(exercise, parameters=parameters)).to_stored()
    variant = Variant.from_stored(json.loads(json.dumps(stored, sort_keys=True)))
    return mark(exercise, variant, answers, language=language, rules=Rules(**rules)).results[name]


def test_neither_the_order_nor_being_text_matters():
    assert marked(json.dumps(RAISING[::-1])).verdict == "correct"


@pytest.mark.parametrize("empty", [[], "[]", " ", None])
def test_no_arrows_is_blank(empty):
    assert marked(empty).verdict == "blank"


BOTH_REVERSED = changed(
    changed(RAISING, "friction", "nut", direction="up-slope"), "friction", "screw", direction="down-slope"
)


@pytest.mark.parametrize(
    ("arrows", "eighths", "diagnosis", "message"),
    [
        (RAISING[1:], 7, "missing", "Nut: an arrow is missing."),
        (RAISING[:4], 4, "missing", "Screw: 4 arrows are missing."),
        ([*RAISING, arrow("inertia", "nut.centre", "down")], 7, "extra", "Nut: there is an extra arrow."),
        ([*RAISING, arrow("weight", "screw.base", "down")], 7, "extra", "Screw: there is an extra arrow."),
        ([*RAISING, RAISING[0]], 7, "repeated", "Nut: an arrow repeats another’s label."),
        (
            [*RAISING, arrow("guide", "nut.side", "left")],
            7,
            "repeated",
            "Nut: an arrow repeats another’s label.",
        ),
        (changed(RAISING, "guide", "nut", direction="left"), 7, "reversed", "Nut: an arrow is reversed."),
        (
            changed(RAISING, "weight", "nut", direction="normal-down"),
            7,
            "wrong-direction",
            "Nut: an arrow has the wrong direction.",
        ),
        (
            changed(RAISING, "weight", "nut", point="side"),
            7.5,
            "wrong-point",
            "Nut: a force is at the wrong point.",
        ),
        (
            [*RAISING[:-1], arrow("motor", "nut.side", "left")],
            7,
            "wrong-body",
            "Nut: an arrow is on the wrong body.",
        ),
        (
            changed(RAISING, "normal", "screw", direction="normal-up"),
            7,
            "not-opposite",
            "An arrow is not opposite to its reaction.",
        ),
        (BOTH_REVERSED, 6, "reversed", "Nut: an arrow is reversed. Screw: an arrow is reversed."),
        (
            changed(BOTH_REVERSED, "friction", "nut", direction="left"),
            6,
            "not-opposite",
            "Nut: an arrow has the wrong direction. Screw: an arrow is reversed. "
            "An arrow is not opposite to its reaction.",
        ),
    ],
)
def test_each_fault_is_named_and_costs_its_share(arrows, eighths, diagnosis, message):
    result = marked(arrows)
    assert (result.verdict, result.credit, result.diagnosis) == ("incorrect", eighths / 8, diagnosis)
    assert result.message.en == message
    assert result.message.it != message


def test_hedging_earns_no_more_than_leaving_the_arrow_out():
    hedged = [*RAISING, arrow("weight", "nut.centre", "up")]
    assert marked(hedged).credit == marked(RAISING[1:]).credit


def test_a_force_may_slide_along_its_line_of_action_and_a_torque_go_anywhere():
    slid = changed(changed(RAISING, "weight", "nut", point="thread"), "motor", "screw", point="thread")
    assert marked(slid).verdict == "correct"
    assert marked(changed(RAISING, "normal", "nut", point="centre")).diagnosis == "wrong-point"
    moved = changed(changed(BRAKING, "brake", "gearbox", point="base"), "frame", "gearbox", point=None)
    assert marked(moved, "braking_diagram").verdict == "correct"


def test_torques_are_reversed_and_paired_as_forces_are():
    for label, diagnosis in (("brake", "reversed"), ("shaft", "not-opposite")):
        result = marked(changed(BRAKING, label, "gearbox", direction="clockwise"), "braking_diagram")
        assert (result.credit, result.diagnosis) == (0.8, diagnosis)


@pytest.mark.parametrize(
    ("label", "key", "right", "wrong"),
    [
        ("normal", "angle", [94.55, 93, 104.5, -265, "94,5°", "1.65 rad"], [90, 92, 104.6, 115, 274.55]),
        ("normal", "drawn_angle", [115, 105, 125], [94.55, 90, 104, 126]),
        ("weight", "angle", [270, -90, 260, 272], [259, 274.55, 90]),
        ("weight", "drawn_angle", [270, 260, 280], [281, 295]),
        ("guide", "angle", [0, 360, 350, -10, 2], [4.55, 349, 180]),
    ],
)
def test_an_angle_counts_as_the_nearest_natural_direction_within_ten_degrees(label, key, right, wrong):
    for angle in right + wrong:
        result = marked(changed(RAISING, label, "nut", direction=None, **{key: angle}))
        assert result.credit == (1 if angle in right else 7 / 8), angle


def test_a_drawn_angle_is_never_taken_for_a_true_one():
    """With a lead of 16 mm the true normal is at 104.29°, which on the drawing is no direction at all."""
    true_normal = 104.28660860
    for key, credit in (("angle", 1), ("drawn_angle", 7 / 8)):
        arrows = changed(RAISING, "normal", "nut", direction=None, **{key: true_normal})
        assert marked(arrows, parameters={"lead": "16 mm"}).credit == credit


@pytest.mark.parametrize(
    ("angle", "diagnosis"),
    [(20, None), (40, None), (19.9, "wrong-direction"), (40.1, "wrong-direction"), (215, "reversed")],
)
def test_a_force_at_an_angle_of_its_own_is_right_within_ten_degrees(angle, diagnosis):
    assert marked(changed(ON_THE_CRATE, "rope", "crate", angle=angle), "crate_diagram").diagnosis == diagnosis


def test_a_negative_size_reverses_an_arrow_and_zero_drops_it():
    leftward = changed(
        changed(ON_THE_CRATE, "rope", "crate", angle=150), "friction", "crate", direction="right"
    )
    assert marked(leftward, "crate_diagram", parameters={"slant": "150 deg"}).verdict == "correct"
    upward = changed(ON_THE_CRATE, "rope", "crate", angle=None, direction="up")
    assert marked(upward[:3], "crate_diagram", parameters={"slant": "90 deg"}).verdict == "correct"
    assert marked(upward, "crate_diagram", parameters={"slant": "90 deg"}).diagnosis == "extra"
    smooth = [one for one in RAISING if one["label"] != "friction"]
    assert marked(smooth, parameters={"friction": 0}).verdict == "correct"


def test_the_model_answer_of_an_authors_diagram_is_the_one_drawn_by_hand():
    exercise = crate()
    variant = with_references(exercise, make_variant(exercise))
    assert solve_reply(exercise, variant)["answers"]["crate_diagram"] == {"value": ON_THE_CRATE}


def test_numbers_that_leave_nothing_to_draw_are_refused():
    sizes = ("mass * g", "pull", "normal", "friction")
    exercise = crate(*((f'size = "{size}"', 'size = "pull * cos(slant) * 0"') for size in sizes))
    with pytest.raises(RequestError, match=r"pull, slant: .* no arrow to draw"):
        with_references(exercise, make_variant(exercise))


@pytest.mark.parametrize(
    ("arrows", "others", "verdict", "credit"),
    [
        (HELD_BACK, {"self_locking": "no"}, "follow_through", 1),
        (HELD_BACK, {"helix_angle": "9"}, "follow_through", 1),
        (HELD_BACK, {"helix_angle": "9", "self_locking": "yes"}, "incorrect", 0.75),
        (HELD_BACK, {"friction_angle": "0"}, "incorrect", 0.75),
        (HELD_BACK, {}, "incorrect", 0.75),
        (HELD_BACK[1:], {"self_locking": "no"}, "incorrect", 0.875),
        (DRIVEN_DOWN, {"self_locking": "no"}, "correct", 1),
        (changed(HELD_BACK, "guide", "nut", direction="left"), {"self_locking": "no"}, "incorrect", 0.875),
    ],
)
def test_a_diagram_follows_through_from_self_locking(arrows, others, verdict, credit):
    result = marked(arrows, "lowering_diagram", others=others)
    assert (result.verdict, result.credit) == (verdict, credit)


@pytest.mark.parametrize(("worth", "credit"), [(0, 0.75), (0.5, 0.875)])
def test_a_lower_follow_through_credit_touches_only_the_arrows_that_follow(worth, credit):
    result = marked(HELD_BACK, "lowering_diagram", others={"self_locking": "no"}, follow_through_credit=worth)
    assert result.credit == credit


def test_a_true_angle_follows_through_from_the_students_helix_angle():
    arrows = changed(RAISING, "normal", "nut", direction=None, angle=92)
    assert marked(arrows, others={"helix_angle": "2"}).verdict == "follow_through"


def test_a_wrong_sign_does_not_excuse_a_reversed_arrow():
    arrows = changed(AT_SAG, "suspension", "mass", direction="down")
    assert marked(arrows, "sag_diagram", others={"sag_force": "-1500"}).credit == 0.5


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ("down", "JSON list"),
        (7, "JSON list"),
        ({"label": "weight"}, "JSON list"),
        ([["weight"]], "JSON list"),
        pytest.param("[" * 19_000, "JSON list", id="deep"),
        pytest.param("[" + "9" * 9000 + "]", "JSON list", id="long number"),
        pytest.param(" " * 20_000 + "[]", "at most", id="long"),
        (RAISING * 6, "40 arrows"),
        ([RAISING[0], {}], "Arrow 2: the label is missing"),
        ([arrow("wieght", "nut.centre", "down")], "the label “wieght” is not one of friction, guide,"),
        ([arrow("weight", "bolt.centre", "down")], "the body “bolt” is not one of nut, screw"),
        ([arrow("weight", "nut.base", "down")], "the point “base” is not one of"),
        ([arrow("weight", "nut", "down")], "the point is missing"),
        ([arrow("weight", "nut.centre")], "the direction is missing"),
        ([arrow("weight", "nut.centre", "clockwise")], "this is a force"),
        ([arrow("weight", "nut.centre", "down", angle=270)], "only one"),
        ([arrow("weight", "nut.centre", angel=270)], "the field “angel”"),
        *(
            ([arrow("weight", "nut.centre", angle=angle)], "number of degrees")
            for angle in (True, [270], float("nan"), 10**400, 361)
        ),
    ],
)
def test_an_unreadable_diagram_is_invalid_and_the_cause_is_named(answer, cause):
    result = marked(answer)
    assert result.verdict == "invalid"
    assert cause in result.message.en


def test_a_torque_has_no_angle():
    assert "this is a torque" in marked([arrow("brake", "gearbox", angle=180)], "braking_diagram").message.en


ANY_JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=5), inner, max_size=3),
    max_leaves=5,
)
FIELD = st.sampled_from(["label", "body", "point", "direction", "angle", "drawn_angle"])
NAME = st.sampled_from([None, "nut", "screw", "thread", "normal", "up", "normal-up", 94, 180])
DAMAGED = st.builds(
    dict.__or__, st.sampled_from(RAISING), st.dictionaries(FIELD, NAME | ANY_JSON, max_size=2)
)


@settings(deadline=None, max_examples=200)
@given(ANY_JSON | st.lists(DAMAGED, max_size=10))
def test_any_json_gets_a_verdict(answer):
    result = marked(answer)
    assert 0 <= result.credit <= 1
    assert (result.credit == 1) == (result.verdict == "correct")
