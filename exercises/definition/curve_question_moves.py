"""A curve as moves between dwells at zero. Each move is judged by its own height, so a small one counts."""

from dataclasses import dataclass

import numpy as np

from solvers.si import Array

_ZERO = 1e-9  # of the largest value
_SHORTEST_DWELL = 0.01  # of the range
_LEAST_HEIGHT = 1 / 30  # of the whole curve's


@dataclass(frozen=True)
class Stretch:
    """A move or a dwell, by the indices of its ends. A dwell has the height of the whole curve."""

    first: int
    last: int
    height: float


def height_of(y: Array) -> float:
    """From the lowest to the highest point, but enough for a nearly level curve to bear rounding."""
    return max(float(np.ptp(y)), float(np.abs(y).max()) / 4)


def stretches_of(x: Array, y: Array) -> list[Stretch]:
    """They follow each other from the first point to the last.

    >>> y = np.array([0, 8, 0, 0, 2, 0])
    >>> [(each.first, each.last, each.height) for each in stretches_of(np.arange(6), y)]
    [(0, 2, 8.0), (2, 3, 8.0), (3, 5, 2.0)]
    """
    whole = height_of(y)
    at_zero = np.r_[False, np.abs(y) <= _ZERO * np.abs(y).max(), False]
    runs = np.flatnonzero(np.diff(at_zero)).reshape(-1, 2)
    runs[:, 1] -= 1
    dwells = runs[x[runs[:, 1]] - x[runs[:, 0]] >= _SHORTEST_DWELL * (x[-1] - x[0])]
    stretches, reached = [], 0
    for first, last in [*dwells.tolist(), (len(x) - 1, len(x) - 1)]:
        if first > reached:
            height = max(height_of(y[reached : first + 1]), _LEAST_HEIGHT * whole)
            stretches.append(Stretch(reached, first, height))
        if last > first:
            stretches.append(Stretch(first, last, whole))
        reached = last
    return stretches
