"""Where the labels of a plot's markers go: inside the frame, apart, and off the curves where possible."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from exercises.figures.svg import Point
from solvers.si import Array

_LABEL_HEIGHT = 17
_DISTANCES = (7, 18, 32, 48, 68)
_DIRECTIONS = ((1, -1), (1, 1), (-1, -1), (-1, 1), (0, -1), (0, 1), (1, 0), (-1, 0))
_MOST_SAMPLES = 4000


@dataclass(frozen=True, slots=True)
class Box:
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def overlaps(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def nearest(self, point: Point) -> Point:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.top), self.bottom)

    def leader_from(self, spot: Point) -> list[Point]:
        """A line from the edge of a marker to its label, unless the two are plainly together."""
        end = self.nearest(spot)
        distance = math.dist(spot, end)
        if distance < 13:
            return []
        share = 4 / distance
        return [(spot[0] + (end[0] - spot[0]) * share, spot[1] + (end[1] - spot[1]) * share), end]


def place_labels(
    spots: list[Point], widths: list[float], lines: list[tuple[Array, Array]], frame: Box
) -> list[Box]:
    """A box for the label of each spot."""
    if not any(widths):
        return [Box(*spot, *spot) for spot in spots]
    ink = np.concatenate([np.empty(0), *(_along(x, y) for x, y in lines)]).astype(np.complex128)
    taken = [Box(x - 5, y - 5, x + 5, y + 5) for x, y in spots]
    for spot, width in zip(spots, widths, strict=True):
        boxes = _candidates(spot, width, frame) if width else [Box(*spot, *spot)]
        taken.append(boxes[int(_costs(boxes, spot, taken, ink).argmin())])
    return taken[len(spots) :]


def _along(x: Array, y: Array) -> NDArray[np.complex128]:
    """Points every few units along a line, however far apart its own are."""
    points = (x + 1j * y)[np.isfinite(x)]
    if not points.size:
        return points
    travelled = np.concatenate([[0], np.abs(np.diff(points)).cumsum()])
    count = min(int(travelled[-1] / 3) + 2, _MOST_SAMPLES)
    return np.asarray(np.interp(np.linspace(0, travelled[-1], count), travelled, points))


def _candidates(spot: Point, width: float, frame: Box) -> list[Box]:
    boxes = []
    for distance in _DISTANCES:
        for across, down in _DIRECTIONS:
            reach = distance * (0.75 if across and down else 1)
            left = spot[0] + across * reach + (across - 1) * width / 2
            top = spot[1] + down * reach + (down - 1) * _LABEL_HEIGHT / 2
            left = min(max(left, frame.left + 4), frame.right - width)
            top = min(max(top, frame.top), frame.bottom - _LABEL_HEIGHT - 1)
            boxes.append(Box(left, top, left + width, top + _LABEL_HEIGHT))
    return boxes


def _costs(boxes: list[Box], spot: Point, taken: list[Box], ink: NDArray[np.complex128]) -> Array:
    left, top, right, bottom = np.array([(b.left, b.top, b.right, b.bottom) for b in boxes]).T[:, :, None]
    x, y = ink.real.copy(), ink.imag.copy()
    covered = ((x > left - 2) & (x < right + 2) & (y > top - 1) & (y < bottom + 1)).sum(axis=1)
    clashes = np.array([sum(box.overlaps(other) for other in taken) for box in boxes])
    distances = np.round([math.dist(spot, box.nearest(spot)) for box in boxes])
    return np.asarray(10_000 * clashes + 60 * (covered > 0) + covered + distances)
