import math
import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.quantities.dimension import DIMENSIONLESS, Dimension
from exercises.quantities.formula.evaluation import NoValueError
from exercises.quantities.formula.formula import build_formula
from exercises.quantities.formula.nodes import FormulaError
from exercises.quantities.formula.signatures import Sort
from solvers.errors import MechanismError

TYPES = {
    "x": DIMENSIONLESS,
    "r": Dimension(length=1),
    "t": Dimension(time=1),
    "law": Sort.CHOICE,
    "locks": Sort.YES_NO,
}
VALUES = {"x": 0.3, "r": 2.0, "t": 4.0, "law": "cycloidal", "locks": True}


def evaluate(text, **values):
    return build_formula(text, TYPES)[0].evaluate(VALUES | values)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *[("2 + 3*4", 14), ("(2 + 3)*4", 20), ("10 - 3 - 2", 5), ("24/4/2", 3), ("24/4*2", 12)],
        *[("-2^2", -4), ("2^3^2", 512), ("2**3", 8), ("2^-1*4", 2), ("2 - -3", 5), ("2\u00a0+\n3", 5)],
        *[("1.5e3 [mm]", 1.5), ("180 [deg]", math.pi), ("60 [rpm]", math.tau), ("2 [cm]^2", 4e-4)],
        *[(f"{name}(x)", getattr(math, name)(0.3)) for name in ("sin", "cos", "tan", "asin", "acos", "atan")],
        *[("exp(x)", math.exp(0.3)), ("ln(x)", math.log(0.3)), ("log10(x)", math.log10(0.3))],
        *[("sqrt(r)", math.sqrt(2)), ("atan2(r, -r)", 0.75 * math.pi), ("abs(-r)", 2), ("max(1, 3, 2)", 3)],
        *[("min(r, 0)", 0), ("floor(-1.5)", -2), ("ceil(1.5)", 2), ("round(2.5)", 3)],
        *[("floor(0.3/0.1)", 3), ("ceil((0.1 + 0.2)*10)", 3), ("if(x > 1, 1/0, 7)", 7)],
    ],
)
def test_a_formula_has_the_value_of_ordinary_mathematics(text, expected):
    assert evaluate(text) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *[("1 + 1 < 3", True), ("locks or locks and not locks", True), ("not locks or locks", True)],
        *[("not 1 < 2", False), ("law == 'cycloidal'", True), ("law != 'cycloidal'", False)],
        *[("0.1 + 0.2 == 0.3", True), ("0.1 + 0.2 > 0.3", False), ("0.1 + 0.2 <= 0.3", True)],
        *[("whole(0.3/0.1)", True), ("whole(x)", False), ("locks or 1/0 > 1", True)],
    ],
)
def test_conditions_ignore_binary_rounding(text, expected):
    assert evaluate(text) is expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *[("r/t^2", "m*s^-2"), ("sqrt(r*r)", "m"), ("r^-1", "m^-1"), ("2 [N] * r", "kg*m^2*s^-2")],
        *[("if(locks, 0, r)", "m"), ("atan2(r, r)", "a pure number"), ("r > 0", "a yes/no value")],
        *[
            ("(r^(1/3))^3 + r", "m"),
            ("r^(1/3) * r^(1/3) * r^(1/3) + r", "m"),
            ("r^0.1 * r^0.2 + r^0.3", "m^0.3"),
        ],
    ],
)
def test_a_formula_knows_its_dimension(text, expected):
    assert str(build_formula(text, TYPES)[1]) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "ends too early"),
        ("(x + 1", "expected ')' at the end"),
        ("2 x", "expected an operator before 'x'"),
        ("x\u00a0× 2", "cannot read the character '×'"),
        ("0 < x < 1", "join two comparisons with 'and'"),
        ("lawn", "unknown name 'lawn'; did you mean 'law'?"),
        ("sqr(x)", "did you mean 'sqrt'?"),
        ("__import__('os')", "unknown function"),
        ("os.system('true')", "no solver function 'os.system'"),
        ("2 [parsec]", "parsec"),
        ("1e999", "too large"),
        ("r + t", "'+' joins different dimensions: m and s"),
        ("r > 1", "m and a pure number"),
        ("max(r, t)", "max joins different dimensions"),
        ("if(locks, r, t)", "if joins different dimensions"),
        ("if(x, 1, 2)", "the condition of if must be a yes/no value"),
        ("sin(r)", "must be a pure number or an angle, but is m"),
        ("sin(x, x)", "takes 1 argument(s), not 2"),
        ("x^t", "an exponent must be a pure number"),
        ("r^x", "must be a fixed number"),
        ("r^(9^9^9)", "must be a fixed number"),
        ("locks * 2", "needs numbers"),
        ("law == 0", "a choice and a pure number"),
        ("x" + " " * 500, "500 characters"),
        ("+".join("x" * 101), "too many terms"),
        ("(" * 40 + "x" + ")" * 40, "nested too deeply"),
        ("-" * 40 + "x", "nested too deeply"),
        ("motion_laws.coefficient(law).velocity", "there are motion_laws.coefficients"),
        ("motion_laws.coefficients(law)", ".velocity"),
        ("motion_laws.coefficients(law).__class__", "name one of the results"),
        ("motion_laws.coefficients(law, x).velocity", "takes (law)"),
        ("motion_laws.coefficients(r).velocity", "'law' of motion_laws.coefficients must be a choice"),
        ("2 * motion_laws.coefficients(law).velocity", "a step of its own"),
    ],
)
def test_a_bad_formula_is_refused_with_its_cause(text, cause):
    with pytest.raises(FormulaError, match=re.escape(cause)):
        build_formula(text, TYPES)


