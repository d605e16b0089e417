"""The formula shown is the formula evaluated."""

import math
import re

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from exercises.quantities.formula.evaluation import NoValueError, compile_node
from exercises.quantities.formula.parsing import parse
from exercises.quantities.formula.typesetting import Latex, Plain, typeset
from exercises.quantities.mathml import to_mathml
from exercises.quantities.units import parse_unit

VALUES = {"a": 1.3, "b": -0.7, "c": 2.9e-5}


def with_symbols(text, notation):
    return typeset(parse(text), notation, lambda node: notation.symbol(node.name)).text


def with_numbers(text, notation, unit=""):
    return typeset(
        parse(text), notation, lambda node: notation.quantity(VALUES[node.name], parse_unit(unit), 4)
    ).text


@pytest.mark.parametrize(
    ("text", "plain", "latex"),
    [
        ("((a)) + (b*c)", "a + b · c", r"a + b \, c"),
        ("a - (b - c)", "a − (b − c)", r"a - \left(b - c\right)"),
        ("a / (b*c)", "a / (b · c)", r"\frac{a}{b \, c}"),
        ("a / b * c", "(a / b) · c", r"\frac{a}{b} \, c"),
        ("2 * (1/3)", "2 · 1 / 3", r"2 \cdot \frac{1}{3}"),
        ("a * -b", "a · (−b)", r"a \, \left(-b\right)"),
        ("(-a)^2", "(−a)²", r"{\left(-a\right)}^{2}"),
        ("(a^b)^c", "(a^b)^c", r"{\left({a}^{b}\right)}^{c}"),
        ("sqrt(a/b)", "√(a / b)", r"\sqrt{\frac{a}{b}}"),
        ("2 [mm]^2", "(2 mm)²", r"{\left(2\,\mathrm{mm}\right)}^{2}"),
        ("(a < b) == c", "(a < b) = c", r"\left(a < b\right) = c"),
    ],
)
def test_brackets_stand_where_they_are_needed(text, plain, latex):
    assert (with_symbols(text, Plain("en")), with_symbols(text, Latex("en"))) == (plain, latex)


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("not (a or b) and c", "not (a or b) and c"),
        ("if(a, if(b, 1, 2), 3)", "(1 if b, otherwise 2) if a, otherwise 3"),
        ("max(if(a, 1, 2), 3)", "max((1 if a, otherwise 2), 3)"),
        ("abs(a * abs(b) * c)", "|(a · |b| · c)|"),
    ],
)
def test_nested_conditions_and_bars_show_where_they_end(text, shown):
    assert with_symbols(text, Plain("en")) == shown


def test_numbers_keep_their_sign_and_unit_under_a_power():
    assert with_numbers("max(a^2, b^2)", Plain("it"), "m") == "max((1,3 m)²; (−0,7 m)²)"


def test_a_choice_cannot_carry_latex():
    assert with_symbols(r"'}\href{x}'", Latex("en")) == r"\;\text{hrefx}\;"


formulas = st.recursive(
    st.sampled_from(["a", "b", "c", "2", "3", "0.5"]),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from("+-*/^"), inner)
        | st.builds("{}({})".format, st.sampled_from(["-", "sqrt", "sin"]), inner).map("({})".format)
    ),
    max_leaves=8,
)


def plain_as_python(text):
    for shown, python in {
        "×10⁻⁵": "*1e-5",
        "−": "-",
        "·": "*",
        "²": "**2",
        "³": "**3",
        "^": "**",
        "√": "sqrt",
    }.items():
        text = text.replace(shown, python)
    return text


def latex_as_python(text):
    # A power's base is in braces, which show nothing, so they must not count as brackets.
    text = re.sub(r"\\left|\\right", "", text)
    while (end := text.find("}^")) >= 0:
        start = next(at for at in range(end, -1, -1) if text.count("{", at, end) > text.count("}", at, end))
        text = f"{text[:start]}{text[start + 1 : end]}**{text[end + 2 :]}"
    text = re.sub(r"\\cdot|\\times|\\,", "*", text).replace(r"\frac{", "over{").replace("}{", ",")
    return text.translate(str.maketrans({"{": "(", "}": ")", "\\": "", "^": "**"}))


def in_python(text):
    names = {"sqrt": math.sqrt, "sin": math.sin, "over": lambda top, bottom: top / bottom, **VALUES}
    return eval(text, names)


@settings(derandomize=True, deadline=None, database=None, max_examples=500)
@given(formulas)
def test_python_gives_the_shown_formula_the_evaluated_value(text):
    try:
        value = compile_node(parse(text))(VALUES)
    except NoValueError:
        reject()
    expected = pytest.approx(value, rel=1e-6)
    assert in_python(text.replace("^", "**")) == expected
    for write in (with_symbols, with_numbers):
        assert in_python(plain_as_python(write(text, Plain("en")))) == expected
        assert in_python(latex_as_python(write(text, Latex("en")))) == expected
        assert to_mathml(write(text, Latex("it"))).startswith("<math")
