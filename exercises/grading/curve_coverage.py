"""Whether a student's points draw the whole of the asked range."""

import numpy as np

from exercises.grading.curve_band import Band
from exercises.grading.curve_samples import LONGEST_STEP, Samples
from solvers.si import Array

Part = tuple[float, float]  # of the range, from 0 to 1

# Differencing twice loses two samples, and one that is not finite leaves a double step.
_LOST_STEPS = 2.1
_SHORTFALL = (0.01, 0.045)
_MOST_SAG = 5  # tolerances
# A step longer than this share of the range does much of the drawing, so it may sag less.
_STROKE, _MOST_STROKE_SAG = 0.25, 1.5
_PROBES = np.linspace(0, 1, 2001)
_MOST_PARTS = 3


def missing_ends(samples: Samples) -> list[Part]:
    first, last = samples.place[[0, -1]].clip(0, 1).tolist()
    early, late = np.clip(_LOST_STEPS * np.array([samples.after[0], samples.before[-1]]), *_SHORTFALL)
    return [(0.0, first)] * bool(first > early) + [(last, 1.0)] * bool(1 - last > late)


def gaps(band: Band, samples: Samples) -> list[Part]:
    """Long steps are sound where a straight line draws the curve, as in a dwell."""
    place = samples.place
    widths = np.diff(place)
    if widths.max() <= LONGEST_STEP:
        return []
    asked = widths[(widths > 0) & (place[1:] > 0) & (place[:-1] < 1)]
    usual = float(np.median(asked)) if len(asked) else 1.0
    longest = max(LONGEST_STEP, _LOST_STEPS * usual if usual <= _SHORTFALL[1] / 2 else 0)
    probes = _PROBES[(place[0] < _PROBES) & (place[-1] > _PROBES)]
    step = np.searchsorted(place, probes) - 1
    allowed = np.where(widths[step] > _STROKE, _MOST_STROKE_SAG, _MOST_SAG)
    sags = band.distances(probes, np.interp(probes, place, samples.y)) > allowed
    found = np.unique(step[sags & (widths[step] > longest)])
    return _joined(place[found].clip(0, 1), place[found + 1].clip(0, 1))


def parts_around(places: Array) -> list[Part]:
    return _joined(places, places)


def _joined(starts: Array, ends: Array) -> list[Part]:
    """A few parts, split where they are furthest apart."""
    if not len(starts):
        return []
    apart = starts[1:] - ends[:-1]
    wide = np.flatnonzero(apart > 0.1)
    splits = np.sort(wide[np.argsort(-apart[wide])][: _MOST_PARTS - 1])
    return list(zip(starts[np.r_[0, splits + 1]].tolist(), ends[np.r_[splits, -1]].tolist(), strict=True))
