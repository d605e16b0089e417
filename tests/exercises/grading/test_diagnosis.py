import re
from math import atan, degrees, pi, radians, tan

import pytest

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.drawing import make_variant
from exercises.grading.marking import mark
from exercises.grading.slips import SLIPS
from exercises.grading.tolerance import Tolerance
from tests.exercises.grading.marking import last, small_exercise

PLAIN = small_exercise({"x": 7}, {"y": 'formula = "x", ask = true'})
# J_L / J equals the efficiency, so leaving out either the drive or the losses gives 0.1316 N·m / 60.
LOOKALIKES = {"load_inertia": "0.006 kg*m^2", "drive_inertia": "0.002 kg*m^2"}


@pytest.mark.parametrize(
    ("factor", "diagnosis"),
    [
        (-1, "sign"),
        (57.3, "degrees-radians"),
        (0.01745, "degrees-radians"),
        (9.549, "rpm-radians"),
        (0.1047, "rpm-radians"),
        (6.283, "two-pi"),
        (0.1592, "two-pi"),
        *((power, "power-of-ten") for power in (10, 0.1, 100, 1e3, 1e-3, 1e6, 1e-9, 1019)),
        *((other, None) for other in (0, 1.03, 2, -3, 1021, 1e300, 1e-300)),
    ],
)
def test_general_slips_need_no_work_by_the_author(factor, diagnosis):
    result = last(PLAIN, {"y": 7 * factor})
    assert (result.verdict, result.credit, result.diagnosis) == ("incorrect", 0, diagnosis)


def test_an_exercises_own_mistake_comes_before_a_general_one():
    # Dividing by 9.81 is within 2% of dividing by 10.
    assert last("screw-jack", {"raise_torque": 0.179}).diagnosis == "mass-for-weight"


@pytest.mark.parametrize("earlier", [{}, {"brake_torque": "?"}, {"brake_torque": 0}, {"brake_torque": 0.996}])
def test_a_mistake_is_recognized_in_a_later_answer(earlier):
    assert last("geared-brake", earlier | {"tooth_force": 344.2}).diagnosis == "ratio-inverted"


def test_mistakes_and_slips_are_recognized_on_top_of_an_earlier_error():
    # 1.4 N·m / (0.25 × 0.35 m) is 16 N.
    assert last("geared-brake", {"brake_torque": 1.4, "pad_force": 32}).diagnosis == "one-pad"
    assert last("geared-brake", {"brake_torque": 1.4, "pad_force": 0.016}).diagnosis == "power-of-ten"


def test_two_own_mistakes_that_fit_equally_are_both_offered():
    result = last("drive-torque", {"motor_torque": 0.002193}, parameters=LOOKALIKES)
    mistakes = builtin_exercise("drive-torque").mistakes
    assert result.diagnosis is None
    for language in ("en", "it"):
        assert mistakes["efficiency-omitted"].message[language] in result.message[language]
        assert mistakes["drive-inertia-omitted"].message[language] in result.message[language]


def test_two_general_slips_that_fit_equally_are_both_offered():
    result = last(PLAIN, {"y": 7 * 9.77}, tolerances={"y": Tolerance("relative", 0.04)})
    assert result.diagnosis is None
    assert "revolutions per minute" in result.message.en
    assert "decimal point" in result.message.en


def test_an_earlier_answer_tells_lookalikes_apart():
    right = {"output_torque": 0.1316, "motor_torque": 0.002193}
    assert last("drive-torque", right, parameters=LOOKALIKES).diagnosis == "efficiency-omitted"
    # On the references, this motor torque is the one with the efficiency inverted.
    wrong = {"output_torque": 0.0987, "motor_torque": 0.001645}
    assert last("drive-torque", wrong, parameters=LOOKALIKES).diagnosis == "efficiency-omitted"


