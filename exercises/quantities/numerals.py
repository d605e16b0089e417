"""One written number: decimal and thousands marks, exponents, degrees with minutes and seconds."""

import re
from math import isfinite

from exercises.language import Language
from exercises.quantities import messages
from exercises.quantities.errors import UnreadableError, excerpt

THOUSANDS_MARK: dict[Language, str] = {"en": ",", "it": "."}

NUMERAL = re.compile(
    r"""(?=[.,]?[0-9])
    (?P<digits>
        (?: [1-9][0-9]{0,2} (?:[ '][0-9]{3}(?![0-9]|\ ?\^))+ | [0-9]* )
        (?: [.,][0-9]+ )*
    )
    (?P<more_decimals> (?<=[.,][0-9]{3}) (?:\ [0-9]{3})* \ [0-9]{1,3} (?![0-9.,]|\ ?[/^]|-[0-9]) )?
    (?: \.(?![.0-9]) )?
    (?: \ ?[eE]\ ? (?P<exponent>[-+]?\ ?[0-9]+) )?""",
    re.VERBOSE,
)
TIMES_POWER_OF_TEN = re.compile(r"(?: ?\* ?| )10 ?\^")

_PART = r"([0-9]+(?:[.,][0-9]+)?) ?"
_MINUTES = r"(?:'|(?:prim[oi]|(?:arc)?min(?:utes?|ut[oi])?)\b)"
_SECONDS = r"(?:\"|(?:arc)?sec(?:onds?|ond[oi])?\b)"
_AND = r"(?: e | and | ?)"
SEXAGESIMAL = re.compile(
    rf"{_PART}(?:°|deg(?:rees?)?|grad[oi])(?={_AND}{_PART}(?:{_MINUTES}|{_SECONDS}))"
    rf"(?:{_AND}{_PART}{_MINUTES})?(?:{_AND}{_PART}{_SECONDS})?"
)
# Nobody multiplies by 0 or 1, so 1·78 has the raised decimal point of British print.
RAISED_POINT = re.compile(r"(?:^|= ?)[-−]?[01]·[0-9]+(?: ?[A-Za-zµ°%]\D*)?$")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?P<mark>[ '.,])[0-9]{3}(?:(?P=mark)[0-9]{3})*")


def could_be_thousands(whole: str, mark: str, decimals: str, language: Language) -> bool:
    """Whether a single mark could be this language's thousands mark, as in the English 1,776."""
    return len(decimals) == 3 and mark == THOUSANDS_MARK[language] and 0 < len(whole) <= 3 and whole[0] != "0"


def numeral_value(numeral: re.Match[str], language: Language) -> float:
    """The value of a match of NUMERAL."""
    scientific = bool(numeral["exponent"] or TIMES_POWER_OF_TEN.match(numeral.string, numeral.end()))
    digits = _plain_digits(numeral["digits"], language, scientific)
    if numeral["more_decimals"] and "." not in digits:
        raise UnreadableError(messages.BAD_NUMBER.fill(text=excerpt(numeral[0])))
    value = float(f"{digits}{numeral['more_decimals'] or ''}e{numeral['exponent'] or 0}".replace(" ", ""))
    if not isfinite(value):
        raise UnreadableError(messages.OUT_OF_RANGE)
    return value


def sexagesimal_degrees(angle: re.Match[str], language: Language) -> float:
    """The value of a match of SEXAGESIMAL, such as 4°33'12"."""
    parts = [(text, 60**place) for place, text in enumerate(angle.group(1, 3, 4)) if text]
    values = [float(_plain_digits(text, language, scientific=False)) for text, _ in parts]
    if max(values[1:]) >= 60 or not all(text.isdigit() for text, _ in parts[:-1]):
        raise UnreadableError(messages.SEXAGESIMAL.fill(text=excerpt(angle[0])))
    return sum(value / divisor for value, (_, divisor) in zip(values, parts, strict=True))


def _plain_digits(digits: str, language: Language, scientific: bool) -> str:
    """The digits with no thousands marks and a decimal point."""
    marks = [character for character in digits if character in ".,"]
    whole, decimals = digits, ""
    if marks and marks.count(marks[-1]) == 1:
        whole, mark, decimals = digits.partition(marks[-1])
        if not scientific and could_be_thousands(whole, mark, decimals, language):
            # The decimal reading is offered with the other mark, which can be typed back as it is.
            decimal = whole + ("." if mark == "," else ",") + decimals
            raise UnreadableError(
                messages.THOUSANDS.fill(text=digits, whole=whole + decimals, decimal=decimal)
            )
    if whole and not whole.isdigit():
        grouped = _GROUPED.fullmatch(whole)
        if grouped is None:
            raise UnreadableError(messages.BAD_NUMBER.fill(text=excerpt(digits)))
        whole = whole.replace(grouped["mark"], "")
    return f"{whole}.{decimals}" if decimals else whole
