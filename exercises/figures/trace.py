"""A series of points as a short SVG path that looks the same as the whole series."""

import numpy as np
from numpy.typing import NDArray

from exercises.figures.svg import path_data
from solvers.si import Array

# No point is drawn further than this from where it belongs, in viewBox units, until a path is too long.
_TOLERANCE = 0.05
_MOST_POINTS = 2000
_BUCKETS = 400


def trace(x: Array, y: Array) -> str:
    """Path data through the points, with a gap wherever one is not finite."""
    known = np.flatnonzero(np.isfinite(x) & np.isfinite(y))
    if not known.size:
        return ""
    gaps_before = known - np.arange(known.size)
    kept = _bucket_extremes(x[known], y[known]) if known.size > _MOST_POINTS else np.arange(known.size)
    stretches = np.split(known[kept], np.flatnonzero(np.diff(gaps_before[kept])) + 1)
    return "".join(_stretch(x[indices], y[indices]) for indices in stretches)


def _bucket_extremes(x: Array, y: Array) -> NDArray[np.intp]:
    """The ends, and the furthest points in each direction of every run of neighbours."""
    kept = {0, x.size - 1}
    for bucket in np.array_split(np.arange(x.size), _BUCKETS):
        for values in (x[bucket], y[bucket]):
            kept.update((int(bucket[values.argmin()]), int(bucket[values.argmax()])))
    return np.array(sorted(kept))


def _stretch(x: Array, y: Array) -> str:
    """Ramer–Douglas–Peucker: keep splitting at the point furthest from the chord."""
    points = x + 1j * y
    kept = {0, points.size - 1}
    pending = [(0, points.size - 1)]
    while pending:
        first, last = pending.pop()
        if last - first < 2:
            continue
        chord, offsets = points[last] - points[first], points[first + 1 : last] - points[first]
        along = (offsets * chord.conjugate()).real / max(abs(chord) ** 2, 1e-12)
        distances = np.abs(offsets - chord * along.clip(0, 1))
        if distances.max() > _TOLERANCE:
            split = first + 1 + int(distances.argmax())
            kept.add(split)
            pending += [(first, split), (split, last)]
    # A lone point is a line of no length, which a round cap shows as a dot.
    indices = sorted(kept) if len(kept) > 1 else [0, 0]
    return path_data(zip(x[indices].tolist(), y[indices].tolist(), strict=True))
