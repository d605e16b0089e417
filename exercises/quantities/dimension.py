"""Physical dimensions. Angles have none here; `Unit.angle` keeps track of them."""

from dataclasses import dataclass
from fractions import Fraction
from math import isfinite


@dataclass(frozen=True, slots=True)
class Dimension:
    """Exponents of the SI base quantities that mechanics needs.

    >>> print(Dimension(length=1, mass=1) / Dimension(time=1) ** 2)
    kg*m*s^-2
    """

    mass: float = 0
    length: float = 0
    time: float = 0
    current: float = 0

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(
            _tidy(self.mass + other.mass),
            _tidy(self.length + other.length),
            _tidy(self.time + other.time),
            _tidy(self.current + other.current),
        )

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, power: float) -> "Dimension":
        return Dimension(*(_tidy(exponent * power) for exponent in self._exponents()))

    def __str__(self) -> str:
        parts = [
            symbol if exponent == 1 else f"{symbol}^{exponent:g}"
            for symbol, exponent in zip(("kg", "m", "s", "A"), self._exponents(), strict=True)
            if exponent
        ]
        return "*".join(parts) or "a pure number"

    def _exponents(self) -> tuple[float, float, float, float]:
        return self.mass, self.length, self.time, self.current


def _tidy(exponent: float) -> float:
    """The nearest simple fraction, so that three cube roots of a length make exactly a length."""
    if exponent % 1 == 0 or not isfinite(exponent):
        return exponent
    return float(Fraction(exponent).limit_denominator(10**6))


DIMENSIONLESS = Dimension()
