"""Typed answers, yes or no, units and tolerances. The first byte chooses the field and the language."""

from contextlib import suppress
from math import isclose, isfinite

from exercises.grading.tolerance import parse_tolerance
from exercises.language import LANGUAGES
from exercises.quantities.errors import UnreadableError
from exercises.quantities.reading import is_blank, read_quantity
from exercises.quantities.units import parse_unit
from exercises.quantities.yes_no import read_yes_no
from tests.fuzzing.targets.common import (
    ODD_LETTERS,
    ODD_NUMBERS,
    as_text,
    by_python,
    check_message,
    replace_one,
)

LONGEST, SHORT_RUN = 220, 4000
FIELDS = ("", "N*m", "mm", "deg", "rpm", "%", "m/s^2", "kg*m^2")
WORDS = [
    *"mm km um in ft N kN lb kgf Nm kg s min h rad deg ° ' rpm Hz giri/min % ‰ g W CV Pa J".split(),  # noqa: SIM905
    *r"pi π sqrt( √ sin( tan( acos( ln( exp( abs( \frac{ \cdot \, \text{ } $ ^ ** × · ÷ − ±".split(),  # noqa: SIM905
    *("×10^", "⁻¹", "e-", "^-99", "^99", "=", "≈", ":", " about ", " per ", ",000", ".000", "yes", "sì"),
    *ODD_NUMBERS,
    *ODD_LETTERS,
]
_SEEDS = (
    ("(1+2)*3^2/4 - 0.5", "1:4", "sqrt(2)*pi", "-2^-2", "Sì!", "no", "1 234.5"),
    ("C = 1776 Nmm (1.78 Nm)", "1.2e3 lb ft", r"\frac{3}{2}\,\text{N}\cdot m", "2 kN * 3 mm"),
    ("2.9×10⁻⁵ m", "1 m + 2 mm", "1 1/2 in", "about 12 (3 s.f.)"),
    ("4°33'10\"", "atan(0.08)", "alpha_rad = 0.079"),
    ("300π (942.5)", "25 Hz", "1450 1/min"),
    ("35%", "0.35"),
    ("2 g", "9.81 m s^-2"),
    ("1e300 kg mm²",),
)


def seeds():
    return [
        bytes([place + shift]) + text.replace(".", mark).encode()
        for place, texts in enumerate(_SEEDS)
        for text in texts
        for shift, mark in ((0, "."), (len(FIELDS), ","))
    ]


def mutate(data, random, change_bytes):
    """Half of the time a whole number or word, so that more of the inputs can be read."""

    def grown(old):
        number, word = (
            random.choice([*ODD_NUMBERS, "2", "0.5", "1.250"]).encode(),
            random.choice(WORDS).encode(),
        )
        sign = bytes([random.choice(b"+-*/^ ")])
        return random.choice(
            [number, word, old + sign + number, old + sign + word, b"(%s)" % old, b"-" + old]
        )

    if random.random() < 0.5:
        return change_bytes(data)
    return data[:1] + replace_one(rb"[0-9.]+|[A-Za-z]+", data[1:], random, grown)


def check(data):
    language, place = divmod(data[0] if data else 0, len(FIELDS))
    text, field = as_text(data[1:]), parse_unit(FIELDS[place])
    _quantity(text, field, LANGUAGES[language % 2])
    _tolerance(text, field, "absolute" if place else "relative")
    _unit(text)
    with suppress(UnreadableError):
        assert read_yes_no(text) is read_yes_no(text.replace("n", "N").replace("s", "S"))


def _quantity(text, field, language):
    try:
        reading = read_quantity(text, unit=field, language=language)
    except UnreadableError as error:
        return check_message(error.message)
    assert isfinite(reading.value)
    assert not is_blank(text)
    shown = reading.shown(language)
    # At the ends of floating point, rounding to six digits overflows or loses them.
    if reading.value == 0 or 1e-290 < abs(reading.value) < 1e290:
        again = read_quantity(shown.rpartition(" = ")[2], unit=field, language=language)
        assert isclose(again.value, reading.value, rel_tol=1e-5), shown
    if not field.text and language == "en" and (expected := by_python(text)) is not None:
        assert isclose(reading.value, expected, rel_tol=1e-9, abs_tol=1e-290)


def _tolerance(text, field, kind):
    try:
        tolerance = parse_tolerance({kind: text}, field)
    except ValueError:
        return
    assert tolerance.band(1.0, field) > 0
    assert isfinite(tolerance.amount)
    check_message(tolerance.describe(field))


def _unit(text):
    try:
        unit = parse_unit(text)
    except UnreadableError as error:
        return check_message(error.message)
    assert isfinite(unit.factor)
    assert unit.factor > 0
    for language in LANGUAGES:
        unit.pretty(language).encode()
        unit.latex(language).encode()
