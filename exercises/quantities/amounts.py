"""Arithmetic on values that carry their dimension and the units that were typed."""

from dataclasses import dataclass, replace
from math import degrees, isclose, isfinite, pi, radians

from exercises.quantities import messages
from exercises.quantities.dimension import DIMENSIONLESS, Dimension
from exercises.quantities.errors import UnreadableError
from exercises.quantities.functions import CONVERSIONS, IN_DEGREES, OF_ANGLE, OF_NUMBER, ROOTS, TO_ANGLE
from exercises.quantities.units import Unit

# What people multiply by to pass between degrees, radians, turns and rpm.
_CONVERSION_FACTORS = (180, 360, 60, 57, 180 / pi, pi / 180, 30 / pi, pi / 30, pi, 2 * pi)
_MAX_UNIT_POWER = 9


@dataclass(frozen=True, slots=True)
class Amount:
    """A value in SI, or as it was typed while it has no unit.

    The last three fields remember enough of a unit-free factor to notice a conversion by hand:
    whether it holds a conversion factor, and its powers of π and of 180.
    """

    value: float
    dimension: Dimension = DIMENSIONLESS
    angle: int = 0
    units: tuple[Unit, ...] = ()
    converts: bool = False
    pis: int = 0
    half_turns: int = 0

    def __post_init__(self) -> None:
        if not isfinite(self.value):
            raise UnreadableError(messages.OUT_OF_RANGE)

    @property
    def is_bare(self) -> bool:
        return not self.units and not self.angle

    @property
    def is_inverse_function(self) -> bool:
        """An angle that has no typed unit, as in atan(0.1)."""
        return not self.units and self.angle != 0

    @property
    def is_pure(self) -> bool:
        return self.dimension == DIMENSIONLESS and not self.angle

    @property
    def has_ratio_unit(self) -> bool:
        """Whether a unit such as % was typed."""
        return any(map(is_ratio, self.units))


PI = Amount(pi, converts=True, pis=1)


def is_ratio(unit: Unit) -> bool:
    return unit.dimension == DIMENSIONLESS and not unit.angle


def counts_turns(unit: Unit) -> bool:
    """Whether the unit is built on whole turns, as Hz, rpm and 1/min are."""
    symbols = [named.symbol for named, _ in unit.terms if named.angle]
    return any(symbol.endswith(("Hz", "rpm", "rps", "rev")) for symbol in symbols) or (
        unit.angle != 0 and not symbols
    )


def counts_radians(unit: Unit) -> bool:
    """Whether every angle in the unit, if it has any, is in radians."""
    return not counts_turns(unit) and all(
        named.symbol.endswith("rad") for named, _ in unit.terms if named.angle
    )


def number(value: float) -> Amount:
    converts = any(isclose(value, factor, rel_tol=3e-3) for factor in _CONVERSION_FACTORS)
    is_pi = isclose(value, pi, rel_tol=1e-3) or isclose(value, 2 * pi, rel_tol=1e-3)
    return Amount(value, converts=converts, pis=int(is_pi), half_turns=int(value in (180, 360)))


def with_unit(amount: Amount, unit: Unit) -> Amount:
    """The amount followed by a unit."""
    if amount.is_inverse_function and unit.angle:
        if unit.dimension == DIMENSIONLESS and unit.angle == amount.angle:
            # atan(0.1)° names the unit in which the student's calculator shows this same angle.
            return amount
        if not counts_radians(unit):
            raise UnreadableError(messages.CONVERTED_TWICE)
        amount = Amount(amount.value)
    if amount.is_bare and unit.angle > 0 and _converts_away_from(amount, unit):
        raise UnreadableError(messages.CONVERTED_TWICE)
    return Amount(
        amount.value * unit.factor,
        amount.dimension * unit.dimension,
        amount.angle + unit.angle,
        (*amount.units, unit),
    )


def _converts_away_from(factor: Amount, unit: Unit) -> bool:
    """2π·5 Hz, π/180·45° and 180/π·0.8 rad: the unit is that of the last number, not of the result."""
    if counts_turns(unit):
        return factor.pis > 0
    if counts_radians(unit):
        return factor.pis < 0 < factor.half_turns
    return factor.half_turns < 0 < factor.pis


