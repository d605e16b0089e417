"""The extremes of a piecewise-smooth function, to rounding error and without its derivative."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvers.si import Array

_GRID = np.linspace(0.0, 1.0, 129)
# Each zoom narrows the bracket 64 times. After three, a peak is flat to rounding error across one step.
_ZOOMS = 3
# Rounding noise on a plateau makes false peaks by the dozen; only the highest are followed.
_MOST_PEAKS = 16


@dataclass(frozen=True)
class Extreme:
    at: float
    value: float


def maximum(function: Callable[[Array], Array], corners: Sequence[float] | Array) -> Extreme:
    """The least upper bound of `function` from the first corner to the last.

    `function` works elementwise on a flat array. `corners` rise, and include every kink and jump; both
    one-sided limits count at each. Between two corners the function is smooth, with up to some twenty
    peaks: list more corners to split a busier one.

    >>> round(maximum(np.sin, [0, 3]).value, 12)
    1.0
    >>> sawtooth = maximum(lambda x: x % 1, [0, 1, 1.5])
    >>> round(sawtooth.at, 12), round(sawtooth.value, 12)
    (1.0, 1.0)
    """
    edges = np.asarray(corners, dtype=float)
    # Stepping just inside each piece gives its limit, whichever side the corner itself belongs to.
    inset = 2 * np.spacing(np.abs(edges).max())
    wide = np.diff(edges) > 2 * inset
    if not wide.any():
        raise ValueError("the corners must span an interval")
    x, y = _sample(function, edges[:-1][wide] + inset, edges[1:][wide] - inset)
    rows, columns = _highest_peaks(y)
    for _ in range(_ZOOMS):
        before, after = np.maximum(columns - 1, 0), np.minimum(columns + 1, _GRID.size - 1)
        x, y = _sample(function, x[rows, before], x[rows, after])
        rows, columns = np.arange(len(y)), y.argmax(axis=1)
    best = y.argmax()
    return Extreme(float(x.flat[best]), float(y.flat[best]))


def minimum(function: Callable[[Array], Array], corners: Sequence[float] | Array) -> Extreme:
    """The greatest lower bound, on the terms of `maximum`.

    >>> round(minimum(np.cos, [0, 5]).at, 6)
    3.141593
    """
    mirrored = maximum(lambda x: -function(x), corners)
    return Extreme(mirrored.at, -mirrored.value)


def _sample(function: Callable[[Array], Array], starts: Array, ends: Array) -> tuple[Array, Array]:
    """One row of points for each interval, from a single call."""
    x = np.minimum(starts[:, None] + (ends - starts)[:, None] * _GRID, ends[:, None])
    y = function(x.ravel()).reshape(x.shape)
    if np.isnan(y).any():
        raise ValueError("the function is undefined between the corners")
    return x, y


def _highest_peaks(y: Array) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    is_peak = np.ones(y.shape, dtype=bool)
    is_peak[:, 1:] &= y[:, 1:] > y[:, :-1]
    is_peak[:, :-1] &= y[:, :-1] >= y[:, 1:]
    rows, columns = np.nonzero(is_peak)
    highest = np.argsort(y[rows, columns])[-_MOST_PEAKS:]
    return rows[highest], columns[highest]
