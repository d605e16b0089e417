"""How close an answer must be to its reference."""

import math
from dataclasses import dataclass
from typing import Any, Literal

from exercises.language import Text
from exercises.quantities.display import format_number, format_quantity
from exercises.quantities.errors import UnreadableError
from exercises.quantities.reading import read_quantity
from exercises.quantities.units import Unit, parse_unit

Kind = Literal["relative", "absolute", "figures", "decimals"]

# The ends of a band belong to it, whatever binary floating point makes of them.
_ROUNDING = 1e-12


@dataclass(frozen=True, slots=True)
class Tolerance:
    kind: Kind
    amount: float  # a fraction, an SI value, or a count of digits

    def band(self, reference: float, unit: Unit, floor: float = 0.0) -> float:
        """The largest error that passes, in SI. Digits are counted in the question's unit."""
        if self.kind == "relative":
            band = self.amount * abs(reference)
        elif self.kind == "absolute":
            band = self.amount
        elif self.kind == "decimals":
            band = 0.5 * 10**-self.amount * unit.factor
        else:
            shown = abs(unit.from_si(reference))
            leading = math.floor(math.log10(shown) + _ROUNDING) if 0 < shown < math.inf else -math.inf
            band = 0.5 * 10 ** (leading - self.amount + 1) * unit.factor
        band = max(band, floor)
        return band + _ROUNDING * (band + abs(reference))

    def describe(self, unit: Unit) -> Text:
        if self.kind == "relative":
            return Text(*(f"±{format_number(100 * self.amount, language)}%" for language in ("en", "it")))
        if self.kind == "absolute":
            return Text(*(f"±{format_quantity(self.amount, unit, language)}" for language in ("en", "it")))
        return _DIGITS[self.kind][self.amount != 1].fill(count=int(self.amount))


_DIGITS = {
    "figures": (
        Text("1 significant figure", "1 cifra significativa"),
        Text("{count} significant figures", "{count} cifre significative"),
    ),
    "decimals": (
        Text("1 decimal place", "1 cifra decimale"),
        Text("{count} decimal places", "{count} cifre decimali"),
    ),
}

DEFAULT_TOLERANCE = Tolerance("relative", 0.02)


def parse_tolerance(setting: Any, unit: Unit) -> Tolerance:
    """Read a tolerance as files and requests give it. Raises ValueError with the cause.

    >>> parse_tolerance({"absolute": "2 mm"}, parse_unit("m"))
    Tolerance(kind='absolute', amount=0.002)
    """
    if not isinstance(setting, dict) or len(setting) != 1:
        raise ValueError("give exactly one of relative, absolute, figures and decimals")
    [(kind, amount)] = setting.items()
    if kind in ("figures", "decimals"):
        least = 1 if kind == "figures" else 0
        if type(amount) is not int or not least <= amount <= 12:
            raise ValueError(f"{kind} must be a whole number from {least} to 12")
        return Tolerance(kind, amount)
    if kind not in ("relative", "absolute"):
        raise ValueError(f"unknown kind of tolerance '{kind}'; use relative, absolute, figures or decimals")
    try:
        wanted = unit if kind == "absolute" else parse_unit("")
        value = read_quantity(str(amount), unit=wanted, language="en", units_required=True).value
    except UnreadableError as error:
        raise ValueError(str(error)) from None
    if value <= 0 or (kind == "relative" and value >= 1):
        limits = 'between 0 and 100%, such as "2%"' if kind == "relative" else "greater than zero"
        raise ValueError(f"the {kind} tolerance must be {limits}")
    return Tolerance(kind, value)
