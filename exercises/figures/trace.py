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
    """Ramer–Douglas–Peucker, with every chord split in the same pass at the point furthest from it."""
    points = x + 1j * y
    if points.size == 1:  # A line of no length, which a round cap shows as a dot.
        return path_data([(x[0], y[0])] * 2)
    kept = _first_guess(points)
    while True:
        ends = np.flatnonzero(kept)
        chord_of = kept[:-1].cumsum() - 1
        starts = points[ends[:-1]]
        chords, offsets = (points[ends[1:]] - starts)[chord_of], points[:-1] - starts[chord_of]
        along = (offsets * chords.conjugate()).real / np.maximum(np.abs(chords) ** 2, 1e-12)
        distances = np.abs(offsets - chords * np.minimum(np.maximum(along, 0), 1))
        furthest = np.maximum.reduceat(distances, ends[:-1])
        if not furthest.max() > _TOLERANCE:
            return path_data(zip(x[ends].tolist(), y[ends].tolist(), strict=True))
        kept[:-1] |= (distances == furthest[chord_of]) & (distances > _TOLERANCE)


def _first_guess(points: NDArray[np.complex128]) -> NDArray[np.bool_]:
    """Points spaced by how the line bends, which leaves few passes to make.

    A chord over n steps that each stray by d from their neighbours' chord strays by about n²d.
    """
    steps = points[1:] - points[:-1]
    strays = np.abs((steps[1:] * steps[:-1].conjugate()).imag) / (
        np.abs(steps[1:]) + np.abs(steps[:-1]) + 1e-12
    )
    chords = np.floor(np.sqrt(strays / (2 * _TOLERANCE)).cumsum())
    kept = np.ones(points.size, dtype=bool)
    kept[1:-1] = np.diff(chords, prepend=0) > 0
    return kept
