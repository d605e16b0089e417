"""Units: their factor to SI, their dimension, and how they are printed."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from math import pi
from typing import TYPE_CHECKING, TypeVar

from exercises.language import Language
from exercises.quantities import messages
from exercises.quantities.dimension import DIMENSIONLESS, Dimension
from exercises.quantities.errors import UnreadableError, excerpt
from exercises.quantities.normalising import MAX_LENGTH, normalise
from exercises.quantities.unit_syntax import Terms, find_unit
from exercises.quantities.unit_table import ITALIAN_SYMBOLS, UNITS

if TYPE_CHECKING:
    from solvers.si import Array

Values = TypeVar("Values", float, "Array")

SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True, slots=True)
class Unit:
    """A product of named units. `angle` is the exponent of angle: 1 for deg/s and Hz, 0 for N*m."""

    text: str
    factor: float
    dimension: Dimension
    angle: int
    terms: Terms = field(default=(), repr=False, compare=False)

    def __hash__(self) -> int:
        # Units key the reader's cache, and hashing every field would cost more than a reading.
        return hash(self.text)

    def to_si(self, value: Values) -> Values:
        return value * self.factor

    def from_si(self, value: Values) -> Values:
        return value / self.factor

    def pretty(self, language: Language = "en") -> str:
        """Plain text, such as N·m or °/s²."""
        return self._join(language, "·", lambda power: str(power).translate(SUPERSCRIPTS))

    def latex(self, language: Language = "en") -> str:
        """LaTeX for math mode; empty for the pure number."""
        body = self._join(language, r"{\cdot}", lambda power: f"^{{{power}}}").replace("%", r"\%")
        return rf"\mathrm{{{body}}}" if body else ""

    def _join(self, language: Language, times: str, raised: Callable[[int], str]) -> str:
        def spell(symbol: str, power: int) -> str:
            if language == "it":
                symbol = ITALIAN_SYMBOLS.get(symbol, symbol)
            if "/" in symbol and (power != 1 or len(self.terms) > 1):
                symbol = f"({symbol})"
            return symbol if power == 1 else symbol + raised(power)

        above = [spell(unit.symbol, power) for unit, power in self.terms if power > 0]
        # Only milliseconds keep the slash, because ms⁻¹ reads as a speed.
        if not above and all(unit.symbol != "ms" for unit, _ in self.terms):
            return times.join(spell(unit.symbol, power) for unit, power in self.terms)
        below = [spell(unit.symbol, -power) for unit, power in self.terms if power < 0]
        below = ["giro" if symbol == "giri" else symbol for symbol in below]
        text = times.join(above) or "1"
        if not below:
            return text
        return f"{text}/{below[0]}" if len(below) == 1 else f"{text}/({times.join(below)})"


def unit_from_terms(text: str, terms: Terms) -> Unit:
    """The product of the terms. On its own, 1/min is the nameplate's way of writing rpm."""
    factor, dimension, angle = 1.0, DIMENSIONLESS, 0
    for named, power in terms:
        if abs(power) > 9:
            raise UnreadableError(messages.OUT_OF_RANGE)
        factor *= named.factor**power
        dimension *= named.dimension**power
        angle += named.angle * power
    if not 1e-100 < factor < 1e100:
        raise UnreadableError(messages.OUT_OF_RANGE)
    if terms == ((UNITS["min"], -1),):
        factor, angle = 2 * pi / 60, 1
    return Unit(text, factor, dimension, angle, terms)


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """The unit that an author wrote, read left to right. The empty text is the pure number.

    >>> unit = parse_unit("deg/s^2")
    >>> unit.pretty(), round(unit.to_si(180.0), 4), unit.angle
    ('°/s²', 3.1416, 1)
    """
    if len(text) > MAX_LENGTH:
        raise UnreadableError(messages.TOO_LONG.fill(limit=MAX_LENGTH))
    plain = normalise(text)
    if plain in ("", "1"):
        return unit_from_terms(text, ())
    found = find_unit(plain, 0)
    if found is None or found.end < len(plain):
        raise UnreadableError(messages.BAD_UNIT.fill(text=excerpt(text)))
    usual = found.readings[0]
    # With no field to settle it, lb*ft would silently be a mass times a length.
    for other in found.readings[1:]:
        swapped = {ours.symbol for (ours, _), (theirs, _) in zip(usual, other, strict=True) if ours != theirs}
        if len(usual) > 1 and swapped & {"lbm", "ozm"}:
            raise UnreadableError(messages.POUNDS.fill(text=excerpt(text)))
    return unit_from_terms(text, usual)
