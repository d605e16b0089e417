from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.grading.tolerance import Tolerance, parse_tolerance
from exercises.quantities.units import parse_unit
from tests.exercises.grading.marking import last, small_exercise


def length(extra=""):
    keys = f'unit = "mm", formula = "given", ask = true{", " if extra else ""}{extra}'
    return small_exercise({"given": "1 mm", "span": "2 m"}, {"length": keys})


def verdict(exercise, reference, answer, **rules):
    return last(exercise, {"length": str(answer)}, parameters={"given": f"{reference} mm"}, **rules).verdict


@pytest.mark.parametrize(
    ("extra", "reference", "low", "high"),
    [
        ("", "300", "294", "306"),
        ("", "-0.7", "-0.714", "-0.686"),
        ("", "2e-9", "1.96e-9", "2.04e-9"),
        ('tolerance = { relative = "0.5%" }', "1.1", "1.0945", "1.1055"),
        ("tolerance = { relative = 0.1 }", "0.3", "0.27", "0.33"),
        ('tolerance = { absolute = "0.01 cm" }', "1000.3", "1000.2", "1000.4"),
        ('tolerance = { absolute = "0.1 mm" }', "0", "-0.1", "0.1"),
        ("tolerance = { figures = 3 }", "1.776", "1.771", "1.781"),
        ("tolerance = { figures = 3 }", "1000", "995", "1005"),
        ("tolerance = { figures = 2 }", "-0.0999", "-0.1004", "-0.0994"),
        ("tolerance = { decimals = 2 }", "12.345", "12.34", "12.35"),
        ("tolerance = { decimals = 0 }", "7.2", "6.7", "7.7"),
        ('floor = "span / 1000"', "0", "-2", "2"),
        ('floor = "span / 1000"', "10", "8", "12"),
        ('floor = "span / 1000"', "500", "490", "510"),
        ('floor = "span / 1000", tolerance = { figures = 3 }', "0", "-2", "2"),
    ],
)
def test_the_ends_pass_and_a_hair_beyond_them_does_not(extra, reference, low, high):
    low, high = Decimal(low), Decimal(high)
    hair = (high - low) / 100_000
    verdicts = [verdict(length(extra), reference, answer) for answer in (low - hair, low, high, high + hair)]
    assert verdicts == ["incorrect", "correct", "correct", "incorrect"]


@settings(derandomize=True, deadline=None)
@given(
    digits=st.integers(1, 99_999),
    exponent=st.integers(-15, 12),
    share=st.sampled_from(["0.98", "1.02"]),
    unit=st.sampled_from([("mm", "1"), ("m", "0.001"), ("µm", "1000"), ("cm", "0.1")]),
)
def test_the_ends_pass_at_any_size_and_in_any_unit(digits, exponent, share, unit):
    reference = Decimal(digits).scaleb(exponent)
    answer = reference * Decimal(share) * Decimal(unit[1])
    assert verdict(length(), f"{reference:e}", f"{answer:e} {unit[0]}") == "correct"


@pytest.mark.parametrize("answer", ["2e-11", "0"])
def test_there_is_no_global_floor(answer):
    assert verdict(length(), "2e-9", answer) == "incorrect"


def test_an_instructors_tolerance_replaces_the_authors_and_keeps_the_floor():
    exercise = length('floor = "span / 1000"')
    tight = {"length": Tolerance("relative", 0.001)}
    assert verdict(exercise, 500, 505, tolerances=tight) == "incorrect"
    assert verdict(exercise, 500, 502, tolerances=tight) == "correct"
    assert verdict(exercise, 500, 550, tolerances={"length": Tolerance("relative", 0.1)}) == "correct"


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ("77", "correct"),
        (77.0, "correct"),
        ("100 - 23", "correct"),
        ("78", "incorrect"),
        ("77.01", "incorrect"),
    ],
)
def test_a_count_is_exact_whatever_the_tolerance(answer, expected):
    wide = {"wheel_teeth": Tolerance("relative", 0.1)}
    assert last("geared-brake", {"wheel_teeth": answer}, tolerances=wide).verdict == expected


def test_the_screw_jack_accepts_zero_where_the_two_angles_are_equal():
    balanced = {"friction": "5 / (20 * pi)"}
    assert last("screw-jack", {"lower_torque": "0"}, parameters=balanced).verdict == "correct"
    assert last("screw-jack", {"lower_torque": "0.01"}, parameters=balanced).verdict == "incorrect"


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("2%", "exactly one"),
        ({"relative": "2%", "figures": 3}, "exactly one"),
        ({"percent": 2}, "unknown kind"),
        ({"relative": 2}, "between 0 and 100%"),
        ({"relative": "0%"}, "between 0 and 100%"),
        ({"absolute": "-1 mm"}, "greater than zero"),
        ({"absolute": 1}, "unit"),
        ({"absolute": "1 kg"}, "kg"),
        ({"figures": 0}, "from 1 to 12"),
        ({"figures": True}, "from 1 to 12"),
        ({"decimals": 1.5}, "from 0 to 12"),
    ],
)
def test_a_bad_tolerance_names_its_cause(setting, cause):
    with pytest.raises(ValueError, match=cause):
        parse_tolerance(setting, parse_unit("mm"))


@pytest.mark.parametrize(
    ("setting", "english", "italian"),
    [
        ({"relative": "0.5%"}, "±0.5%", "±0,5%"),
        ({"absolute": "0.25 cm"}, "±2.5 mm", "±2,5 mm"),
        ({"figures": 1}, "1 significant figure", "1 cifra significativa"),
        ({"decimals": 2}, "2 decimal places", "2 cifre decimali"),
    ],
)
def test_a_tolerance_is_described_in_both_languages(setting, english, italian):
    text = parse_tolerance(setting, parse_unit("mm")).describe(parse_unit("mm"))
    assert [" ".join(words.split()) for words in (text.en, text.it)] == [english, italian]
