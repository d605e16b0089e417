"""The slips that can be made in any curve. Each is undone, to see whether the curve then fits."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import numpy as np

from exercises.definition.curve_question import CurveQuestion
from exercises.definition.curve_question_moves import height_of
from exercises.grading import curve_feedback as say
from exercises.grading.curve_band import Band
from exercises.grading.curve_reading import ReadCurve
from exercises.grading.curve_samples import LONGEST_STEP, Indices, Samples, rounding_of
from exercises.grading.slips import SLIPS
from exercises.language import Text
from exercises.quantities.amounts import is_ratio
from solvers.si import Array

_MOST_POINTS = 400
_SHARE = 0.97  # of the points, to recognize a curve by
_LEAST_PART = 0.4  # of the range, to recognize a curve by when its x is right
_WHOLE = 0.9
_LONGEST_REACH = 0.6  # a dwell may be one step
_GOLDEN = (math.sqrt(5) - 1) / 2
_SAME_FACTOR = 0.022  # under half the way from 30/π to 10
_WIDEST = 4.5  # ranges, for a curve whose x is in the wrong unit
_GRID = (np.arange(512) + 0.5) / 512
_MOST_RESIDUE = 0.015  # of the height, between a curve and an integral of the other

_FACTORS = [(name, factor) for name, slip in SLIPS.items() for factor in slip.factors if factor > 0]
# A second derivative by the angle, or a power, has the conversion twice.
_SQUARES = [(name, factor**2) for name, factor in _FACTORS if name != "power-of-ten"]


@dataclass(frozen=True)
class Finding:
    name: str
    message: Text

    def __add__(self, other: "Finding | None") -> "Finding":
        return (
            Finding(self.name, self.message + other.message)
            if other and other.message != self.message
            else self
        )


class WrongCurve:
    def __init__(self, question: CurveQuestion, band: Band, curve: ReadCurve, samples: Samples) -> None:
        self.question, self.band, self.curve, self.samples = question, band, curve, samples

    def explain(self) -> Finding | None:
        if np.ptp(self.curve.y) == 0 and np.ptp(self.band.y) > 0:
            return None
        with np.errstate(all="ignore"):
            return next((found for found in self._findings() if found), None)

    def explain_x(self) -> Finding | None:
        """Only a wrong unit of x: a part of a right curve resembles too much else."""
        return next((finding for finding, seen in self._in_other_units() if self._is_whole(seen)), None)

    def _findings(self) -> Iterator[Finding | None]:
        """The simplest come first: a sine's negative is also its second derivative."""
        seen = _few(self.samples)
        if _reach(seen) >= _LEAST_PART:
            yield self._scaled(seen)
        if self._is_whole(seen):
            # All but right as it is, a symmetric curve would fit backwards too.
            return
        if _reach(seen) >= _LEAST_PART:
            yield self._decibels(seen)
            yield self._moved(seen)
        for finding, other in chain(self._in_other_units(), self._refitted()):
            if self._is_whole(other):
                yield finding
            if _reach(other) >= _WHOLE and (scaled := self._scaled(other)):
                yield finding + scaled
        yield self._swapped()
        if _reach(seen) >= _WHOLE:
            yield None if self.question.log_x else self._wrong_derivative()
            yield self._mirrored(seen)
            yield self._shifted(seen)

    def _is_whole(self, seen: Samples) -> bool:
        return _reach(seen) >= _WHOLE and self._holds(seen)

    def _holds(self, samples: Samples) -> bool:
        return (
            len(samples.y) >= 10 and bool(np.isfinite(samples.y).all()) and self.band.holds(samples, _SHARE)
        )

    def _scaled(self, seen: Samples) -> Finding | None:
        right = self.band.at(seen.place)
        telling = np.abs(right) > np.abs(right).max() / 4
        factor = float(np.median(seen.y[telling] / right[telling])) if telling.any() else 0.0
        if not 1e-100 < abs(factor) < 1e100 or abs(factor - 1) < self.band.tolerance:
            return None
        if not self._holds(seen.with_y(seen.y / factor)):
            return None
        sign = Finding("sign", SLIPS["sign"].message)
        if abs(factor + 1) < _SAME_FACTOR:
            return sign
        label = self.question.y_label
        miss, name = min((abs(math.log(abs(factor) / usual)), name) for name, usual in _FACTORS + _SQUARES)
        size = _slip(name, label) if miss < _SAME_FACTOR else Finding("scale", say.SCALE.fill(label=label))
        return size + sign if factor < 0 else size

    def _decibels(self, seen: Samples) -> Finding | None:
        if not is_ratio(self.question.y_unit):
            return None
        undone = [20 * np.log10(seen.y), 2 * seen.y] if self.question.in_decibels else [10 ** (seen.y / 20)]
        fits = any(self._holds(seen.with_y(y)) for y in undone)
        return Finding("decibels", say.DECIBELS.fill(label=self.question.y_label)) if fits else None

    def _moved(self, seen: Samples) -> Finding | None:
        """Measured from another origin, and perhaps the other way too."""
        offset = Finding("offset", say.OFFSET.fill(label=self.question.y_label))
        for sign, finding in ((1, offset), (-1, Finding("sign", SLIPS["sign"].message) + offset)):
            y = sign * seen.y
            lift = np.median(y - self.band.at(seen.place))
            if abs(lift) > self.band.tolerance * self.band.height / 2 and self._holds(seen.with_y(y - lift)):
                return finding
        return None

    @cached_property
    def _points(self) -> tuple[Array, Array, float]:
        """Enough of x and y to work with, and how many ranges wide they are."""
        kept = _spread(len(self.curve.x), 5 * _MOST_POINTS)
        x, span = self.curve.x[kept], self.band.span
        return x, self.curve.y[kept], float(np.ptp(x)) / (span.end - span.start)

    def _with_x(self, x: Array, y: Array, factor: float = 1.0, shift: float = 0.0) -> Samples:
        rounding = rounding_of(x / self.curve.x_factor) * self.curve.x_factor
        return _few(Samples.along(self.band.span, x / factor + shift, y, rounding / factor))

    def _in_other_units(self) -> Iterator[tuple[Finding, Samples]]:
        x, y, widths = self._points
        for name, factor in _FACTORS:
            if _WHOLE < widths / factor < _WIDEST ** (1 + self.band.span.log):
                yield _slip(name, self.question.x_label), self._with_x(x, y, factor)

    def _refitted(self) -> Iterator[tuple[Finding, Samples]]:
        """The curve moved to start where the range does, and stretched to fill it."""
        (x, y, widths), span, label = self._points, self.band.span, self.question.x_label
        if abs(span.place(x[:1])[0]) > 0.01:
            yield Finding("shift", say.SHIFT.fill(label=label)), self._with_x(x, y, 1, span.start - x[0])
        if abs(widths - 1) > 0.03 and widths > 0:
            # It may end a sample early or late.
            for factor in (widths, 0.98 * widths, 1.02 * widths):
                stretched = self._with_x(x, y, factor, span.start - x[0] / factor)
                yield Finding("scale", say.STRETCH.fill(label=label)), stretched

    def _swapped(self) -> Finding | None:
        x, y, _ = self._points
        order, exchange = np.argsort(y, kind="stable"), self.curve.x_factor / self.curve.y_factor
        if not self._is_whole(self._with_x(y[order] * exchange, x[order] / exchange)):
            return None
        return Finding("columns-swapped", say.SWAPPED.fill(x=self.question.x_label, y=self.question.y_label))

    def _wrong_derivative(self) -> Finding | None:
        """Integrals are compared, because they keep no trace of jumps and rounding."""
        theirs, right = self._on_grid(), self.band.at(_GRID)
        for lower, higher, words in ((right, theirs, say.DIFFERENTIATED), (theirs, right, say.INTEGRATED)):
            if _is_integral(lower, higher, float(self.samples.after.mean())):
                return Finding("wrong-derivative", words.fill(label=self.question.y_label))
        return None

    def _mirrored(self, seen: Samples) -> Finding | None:
        """The other sense of rotation, which turns the sign of a speed too."""
        back = replace(seen, place=1 - seen.place)
        fits = self._holds(back) or self._holds(back.with_y(-back.y))
        return Finding("sign", say.MIRRORED.fill(label=self.question.x_label)) if fits else None

    def _shifted(self, seen: Samples) -> Finding | None:
        """Started at another point of the cycle, or delayed."""
        theirs, right = self._on_grid(), self.band.at(_GRID)
        count, spectrum = len(_GRID), np.fft.rfft
        round_the_cycle = np.fft.irfft(spectrum(theirs) * spectrum(right).conj()).argmax() / count
        finding = Finding("shift", say.SHIFT.fill(label=self.question.x_label))
        # The shift is known only to a step of the grid.
        loose = replace(seen, rounding=seen.rounding + 1 / count)
        if 0.004 < round_the_cycle < 0.996 and self._holds(
            replace(loose, place=(seen.place - round_the_cycle) % 1)
        ):
            return finding
        place = seen.place - (delay := _best_delay(theirs, right))
        overlap = replace(loose, place=place).chosen((place >= 0) & (place <= 1))
        telling = len(overlap.y) and np.ptp(self.band.at(overlap.place)) > np.ptp(right) / 2
        return finding if abs(delay) > 0.004 and telling and self._holds(overlap) else None

    def _on_grid(self) -> Array:
        return np.interp(_GRID, self.samples.place, self.samples.y)


