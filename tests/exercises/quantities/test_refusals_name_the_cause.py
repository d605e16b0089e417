"""What is ambiguous or unreadable is refused. Each row has words of the message in English and in Italian."""

from string import Formatter

import pytest

from exercises.language import Text
from exercises.quantities import messages
from exercises.quantities.errors import UnreadableError
from exercises.quantities.units import parse_unit
from tests.exercises.quantities.typed import refusal, spellings

REFUSED = [
    ("N*m", "at most 200", "al massimo 200", "1" * 201),
    ("N*m", "no number", "nessun numero", "= | C = | ..."),
    ("N*m", "not a number", "non è un numero", "about two | Nm 1.78 | 1.7.8 | 1, 78 | 12,34,567 | #DIV/0!"),
    ("N*m", "could be 1776 or 1.776", "1776 oppure 1.776", r"1,776 | 1,776 Nmm | 2*1,776 | $1{,}776$"),
    ("N*m", "decimal point or a product", "decimali o un prodotto", "1·78 | 0·44 Nm | C = 1·78"),
    ("N*m", "Two numbers", "due numeri", r"1 78 | 1. 78 | 1,7(7) | 2\frac{1}{2} | 1 3/2"),
    ("N*m", "power of ten", "potenza di dieci", "2.9x10-3 | 2.9*10e-3 | 2.9e^-3 | 2.9^-3 | 2.9^10-3"),
    ("J", "power of ten", "potenza di dieci", "2.23×103 | 2,23 x 103 J | 2.10^3 | 2.23 exp(3) | 2.23EXP3"),
    ("N*m", "divides by zero", "divisione per zero", "1/0 | 1/(2-2) | 0^-1 | tan(90°) | tand(90)"),
    ("N*m", "too large", "troppo grande", "1e999 | 10^999 | exp(1000) | 1e308 kNm | 1e200*1e200"),
    ("N*m", "finite", "finito", "nan | NaN | -Inf | ∞"),
    ("N*m", "another power", "un'altra potenza", "9^9^9 | 9**9**9**9 | 9^(9^9)"),
    ("", "no real value", "valore reale", "sqrt(-1) | asin(2) | ln(0) | (-8)^0.5 | acosd(2)"),
    ("", "two ways", "ambiguo", "1/2π | √2π | 5/2.9×10^-3 | 2^2π"),
    ("", "brackets do not match", "parentesi non sono", "(1+2 | 1+2)"),
    ("", "nested", "annidare", "(" * 20 + "1" + ")" * 20),
    ("", "unfinished", "incompleto", "1+ | 2*"),
    ("", "ln for base e", "ln per la base e", "log(100)"),
    ("", "argument in brackets", "argomento tra parentesi", "sin 30 | arctan 5/62.8"),
    ("", "takes an angle", "richiede un angolo", "sin(2 m)"),
    ("", "ratio itself", "rapporto stesso", "14 dB"),
    ("N*m", "without ±", "senza ±", r"1.78 ± 0.01 | 1.78 +/- 0.01 | 1.78 \pm 0.01"),
    ("N*m", "only the result", "solo il risultato", "C/2 = 0.89 | C >= 1.78 | tan(a) = 0.08 | tan α = 0.08"),
    ("N*m", "only the result", "solo il risultato", "C = 1.78, f = 0.1 | C = 1.78 Nm with f = 0.1"),
    ("N*m", "only the result", "solo il risultato", "C = Q*r; f = 0.1 | 2x = 3.56"),
    ("N*m", "not the same value", "stesso valore", "1.78 = 5 | 1.7~1.9 | 1.78 Nm (2 Nm) | sqrt(2) (3)"),
    ("N*m", "“Nmm” could be the unit", "«Nmm» potrebbe", "Nmm = 1776 | C_Nmm = 1776 | C [Nmm] = 1776"),
    ("N*m", "“Nmm” could be the unit", "«Nmm» potrebbe", "C in Nmm: 1776"),
    ("deg", "“rad” could be the unit", "«rad» potrebbe", "alpha_rad = 0.0794"),
    ("", "“%” could be the unit", "«%» potrebbe", "eta % = 44 | η (%) = 44 | η% = 44"),
    ("N*m", "“%” cannot be read", "«%» non è leggibile", "C = 1.78 % Nm"),
    ("N*m", "“clockwise” is not a known unit", "«clockwise» non è", "1.78 Nm clockwise"),
    ("N*m", "write “Nm”, not “nm”", "scrivi «Nm», non «nm»", "1.78 nm"),
    ("W", "write “kW”, not “KW”", "scrivi «kW», non «KW»", "0.22 KW"),
    ("W", "“mW” or “MW”", "«mW» o «MW»", "223 mw"),
    ("m/s", "write “m/s”, not “M/S”", "scrivi «m/s»", "1.5 M/S"),
    ("N*m", "is a mass, but the value must be a torque", "indica una massa, ma serve una coppia", "1.78 kg"),
    ("N*m", "write kgf", "scrivi kgf", "0.18 kgm | 18 kg-cm"),
    ("", "must be a pure number", "serve un numero puro", "0.44° | 0.44 m"),
    ("deg", "must be an angle", "serve un angolo", "4.55% | 4.55 m"),
    ("mm", "not of one kind", "non sono omogenei", "1 mm + 1 s | 0.08 - 0.01 m"),
    ("deg", "below 60", "minori di 60", "4°75' | 4.5°30'"),
    ("deg", "degrees or gradians", "centesimali", "4.55 grad"),
    ("deg", "looks like radians", "sembra in radianti", "π/4 | 2pi/3 | π/2 - π/3"),
    (
        "deg",
        "converted twice",
        "due volte",
        "0.08 rad*180/π | DEGREES(0.08) rad | deg2rad(4°) | tand(atan(1))",
    ),
    ("rad/s", "converted twice", "due volte", "2π*15.9 Hz | 300 rpm*2π/60"),
    ("rpm", "turns or radians", "giri o radianti", "8.33 1/s"),
    ("W", "how the angles", "come contare gli angoli", "1.78 Nm * 1200 rpm"),
    ("deg", "“:” cannot be read", "«:» non è leggibile", "4:33"),
    ("s", "“:” cannot be read", "«:» non è leggibile", "1:30"),
    ("N*m", "“:” cannot be read", "«:» non è leggibile", "4: 1.78 Nm"),
]


@pytest.mark.parametrize(("field", "english", "italian", "text"), spellings(REFUSED))
def test_a_refusal_names_its_cause(field, english, italian, text):
    message = refusal(text, field)
    assert english in message.en
    assert italian in message.it


def test_the_italian_thousands_mark_is_refused_with_both_readings():
    assert "2231 oppure 2,231" in refusal("2.231 J", "J", "it").it


def test_a_set_can_demand_units():
    assert "for example N·m" in refusal("1.78", "N*m", units_required=True).en


def test_control_characters_do_not_reach_a_message():
    assert refusal("1 \x00\ud800", "N").en.isprintable()


@pytest.mark.parametrize(("text", "cause"), [("lb*ft", "lbf"), ("N*", "not a unit"), ("furlong", "furlong")])
def test_an_authors_unit_is_never_guessed(text, cause):
    with pytest.raises(UnreadableError, match=cause):
        parse_unit(text)


def test_both_languages_fill_the_same_fields():
    def fields(template):
        return {name for _, name, _, _ in Formatter().parse(template) if name}

    texts = [text for text in vars(messages).values() if isinstance(text, Text)]
    assert texts
    assert [text for text in texts if fields(text.en) != fields(text.it) or text.en == text.it] == []
