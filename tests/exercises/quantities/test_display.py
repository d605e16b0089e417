import pytest

from exercises.quantities.display import format_number, latex_quantity
from exercises.quantities.tex import formula_text, symbol_text
from exercises.quantities.units import parse_unit


@pytest.mark.parametrize(
    ("number", "digits", "shown"),
    [
        (-0.0, 4, "0"),
        (2231.46, 3, "2230"),
        (1.005, 3, "1.01"),
        (2.5, 1, "3"),
        (9.9996, 4, "10"),
        (0.0001234, 2, "0.00012"),
        (-0.00001234, 2, "−1.2×10⁻⁵"),
        (9999999, 4, "1×10⁷"),
    ],
)
def test_numbers_round_as_by_hand(number, digits, shown):
    assert format_number(number, "en", digits) == shown


def test_a_number_that_is_not_finite_is_never_shown():
    with pytest.raises(ValueError, match="nan"):
        format_number(float("nan"), "en")


@pytest.mark.parametrize(
    ("unit", "english", "italian"),
    [
        ("N*m*s/rad", "N·m·s/rad", "N·m·s/rad"),
        ("kg/m/s", "kg/(m·s)", "kg/(m·s)"),
        ("rpm/s", "rpm/s", "(giri/min)/s"),
        ("V/rev", "V/rev", "V/giro"),
    ],
)
def test_units_are_printed_in_each_language(unit, english, italian):
    assert (parse_unit(unit).pretty("en"), parse_unit(unit).pretty("it")) == (english, italian)


def test_the_italian_comma_takes_no_space_in_latex():
    assert latex_quantity(1.776, parse_unit("N*m"), "it") == r"1{,}776\,\mathrm{N{\cdot}m}"


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"r_1\cos\theta", "r_1 cos θ"),
        (r"Q r\tan(\alpha + \varphi)", "Q r tan(α + φ)"),
        (r"\sin^2\alpha", "sin²α"),
        (r"\omega_{\max}", "ω_max"),
        (r"e^{-\zeta t} + x^{a+b}", "e^(-ζ t) + x^(a+b)"),
        (r"2\times10^{-3}", "2×10⁻³"),
        (r"20^\circ + 20^{\circ}", "20° + 20°"),
        (r"\frac{\frac{a}{b}}{c+d}", "((a)/(b))/(c+d)"),
        (r"\frac{1}{\sqrt{1+x^{2}}}", "(1)/(√(1+x²))"),
        (r"\frac{a}{b}^2", "((a)/(b))²"),
        (r"\frac12", "(1)/(2)"),
        (r"9{,}81\,\mathrm{m/s^2}", "9,81 m/s²"),
    ],
)
def test_a_statements_formula_keeps_its_meaning_in_a_terminal(latex, text):
    assert formula_text(latex) == text


def test_a_symbol_keeps_its_accent():
    assert symbol_text(r"\ddot{\theta}_{1}") == "θ\u0308_1"
