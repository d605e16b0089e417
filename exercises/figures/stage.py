"""The pen that scenes are drawn with. Later parts cover earlier ones.

The world is in metres with y up, and a point is a complex number, x + 1j*y. Angles are in radians,
anticlockwise. An argument of type `Moving` is one point, or an array with one for each frame. An `Outline`
is a list or array of points that keep their shape: in the world, or in the axes of the `Pose` given as `on`.

Widths, offsets, pins, pivots and lettering are in the sheet's units (it is 440 wide), whatever the scale.
The view is fitted to all the frames. Every part also takes these options:

    when=flags   show it only in the frames where the array is true (or never, for False)
    fit=False    let it run off the sheet, as a road does
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypedDict, Unpack

import numpy as np
from numpy.typing import NDArray

from exercises.figures.drawing import OUTLINE, Fill, symbol_runs
from exercises.figures.film import Film, Flags, Layer, placement
from exercises.figures.glyphs import DASH, Pen, arrow_outline, polygon, stroked, zigzag
from exercises.figures.lettering import Anchor, Lettering, text, width_of
from exercises.figures.svg import TONES, WIDTH, Tone, element
from exercises.figures.view import Complexes, Extent, View, fit, pairs, scale_bar
from exercises.language import Language, Text
from solvers.errors import MechanismError
from solvers.si import Array

Moving = complex | NDArray[np.number[Any]]
Outline = Sequence[complex] | NDArray[np.number[Any]]

MOST_FRAMES = 721
NOT_TO_SCALE = Text("not to scale", "non in scala")

_NOTE_SIZE = 14
_LIMIT = 1e7  # in sheet units; further than this is off any screen


@dataclass(frozen=True)
class Pose:
    """Where a body's own origin is, and how far the body has turned: fixed, or one for each frame."""

    origin: Moving = 0j
    angle: float | NDArray[np.floating[Any]] = 0.0

    def point(self, local: Moving) -> Complexes:
        """Where a point of the body is in the world."""
        return np.asarray(self.origin + local * np.exp(1j * np.asarray(self.angle)))


class Options(TypedDict, total=False):
    when: Flags | bool
    fit: bool


WORLD = Pose()


def box(low: complex, high: complex) -> list[complex]:
    """The outline of a rectangle, from two opposite corners."""
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]


