"""The band round a reference curve, and which of a student's points lie outside it."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from exercises.definition.curve_question import CurveQuestion, points_of
from exercises.definition.curve_question_moves import height_of, stretches_of
from exercises.grading.curve_samples import Mask, Samples, Span
from solvers.si import Array

# Of the range: a duration carried to three figures moves a jump by this much.
_JUMP_SLACK = 0.005
# The band's width to each side, as a share of its tolerance times the move's length.
_SIDEWAYS = 0.1
# In steps: `diff`, once or twice, leaves each value beside the x that it belongs to.
_LAGS = (0.0, 0.5, -0.5, 1.0, -1.0)
# In steps: `gradient`, once or twice, averages the true curve this far to each side.
_BLURS = (1.0, 1.5, 2.0)
_LEAST_SHARP_SHARE = 1 / 3
_MOST_SIZE_ERROR = 0.06  # or three tolerances, if that is more
_MOST_DROPOUTS = 5
_CELLS = np.linspace(-0.125, 1.125, 5 * 1024 + 1)


@dataclass(frozen=True)
class Fit:
    stray: Mask
    off_size: bool  # though no point strays

    @property
    def passes(self) -> bool:
        return not self.off_size and not self.stray.any()


class Band:
    def __init__(self, question: CurveQuestion, reference: Any, tolerance: float) -> None:
        x, y = points_of(reference)
        self.span = Span(float(x[0]), float(x[-1]), question.log_x)
        self.place, self.y, self.tolerance = self.span.place(x), y, tolerance
        self._blurs = _BLURS if question.derivative else ()
        self.height = height_of(y)
        stretches = stretches_of(self.place, y)
        self._borders = self.place[[stretch.first for stretch in stretches[1:]]]
        self._errors = tolerance * np.array([stretch.height for stretch in stretches])
        self._slacks = _SIDEWAYS * tolerance * np.diff(np.r_[0, self._borders, 1])
        self._jumps, self._jump_lows, self._jump_highs = self._find_jumps()
        middles = (_CELLS[1:] + _CELLS[:-1]) / 2
        self._area = np.r_[0, np.cumsum(np.interp(middles, self.place, y, 0, 0) * np.diff(_CELLS))]

    def at(self, place: Array) -> Array:
        return np.interp(place, self.place, self.y)

    def fit(self, samples: Samples) -> Fit:
        """For points within the range. Where none of the usual lags passes, it is the fit with no lag."""
        plain = self._fit(samples, 0.0)
        if plain.passes or max(samples.after.max(), samples.before.max()) < self._slacks.min() / 2:
            return plain
        # A few of the points that strayed rule out most lags cheaply.
        suspects = samples.chosen(plain.stray) if plain.stray.any() else samples
        suspects = suspects.chosen(slice(None, None, -(-len(suspects.y) // 50)))
        for lag in _LAGS[1:]:
            if not self._fit(suspects, lag).stray.any() and (lagged := self._fit(samples, lag)).passes:
                return lagged
        return plain

    def holds(self, samples: Samples, share: float) -> bool:
        """Whether this share of the points is in the band: enough to recognize a curve by, not to pass it."""
        return bool(self._fit(samples, 0.0).stray.mean() <= 1 - share)

    def distances(self, place: Array, y: Array, rounding: Array | float = 0.0) -> Array:
        """How far points are from the curve, in tolerances, with no allowance for finite differences."""
        stretch = np.searchsorted(self._borders, place)
        low, high, _ = self._limits(place, self._slacks[stretch] + rounding, _JUMP_SLACK + rounding)
        return np.asarray(_beyond(y, low, high) / self._errors[stretch])

    def _fit(self, samples: Samples, lag: float) -> Fit:
        y, step = samples.y, np.maximum(samples.before, samples.after)
        place = samples.place + lag * (samples.after if lag > 0 else samples.before)
        stretch = np.searchsorted(self._borders, place)
        error, jump_slack = self._errors[stretch], _JUMP_SLACK + samples.rounding
        low, high, to_jump = self._limits(place, self._slacks[stretch] + samples.rounding, jump_slack)
        distance = _beyond(y, low, high) / error
        stray, excused = distance > 1, np.zeros(len(y), dtype=bool)
        if stray.any():
            for blur in self._blurs:
                mean = self._mean_about(place, np.maximum(blur * step, 1e-6) + samples.rounding)
                low, high = np.minimum(low, mean), np.maximum(high, mean)
            excused = self._loose_ends(samples, place, step, error) | _dropouts(y, stray)
            stray &= (_beyond(y, low, high) > error) & ~excused
        if stray.any():
            return Fit(stray, off_size=False)

        def each_stretch(values: Array, counted: Mask) -> Array:
            return np.bincount(stretch, values * counted).astype(float)

        # The allowances round off jumps and corners, but must not hide a curve of the wrong size.
        right, most = self.at(place), max(3 * self.tolerance, _MOST_SIZE_ERROR)
        clear = (to_jump > jump_slack) & ~excused
        smooth = clear & (to_jump > jump_slack + _BLURS[-1] * step)
        moving = np.abs(right) > 2 * error
        telling = smooth & moving
        flattening = each_stretch((right - y) * right, smooth & (distance > 0))
        off_size = (
            (each_stretch(distance - 1, smooth) > 0).any()
            or (each_stretch((distance <= 1) - _LEAST_SHARP_SHARE, clear & moving) < -1e-9).any()
            or (flattening > most * each_stretch(right**2 + error**2, clear)).any()
            or (telling.sum() > 5 and abs(np.median(y[telling] / right[telling]) - 1) > most)
        )
        return Fit(stray, bool(off_size))

    def _mean_about(self, place: Array, reach: Array) -> Array:
        before, after = (np.interp(place + side * reach, _CELLS, self._area) for side in (-1, 1))
        mean: Array = (after - before) / (2 * reach)
        return mean

    def _limits(self, place: Array, slack: Array, jump_slack: Array | float) -> tuple[Array, Array, Array]:
        """The lowest and the highest of the curve close by, and the distance to the nearest jump."""
        heights = [self.at(place - slack), self.at(place), self.at(place + slack)]
        low, high = np.minimum.reduce(heights), np.maximum.reduce(heights)
        nearest = np.searchsorted((self._jumps[1:] + self._jumps[:-1]) / 2, place)
        to_jump = np.abs(place - self._jumps[nearest])
        close = to_jump <= jump_slack
        low[close] = np.minimum(low[close], self._jump_lows[nearest[close]])
        high[close] = np.maximum(high[close], self._jump_highs[nearest[close]])
        return low, high, to_jump

    def _find_jumps(self) -> tuple[Array, Array, Array]:
        """Their places and their two sides. Past its ends, the motion may be at rest."""
        place, y = np.r_[0, self.place, 1], np.r_[0, self.y, 0]
        found = np.flatnonzero((np.diff(place) < 1e-8) & (np.abs(np.diff(y)) > self._errors.min()))
        sides = np.array([np.r_[0, y[found]], np.r_[0, y[found + 1]]])
        # One far outside the range stands in where there is none.
        return np.r_[-9, place[found]], sides.min(axis=0), sides.max(axis=0)

    def _loose_ends(self, samples: Samples, place: Array, step: Array, error: Array) -> Mask:
        """A point on an end may be a one-sided difference, padding, or the start of the next cycle."""
        to_end = np.minimum(samples.place, 1 - samples.place)
        loose: Mask = (samples.y == 0) & (to_end < 1.5 * step)
        outermost = np.flatnonzero(to_end < step + samples.rounding - 1e-9)
        inward = self.at(place[outermost] + np.where(place[outermost] < 0.5, 1, -1) * step[outermost])
        low = np.minimum(inward, min(0, self.y[0], self.y[-1]))
        high = np.maximum(inward, max(0, self.y[0], self.y[-1]))
        loose[outermost] |= _beyond(samples.y[outermost], low, high) <= error[outermost]
        return loose


def _beyond(y: Array, low: Array, high: Array) -> Array:
    return np.maximum(np.maximum(y - high, low - y), 0)


def _dropouts(y: Array, stray: Mask) -> Mask:
    """Lone zeros, as `t < T` and `t > T` leave at T itself."""
    lone: Mask = stray & (y == 0) & ~np.r_[False, stray[:-1]] & ~np.r_[stray[1:], False]
    return lone if lone.sum() <= min(_MOST_DROPOUTS, len(y) // 40) else np.zeros_like(lone)
