"""A finished animation: one SVG, and for each moving part the numbers that change from frame to frame."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from exercises.figures.svg import document, element, number
from solvers.si import Array

Flags = NDArray[np.bool_]

# Where a deforming part's markup takes its points. Users' text cannot contain it, since quotes are escaped.
POINTS = 'points=""'


@dataclass(frozen=True)
class Layer:
    """Markup, and a row a frame of whatever changes, in the sheet's units."""

    markup: str
    poses: Array | None = None  # x, y and degrees clockwise
    points: Array | None = None  # x₁, y₁, x₂, y₂… of every polyline and polygon in the markup
    shown: Flags | None = None

    @property
    def moves(self) -> bool:
        return not (self.poses is None and self.points is None and self.shown is None)

    def at(self, frame: int) -> str:
        if not self.moves:
            return self.markup
        markup, transform = self.markup, None
        if self.points is not None:
            markup = markup.replace(POINTS, f'points="{" ".join(map(number, self.points[frame]))}"')
        if self.poses is not None:
            transform = placement(self.poses[frame])
        hidden = self.shown is not None and not self.shown[frame]
        return element("g", markup, class_="moving", transform=transform, display="none" if hidden else None)

    def to_json(self) -> dict[str, Any]:
        numbers = {"poses": self.poses, "points": self.points}
        written = {name: _columns(rows) for name, rows in numbers.items() if rows is not None}
        return written if self.shown is None else {**written, "shown": self.shown.astype(int).tolist()}


@dataclass(frozen=True)
class Film:
    title: str
    height: float
    layers: tuple[Layer, ...]
    frames: int
    seconds: float
    tracks: Mapping[str, Array]
    kind: Literal["scene", "plot"] = "scene"

    def svg(self, frame: int = 0) -> str:
        return document(self.kind, self.title, self.height, (layer.at(frame) for layer in self.layers))

    def to_json(self) -> dict[str, Any]:
        """`parts` are in the order of the SVG's groups of class `moving`."""
        parts = [layer.to_json() for layer in self.layers if layer.moves]
        return {"frames": self.frames, "seconds": self.seconds, "parts": parts}


def _columns(rows: Array) -> list[list[int]]:
    """In whole hundredths, which are quick to write. A column that never changes has one entry."""
    columns = np.rint(100 * rows.T).astype(np.int64)
    changes = (columns != columns[:, :1]).any(axis=1)
    return [
        column[: None if changing else 1].tolist() for column, changing in zip(columns, changes, strict=True)
    ]


def placement(pose: Array) -> str:
    return "translate({} {}) rotate({})".format(*map(number, pose))