class Stage:
    """A scene in one language. Its frames play evenly, and a loop takes `seconds`.

    `tracks` has, for each field that a plot names as its `cursor`, the value in every frame, in SI. The
    cursor is where the plot's own array of that name, which must never decrease, has that value. It is
    hidden where the track is NaN or beyond the curve. About 60 frames for each second look smooth.

    The foot has a scale bar, or says "not to scale". A `caption` adds a few words, such as what is
    exaggerated.

    >>> angle = np.linspace(0, 2 * np.pi, 241)
    >>> stage = Stage(Text("Crank", "Manovella"), "en", {"crank_angle": angle})
    >>> stage.pivot(0)
    >>> stage.bar(0, 0.1 * np.exp(1j * angle), "accent")
    >>> "rotate(-90)" in stage.film().svg(frame=60)
    True
    """

    def __init__(
        self,
        title: Text,
        language: Language,
        tracks: Mapping[str, Array],
        *,
        seconds: float = 4,
        height: float = 340,
        to_scale: bool = True,
        caption: Text | None = None,
    ) -> None:
        lengths = {len(track) for track in tracks.values()}
        if len(lengths) != 1 or not 2 <= max(lengths) <= MOST_FRAMES:
            raise ValueError(f"a scene needs tracks of one length, from 2 to {MOST_FRAMES} frames")
        self.frames = lengths.pop()
        self._language: Language = language
        self._blank = Film(title[language], height, (), self.frames, seconds, tracks)
        self._to_scale = to_scale
        self._captions = [words[language] for words in (None if to_scale else NOT_TO_SCALE, caption) if words]
        self._extents: list[Extent] = []
        self._parts: list[tuple[Callable[[View], Layer], Flags | None]] = []

    def film(self) -> Film:
        height = self._blank.height
        view = fit(self._extents, height)
        layers = [replace(draw(view), shown=shown) for draw, shown in self._parts]
        foot = scale_bar(view, height, self._language) if self._to_scale else ""
        if self._captions:
            at, room = (WIDTH - 8, height - 8), WIDTH - (170 if self._to_scale else 16)
            foot += text(at, "; ".join(self._captions), anchor="end", size=13, tone="muted", room=room)
        return replace(self._blank, layers=(*layers, Layer(foot)))

    # Rigid parts

    def body(
        self,
        outline: Outline,
        fill: Fill = "paper",
        *,
        on: Pose = WORLD,
        hatch: float | None = None,
        **options: Unpack[Options],
    ) -> None:
        """An opaque part: "paper", "tint", "accent" or "solid". `hatch` is in degrees."""

        def draw(pen: Pen, view: View) -> None:
            pen.body(pairs(view.size(outline)), fill, hatch=hatch if options.get("fit", True) else None)

        self._rigid(draw, on, outline, 1, options)

    def path(
        self,
        points: Outline,
        tone: Tone = "ink",
        *,
        on: Pose = WORLD,
        width: float = OUTLINE,
        dashed: bool = False,
        **options: Unpack[Options],
    ) -> None:
        """A line through the points, such as a traced curve: "ink", "accent", "muted" or "warning"."""

        def draw(pen: Pen, view: View) -> None:
            pen.line(*pairs(view.size(points)), width=width, tone=tone, dash=DASH if dashed else None)

        self._rigid(draw, on, points, width, options)

    def circles(
        self,
        centres: Outline,
        radius: float,
        tone: Tone = "muted",
        *,
        on: Pose = WORLD,
        width: float = 0.6,
        dashed: bool = False,
        **options: Unpack[Options],
    ) -> None:
        """Unfilled circles, such as a pitch circle or the positions of a roller."""

        def draw(pen: Pen, view: View) -> None:
            rings = (
                element("circle", cx=x, cy=y, r=radius * view.scale) for x, y in pairs(view.size(centres))
            )
            pen.add(stroked("g", "".join(rings), tone, width, dashed))

        rims = np.add.outer(np.asarray(centres), radius * np.exp(2j * np.pi * np.arange(16) / 16))
        self._rigid(draw, on, rims.ravel(), 3, options)

    def disc(
        self,
        centre: Moving,
        radius: float,
        fill: Fill = "paper",
        *,
        angle: float | NDArray[np.floating[Any]] | None = None,
        **options: Unpack[Options],
    ) -> None:
        """A wheel or a roller. Given its `angle`, a spoke shows it turning."""

        def draw(pen: Pen, view: View) -> None:
            pen.circle((0, 0), radius * view.scale, fill)
            if angle is not None:
                pen.line((0, 0), (radius * view.scale, 0))

        pose = Pose(centre, 0.0 if angle is None else angle)
        rim = np.add.outer(np.asarray(centre), radius * np.array([1, 1j, -1, -1j]))
        self._add(lambda view: _posed(draw, pose, view), rim, 1, options)

    def bar(
        self,
        start: Moving,
        end: Moving,
        fill: Fill = "paper",
        *,
        width: float = 8,
        **options: Unpack[Options],
    ) -> None:
        """A link with round ends, as long as in the first frame. Add its pins after it."""
        span = np.asarray(end) - start
        length = float(np.abs(span).flat[0])

        def draw(pen: Pen, view: View) -> None:
            cap = width / 2 * np.exp(1j * np.linspace(-np.pi / 2, np.pi / 2, 9))
            pen.body(pairs([length * view.scale + cap, -cap]), fill)

        self._rigid(draw, Pose(start, np.angle(span)), [0, length], width / 2 + 1, options)

    def pin(self, *centres: Moving, **options: Unpack[Options]) -> None:
        for centre in centres:
            self._rigid(lambda pen, _: pen.circle((0, 0), 3), Pose(centre), [0], 4, options)

    def dot(self, centre: Moving, tone: Tone = "accent", **options: Unpack[Options]) -> None:
        """A point to watch, such as a contact or a tracing tip."""
        markup = element("circle", r=3.4, fill="currentColor", **TONES[tone])
        self._rigid(lambda pen, _: pen.add(markup), Pose(centre), [0], 4, options)

    def pivot(self, centre: Moving, towards: complex = -1j, **options: Unpack[Options]) -> None:
        """A pin on a bracket, fixed to the ground that lies in the direction `towards`."""
        direction = float(np.angle(towards, deg=True))
        self._rigid(lambda pen, _: pen.pivot((0, 0), direction), Pose(centre), [0], 26, options)

    def ground(self, start: complex, end: complex, *, on: Pose = WORLD, **options: Unpack[Options]) -> None:
        """A fixed surface, hatched on the right hand going from `start` to `end`."""

        def draw(pen: Pen, view: View) -> None:
            near, far = view.size([start, end])
            # The hatching has a stroke every few units, so its length must be bounded.
            pen.ground(*pairs([near, near + (far - near) * min(1, 20 * WIDTH / max(abs(far - near), 1))]))

        self._rigid(draw, on, [start, end], 8, options)

    def note(
        self,
        at: Moving,
        words: Text | str,
        anchor: Anchor = "start",
        *,
        offset: complex = 0j,
        tone: Tone | None = None,
        **options: Unpack[Options],
    ) -> None:
        """A few words, or a symbol in LaTeX if a plain string. Its baseline is `offset` from `at`, y up."""
        lettering: Lettering = words[self._language] if isinstance(words, Text) else symbol_runs(words)
        colour = tone or ("muted" if isinstance(words, Text) else "ink")
        x, y, width = offset.real, offset.imag, width_of(lettering, _NOTE_SIZE)
        markup = text((x, -y), lettering, anchor=anchor, size=_NOTE_SIZE, tone=colour)
        left = x - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        self._rigid(
            lambda pen, _: pen.add(markup), Pose(at), [0], (-left, 5 - y, left + width, y + 12), options
        )

    # Parts that change shape

    def line(
        self,
        *points: Moving,
        tone: Tone = "ink",
        width: float = OUTLINE,
        dashed: bool = False,
        **options: Unpack[Options],
    ) -> None:
        """A line through a few points that each move in their own way."""
        markup = stroked("polyline", "", tone, width, dashed)
        self._deforming(markup, points, lambda *placed: placed, width, options)

    def shape(self, *corners: Moving, fill: Fill = "paper", **options: Unpack[Options]) -> None:
        """An opaque polygon with a few corners that each move in their own way."""
        self._deforming(polygon(fill), corners, lambda *placed: placed, 1, options)

    def spring(
        self,
        start: Moving,
        end: Moving,
        *,
        coils: int = 6,
        width: float = 14,
        tone: Tone = "ink",
        **options: Unpack[Options],
    ) -> None:
        corners = partial(zigzag, coils=coils, width=width)
        self._deforming(stroked("polyline", "", tone, OUTLINE), (start, end), corners, width / 2, options)

    def damper(self, start: Moving, end: Moving, *, width: float = 12, **options: Unpack[Options]) -> None:
        """The cylinder is at `start`, and the piston's rod at `end`."""
        span = np.asarray(end) - start
        shortest, longest, angle = np.abs(span).min(), np.abs(span).max(), np.angle(span)
        base, rod = 0.15 * shortest, 0.7 * shortest
        mouth = min(longest - rod + 0.25 * shortest, 0.95 * shortest)

        def cylinder(pen: Pen, view: View) -> None:
            near, far, half = base * view.scale, mouth * view.scale, width / 2
            pen.line((0, 0), (near, 0))
            pen.line((far, -half), (near, -half), (near, half), (far, half))

        def piston(pen: Pen, view: View) -> None:
            x, half = -rod * view.scale, width / 2 - 2
            pen.line((0, 0), (x, 0))
            pen.line((x, -half), (x, half), width=2.6)

        self._rigid(cylinder, Pose(start, angle), [0, mouth], width / 2, options)
        self._rigid(piston, Pose(end, angle), [0, -rod], width / 2, options)

    def arrow(self, tail: Moving, tip: Moving, tone: Tone = "accent", **options: Unpack[Options]) -> None:
        """A force or a speed. It shrinks to nothing as the tip nears the tail."""
        markup = element("polygon", points="", fill="currentColor", **TONES[tone])
        self._deforming(markup, (tail, tip), arrow_outline, 4, options)

    def _rigid(
        self,
        draw: Callable[[Pen, View], None],
        pose: Pose,
        outline: Outline,
        room: float | tuple[float, float, float, float],
        options: Options,
    ) -> None:
        local = np.asarray(outline, dtype=complex)
        if local.size:
            self._add(lambda view: _posed(draw, pose, view), pose.point(_hull(local)[:, None]), room, options)

    def _deforming(
        self,
        markup: str,
        anchors: Sequence[Moving],
        corners: Callable[..., Sequence[Complexes]],
        room: float,
        options: Options,
    ) -> None:
        world = np.array([np.broadcast_to(anchor, self.frames) for anchor in anchors], dtype=complex)

        def draw(view: View) -> Layer:
            points = np.column_stack(corners(*view.place(world))).view(float)
            return Layer(markup, points=points.clip(-_LIMIT, _LIMIT))

        self._add(draw, world, room, options)

    def _add(
        self,
        draw: Callable[[View], Layer],
        reach: Complexes,
        room: float | tuple[float, float, float, float],
        options: Options,
    ) -> None:
        shown = np.broadcast_to(options.get("when", True), self.frames)
        if not shown.any():
            return
        if not np.isfinite(reach).all():
            raise MechanismError("the numbers are too large or too small to draw")
        if options.get("fit", True):
            self._extents.append(Extent.around(reach, room))
        self._parts.append((draw, None if shown.all() else shown))


def _posed(draw: Callable[[Pen, View], None], pose: Pose, view: View) -> Layer:
    pen = Pen()
    draw(pen, view)
    origin = view.place(pose.origin)
    columns = origin.real, origin.imag, np.fmod(-np.degrees(pose.angle), 360)
    poses = np.column_stack(np.broadcast_arrays(*columns)).clip(-_LIMIT, _LIMIT)
    if (poses == poses[0]).all():
        return Layer(element("g", pen.markup(), transform=placement(poses[0])))
    return Layer(pen.markup(), poses=poses)


def _hull(points: Complexes) -> Complexes:
    """The furthest point in each of many directions, which is enough to fit a view."""
    directions = np.exp(2j * np.pi * np.arange(48) / 48)
    return points if points.size <= 48 else points[np.outer(directions, points).real.argmax(axis=1)]
