import pytest

from exercises.grading.tolerance import Tolerance
from tests.exercises.grading.marking import last, marks, small_exercise

# The references are 10, 20, 60, 100 and 70.
CHAIN = small_exercise(
    {"x": 5},
    {
        "first": 'formula = "2*x", ask = true',
        "unasked": 'formula = "2*first"',
        "second": 'formula = "3*unasked", ask = true',
        "third": 'formula = "second * 5/3", ask = true',
        "total": 'formula = "first + second", ask = true',
    },
)


@pytest.mark.parametrize(
    ("answers", "verdict"),
    [
        ({"first": 13, "second": 78}, "follow_through"),
        ({"first": 13, "second": 79.56}, "follow_through"),
        ({"first": 13, "second": 79.57}, "incorrect"),
        ({"first": 13, "second": 60}, "correct"),
        ({"first": -10, "second": -60}, "follow_through"),
        ({"first": 13, "third": 130}, "follow_through"),
        ({"first": 13, "second": "78 kg", "third": 130}, "follow_through"),
        ({"first": 13, "second": 90, "third": 150}, "follow_through"),
        ({"first": 13, "second": 90, "third": 130}, "incorrect"),
        ({"first": 13, "second": 60, "third": 130}, "incorrect"),
        ({"first": 13, "second": 90, "total": 103}, "follow_through"),
        ({"first": "13 kg", "second": 78}, "incorrect"),
        ({"second": 78}, "incorrect"),
        ({"second": 78, "first": 13}, "incorrect"),
    ],
)
def test_a_step_is_worked_again_from_the_nearest_readable_answers(answers, verdict):
    assert last(CHAIN, answers).verdict == verdict


def test_the_instructor_can_lower_the_credit():
    marked = marks(CHAIN, {"first": 13, "second": 78, "third": 100}, follow_through_credit=0.5)
    assert [result.credit for result in marked.results.values()] == [0, 0.5, 1, 0]
    assert marked.score == 1.5 / 4


def test_it_is_judged_by_the_instructors_tolerance():
    tight = {"second": Tolerance("relative", 0.001)}
    assert last(CHAIN, {"first": 13, "second": 78.5}, tolerances=tight).verdict == "incorrect"


def test_no_earlier_error_is_blamed_when_the_earlier_answers_are_correct():
    rounded = last(CHAIN, {"first": 10.19, "second": 62})
    assert rounded.verdict == "follow_through"
    assert "more figures" in rounded.message.en
    assert "earlier error" in last(CHAIN, {"first": 13, "second": 78}).message.en


@pytest.mark.parametrize(
    ("factor", "credit"), [(1e4, 1), (1e-4, 1), (-1e4, 1), (1.001e4, 0), (0.999e-4, 0), (-1e5, 0), (0, 0)]
)
def test_an_answer_far_out_earns_nothing_later(factor, credit):
    assert last(CHAIN, {"first": 10 * factor, "second": 60 * factor}).credit == credit


def test_a_zero_does_not_pay_through_a_sum_and_the_message_says_why():
    result = last(CHAIN, {"first": 0, "second": 60, "total": 60})
    assert result.verdict == "incorrect"
    assert "too far out" in result.message.en


def test_a_zero_does_not_spoil_the_answers_after_it():
    results = marks(CHAIN, {"first": 0, "second": 90, "third": 150, "total": 70}).results
    assert (results["third"].verdict, results["total"].verdict) == ("follow_through", "correct")


def test_tiny_numbers_do_not_let_a_zero_pass_under_a_floor():
    tiny = {"helix_angle": 0.00455, "friction_angle": 0.00571}
    assert last("screw-jack", tiny | {"lower_torque": 0}).verdict == "incorrect"
    assert last("screw-jack", tiny | {"lower_torque": 0.0007}).verdict == "incorrect"
    assert last("screw-jack", tiny | {"lower_torque": 0.0001986}).verdict == "follow_through"


def test_tiny_numbers_do_not_let_a_zero_pass_an_absolute_tolerance():
    absolute = {"second": Tolerance("absolute", 0.5)}
    assert last(CHAIN, {"first": 0.01, "second": 0}, tolerances=absolute).verdict == "incorrect"


def test_a_zero_that_was_really_worked_out_follows_through():
    answers = {"helix_angle": 5.71, "friction_angle": 5.71, "lower_torque": 0}
    assert last("screw-jack", answers).verdict == "follow_through"


def test_a_correct_zero_is_built_on():
    steps = {
        "gap": 'formula = "x - 5", floor = "x / 100", ask = true',
        "size": 'formula = "2*x", ask = true',
        "total": 'formula = "gap + size", ask = true',
    }
    exercise = small_exercise({"x": 5}, steps)
    assert last(exercise, {"gap": 0, "size": 13, "total": 13}).verdict == "follow_through"
    assert last(exercise, {"gap": 2, "size": 10, "total": 12}).verdict == "follow_through"


def test_a_wrong_count_is_built_on():
    # 3.333 N·m × 23 / 100
    assert last("geared-brake", {"wheel_teeth": 100, "brake_torque": 0.767}).verdict == "follow_through"


@pytest.mark.parametrize(("bolts", "verdict"), [(66, "follow_through"), (65, "incorrect"), (50, "correct")])
def test_a_count_follows_through_exactly(bolts, verdict):
    steps = {
        "load": 'formula = "20*x", ask = true',
        "bolts": 'kind = "count", formula = "ceil(load / 2)", ask = true',
    }
    assert last(small_exercise({"x": 5}, steps), {"load": 131, "bolts": bolts}).verdict == verdict


def test_a_wrong_count_where_there_should_be_none_is_built_on():
    steps = {
        "spare": 'kind = "count", formula = "x - 5", ask = true',
        "total": 'formula = "x + spare", ask = true',
    }
    assert last(small_exercise({"x": 5}, steps), {"spare": 1, "total": 6}).verdict == "follow_through"


@pytest.mark.parametrize(
    ("helix_angle", "verdict"),
    [("9", "follow_through"), ("3", "incorrect"), ("1e6", "incorrect"), ("", "incorrect")],
)
def test_a_yes_or_no_follows_through(helix_angle, verdict):
    assert last("screw-jack", {"helix_angle": helix_angle, "self_locking": "no"}).verdict == verdict


def test_a_wrong_yes_or_no_is_built_on():
    steps = {
        "slips": 'kind = "yes-no", formula = "x > 1", ask = true',
        "force": 'formula = "if(slips, 2*x, 7*x)", ask = true',
    }
    assert last(small_exercise({"x": 5}, steps), {"slips": False, "force": 35}).verdict == "follow_through"


def test_an_answer_that_leaves_a_step_without_a_value_earns_nothing_there():
    steps = {"area": 'formula = "x^2", ask = true', "side": 'formula = "sqrt(area) + 1", ask = true'}
    assert last(small_exercise({"x": 5}, steps), {"area": -16, "side": 5}).verdict == "incorrect"
