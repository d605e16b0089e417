"""The marks that a stage's parts are made of, in the sheet's units."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from exercises.figures.drawing import BOLD, Drawing, Fill
from exercises.figures.svg import TONES, Tone, element
from exercises.figures.view import Complexes
from exercises.language import Text

DASH = "5 3"

_HEAD_LENGTH = 11


class Pen(Drawing):
    """A schematic's pen, for one part, so that scenes look like schematics."""

    def __init__(self) -> None:
        super().__init__(Text("", ""), 0, "en")

    def add(self, markup: str) -> None:
        self._parts.append(markup)

    def blank_polygon(self, fill: Fill) -> None:
        self._body("polygon", fill, points="")

    def markup(self) -> str:
        return "".join(self._parts)


def polygon(fill: Fill) -> str:
    pen = Pen()
    pen.blank_polygon(fill)
    return pen.markup()


def stroked(
    tag: Literal["g", "polyline"], markup: str, tone: Tone, width: float, dashed: bool = False
) -> str:
    return element(
        tag,
        markup,
        points="" if tag == "polyline" else None,
        fill="none",
        stroke="currentColor",
        stroke_width=width,
        stroke_dasharray=DASH if dashed else None,
        **TONES[tone],
    )


def zigzag(near: Complexes, far: Complexes, *, coils: int, width: float) -> Sequence[Complexes]:
    along = _direction(far - near)
    lead = along * min(10, np.abs(far - near).min() / 6)
    first, last = near + lead, far - lead
    turns = (
        first + (last - first) * (turn + 0.5) / (2 * coils) + (-1) ** turn * 0.5j * width * along
        for turn in range(2 * coils)
    )
    return near, first, *turns, last, far


def arrow_outline(tail: Complexes, tip: Complexes) -> Sequence[Complexes]:
    head = _direction(tip - tail) * np.minimum(np.abs(tip - tail), _HEAD_LENGTH)
    neck, shaft, barb = tip - head, 0.5j * head * BOLD / _HEAD_LENGTH, 0.35j * head
    return tail + shaft, neck + shaft, neck + barb, tip, neck - barb, neck - shaft, tail - shaft


def _direction(vectors: Complexes) -> Complexes:
    return np.asarray(np.exp(1j * np.angle(vectors)))
