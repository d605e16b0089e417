"""A tolerance as a person types it, and as an exercise file writes it."""

import re
from typing import Any

from exercises.grading.tolerance import Tolerance
from exercises.language import Language, Text
from exercises.quantities.display import format_number, with_unit
from exercises.quantities.errors import UnreadableError
from exercises.quantities.normalising import visible
from exercises.quantities.reading import read_quantity
from exercises.quantities.units import Unit, parse_unit

_DIGITS = 12
_PLUS_OR_MINUS = re.compile(r"^(?:±|\+ ?/? ?[-−])\s*")
_PERCENT = re.compile(r"\s*(?:[%％]|per ?cento?)$", re.IGNORECASE)
_UNIT = re.compile(r"""(?![eE][-+−]?[0-9])[^\W\d]|[°'"′″]""")
_COUNTS = {
    "figures": r"s ?[fd]|c ?s|(?:sig(?:nificant)? ?)?(?:figs?|figures?|digits?)"
    r"|cifr[ae](?: significativ[ae])?",
    "decimals": r"d ?p|dec|decimals?(?: places?)?|places?|(?:cifr[ae] )?decimal[ei]",
}
_BARE = Text(
    "Say which kind it is: “{text}%” of the answer, or “±{text}” in the answer’s unit.",
    "Indica di che tipo è: «{text}%» del risultato, oppure «±{text}» nell’unità del risultato.",
)
_LIMITS = {
    "relative": Text("It must be above 0% and below 100%.", "Deve essere tra 0% e 100%, estremi esclusi."),
    "absolute": Text("It must be above zero.", "Deve essere maggiore di zero."),
    "figures": Text("Give from 1 to 12 significant figures.", "Indica da 1 a 12 cifre significative."),
    "decimals": Text("Give from 0 to 12 decimal places.", "Indica da 0 a 12 cifre decimali."),
}


def read_tolerance(text: str, unit: Unit, language: Language) -> dict[str, Any]:
    """Raises UnreadableError.

    >>> [read_tolerance(text, parse_unit("mm"), "it") for text in ("±0,5 %", "0,2 cm", "3 s.f.")]
    [{'relative': '0.5%'}, {'absolute': '2 mm'}, {'figures': 3}]
    """
    text, has_sign = _PLUS_OR_MINUS.subn("", visible(text))
    for kind, words in _COUNTS.items():
        if count := re.fullmatch(rf"([0-9]{{1,9}}) ?(?:{words})", _without_stops(text), re.IGNORECASE):
            _check(kind, (kind == "figures") <= int(count[1]) <= _DIGITS)
            return {kind: int(count[1])}
    number, is_percent = _PERCENT.subn("", text)
    if is_percent:
        percent = read_quantity(number, unit=parse_unit(""), language=language).value
        _check("relative", 0 < percent < 100)
        return {"relative": f"{percent:.{_DIGITS}g}%"}
    reading = read_quantity(text, unit=unit, language=language)
    _check("absolute", reading.value > 0)
    if not has_sign and not _UNIT.search(text):
        raise UnreadableError(_BARE.fill(text=text))
    return {"absolute": f"{unit.from_si(reading.value):.{_DIGITS}g} {unit.text}".strip()}


def tolerance_as_typed(tolerance: Tolerance, unit: Unit, language: Language) -> str:
    """Text that `read_tolerance` reads back."""
    if tolerance.kind == "relative":
        return f"{format_number(100 * tolerance.amount, language, _DIGITS)}%"
    if tolerance.kind == "absolute":
        number = format_number(unit.from_si(tolerance.amount), language, _DIGITS)
        return "±" + (number if unit.text == "%" else with_unit(number, unit, language))
    return tolerance.describe(unit)[language]


def _without_stops(text: str) -> str:
    return re.sub(r"(?<=[A-Za-z])\.", "", text)


def _check(kind: str, holds: bool) -> None:
    if not holds:
        raise UnreadableError(_LIMITS[kind])
