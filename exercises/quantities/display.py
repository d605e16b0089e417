"""Numbers and quantities for people to read. The plain forms read back as they are printed."""

from decimal import ROUND_HALF_UP, Context
from math import isfinite

from exercises.language import Language
from exercises.quantities.units import SUPERSCRIPTS, Unit

# Powers of ten that are written out in full.
_PLAIN_EXPONENTS = range(-4, 7)
_UNSPACED = ("°", "%", "‰", "")


def format_number(value: float, language: Language, digits: int = 4) -> str:
    """A number to so many significant digits, with no thousands mark.

    >>> format_number(-2231.46, "it", 5), format_number(2.9e-5, "en")
    ('−2231,5', '2.9×10⁻⁵')
    """
    mantissa, exponent = _rounded(value, digits)
    text = mantissa.replace("-", "−").replace(".", "," if language == "it" else ".")
    return f"{text}×10{str(exponent).translate(SUPERSCRIPTS)}" if exponent else text


def format_quantity(si_value: float, unit: Unit, language: Language, digits: int = 4) -> str:
    """An SI value in the given unit, such as 1.776 N·m or 4,55°."""
    return with_unit(format_number(unit.from_si(si_value), language, digits), unit, language)


def with_unit(number: str, unit: Unit, language: Language) -> str:
    symbol = unit.pretty(language)
    return number + symbol if symbol in _UNSPACED else f"{number} {symbol}"


def latex_number(value: float, language: Language, digits: int = 4) -> str:
    mantissa, exponent = _rounded(value, digits)
    text = mantissa.replace(".", "{,}" if language == "it" else ".")
    return rf"{text}\times 10^{{{exponent}}}" if exponent else text


def latex_quantity(si_value: float, unit: Unit, language: Language, digits: int = 4) -> str:
    space = "" if unit.pretty(language) in _UNSPACED else r"\,"
    return latex_number(unit.from_si(si_value), language, digits) + space + unit.latex(language)


def _rounded(value: float, digits: int) -> tuple[str, int]:
    """The digits, and the power of ten that is left to write."""
    if not isfinite(value):
        raise ValueError(f"{value} cannot be shown as a number")
    if value == 0:
        return "0", 0
    # Halves round up, as they do by hand, whatever binary floating point makes of them.
    rounded = Context(prec=digits, rounding=ROUND_HALF_UP).create_decimal(f"{abs(value):.{max(digits, 15)}g}")
    mantissa, power = f"{rounded:e}".split("e")
    figures, exponent = mantissa.replace(".", ""), int(power)
    point = 1
    if exponent in _PLAIN_EXPONENTS:
        figures = ("0" * -exponent + figures).ljust(exponent + 1, "0")
        point, exponent = max(exponent, 0) + 1, 0
    text = f"{figures[:point]}.{figures[point:]}".rstrip("0").rstrip(".")
    return ("-" if value < 0 else "") + text, exponent
