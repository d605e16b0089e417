"""An axis with round ticks that covers any finite data."""

import math
from dataclasses import dataclass, replace

import numpy as np

from exercises.language import Language
from solvers.si import Array

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# Data that vary by less than this share of their size are drawn as constant.
_LEAST_SPREAD = 1e-7
_SMALLEST = 1e-300
_DEGREE_STEPS = (30, 45, 60, 90, 180, 360)


@dataclass(frozen=True, slots=True)
class Axis:
    """`low`, `high` and `step` count in units of 10 to the `exponent`."""

    low: float
    high: float
    step: float
    exponent: int

    @property
    def ticks(self) -> list[float]:
        first, last = math.ceil(self.low / self.step - 1e-6), math.floor(self.high / self.step + 1e-6)
        return [index * self.step for index in range(first, last + 1)]

    @property
    def span(self) -> float:
        return self.high - self.low

    @property
    def minor_ticks(self) -> list[float]:
        return []

    def tick_fraction(self, tick: float) -> float:
        return (tick - self.low) / self.span

    def fractions(self, values: Array) -> Array:
        """How far along the axis each value lies, from 0 to 1."""
        return (values / 10.0**self.exponent - self.low) / self.span

    def tick_label(self, tick: float, language: Language) -> str:
        decimals = max(0, -math.floor(math.log10(self.step) + 1e-9))
        written = f"{tick:.{decimals}f}".replace("-", "−") if tick else "0"
        return written.replace(".", ",") if language == "it" else written

    def caption(self, label: str) -> str:
        """The axis's label, with the power of ten that its ticks leave out."""
        if not self.exponent:
            return label
        factor = f"×10{str(self.exponent).translate(_SUPERSCRIPTS)}"
        name, bracket, unit = label.rpartition(" (")
        return f"{name} ({factor} {unit}" if bracket and unit.endswith(")") else f"{label} ({factor})"

    def widened(self, span: float, most_steps: int) -> "Axis":
        spare = (span - self.span) / 2
        return replace(
            self, low=self.low - spare, high=self.high + spare, step=_round_step(span / most_steps)
        )


@dataclass(frozen=True, slots=True)
class LogAxis(Axis):
    """`low`, `high` and `step` count in decades."""

    @property
    def minor_ticks(self) -> list[float]:
        decades = range(math.floor(self.low), math.ceil(self.high)) if self.step == 1 else ()
        ticks = (decade + math.log10(factor) for decade in decades for factor in range(2, 10))
        return [tick for tick in ticks if self.low <= tick <= self.high]

    def fractions(self, values: Array) -> Array:
        return (np.log10(values) - self.low) / self.span

    def tick_label(self, tick: float, language: Language) -> str:
        if abs(tick) > 3:
            return f"10{str(round(tick)).translate(_SUPERSCRIPTS)}"
        return f"{10**tick:g}".replace(".", "," if language == "it" else ".")


def log_axis_over(low: float, high: float, *, most_steps: int) -> LogAxis:
    """An axis over positive values, carried on to whole decades if it would have too few ticks.

    >>> axis = log_axis_over(0.3, 20, most_steps=8)
    >>> [axis.tick_label(tick, "it") for tick in axis.ticks]
    ['0,1', '1', '10', '100']
    """
    first = math.floor(math.log10(low or 1) + 1e-9)
    last = max(math.ceil(math.log10(high) - 1e-9), first + 1)
    whole = LogAxis(first, last, math.ceil((last - first) / most_steps), 0)
    tight = replace(whole, low=math.log10(low or 1), high=math.log10(high))
    return tight if len(tight.ticks) >= 3 else whole


def _round_step(least: float) -> float:
    decade = 10.0 ** math.floor(math.log10(least))
    return next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= least * (1 - 1e-9))


def exponent_for(size: float) -> int:
    """The power of ten, a multiple of three, to take out of ticks that would have too many zeros."""
    if size < _SMALLEST or 1e-3 <= size < 1e5:
        return 0
    return 3 * math.floor(math.log10(size) / 3)


def axis_over(
    low: float, high: float, *, most_steps: int, round_ends: bool, exponent: int, degrees: bool = False
) -> Axis:
    """An axis from `low` to `high`, carried on to the next ticks if `round_ends`.

    Long axes in `degrees` have their ticks on simple fractions of a turn.

    >>> axis_over(-0.3, 9.2, most_steps=6, round_ends=True, exponent=0).ticks
    [-2.0, 0.0, 2.0, 4.0, 6.0, 8.0, 10.0]
    """
    low, high = low / 10.0**exponent, high / 10.0**exponent
    size = max(abs(low), abs(high))
    if size < _SMALLEST:
        low, high = -1.0, 1.0
    elif high - low < _LEAST_SPREAD * size:
        low, high = low - size / 2, high + size / 2
    least = (high - low) / most_steps
    step = _round_step(least)
    if degrees and not exponent and least > 20:
        step = next((part for part in _DEGREE_STEPS if part >= least * (1 - 1e-9)), step)
    if round_ends:
        low, high = math.floor(low / step + 1e-6) * step, math.ceil(high / step - 1e-6) * step
    return Axis(low, high, step, exponent)
