"""The pen that schematics are drawn with. Later marks cover earlier ones.

Bodies have an outline in ink. Dimensions and leaders are thin and muted. Motion and loads take the accent.
"""

import math
import re
from collections.abc import Sequence
from typing import Literal

from exercises.figures.geometry import arc, hatching, heading, polar, rectangle
from exercises.figures.lettering import Anchor, Lettering, Run, text
from exercises.figures.schematics import Given
from exercises.figures.svg import (
    FONT_SIZE,
    PAPER,
    TONES,
    WIDTH,
    Point,
    Tone,
    document,
    element,
    path_data,
    stroke,
)
from exercises.language import Language, Text
from exercises.quantities.tex import split_symbol

Fill = Literal["paper", "tint", "accent", "solid"]

THIN = 0.8
OUTLINE = 1.4
BOLD = 2.0

_NOTE_SIZE = 14
_EDGE = 3
_HEAD_LENGTH = 8
_TINTS: dict[Fill, tuple[Tone, float]] = {
    "tint": ("ink", 0.1),
    "accent": ("accent", 0.2),
    "solid": ("ink", 0.45),
}
# Letters are italic, except capital Greek; digits and signs are upright.
_ITALIC = re.compile("([A-Za-zα-ωϑϕϵℓ\u0300-\u036f]+)")


def symbol_runs(latex: str) -> tuple[Run, ...]:
    r"""
    >>> [(run.text, run.italic, run.subscript) for run in symbol_runs(r"\omega_0")]
    [('ω', True, False), ('0', False, True)]
    """
    return tuple(
        Run(part, italic=bool(index % 2), subscript=lowered)
        for lowered, written in zip((False, True), split_symbol(latex), strict=True)
        for index, part in enumerate(_ITALIC.split(written))
        if part
    )


