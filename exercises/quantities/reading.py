"""Reads an answer as a person typed it. docs/answers.md has the rules."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import islice, product
from math import isfinite

from exercises.language import Language
from exercises.quantities import messages
from exercises.quantities.arithmetic import calculate
from exercises.quantities.display import format_number, format_quantity, with_unit
from exercises.quantities.errors import UnreadableError
from exercises.quantities.hints import explained
from exercises.quantities.matching import si_value
from exercises.quantities.normalising import MAX_LENGTH, normalise, visible
from exercises.quantities.numerals import RAISED_POINT, could_be_thousands
from exercises.quantities.statement import result_in
from exercises.quantities.tokens import Token, tokenise
from exercises.quantities.units import Unit

_MAX_UNIT_CHOICES = 16
_TYPED_DIGITS = 12
_COMPUTED_DIGITS = 6
_NUMBER_THEN_UNIT = re.compile(
    r"""([-−]? ([0-9]+) (?:([.,])([0-9]+))?)
    (?: (?:[eE] | \ ?[*×·x]\ ?10\^) ([-+−]?[0-9]{1,2}) | \ ?[*×·x]\ ?10 (⁻?[⁰¹²³⁴-⁹]{1,2}) )?
    \ ?((?:[A-Za-zµ°%].*)?)""",
    re.VERBOSE,
)
_TO_FLOAT = str.maketrans(",−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", ".--0123456789")


@dataclass(frozen=True, slots=True)
class Reading:
    """An answer's value in SI, and what it takes to show how the text was understood."""

    value: float
    field: Unit
    # The number as typed, unless it was a calculation; and the unit that went with it.
    number: float | None = None
    unit: Unit | None = None

    def shown(self, language: Language) -> str:
        """Such as "1.78 N·m", or "1776 N·mm = 1.776 N·m" when the unit is not the field's."""
        converted = format_quantity(self.value, self.field, language, _COMPUTED_DIGITS)
        if self.number is None:
            return converted
        unit = self.unit or self.field
        typed = with_unit(format_number(self.number, language, _TYPED_DIGITS), unit, language)
        return typed if unit.pretty() == self.field.pretty() else f"{typed} = {converted}"


def is_blank(text: str) -> bool:
    """Whether the text shows nothing at all."""
    return not text.strip() if text.isascii() else not visible(text)


def read_quantity(text: str, *, unit: Unit, language: Language, units_required: bool = False) -> Reading:
    """The answer to a field that shows `unit`. Raises UnreadableError, whose message names the cause.

    >>> from exercises.quantities.units import parse_unit
    >>> read_quantity("C = 1776 Nmm", unit=parse_unit("N*m"), language="it").shown("it")
    '1776 N·mm = 1,776 N·m'
    """
    if len(text) > MAX_LENGTH:
        raise UnreadableError(messages.TOO_LONG.fill(limit=MAX_LENGTH))
    return _read_number_then_unit(text, unit, language, units_required) or _read_in_full(
        text, unit, language, units_required
    )


def _read_number_then_unit(
    text: str, field: Unit, language: Language, units_required: bool
) -> Reading | None:
    """The short way for nearly every answer. It refuses nothing: the full reader words the errors."""
    match = _NUMBER_THEN_UNIT.fullmatch(text)
    if match is None:
        return None
    digits, whole, mark, decimals, exponent, raised, rest = match.groups()
    exponent = exponent or raised
    if mark and not exponent and could_be_thousands(whole, mark, decimals, language):
        return None
    one = _one_of(rest, field, units_required)
    if one is None:
        return None
    number = float(f"{digits}e{exponent or 0}".translate(_TO_FLOAT))
    value = number * one.value
    return Reading(value, field, number, one.unit) if isfinite(value / field.factor) else None


@lru_cache(maxsize=2048)
def _one_of(unit_text: str, field: Unit, units_required: bool) -> Reading | None:
    """One of the typed unit, if the text is a unit that fits the field and nothing more."""
    try:
        text = normalise(f"1 {unit_text}")
        tokens = tokenise(text, "en")
        if tokens[0].text != "1" or not _is_one_number(tokens):
            return None
        return _read_tokens(tokens, text, field, units_required)
    except UnreadableError:
        return None


def _read_in_full(text: str, field: Unit, language: Language, units_required: bool) -> Reading:
    def read(candidate: str, units_required: bool = False) -> Reading:
        if not candidate:
            raise UnreadableError(messages.EMPTY)
        return _read_tokens(tokenise(candidate, language), candidate, field, units_required)

    @cache
    def value_of(candidate: str) -> float | None:
        try:
            return read(candidate).value
        except UnreadableError:
            return None

    if RAISED_POINT.search(visible(text)):
        raise UnreadableError(messages.RAISED_POINT)
    result = result_in(normalise(text), field, value_of)
    try:
        return read(result, units_required)
    except UnreadableError as error:
        raise UnreadableError(
            explained(error.message, result, lambda other: value_of(other) is not None)
        ) from None


def _read_tokens(tokens: list[Token], text: str, field: Unit, units_required: bool) -> Reading:
    """Try each meaning of the units, such as lb as a mass and as a force, for one that fits the field."""
    fitting: list[Reading] = []
    refusals: list[UnreadableError] = []
    for choice in islice(product(*map(_alternatives, tokens)), _MAX_UNIT_CHOICES):
        try:
            amount = calculate(list(choice), field)
            plain = _is_one_number(tokens) and bool(amount.units)
            value = si_value(
                amount, field, amount.units[0].text if plain else text, units_required=units_required
            )
        except UnreadableError as error:
            refusals.append(error)
            continue
        if not isfinite(field.from_si(value)):
            raise UnreadableError(messages.OUT_OF_RANGE)
        reading = Reading(value, field, *_as_typed(list(choice)))
        if amount.angle == field.angle:
            return reading
        fitting.append(reading)
    if not fitting:
        raise refusals[0]
    return fitting[0]


def _alternatives(token: Token) -> list[Token]:
    return [token._replace(readings=(unit,)) for unit in token.readings] or [token]


def _is_one_number(tokens: list[Token]) -> bool:
    kinds = [token.kind for token in tokens]
    return kinds[kinds[0] in ("-", "+") :] in (["number"], ["number", "unit"])


def _as_typed(tokens: list[Token]) -> tuple[float | None, Unit | None]:
    if not _is_one_number(tokens):
        return None, None
    number = next(token.value for token in tokens if token.kind == "number")
    unit = tokens[-1].readings[0] if tokens[-1].readings else None
    return -number if tokens[0].kind == "-" else number, unit
