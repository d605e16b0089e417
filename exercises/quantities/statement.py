"""Finds the result among what people write around it: a name, working, a hedge, the same value again."""

import re
from collections.abc import Callable
from math import isclose

from exercises.quantities import messages
from exercises.quantities.amounts import is_ratio
from exercises.quantities.errors import UnreadableError, excerpt
from exercises.quantities.functions import FUNCTION_NAME
from exercises.quantities.units import Unit

# The SI value of a text, or None if the text cannot be read for this field.
ValueOf = Callable[[str], float | None]

# How far apart the two sides of "1.776 ≈ 1.8" may be.
_ROUNDING = 0.02

_SAYS_EQUALS = re.compile(r"^([^\W\d][\w ']*?)(?: ?:=?| is | è | vale )")
_NAME = re.compile(r"\|?\\?[^\W\d](?:[\w\\'., ]|\([\w\\°%*/^., -]+\)|\^[-+*])*[|+⁺⁻]?(?: ?%)?")
_NEXT_NAME = re.compile(r"[<>!]|(?:[,;] ?|[0-9].*(?<![-+*/^(]) )\\?[^\W\d][\w()]*$")
_HEDGE = r"(?:about|approx(?:imately)?|circa|ca)\.?"
_BEFORE = re.compile(rf"^{_HEDGE} ?", re.IGNORECASE)
_PRECISION = r"(?:to )?[0-9] ?(?:s\.?f|d\.?p|sig\.? figs?|c\.?s|cifre significative)\.?"
_AFTER = re.compile(rf" (?:{_HEDGE}|rms|\((?:{_HEDGE}|rms|{_PRECISION})\))$", re.IGNORECASE)
_NUMBERED = re.compile(r"[0-9]+: ")
_NO_UNIT = re.compile(
    r" ?\([-/]?\)$| \(?(?:dimensionless|unitless|no units?|adimensionale|adim\.?|numero puro)\)?$",
    re.IGNORECASE,
)
_MINUS = re.compile(r"^(?:minus|negative|meno) ", re.IGNORECASE)
_QUOTED = re.compile(r"""^["'«](.*)["'»]$""")
_PLAIN_NUMBER = re.compile(
    r"-?[0-9.,][0-9., ]*(?:[eE][-+]?[0-9]+|\* ?10\^[-(0-9)]+)?(?: ?(?:[^\W\dπ]|[°%])[^+]*)?"
)
_REMARK = re.compile(r"(.+) \((?:= ?)?([^()]+)\)")
_LAST_WORDS = re.compile(r"\(([^()π]+)\)$|(%|(?<![^\s_])[^\s_()π%]+)$")


def result_in(text: str, field: Unit, value_of: ValueOf) -> str:
    """The result alone, from normalised text such as "C = Q*r = 1776 Nmm (1.78 Nm)"."""
    text = _SAYS_EQUALS.sub(r"\1=", _QUOTED.sub(r"\1", text))
    if _NUMBERED.match(text) and not is_ratio(field):
        # "4: 1.78" may be the fourth answer of a list, or a division.
        raise UnreadableError(messages.UNEXPECTED.fill(text=":"))
    *before, last = (part.strip() for part in text.split("="))
    result = _without_remark(_without_words(last, field), value_of)
    for place, part in enumerate(filter(None, before)):
        if value_of(part) is not None:
            if _PLAIN_NUMBER.fullmatch(part):
                _check_same(part, result, value_of)
        elif (
            _NAME.fullmatch(part)
            and not FUNCTION_NAME.match(part)
            and not (place and _NEXT_NAME.search(part))
        ):
            _check_no_unit_in(part, result, value_of)
        elif place == 0 or _NEXT_NAME.search(part):
            # Neither "C/2 = 0.89" nor "C = 1.78, f = 0.1" ends in the answer.
            raise UnreadableError(messages.EQUATION)
    return result


def _without_words(text: str, field: Unit) -> str:
    text = _MINUS.sub("-", _BEFORE.sub("", _AFTER.sub("", text.rstrip(" .,;"))))
    return _NO_UNIT.sub("", text) if is_ratio(field) else text


def _without_remark(text: str, value_of: ValueOf) -> str:
    """In "300π (942.5)" the bracket says the value again, and is not a factor."""
    remark = _REMARK.fullmatch(text)
    if remark is None or not _PLAIN_NUMBER.fullmatch(remark[2]) or value_of(remark[1]) is None:
        return text
    if value_of(remark[2]) is None:
        raise UnreadableError(messages.TWO_VALUES.fill(first=excerpt(remark[1]), second=excerpt(remark[2])))
    _check_same(remark[1], remark[2], value_of)
    return remark[1]


def _check_same(first: str, second: str, value_of: ValueOf) -> None:
    one, other = value_of(first), value_of(second)
    # An unreadable side has a better message of its own.
    if one is not None and other is not None and not isclose(one, other, rel_tol=_ROUNDING):
        raise UnreadableError(messages.TWO_VALUES.fill(first=excerpt(first), second=excerpt(second)))


def _check_no_unit_in(name: str, result: str, value_of: ValueOf) -> None:
    """In "alpha_rad = 0.079" and "C (Nmm) = 1776" the name holds the unit, and must not be passed over."""
    last = _LAST_WORDS.search(name)
    if last is None or len(name) == 1:
        return
    unit = last[1] or last[2]
    bare, with_unit = value_of(result), value_of(f"({result}) {unit}")
    if bare is not None and with_unit is not None and not isclose(bare, with_unit):
        raise UnreadableError(messages.UNIT_IN_NAME.fill(name=excerpt(name), unit=excerpt(unit)))
