"""The constants and functions that every formula may use."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

from exercises.quantities.units import parse_unit
from solvers.si import GRAVITY

CONSTANTS = {"pi": math.pi, "g": GRAVITY}
CONSTANT_UNITS = {"pi": parse_unit(""), "g": parse_unit("m/s^2")}
CONSTANT_SYMBOLS = {"pi": r"\pi", "g": "g"}


class Shape(Enum):
    """What a function takes and gives."""

    ANGLE_TO_NUMBER = auto()
    NUMBER_TO_ANGLE = auto()
    SIDES_TO_ANGLE = auto()
    NUMBER_TO_NUMBER = auto()
    NUMBER_TO_YES_NO = auto()
    KEEPS_DIMENSION = auto()
    ROOT = auto()


@dataclass(frozen=True)
class Function:
    compute: Callable[..., float | bool]
    shape: Shape
    latex: str = ""
    arguments: int | None = 1  # None: two or more


def nearly_equal(first: float, second: float) -> bool:
    """Equal but for binary rounding, so that 0.1 + 0.2 is 0.3 on every machine."""
    return math.isclose(first, second, rel_tol=1e-9)


def is_whole(value: float) -> bool:
    return abs(value - round(value)) <= 1e-9 * max(1.0, abs(value))


def _floor(value: float) -> float:
    return float(round(value) if is_whole(value) else math.floor(value))


FUNCTIONS = {
    "sin": Function(math.sin, Shape.ANGLE_TO_NUMBER, r"\sin"),
    "cos": Function(math.cos, Shape.ANGLE_TO_NUMBER, r"\cos"),
    "tan": Function(math.tan, Shape.ANGLE_TO_NUMBER, r"\tan"),
    "asin": Function(math.asin, Shape.NUMBER_TO_ANGLE, r"\arcsin"),
    "acos": Function(math.acos, Shape.NUMBER_TO_ANGLE, r"\arccos"),
    "atan": Function(math.atan, Shape.NUMBER_TO_ANGLE, r"\arctan"),
    "atan2": Function(math.atan2, Shape.SIDES_TO_ANGLE, arguments=2),
    "exp": Function(math.exp, Shape.NUMBER_TO_NUMBER, r"\exp"),
    "ln": Function(math.log, Shape.NUMBER_TO_NUMBER, r"\ln"),
    "log10": Function(math.log10, Shape.NUMBER_TO_NUMBER, r"\log_{10}"),
    "floor": Function(_floor, Shape.NUMBER_TO_NUMBER),
    "ceil": Function(lambda value: -_floor(-value), Shape.NUMBER_TO_NUMBER),
    "round": Function(lambda value: _floor(value + 0.5), Shape.NUMBER_TO_NUMBER),
    "whole": Function(is_whole, Shape.NUMBER_TO_YES_NO),
    "sqrt": Function(math.sqrt, Shape.ROOT),
    "abs": Function(abs, Shape.KEEPS_DIMENSION),
    "min": Function(min, Shape.KEEPS_DIMENSION, r"\min", arguments=None),
    "max": Function(max, Shape.KEEPS_DIMENSION, r"\max", arguments=None),
}
RESERVED_NAMES = frozenset({*CONSTANTS, *FUNCTIONS, "if", "and", "or", "not", "negate"})
