"""Splits normalised text into numbers, units, functions and signs."""

import re
from typing import NamedTuple

from exercises.language import Language
from exercises.quantities import messages
from exercises.quantities.errors import UnreadableError, excerpt
from exercises.quantities.functions import FUNCTION_NAME
from exercises.quantities.numerals import (
    NUMERAL,
    SEXAGESIMAL,
    TIMES_POWER_OF_TEN,
    numeral_value,
    sexagesimal_degrees,
)
from exercises.quantities.unit_syntax import WORD, find_unit
from exercises.quantities.units import Unit, parse_unit, unit_from_terms

_NOT_FINITE = re.compile(r"∞|(?<![a-z])(?:nan|inf|infinity|infinito)(?![a-z])", re.IGNORECASE)
_PLUS_MINUS = re.compile(r"[±∓]|\+/?-")
# Each of these is a slip for 2.5e-3 more often than it is meant as written.
_MANGLED_POWER_OF_TEN = re.compile(
    r"""\*\ ?10(?:\ ?e[-+]?|\ ?-)[0-9]+           # 2.5*10e-3, 2.5*10-3
    | [0-9]\ ?e\ ?(?:\^|[-+]?[0-9]+[.,][0-9])     # 2.5e^-3, 2.5e-3.0
    | (?<![0-9.,])[0-9]\.10\ ?\^                  # 2.10^-3
    | ^-?[0-9](?:[.,][0-9]+)?\ ?(?:
        \*\ ?10[1-9]                              # 2.5×103, pasted without its superscript
      | (?<=[0-9])(?<!^.)(?<!^-.)\^\(?-[0-9]+\)?  # 2.5^-3, copied from a calculator's display
      | \^10\^?-[0-9]+                            # 2.5^10-3
      | exp\ ?\(?[-+]?[0-9]+\)?                   # 2.5 exp(-3), from the EXP key
    )(?=$|\ ?[a-zµ°%])""",
    re.IGNORECASE | re.VERBOSE,
)
_TIMES = re.compile(r" ?\*")
_EULER = re.compile(r"e(?= ?\^)")


class Token(NamedTuple):
    """`kind` is "number", "unit", "function", "π", "e", "end" or the sign itself."""

    kind: str
    text: str
    value: float = 0.0
    readings: tuple[Unit, ...] = ()


def tokenise(text: str, language: Language) -> list[Token]:
    if _NOT_FINITE.search(text):
        raise UnreadableError(messages.NOT_FINITE)
    if _PLUS_MINUS.search(text):
        raise UnreadableError(messages.PLUS_MINUS)
    if _MANGLED_POWER_OF_TEN.search(text):
        raise UnreadableError(messages.POWER_OF_TEN.fill(text=excerpt(text)))
    tokens: list[Token] = []
    position = 0
    while position < len(text):
        if text[position] == " ":
            position += 1
            continue
        found, position = _next_tokens(text, position, language)
        tokens += found
        if found[-1].kind in ("number", "π", ")", "unit") and (unit := _unit_token(text, position)):
            tokens.append(unit[0])
            position = unit[1]
    return tokens


def _next_tokens(text: str, start: int, language: Language) -> tuple[list[Token], int]:
    if angle := SEXAGESIMAL.match(text, start):
        degrees = Token("number", angle[0], sexagesimal_degrees(angle, language))
        return [degrees, Token("unit", "°", readings=(parse_unit("°"),))], angle.end()
    if numeral := NUMERAL.match(text, start):
        found = [Token("number", numeral[0], numeral_value(numeral, language))]
        if TIMES_POWER_OF_TEN.match(text, numeral.end()) and not _TIMES.match(text, numeral.end()):
            found.append(Token("*", " "))
        return found, numeral.end()
    if function := FUNCTION_NAME.match(text, start):
        return [Token("function", function[0].lower())], function.end()
    if text[start] in "+-*/^():π" or _EULER.match(text, start):
        return [Token(text[start], text[start])], start + 1
    if text[start] in ".," and start:
        raise UnreadableError(messages.BAD_NUMBER.fill(text=excerpt(text)))
    if start == 0:
        raise UnreadableError(messages.NO_NUMBER.fill(text=excerpt(text)))
    word = WORD.match(text, start)
    raise UnreadableError(messages.UNEXPECTED.fill(text=excerpt(word[0] if word else text[start:])))


def _unit_token(text: str, start: int) -> tuple[Token, int] | None:
    times = _TIMES.match(text, start)
    found = find_unit(text, times.end() if times else start)
    if found is None:
        return None
    typed = text[start : found.end].strip()
    readings = tuple(unit_from_terms(typed.lstrip("* "), terms) for terms in found.readings)
    return Token("unit", typed, readings=readings), found.end