def test_a_formula_at_the_limits_is_accepted():
    assert evaluate("+".join("1" * 100)) == 100
    assert evaluate("(" * 30 + "1" + ")" * 30) == 1


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *[("1/(x - x)", "divides by zero"), ("9^9^9", "too large"), ("exp(1000)", "too large")],
        *[("sqrt(-x)", "domain"), ("asin(2)", "domain"), ("ln(0)", "domain"), ("(-8)^x", "domain")],
        *[("1e308 * 10", "not a finite"), ("1e308*10 - 1e308*10 > 0", "not a finite")],
        *[("min(1, 1e308*10 - 1e308*10)", "not a finite"), ("1/(1e308 * 10) * 1e308", "not a finite")],
    ],
)
def test_numbers_with_no_value_say_why(text, cause):
    with pytest.raises(NoValueError, match=cause):
        evaluate(text)


def test_a_solver_call_gives_a_plain_number():
    formula, found = build_formula("motion_laws.coefficients(law).acceleration", TYPES)
    assert (formula.calls_solver, formula.names, found) == (True, {"law"}, DIMENSIONLESS)
    assert formula.evaluate(VALUES) == pytest.approx(math.tau)
    assert type(formula.evaluate(VALUES)) is float


def test_a_solvers_own_error_comes_through():
    with pytest.raises(MechanismError, match="law must be one of"):
        evaluate("motion_laws.coefficients(law).velocity", law="wobbly")


PIECES = [
    *"xrt+-*/^(),.<019 ",
    *("==", " and ", "not ", "locks", "law", "'a'", "[m]", "[", "1e308", "if(", "sqrt(", "round(", "max("),
    "motion_laws.coefficients(",
]


@settings(derandomize=True, deadline=None, database=None, max_examples=1500)
@given(
    st.lists(st.sampled_from(PIECES), max_size=9).map("".join) | st.text(max_size=60),
    st.floats(-1e308, 1e308),
)
def test_any_text_is_refused_or_has_a_finite_value(text, x):
    with suppress(FormulaError, NoValueError):
        result = evaluate(text, x=x)
        assert isinstance(result, str) or math.isfinite(result)
