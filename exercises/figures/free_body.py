"""Free bodies, and the arrows on them. The page's editor draws arrows to the same measures."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from exercises.figures.drawing import Drawing, Fill, symbol_runs
from exercises.figures.geometry import arc, polar
from exercises.figures.lettering import Run, text, width_of
from exercises.figures.svg import WIDTH, Point, document, element, escape
from exercises.language import Text

ShapeKind = Literal["polygon", "circle", "line", "dashed", "ground", "motion", "turning", "note"]

# Larger than a schematic's lettering, because the sheet is narrower on a phone.
SYMBOL_SIZE = 21
ARROW_LENGTH = 60
TORQUE_RADIUS = 25
# How far aside an arrow's symbol goes if it would hide an earlier one.
CROWDING_STEP = 22
# A torque's arc is open at the bottom, where its symbol goes.
TORQUE_SWEEP = (-40, 220)

_NOTE_SIZE = 17
_ARROW_WIDTH = 2.8
_KEY_ROW = 23


@dataclass(frozen=True)
class Shape:
    kind: ShapeKind
    points: tuple[Point, ...]
    fill: Fill = "paper"
    radius: float = 0
    sweep: tuple[float, float] = (0, 0)
    words: Text | None = None


@dataclass(frozen=True)
class Glyph:
    """A force at `angle`, or without one a torque."""

    at: Point
    symbol: str
    angle: float | None
    clockwise: bool = False


@dataclass(frozen=True)
class KeyRow:
    symbol: str
    size: str
    meaning: str


class FreeBodies(Drawing):
    def shapes(self, shapes: Iterable[Shape]) -> None:
        for shape in shapes:
            first = shape.points[0]
            match shape.kind:
                case "polygon":
                    self.body(shape.points, shape.fill)
                case "circle":
                    self.circle(first, shape.radius, shape.fill)
                case "line":
                    self.line(*shape.points)
                case "dashed":
                    self.dashed_line(*shape.points)
                case "ground":
                    self.ground(first, shape.points[1])
                case "motion":
                    self.arrow(*shape.points, tone="muted", width=1.2)
                case "turning":
                    self.arrow(*arc(first, shape.radius, *shape.sweep), tone="muted", width=1.2)
                case "note" if shape.words:
                    self._write(first, shape.words[self._language], "middle", WIDTH, _NOTE_SIZE, "muted")

    def dots(self, points: Iterable[Point]) -> None:
        self._parts += [element("circle", cx=x, cy=y, r=3.5, fill="currentColor") for x, y in points]

    def arrows(self, glyphs: Iterable[Glyph]) -> None:
        earlier: Counter[tuple[Point, int | None]] = Counter()
        symbols = []
        for glyph in glyphs:
            slot = glyph.at, None if glyph.angle is None else round(glyph.angle) % 360
            further = CROWDING_STEP * earlier[slot]
            earlier[slot] += 1
            if glyph.angle is None:
                sweep = TORQUE_SWEEP[::-1] if glyph.clockwise else TORQUE_SWEEP
                self.arrow(*arc(glyph.at, TORQUE_RADIUS + further, *sweep), width=_ARROW_WIDTH)
                middle = polar(glyph.at, TORQUE_RADIUS + further, -90)
            else:
                tail = polar(glyph.at, further / 2, glyph.angle + 90)
                self.arrow(tail, polar(tail, ARROW_LENGTH, glyph.angle), width=_ARROW_WIDTH)
                middle = polar(polar(glyph.at, further, glyph.angle + 90), ARROW_LENGTH + 16, glyph.angle)
            symbols.append(self._symbol(middle, glyph.symbol))
        self._parts += symbols

    def _symbol(self, middle: Point, latex: str) -> str:
        runs = symbol_runs(latex)
        half = width_of(runs, SYMBOL_SIZE) / 2
        x = min(max(middle[0], half), WIDTH - half)
        y = min(max(middle[1] + 0.3 * SYMBOL_SIZE, SYMBOL_SIZE), self._height - 6)
        return text((x, y), runs, anchor="middle", size=SYMBOL_SIZE, tone="accent", halo=True)

    def key(self, rows: Sequence[KeyRow]) -> None:
        """What the symbols stand for, under the drawing."""
        for row in rows:
            self._height += _KEY_ROW
            baseline = self._height - 6
            size = (Run(f" = {row.size}"),) if row.size else ()
            self._write((40, baseline), (*symbol_runs(row.symbol), *size), "start", 140, _NOTE_SIZE)
            self._write((190, baseline), row.meaning, "start", WIDTH, _NOTE_SIZE, "muted")

    def described(self, description: str) -> str:
        """The SVG, with what a screen reader says of it after its title."""
        desc = element("desc", escape(description)) if description else ""
        return document("schematic", self._title, self._height, [desc, *self._parts])
