"""A student's points, placed along the asked range."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from solvers.si import Array

Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]

# Of the range: 10° in a turn. Longer steps earn no more allowance for being finite differences.
LONGEST_STEP = 0.03

_INSPECTED = 200
_LEAST_STAIRS = 4
_MOST_ROUNDING = 0.005  # three figures


@dataclass(frozen=True)
class Span:
    start: float
    end: float
    log: bool

    def place(self, x: Array) -> Array:
        """From 0 at the start to 1 at the end. Far outside, all places are alike."""
        width = self.end - self.start
        places: Array = (
            np.log(np.maximum(x, 1e-100 * self.start) / self.start) / np.log(self.end / self.start)
            if self.log
            else np.clip(x - self.start, -1e9 * width, 1e9 * width) / width
        )
        return places


@dataclass(frozen=True)
class Samples:
    """Lengths are fractions of the range."""

    place: Array
    y: Array
    before: Array  # the steps to the neighbouring places
    after: Array
    rounding: Array  # how far writing x down may have moved each

    @classmethod
    def along(cls, span: Span, x: Array, y: Array, rounding: Array) -> "Samples":
        """x is in order."""
        place = span.place(x)
        gaps = np.diff(place)
        steps = gaps[gaps > 0] if gaps.any() else np.zeros(1)
        steps = np.minimum(np.r_[steps[0], steps, steps[-1]], LONGEST_STEP)
        rank = np.r_[0, np.cumsum(gaps > 0)]
        moved = span.place(x + rounding) - place if rounding.any() else rounding
        return cls(place, y, steps[rank], steps[rank + 1], moved)

    def chosen(self, which: Mask | Indices | slice) -> "Samples":
        return Samples(*(values[which] for values in vars(self).values()))

    def within_range(self) -> "Samples":
        return self.chosen(slice(*np.searchsorted(self.place, [-1e-9, 1 + 1e-9])))

    def with_y(self, y: Array) -> "Samples":
        return replace(self, y=y)


def rounding_of(written: Array) -> Array:
    """Half the last digit of each x, if they were cut to a few figures or decimals.

    Even steps are short numbers by choice, and exact.

    >>> rounding_of(np.array([0.333, 0.667, 1, 1.33, 1.67])).tolist()
    [0.0005, 0.0005, 0.005, 0.005, 0.005]
    """
    steps = np.diff(written)
    some = written[:: -(-len(written) // _INSPECTED)]
    if np.ptp(steps) <= 1e-6 * steps.max() or not _is_multiple(some, _decade(some) / 1e4):
        return np.zeros_like(written)
    figures = next(count for count in (3, 4, 5) if _is_multiple(some, _decade(some) / 10 ** (count - 1)))
    largest = _decade(some).max()
    decimal = next((last for last in largest / 10.0 ** np.arange(1, 5) if _is_multiple(some, last)), 0.0)
    halves = np.maximum(_decade(written) / 10 ** (figures - 1), decimal) / 2
    return np.asarray(np.minimum(halves, _MOST_ROUNDING * np.abs(written).max()))


def coarse_step(written: Array, tolerance: float) -> float:
    """The last digit of y, if rounding to it has left a staircase whose steps use up the band; or else 0.

    >>> coarse_step(np.array([0, 0, 0.1, 0.2, 0.2, 0.1, 0]), 0.02)
    0.1
    """
    changes = np.abs(np.diff(written))
    changes = changes[changes > 0]
    if len(changes) < _LEAST_STAIRS or 10 * len(changes) > 9 * len(written):
        return 0.0
    step = float(_decade(changes.min()))
    is_staircase = np.median(changes) < 1.5 * step and _is_multiple(written, step)
    return step if is_staircase and step > tolerance * np.ptp(written) else 0.0


def _decade(values: Array) -> Array:
    decades: Array = 10 ** np.floor(np.log10(np.maximum(np.abs(values), 1e-100)) + 1e-9)
    return decades


def _is_multiple(values: Array, unit: Array | float) -> bool:
    counts = values / unit
    return bool((np.abs(counts - counts.round()) < 1e-6).all())
