"""Parameters between their written form and their SI value."""

import math

from exercises.definition.errors import RequestError, quoted
from exercises.definition.model import Option, Parameter, Written
from exercises.language import Language, Text
from exercises.quantities.display import format_quantity
from exercises.quantities.errors import UnreadableError
from exercises.quantities.formula.functions import is_whole
from exercises.quantities.formula.nodes import Value
from exercises.quantities.reading import read_quantity

# Drawn values are cut to the digits that a statement shows, so that no reference rests on hidden ones.
SHOWN_DIGITS = 8

_NOT_A_CHOICE = Text("{given} is not one of {choices}.", "{given} non è tra {choices}.")
_NOT_A_NUMBER = Text("{given} is not a number.", "{given} non è un numero.")
_NOT_WHOLE = Text("it must be a whole number.", "deve essere un numero intero.")
_LIMITS = {
    ("low", False): Text("greater than {limit}", "maggiore di {limit}"),
    ("low", True): Text("at least {limit}", "almeno {limit}"),
    ("high", False): Text("less than {limit}", "minore di {limit}"),
    ("high", True): Text("at most {limit}", "al massimo {limit}"),
}


def read_parameter(parameter: Parameter, given: object) -> Option:
    """Always read as English, so that a reply's parameters can be sent back in any language."""
    if parameter.choices:
        if not isinstance(given, str) or given.strip() not in parameter.choices:
            raise _bad(
                parameter, _NOT_A_CHOICE.fill(given=quoted(given), choices=", ".join(parameter.choices))
            )
        return Option(given.strip(), given.strip())
    if isinstance(given, bool) or not isinstance(given, str | int | float):
        raise _bad(parameter, _NOT_A_NUMBER.fill(given=quoted(given)))
    try:
        value = read_quantity(str(given), unit=parameter.unit, language="en", units_required=True).value
    except UnreadableError as error:
        raise _bad(parameter, error.message) from None
    if parameter.unit.from_si(value) not in parameter.bounds:
        raise _bad(parameter, _out_of_bounds(parameter))
    if parameter.whole:
        if not is_whole(value):
            raise _bad(parameter, _NOT_WHOLE)
        return Option(round(value), float(round(value)))
    return Option(" ".join(str(given).split()) if parameter.unit.text else value, value)


def write_number(parameter: Parameter, number: float) -> Written:
    """A number that is in the parameter's own unit, as JSON has it."""
    digits = f"{number + 0.0:.{SHOWN_DIGITS}g}"
    return f"{digits} {parameter.unit.text}" if parameter.unit.text else float(digits)


def show_parameter(parameter: Parameter, value: Value, language: Language) -> str:
    if isinstance(value, str):
        return parameter.choices[value].name[language]
    return format_quantity(value, parameter.unit, language, SHOWN_DIGITS)


def _bad(parameter: Parameter, cause: Text) -> RequestError:
    return RequestError("bad_parameter", Text(f"{parameter.name}:", f"{parameter.name}:") + cause)


def _out_of_bounds(parameter: Parameter) -> Text:
    bounds = parameter.bounds
    ends = [("low", bounds.low, bounds.includes_low), ("high", bounds.high, bounds.includes_high)]
    limits = [
        _LIMITS[end, included].fill(limit=f"{limit:g} {parameter.unit.text}".strip())
        for end, limit, included in ends
        if math.isfinite(limit)
    ]
    return Text(
        f"it must be {' and '.join(limit.en for limit in limits)}.",
        f"deve essere {' e '.join(limit.it for limit in limits)}.",
    )
