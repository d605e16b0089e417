"""Plane geometry for drawings. As in SVG, y points down; angles are in degrees, anticlockwise on the page."""

import math
from collections.abc import Sequence

from exercises.figures.svg import Point


def polar(origin: Point, distance: float, angle: float) -> Point:
    """
    >>> [round(value) for value in polar((10, 10), 5, 90)]
    [10, 5]
    """
    turn = math.radians(angle)
    return origin[0] + distance * math.cos(turn), origin[1] - distance * math.sin(turn)


def heading(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(start[1] - end[1], end[0] - start[0]))


def rectangle(left: float, top: float, right: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def arc(centre: Point, radius: float | tuple[float, float], start: float, end: float) -> list[Point]:
    """Points along a circle, or along an ellipse given its two radii."""
    across, up = radius if isinstance(radius, tuple) else (radius, radius)
    steps = max(2, math.ceil(abs(end - start) / 6))
    units = (polar((0, 0), 1, start + (end - start) * step / steps) for step in range(steps + 1))
    return [(centre[0] + across * x, centre[1] + up * y) for x, y in units]


def mirrored(points: Sequence[Point], *, x: float | None = None, y: float | None = None) -> list[Point]:
    """The points reflected in the upright line at `x`, or in the level line at `y`."""
    return [(px if x is None else 2 * x - px, py if y is None else 2 * y - py) for px, py in points]


def hatching(outline: Sequence[Point], angle: float, spacing: float) -> list[tuple[Point, Point]]:
    """Parallel strokes that fill a polygon. An SVG pattern would need an id, which clashes inline."""
    along, across = polar((0, 0), 1, angle), polar((0, 0), 1, angle + 90)
    turned = [(x * along[0] + y * along[1], x * across[0] + y * across[1]) for x, y in outline]
    edges = list(zip(turned, turned[1:] + turned[:1], strict=True))
    levels = [v for _, v in turned]
    strokes: list[tuple[Point, Point]] = []
    for index in range(math.ceil(min(levels) / spacing), math.floor(max(levels) / spacing) + 1):
        v = index * spacing
        crossings = sorted(
            u0 + (u1 - u0) * (v - v0) / (v1 - v0) for (u0, v0), (u1, v1) in edges if (v0 <= v) != (v1 <= v)
        )
        ends = [(u * along[0] + v * across[0], u * along[1] + v * across[1]) for u in crossings]
        strokes += zip(ends[::2], ends[1::2], strict=True)
    return strokes
