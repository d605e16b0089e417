"""Fits what was typed to the field's unit: dimensions must agree, and angles must be countable."""

from collections.abc import Iterable
from math import tau
from typing import NoReturn

from exercises.language import Text
from exercises.quantities import kinds, messages
from exercises.quantities.amounts import Amount, counts_radians, counts_turns, is_ratio
from exercises.quantities.dimension import DIMENSIONLESS
from exercises.quantities.errors import UnreadableError, excerpt
from exercises.quantities.unit_table import RATE
from exercises.quantities.units import Unit


def si_value(amount: Amount, field: Unit, typed: str, *, units_required: bool) -> float:
    """The amount in SI. `typed` is the text to quote if it does not fit."""
    # Outside a field for an angle, the radians of atan(0.1) are a number like any other.
    if amount.is_bare or (amount.is_inverse_function and field.dimension != DIMENSIONLESS):
        if amount.angle and not counts_radians(field):
            _refuse(messages.UNCLEAR_ANGLE, typed, field)
        if amount.pis > 0 and field.dimension == DIMENSIONLESS and not counts_radians(field):
            _refuse(messages.RADIANS_OR_NOT, typed, field)
        if units_required and not is_ratio(field):
            raise UnreadableError(messages.UNIT_REQUIRED.fill(unit=kinds.symbol(field)))
        return field.to_si(amount.value)
    if _has_stray_ratio(amount.units) and not _has_stray_ratio([field]):
        raise UnreadableError(messages.UNEXPECTED.fill(text="%"))
    if amount.dimension != field.dimension:
        _refuse_dimension(amount, field, typed)
    if amount.angle == field.angle:
        return amount.value
    if amount.angle == 0:
        return amount.value * _implied_angle(amount, field, typed)
    if field.dimension == DIMENSIONLESS or (field.angle and len(amount.units) == 1):
        _refuse_dimension(amount, field, typed)
    # Torque times rad/s is a power, but a lead times Hz is a speed only without the 2π.
    if not all(map(counts_radians, amount.units)):
        _refuse(messages.UNCLEAR_ANGLE, typed, field)
    return amount.value


def _has_stray_ratio(units: Iterable[Unit]) -> bool:
    """In "1.78 % Nm" the sign opens a MATLAB comment, and is no hundredth."""
    return any(len(unit.terms) > 1 and named.symbol == "%" for unit in units for named, _ in unit.terms)


def _implied_angle(amount: Amount, field: Unit, typed: str) -> float:
    """The radians in the angle that the typed unit leaves out."""
    if field.dimension == DIMENSIONLESS:
        if amount.has_ratio_unit:
            _refuse_dimension(amount, field, typed)
        if not counts_radians(field):
            _refuse(messages.UNCLEAR_ANGLE, typed, field)
    if field.dimension == RATE and field.angle == 1:
        slow = [named.symbol in ("min", "h") for unit in amount.units for named, _ in unit.terms]
        if all(slow) or field.terms[0][0].symbol.endswith("Hz"):
            return tau
        if any(slow):
            _refuse(messages.TURNS_OR_RADIANS, typed, field)
    if counts_turns(field):
        _refuse(
            messages.TURNS_OR_RADIANS if field.dimension == RATE else messages.UNCLEAR_ANGLE, typed, field
        )
    return 1.0


def _refuse(message: Text, typed: str, field: Unit) -> NoReturn:
    raise UnreadableError(message.fill(typed=excerpt(typed), unit=kinds.symbol(field)))


def _refuse_dimension(amount: Amount, field: Unit, typed: str) -> NoReturn:
    found = kinds.kind_of(amount.dimension, amount.angle, amount.units)
    message = messages.WRONG_KIND if found else messages.WRONG_DIMENSION
    raise UnreadableError(message.fill(typed=excerpt(typed), found=found, wanted=kinds.wanted(field)))