def multiply(left: Amount, right: Amount, sign: int) -> Amount:
    """The product, or with a sign of -1 the quotient."""
    if sign < 0 and right.value == 0:
        raise UnreadableError(messages.DIVISION_BY_ZERO)
    value = left.value * right.value if sign > 0 else left.value / right.value
    factor, other = (right, left) if right.is_bare else (left, right)
    if factor.is_bare and factor.converts and other.angle and (sign > 0 or factor is right):
        if other.is_inverse_function:
            # atan(0.1)*180/π is a plain number of degrees.
            return Amount(value)
        if not other.dimension.mass and not other.dimension.length:
            raise UnreadableError(messages.CONVERTED_TWICE)
    return Amount(
        value,
        left.dimension * right.dimension**sign,
        left.angle + sign * right.angle,
        left.units + right.units,
        left.converts or right.converts,
        left.pis + sign * right.pis,
        left.half_turns + sign * right.half_turns,
    )


def add(left: Amount, right: Amount, *, bare_is_radians: bool) -> Amount:
    total = left.value + right.value
    bare, other = (left, right) if left.is_bare else (right, left)
    if bare.is_bare and other.is_inverse_function and (bare_is_radians or bare.pis > 0):
        return Amount(total, angle=other.angle)
    # 100 − 56% and 1 − 56% cannot both be right.
    if (left.dimension, left.angle) != (right.dimension, right.angle) or (
        bare.is_bare and other.has_ratio_unit
    ):
        raise UnreadableError(messages.UNLIKE_TERMS)
    pis = left.pis if left.pis == right.pis else 0
    return Amount(total, left.dimension, left.angle, left.units + right.units, pis=pis)


def negate(amount: Amount) -> Amount:
    return replace(amount, value=-amount.value)


def power(base: Amount, exponent: Amount, name: str = "^") -> Amount:
    if not exponent.is_pure:
        raise UnreadableError(messages.NEEDS_PURE_NUMBER.fill(name=name))
    if not base.is_bare and abs(exponent.value) > _MAX_UNIT_POWER:
        raise UnreadableError(messages.OUT_OF_RANGE)
    angle = base.angle * exponent.value
    if not angle.is_integer():
        raise UnreadableError(messages.FRACTIONAL_ANGLE)
    if base.value < 0 and not exponent.value.is_integer():
        raise UnreadableError(messages.NOT_REAL.fill(name=name))
    return Amount(base.value**exponent.value, base.dimension**exponent.value, int(angle), base.units)


def call(name: str, argument: Amount) -> Amount:
    """One of the functions, by its English name."""
    if name == "log":
        raise UnreadableError(messages.LOG)
    if name == "abs":
        return replace(argument, value=abs(argument.value))
    if name in CONVERSIONS or name in IN_DEGREES:
        return _call_with_degrees(name, argument)
    if name == "cbrt" and argument.value < 0:
        return negate(call(name, negate(argument)))
    if name in ROOTS:
        return power(argument, Amount(ROOTS[name]), name)
    if name in OF_ANGLE:
        if argument.dimension != DIMENSIONLESS or argument.angle not in (0, 1):
            raise UnreadableError(messages.NEEDS_ANGLE.fill(name=name))
        return Amount(OF_ANGLE[name](argument.value))
    # A damping ratio times rad/s times seconds is a fair argument for exp.
    if argument.dimension != DIMENSIONLESS or (
        argument.angle and not all(map(counts_radians, argument.units))
    ):
        raise UnreadableError(messages.NEEDS_PURE_NUMBER.fill(name=name))
    try:
        value = (TO_ANGLE.get(name) or OF_NUMBER[name])(argument.value)
    except ValueError:
        raise UnreadableError(messages.NOT_REAL.fill(name=name)) from None
    return Amount(value, angle=int(name in TO_ANGLE))


def _call_with_degrees(name: str, argument: Amount) -> Amount:
    plain = IN_DEGREES.get(name)
    if plain in TO_ANGLE:
        return call("rad2deg", call(plain, argument))
    if plain:
        return call(plain, argument if argument.units else call("deg2rad", argument))
    if argument.units or (name == "deg2rad" and argument.angle):
        raise UnreadableError(messages.CONVERTED_TWICE)
    if name == "deg2rad":
        return Amount(radians(argument.value), angle=1)
    # A plain number of degrees, as if multiplied by 180/π.
    return Amount(degrees(argument.value), pis=-1, half_turns=1)
