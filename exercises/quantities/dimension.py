"""Physical dimensions. Angles have none here; `Unit.angle` keeps track of them."""

from dataclasses import dataclass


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
            self.mass + other.mass,
            self.length + other.length,
            self.time + other.time,
            self.current + other.current,
        )

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, power: float) -> "Dimension":
        # Rounded, so that the cube root of a volume is exactly a length.
        return Dimension(*(round(exponent * power, 9) for exponent in self._exponents()))

    def __str__(self) -> str:
        parts = [
            symbol if exponent == 1 else f"{symbol}^{exponent:g}"
            for symbol, exponent in zip(("kg", "m", "s", "A"), self._exponents(), strict=True)
            if exponent
        ]
        return "*".join(parts) or "a pure number"

    def _exponents(self) -> tuple[float, float, float, float]:
        return self.mass, self.length, self.time, self.current


DIMENSIONLESS = Dimension()