class Drawing:
    """A sheet `svg.WIDTH` wide, in one language. Angles follow `exercises.figures.geometry`."""

    def __init__(self, title: Text, height: float, language: Language) -> None:
        self._title = title[language]
        self._height = height
        self._language = language
        self._parts: list[str] = []

    def svg(self) -> str:
        return document("schematic", self._title, self._height, self._parts)

    # Lines and bodies

    def line(
        self, *points: Point, width: float = OUTLINE, tone: Tone = "ink", dash: str | None = None
    ) -> None:
        self._parts.append(stroke(path_data(points), width, stroke_dasharray=dash, **TONES[tone]))

    def thin_line(self, *points: Point) -> None:
        self.line(*points, width=THIN, tone="muted")

    def dashed_line(self, *points: Point) -> None:
        self.line(*points, width=THIN, tone="muted", dash="5 3")

    def centre_line(self, *points: Point) -> None:
        self.line(*points, width=0.7, tone="muted", dash="12 3 2 3")

    def body(
        self,
        outline: Sequence[Point],
        fill: Fill = "paper",
        *,
        hatch: float | None = None,
        closed: bool = True,
    ) -> None:
        """An opaque part, with section lines at the angle `hatch`. A half view is not `closed`."""
        self._body("path", fill, d=path_data(outline, closed=closed))
        if hatch is not None:
            self._strokes(hatching(outline, hatch, 4.5))

    def box(self, left: float, top: float, right: float, bottom: float, fill: Fill = "paper") -> None:
        self.body(rectangle(left, top, right, bottom), fill)

    def circle(self, centre: Point, radius: float, fill: Fill = "paper") -> None:
        self._body("circle", fill, cx=centre[0], cy=centre[1], r=radius)

    def _body(self, tag: str, fill: Fill, **shape: str | float) -> None:
        pen: dict[str, str | float] = {"stroke": "currentColor", "stroke_width": OUTLINE}
        self._parts.append(element(tag, class_="paper", fill=PAPER, **shape, **pen))
        if fill in _TINTS:
            tone, opacity = _TINTS[fill]
            self._parts.append(
                element(tag, fill="currentColor", fill_opacity=opacity, **shape, **TONES[tone])
            )

    def _strokes(self, strokes: Sequence[tuple[Point, Point]]) -> None:
        self._parts.append(stroke("".join(map(path_data, strokes)), 0.6, **TONES["muted"]))

    # Supports

    def ground(self, start: Point, end: Point) -> None:
        """A fixed surface, hatched on the right hand going from `start` to `end`."""
        direction = heading(start, end)
        strip = [start, end, polar(end, 7, direction - 90), polar(start, 7, direction - 90)]
        self._strokes(hatching(strip, direction + 45, 4.5))
        self.line(start, end)

    def pivot(self, centre: Point, towards: float = -90) -> None:
        """A pin on a bracket, fixed to the ground that lies in the direction `towards`."""
        foot = polar(centre, 17, towards)
        self.body([centre, polar(foot, 10, towards - 90), polar(foot, 10, towards + 90)])
        self.ground(polar(foot, 16, towards - 90), polar(foot, 16, towards + 90))
        self.circle(centre, 3.6)

    def bearing(self, centre: Point, shaft_radius: float, *, upright: bool = False) -> None:
        """A rolling bearing in section: a ball in its race on either side of the shaft."""
        for side in (0, 180) if upright else (90, 270):
            x, y = polar(centre, shaft_radius + 5, side)
            self.box(x - 5, y - 5, x + 5, y + 5)
            self._parts.append(element("circle", cx=x, cy=y, r=2.6, fill="currentColor"))

    # Arrows and dimensions

    def arrow(self, *points: Point, tone: Tone = "accent", width: float = BOLD, both: bool = False) -> None:
        """A line through the points with a head at the last, or at `both` ends."""
        length = _HEAD_LENGTH + 2 * (width - THIN)
        shaft = self._head(list(points), length, tone)
        if both:
            shaft = self._head(shaft[::-1], length, tone)
        self.line(*shaft, width=width, tone=tone)

    def _head(self, points: list[Point], length: float, tone: Tone) -> list[Point]:
        """Draw a head, and return the line shortened so that it does not blunt the tip."""
        tip = points[-1]
        shaft = points[:-1]
        while len(shaft) > 1 and math.dist(shaft[-1], tip) < length:
            shaft.pop()
        back = heading(tip, shaft[-1])
        barbs = [tip, polar(tip, length, back - 18), polar(tip, length, back + 18)]
        self._parts.append(
            element("path", d=path_data(barbs, closed=True), fill="currentColor", **TONES[tone])
        )
        return [*shaft, polar(tip, length * 0.8, back)]

    def torque_arc(
        self, centre: Point, radius: float | tuple[float, float], start: float, end: float
    ) -> None:
        """A torque or a rotation. Two radii show it around a shaft that is seen from the side."""
        self.arrow(*arc(centre, radius, start, end), width=1.7)

    def dimension(self, start: Point, end: Point, offset: float = 0) -> None:
        """The distance between two points, drawn `offset` to the left going from `start` to `end`."""
        side = heading(start, end) + 90
        if offset:
            gap = math.copysign(3, offset)
            for point in (start, end):
                self.thin_line(polar(point, gap, side), polar(point, offset + gap, side))
        self.arrow(polar(start, offset, side), polar(end, offset, side), tone="muted", width=THIN, both=True)

    def angle_mark(self, vertex: Point, radius: float, start: float, end: float) -> None:
        has_room = radius * math.radians(abs(end - start)) > 2.5 * _HEAD_LENGTH
        if has_room:
            self.arrow(*arc(vertex, radius, start, end), tone="muted", width=THIN, both=True)
        else:
            self.thin_line(*arc(vertex, radius, start, end))

    def leader(self, target: Point, *points: Point) -> None:
        """A line from a dot on a part towards its label."""
        self.thin_line(target, *points)
        self._parts.append(element("circle", cx=target[0], cy=target[1], r=1.7, fill="currentColor"))

    # Lettering: `at` is on the baseline, and a line shrinks to fit its `room` and the sheet.

    def label(self, at: Point, given: Given, anchor: Anchor = "start", *, room: float = WIDTH) -> None:
        """The symbol and its value, or the value alone if it has no symbol."""
        symbol = symbol_runs(given.symbol)
        self._write(at, (*symbol, Run(f" = {given.text}")) if symbol else given.text, anchor, room)

    def symbol(self, at: Point, latex: str, anchor: Anchor = "start") -> None:
        self._write(at, symbol_runs(latex), anchor, WIDTH)

    def note(self, at: Point, words: Text, anchor: Anchor = "start", *, room: float = WIDTH) -> None:
        """The name of a part or of a view."""
        self._write(at, words[self._language], anchor, room, _NOTE_SIZE, "muted")

    def _write(
        self,
        at: Point,
        lettering: Lettering,
        anchor: Anchor,
        room: float,
        size: float = FONT_SIZE,
        tone: Tone = "ink",
    ) -> None:
        before, after = at[0] - _EDGE, WIDTH - _EDGE - at[0]
        to_edge = {"start": after, "middle": 2 * min(before, after), "end": before}[anchor]
        self._parts.append(text(at, lettering, anchor=anchor, size=size, tone=tone, room=min(room, to_edge)))