def test_an_answer_beside_it_tells_lookalikes_apart():
    # With φ = 2α, tan α and tan(φ − α) are the same.
    twice = {"friction": tan(2 * atan(5 / (20 * pi)))}
    assert last("screw-jack", {"raise_torque": 0.781}, parameters=twice).diagnosis is None
    answers = {"lower_torque": 0.781, "raise_torque": 0.781}
    assert last("screw-jack", answers, parameters=twice).diagnosis == "friction-ignored"


def test_two_mistakes_in_one_answer_are_both_described():
    result = last("screw-jack", {"raise_torque": 100 * 0.005 / (2 * pi)})
    assert result.diagnosis is None
    assert "mass was used" in result.message.en
    assert "friction was left out" in result.message.en


def test_a_yes_or_no_is_not_blamed_on_a_mistake_that_the_student_did_not_make():
    steep = {"lead": "8 mm"}  # α is 7.26°, or 3.64° with the radius doubled; φ is 5.71°
    assert last("screw-jack", {"self_locking": True}, parameters=steep).diagnosis == "diameter-for-radius"
    for shown in ({"helix_angle": 7.26}, {"raise_torque": 2.259}):
        assert last("screw-jack", shown | {"self_locking": True}, parameters=steep).diagnosis is None


def test_a_mistake_too_small_to_lose_the_marks_is_not_blamed():
    # The reference is 0.002215 N·m; without the losses it is 1% less, and this answer 2.5% less.
    result = last("drive-torque", {"motor_torque": 0.00216}, parameters={"efficiency": 0.99})
    assert (result.verdict, result.diagnosis) == ("incorrect", None)


def test_a_wide_tolerance_does_not_make_anything_a_mistake():
    wide = {"raise_torque": Tolerance("absolute", 0.3)}
    assert last("screw-jack", {"raise_torque": 1.0}, tolerances=wide).diagnosis is None
    assert last("screw-jack", {"raise_torque": 0.78}, tolerances=wide).diagnosis == "friction-ignored"


def test_a_mistake_that_leads_to_zero_is_recognized():
    exercise = small_exercise({"x": 7}, {"y": 'formula = "x", ask = true'}, {"forgotten": 'y = "x - x"'})
    assert last(exercise, {"y": 0}).diagnosis == "forgotten"


@pytest.mark.parametrize(
    ("exercise", "answers", "diagnosis"),
    [
        # Degrees typed into a calculator that is set to radians, with the student's own rounding.
        (
            "screw-jack",
            {"helix_angle": 4.5, "friction_angle": 5.7, "raise_torque": 9.81 * tan(10.2)},
            "degrees-radians",
        ),
        ("screw-jack", {"helix_angle": degrees(atan(0.5))}, "two-pi"),
        ("screw-jack", {"helix_angle": degrees(atan(5 / (2 * pi * 0.01)))}, "power-of-ten"),
        ("screw-jack", {"raise_torque": 9.81 * tan(atan(0.5) + radians(5.711))}, "two-pi"),
        ("geared-brake", {"tooth_force": 0.99567 / (0.0345 * 0.40808)}, "degrees-radians"),
    ],
)
def test_a_slip_inside_a_formula_is_recognized(exercise, answers, diagnosis):
    assert last(exercise, answers).diagnosis == diagnosis


def test_a_slip_is_not_blamed_on_a_step_that_the_student_got_right():
    answers = {"helix_angle": 4.55, "raise_torque": 9.81 * tan(atan(0.5) + radians(5.711))}
    assert last("screw-jack", answers).diagnosis is None


def test_no_explanation_has_a_number_and_each_is_translated():
    messages = [slip.message for slip in SLIPS.values()]
    for slug in builtin_slugs():
        messages += [mistake.message for mistake in builtin_exercise(slug).mistakes.values()]
    for message in messages:
        assert message.en != message.it
        assert not re.search(r"\d", message.en + message.it)


def test_a_percentage_without_its_sign_is_told_so():
    exercise = builtin_exercise("screw-jack")
    result = mark(exercise, make_variant(exercise), {"efficiency": "44"}).results["efficiency"]
    assert (result.credit, result.diagnosis) == (0, "power-of-ten")
    assert "% sign" in result.message.en
