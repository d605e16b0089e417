"""Fitting a scene's world, in metres with y up, onto the sheet."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from exercises.figures.lettering import text
from exercises.figures.svg import TONES, WIDTH, Point, path_data, stroke
from exercises.language import Language

Complexes = NDArray[np.complex128]

FOOT = 26  # kept for the scale bar and the caption
_MARGIN = 8
_LONGEST_BAR = 90


@dataclass(frozen=True, slots=True)
class Extent:
    """A box in the world, and the room around it in the sheet's units: left, below, right, above."""

    low: complex
    high: complex
    room: tuple[float, float, float, float]

    @classmethod
    def around(cls, points: Complexes, room: float | tuple[float, float, float, float]) -> "Extent":
        x, y = points.real, points.imag
        sides = room if isinstance(room, tuple) else (room, room, room, room)
        return cls(complex(x.min(), y.min()), complex(x.max(), y.max()), sides)


@dataclass(frozen=True, slots=True)
class View:
    scale: float  # sheet units in a metre
    origin: complex

    def place(self, points: ArrayLike) -> Complexes:
        return self.origin + self.size(points)

    def size(self, vectors: ArrayLike) -> Complexes:
        return np.asarray(self.scale * np.conj(vectors), dtype=complex)


def pairs(points: ArrayLike) -> list[Point]:
    flat = np.ravel(points)
    return list(zip(flat.real.tolist(), flat.imag.tolist(), strict=True))


def fit(extents: Sequence[Extent], height: float) -> View:
    """The largest view that holds every extent, centred."""
    low, high = np.array([one.low for one in extents]), np.array([one.high for one in extents])
    left, below, right, above = np.array([one.room for one in extents]).T
    axes = ((low.real, high.real, left, right, WIDTH), (low.imag, high.imag, below, above, height - FOOT))
    scale = math.inf
    for starts, ends, before, after, length in axes:
        spans = ends - starts[:, None]
        spare = np.maximum(length - 2 * _MARGIN - after - before[:, None], 1)
        scale = min(scale, (spare[spans > 0] / spans[spans > 0]).min(initial=math.inf))
    scale = scale if math.isfinite(scale) else 1.0
    x, y = (
        (length - (scale * starts - before).min() - (scale * ends + after).max()) / 2
        for starts, ends, before, after, length in axes
    )
    return View(scale, complex(x, height - FOOT - y))


def scale_bar(view: View, height: float, language: Language) -> str:
    """A round length, at the foot of the sheet."""
    most = _LONGEST_BAR / view.scale
    decade = 10.0 ** math.floor(math.log10(most))
    length = next(factor * decade for factor in (5, 2, 1) if factor * decade <= most * (1 + 1e-9))
    label = f"{length:g} m" if length >= 1 else f"{1000 * length:g} mm"
    y, end = height - 10, _MARGIN + length * view.scale
    bar = path_data([(_MARGIN, y - 5), (_MARGIN, y), (end, y), (end, y - 5)])
    words = label.replace(".", ",") if language == "it" else label
    return stroke(bar, 1, **TONES["muted"]) + text((end + 6, y + 2), words, size=13, tone="muted")
