"""What a roller leaves of a blank as its centre goes round a closed path, found from its circles alone."""

import numpy as np
from numpy.typing import NDArray

from solvers.disc_cam import Points

# A point this far inside a circle, as a share of the path's size, is still on its rim.
_ON_THE_RIM = 1e-9


def inner_envelope(centres: Points, radius: float) -> Points:
    """One point for each of the `centres`, which go anticlockwise and do not repeat the first at the end.

    Each circle crosses the next at a point of the envelope, unless a third circle covers that point. Points
    that are covered move to the sharp edge that the undercut leaves. Between centres d apart, the crossing
    stands about d²/8R proud of the smooth envelope.

    >>> ring = 5 * np.exp(2j * np.pi * np.arange(360) / 360)
    >>> np.abs(inner_envelope(ring, 2)).round(2)[:3]
    array([3., 3., 3.])
    """
    size = float(np.abs(centres).max())
    centres, radius = centres / size, radius / size
    points = _crossing(centres, np.roll(centres, -1), radius)
    clearance = np.abs(points - centres[_nearest(points, centres)])
    clear = clearance >= min(radius - _ON_THE_RIM, clearance.max())
    kept, covered = np.flatnonzero(clear), np.flatnonzero(~clear)
    place = np.searchsorted(kept, covered)
    last_before, first_after = (kept[place - 1] + 1) % centres.size, kept[place % kept.size]
    points[covered] = _crossing(centres[last_before], centres[first_after], radius)
    return size * points


def _nearest(points: Points, centres: Points) -> NDArray[np.intp]:
    """For each point p, the centre c with the least |c|² − 2p·c, from one product of matrices."""
    rows = np.column_stack([points.real, points.imag, np.ones(points.size)])
    columns = np.array([-2 * centres.real, -2 * centres.imag, np.abs(centres) ** 2])
    return np.asarray((rows @ columns).argmin(axis=1))


def _crossing(first: Points, second: Points, radius: float) -> Points:
    """Where two equal circles cross, on the left going from `first` to `second`; midway if they are apart."""
    chord = second - first
    height = np.sqrt(np.maximum(radius**2 - np.abs(chord) ** 2 / 4, 0))
    return np.asarray(first + chord / 2 + 1j * height * np.exp(1j * np.angle(chord)), dtype=complex)