def _spread(count: int, most: int) -> Indices:
    """Both ends and unevenly between, so that no zigzag falls in step with them."""
    if count <= most:
        return np.arange(count)
    strides = np.arange(most - 2)
    between = (strides + strides * _GOLDEN % 1) * (count - 1) / (most - 2)
    return np.array(np.r_[0, between, count - 1], dtype=np.intp)


def _few(samples: Samples) -> Samples:
    """One point for each place: a dwell read as x would otherwise outvote all the rest."""
    inside = samples.within_range()
    distinct = np.flatnonzero(np.diff(inside.place, prepend=-1) > 1e-9)
    return inside.chosen(distinct[_spread(len(distinct), _MOST_POINTS)])


def _reach(samples: Samples) -> float:
    """The share of the range that has points, if only far apart."""
    if len(samples.y) < 10:
        return 0.0
    steps = np.diff(samples.place)
    return float(steps[steps < _LONGEST_REACH].sum()) + LONGEST_STEP


def _slip(name: str, label: Text) -> Finding:
    return Finding(name, say.ALL_BUT_SCALE.fill(label=label) + SLIPS[name].message)


def _is_integral(lower: Array, higher: Array, step: float) -> bool:
    """Whether `lower` is `higher` integrated once or twice, by any variable that grows with x."""
    terms, size = [np.ones_like(_GRID)], float(np.ptp(lower))
    for _ in range(2):
        higher = (np.cumsum(higher) - higher / 2) / len(_GRID)
        basis = np.column_stack([higher / height_of(higher), *terms])
        if not np.isfinite(basis).all():
            return False
        weights = np.linalg.lstsq(basis, lower, rcond=None)[0]
        # A jump is placed only to a step, and its error stays in the integral.
        drift = np.abs(np.diff(basis[:, 0])).max() * len(_GRID) * step
        allowed = size * (_MOST_RESIDUE + min(drift, 2 * _MOST_RESIDUE))
        if weights[0] > size / 4 and np.abs(basis @ weights - lower).max() < allowed:
            return True
        terms.append(_GRID)
    return False


def _best_delay(theirs: Array, right: Array) -> float:
    """The delay, of up to a third of the range either way, that leaves the least mean square error."""
    count, ones = len(_GRID), np.ones_like(_GRID)
    squares = np.correlate(theirs**2, ones, "full") + np.correlate(ones, right**2, "full")
    delays = np.arange(1 - count, count)
    errors = (squares - 2 * np.correlate(theirs, right, "full")) / (count - np.abs(delays))
    return float(delays[np.where(np.abs(delays) < count / 3, errors, np.inf).argmin()] / count)
