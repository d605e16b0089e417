"""The diagram that a set of values calls for."""

import math
from collections.abc import Callable
from typing import TypedDict

from exercises.definition.diagram import Diagram
from exercises.definition.diagram_parts import SENSES, ArrowRule, Board
from exercises.quantities.formula.formula import Formula

Compute = Callable[[Formula], float]

# What binary rounding leaves of a size that is really zero, as a share of the largest of its kind.
_NOISE = 1e-12
# In the sheet's units: an author rounds the coordinates of points on a slanted line.
_OFF_THE_LINE = 1.5


class Expected(TypedDict):
    label: str
    body: str
    points: list[str]  # all the right ones, with the author's first
    direction: str | None  # None for an arrow at an angle of its own
    angle: float
    size: float | None  # in SI, and never negative
    partner: str


class Reference(TypedDict):
    angles: dict[str, float]  # the true angle of each natural direction
    arrows: list[Expected]


def expected_diagram(diagram: Diagram, compute: Compute) -> Reference:
    board = diagram.board
    angles = {
        name: way.drawn if way.true is None else (_degrees(compute(way.true)) + way.turned) % 360
        for name, way in {**board.directions, **SENSES}.items()
    }
    sized = [(rule, None if rule.size is None else compute(rule.size)) for rule in diagram.rules]
    largest = {False: 0.0, True: 0.0}
    for rule, size in sized:
        kind = board.labels[rule.label].is_torque
        largest[kind] = max(largest[kind], abs(size or 0))
    arrows = [
        _expected(board, rule, size, angles, compute)
        for rule, size in sized
        if size is None or abs(size) > _NOISE * largest[board.labels[rule.label].is_torque]
    ]
    return {"angles": angles, "arrows": arrows}


def _degrees(radians: float) -> float:
    return math.degrees(radians % math.tau)


def _expected(
    board: Board, rule: ArrowRule, size: float | None, angles: dict[str, float], compute: Compute
) -> Expected:
    flipped = (size is not None and size < 0) != rule.is_reaction
    ways = board.ways_of(rule.label)
    if isinstance(rule.direction, str):
        direction = ways[rule.direction].opposite if flipped else rule.direction
        angle, drawn = angles[direction], ways[direction].drawn
    else:
        direction = None
        angle = drawn = (_degrees(compute(rule.direction)) + 180 * flipped) % 360
    return {
        "label": rule.label,
        "body": rule.body,
        "points": _right_points(board, rule, drawn),
        "direction": direction,
        "angle": angle,
        "size": None if size is None else abs(size),
        "partner": rule.partner,
    }


def _right_points(board: Board, rule: ArrowRule, drawn: float) -> list[str]:
    """On a rigid body a force may slide along its line of action, and a torque may go anywhere."""
    spots = board.bodies[rule.body].points
    sine, cosine = math.sin(math.radians(drawn)), math.cos(math.radians(drawn))
    # How far each point lies across the arrow's direction. The sheet's y points down.
    across = {name: spot.at[0] * sine + spot.at[1] * cosine for name, spot in spots.items()}
    others = [
        name
        for name in spots
        if board.labels[rule.label].is_torque
        or any(abs(across[name] - across[given]) <= _OFF_THE_LINE for given in rule.points)
    ]
    return list(dict.fromkeys([*rule.points, *others]))
