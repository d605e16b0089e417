"""What a free-body diagram is made of. Angles are in degrees, anticlockwise from the right."""

from collections.abc import Mapping
from dataclasses import dataclass

from exercises.figures.free_body import Shape
from exercises.figures.svg import Point
from exercises.language import Text
from exercises.quantities.formula.formula import Formula

TOLERANCE_DEGREES = 10


@dataclass(frozen=True)
class Spot:
    """A point of application, in the sheet's coordinates."""

    words: Text
    at: Point


@dataclass(frozen=True)
class Body:
    words: Text
    points: Mapping[str, Spot]
    shapes: tuple[Shape, ...]


@dataclass(frozen=True)
class Direction:
    words: Text
    opposite: str
    drawn: float
    true: Formula | None = None  # where the drawing is not to scale
    turned: float = 0  # added to `true`


@dataclass(frozen=True)
class Label:
    words: Text
    symbol: str
    is_torque: bool


@dataclass(frozen=True)
class Board:
    """What a student draws on and with. It is the same for every variant, so it gives nothing away."""

    height: float
    bodies: Mapping[str, Body]
    directions: Mapping[str, Direction]
    labels: Mapping[str, Label]
    free: bool  # whether the page offers angles other than the natural directions

    def ways_of(self, label: str) -> Mapping[str, Direction]:
        return SENSES if self.labels[label].is_torque else self.directions


@dataclass(frozen=True)
class ArrowRule:
    """An expected arrow, before the variant's numbers are put in."""

    label: str
    body: str
    points: tuple[str, ...]
    direction: str | Formula
    size: Formula | None
    partner: str = ""  # the body that bears the other arrow of an action and its reaction
    is_reaction: bool = False


@dataclass(frozen=True)
class Arrow:
    """An arrow of an answer. It has one of `direction`, `angle` and `drawn_angle`."""

    label: str
    body: str
    point: str | None
    direction: str | None = None
    angle: float | None = None
    drawn_angle: float | None = None

    @property
    def degrees(self) -> float:
        """Whichever of the two angles it has."""
        return self.angle or self.drawn_angle or 0.0


AXES = {
    "right": Direction(Text("To the right", "Verso destra"), "left", 0),
    "left": Direction(Text("To the left", "Verso sinistra"), "right", 180),
    "up": Direction(Text("Straight up", "Verso l’alto"), "down", 90),
    "down": Direction(Text("Straight down", "Verso il basso"), "up", 270),
}
# Half a turn apart, so that torques are compared and reversed as forces are.
SENSES = {
    "anticlockwise": Direction(Text("Anticlockwise", "In senso antiorario"), "clockwise", 180),
    "clockwise": Direction(Text("Clockwise", "In senso orario"), "anticlockwise", 0),
}


def gap(first: float, second: float) -> float:
    """The angle between two directions.

    >>> gap(355, 5), gap(-90, 270), gap(0, 180)
    (10, 0, 180)
    """
    return abs((first - second + 180) % 360 - 180)
