from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.grading.marking import mark
from exercises.grading.verdicts import Verdict
from exercises.language import LANGUAGES
from exercises.quantities import arithmetic
from exercises.quantities.display import format_number, format_quantity, latex_quantity
from exercises.quantities.errors import UnreadableError
from exercises.quantities.unit_table import UNITS
from exercises.quantities.units import parse_unit
from exercises.quantities.yes_no import read_yes_no
from tests.exercises.quantities.test_units_match_pint import PINT
from tests.exercises.quantities.typed import read

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=400)

FIELDS = [
    *("", "deg", "deg/s", "deg/s^2", "rad/s", "rad/s^2", "rpm", "Hz", "m", "mm", "m/s", "m/s^2", "s", "N"),
    *("N*m", "N/m", "N*s/m", "W", "J", "V/rad", "V/mm", "mm/rad^2", "kg*m^2", "N*m*s/rad"),
]
PIECES = [
    *"0129.,+-*/^()=:%°'\" eπ√²⁻½×·−_{}$~|\\",
    *("10", "000", "1e308", "1e-320", "180", "Nm", "N", "m", "mm", "s", "min", "rad", "rpm", "Hz", "lb", "g"),
    *("kg", "NM", " per ", "tan(", "atan(", "tand(", "degrees(", "sqrt(", "exp(", "C = ", r"\frac{", "}{"),
]
fields, languages = st.sampled_from(FIELDS), st.sampled_from(LANGUAGES)
pieced = st.lists(st.sampled_from(PIECES), max_size=12).map("".join)
texts = st.text(max_size=220) | pieced | pieced.map("2".__add__)
numbers = st.builds(
    lambda digits, power: digits * 10.0**power, st.integers(-99999, 99999), st.integers(-14, 9)
)


def outcome(text, field, language):
    try:
        return read(text, field, language).value
    except UnreadableError:
        return None


@settings(seeded, max_examples=2000)
@given(texts, fields, languages)
def test_any_text_is_read_or_refused_with_a_message(text, field, language):
    with suppress(UnreadableError):
        read_yes_no(text)
    try:
        shown = read(text, field, language).shown(language)
    except UnreadableError as error:
        shown = error.message[language]
    assert shown
    assert shown.isprintable()


@pytest.mark.parametrize(
    "piece", ["9^", "(", "lb*2 ", "2 lb*", "NM ", "mm", "1 ", "1,", "ab=", "1 g=", "√", "a(1)", r"\frac{1}{"]
)
def test_the_work_on_a_long_text_is_bounded(piece, monkeypatch):
    calculations = []
    original = arithmetic._Calculation.whole
    monkeypatch.setattr(
        arithmetic._Calculation, "whole", lambda self: calculations.append(1) or original(self)
    )
    outcome("2 " + piece * (197 // len(piece)) + "1", "N*m", "en")
    assert len(calculations) <= 250


@seeded
@given(numbers, fields, languages, st.integers(1, 12))
def test_a_displayed_quantity_reads_back(number, field, language, digits):
    unit = parse_unit(field)
    for show in (format_quantity, latex_quantity):
        back = read(show(unit.to_si(number), unit, language, digits), field, language).value
        assert unit.from_si(back) == pytest.approx(number, rel=0.5001 * 10 ** (1 - digits), abs=0)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("symbol", UNITS)
def test_every_unit_reads_back_as_it_is_printed(symbol, language):
    shown = format_quantity(2.5 * UNITS[symbol].factor, parse_unit(symbol), language)
    assert read(shown, symbol, language).value == pytest.approx(2.5 * UNITS[symbol].factor)


@settings(seeded, max_examples=1000)
@given(pieced, fields, languages)
def test_how_a_text_was_read_reads_back(rest, field, language):
    with suppress(UnreadableError):
        reading = read("2.5" + rest, field, language)
        assert outcome(reading.shown(language), field, language) == pytest.approx(reading.value, rel=1e-5)


@settings(seeded, max_examples=1000)
@given(
    st.sampled_from(["2", "-2.5", "1,776", "1.776", "3.14", "180", "2e3", "−2,9·10⁻³", "1,776x10^2"]),
    pieced,
    fields,
    languages,
)
def test_the_short_way_agrees_with_the_full_reader(number, rest, field, language):
    # A leading space keeps a text from the short way.
    full = outcome(f" {number}{rest}", field, language)
    assert outcome(number + rest, field, language) == (full and pytest.approx(full))


# As students type each unit, and as Pint does.
OTHER_UNITS = {
    "N*m": {"Nmm": "N*mm", "daNm": "daN*m", "kgf cm": "kgf*cm", "ft-lb": "ft*lbf", "oz-in": "ozf*inch"},
    "deg": {"°": "degree", "rad": "radian", "giri": "turn", "primi": "arcmin"},
    "deg/s": {"rad/s": "rad/s", "giri/min": "rpm", "Hz": "turn/s"},
    "deg/s^2": {"rad/s2": "rad/s^2", "rpm/s": "rpm/s"},
    "rad/s^2": {"°/s²": "degree/s^2", "giri/s2": "turn/s^2"},
    "N": {"kN": "kN", "kgf": "kgf", "lb": "lbf"},
    "W": {"kW": "kW", "CV": "metric_horsepower", "hp": "hp"},
    "J": {"kJ": "kJ", "Wh": "Wh", "ft lbf": "ft*lbf"},
}
QUESTIONS = [
    (slug, name, *other)
    for slug in ("drive-torque", "screw-jack", "geared-brake")
    for name, step in builtin_exercise(slug).questions.items()
    for other in OTHER_UNITS.get(step.unit.text, {}).items()
]


@seeded
@given(st.sampled_from(QUESTIONS), st.integers(950, 1050) | st.integers(-3000, 3000), languages)
def test_the_verdict_is_the_same_in_any_unit(question, thousandths, language):
    slug, name, typed_unit, pint_unit = question
    exercise = builtin_exercise(slug)
    variant, field = make_variant(exercise), exercise.questions[name].unit
    bare = field.from_si(variant.values[name]) * thousandths / 1000
    converted = PINT.Quantity(bare, field.text).to(pint_unit).magnitude
    first, second = (
        mark(exercise, variant, {name: text}, language=language).results[name]
        for text in (
            format_number(bare, language, 15),
            f"{format_number(converted, language, 15)} {typed_unit}",
        )
    )
    assert first.verdict == (Verdict.CORRECT if 980 <= thousandths <= 1020 else Verdict.INCORRECT)
    assert (second.verdict, second.diagnosis) == (first.verdict, first.diagnosis)
