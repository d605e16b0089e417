"""Reading the bodies, directions and labels of a `[diagrams]` entry."""

import math
from collections.abc import Mapping
from itertools import combinations

from exercises.definition.diagram_parts import (
    AXES,
    SENSES,
    TOLERANCE_DEGREES,
    Board,
    Body,
    Direction,
    Label,
    Spot,
    gap,
)
from exercises.definition.format.diagram_shapes import read_number, read_point, read_shapes
from exercises.definition.format.table import SLUG, Table
from exercises.definition.format.words import Words
from exercises.figures.free_body import Shape
from exercises.language import LANGUAGES
from exercises.quantities.dimension import DIMENSIONLESS
from exercises.quantities.formula.signatures import Type
from exercises.quantities.tex import symbol_text

BOARD_KEYS = ("height", "free", "bodies", "directions", "labels")
BOARD_WORDS = ("bodies", "points", "directions", "labels")

MAX_BODIES = 6
MAX_POINTS = 12
MAX_LABELS = 30
# In the sheet's units, so that a finger can pick one point on a phone.
LEAST_SPACING = 45


def read_board(table: Table, words: Words, types: Mapping[str, Type]) -> Board:
    height = read_number(table, "height", 100, 800)
    free = table.get("free", bool, False)
    directions = _directions(table.table("directions"), words.within("directions"), types)
    if free and any(way.true for way in directions.values()):
        raise table.error("free", "angles cannot be drawn freely where a direction is not drawn to scale")
    return Board(
        height=height,
        bodies=_bodies(table.table("bodies"), words, height),
        directions=directions,
        labels=_labels(table.table("labels"), words.within("labels")),
        free=free,
    )


def _check_count(section: Table, most: int) -> None:
    if not 1 <= len(section.content) <= most:
        raise section.error("", f"must have from 1 to {most} entries")


def _bodies(section: Table, words: Words, height: float) -> dict[str, Body]:
    _check_count(section, MAX_BODIES)
    tables = section.entries(SLUG)
    words.within("bodies").allow(tables)
    words.within("points").allow(tables)
    bodies = {}
    for name, table in tables.items():
        table.allow(("shapes", "points", "name_at"))
        title = words.within("bodies").text(name)
        shapes = read_shapes(table, words.within("notes"), height)
        if not shapes:
            raise table.error("shapes", "missing; a body needs an outline")
        if "name_at" in table:
            shapes += (Shape("note", (read_point(table, "name_at", height),), words=title),)
        bodies[name] = Body(
            title, _spots(table.table("points"), words.within("points").within(name), height), shapes
        )
    places = {f"{name}.{key}": spot.at for name, body in bodies.items() for key, spot in body.points.items()}
    for first, second in combinations(places, 2):
        if math.dist(places[first], places[second]) < LEAST_SPACING:
            raise section.error("", f"the points {first} and {second} must be {LEAST_SPACING} apart at least")
    return bodies


def _spots(table: Table, words: Words, height: float) -> dict[str, Spot]:
    _check_count(table, MAX_POINTS)
    for name in table.content:
        table.check_spelling(name, name, SLUG)
    words.allow(table.content)
    return {name: Spot(words.text(name), read_point(table, name, height)) for name in table.content}


def _directions(section: Table, words: Words, types: Mapping[str, Type]) -> dict[str, Direction]:
    directions = dict(AXES)
    for name, table in section.entries(SLUG).items():
        table.allow(("drawn", "angle", "opposite"))
        opposite = table.get("opposite", str)
        table.check_spelling("opposite", opposite, SLUG)
        drawn = read_number(table, "drawn", -360, 360) % 360
        true = table.formula("angle", types, DIMENSIONLESS) if "angle" in table else None
        for other, way in directions.items():
            if gap(drawn, way.drawn) <= 2 * TOLERANCE_DEGREES:
                raise table.error(
                    "drawn",
                    f"must be more than {2 * TOLERANCE_DEGREES}° from {other}; "
                    "exaggerate it, and give the true direction as angle",
                )
        for own, other, turned in ((name, opposite, 0), (opposite, name, 180)):
            if own in directions or own in SENSES:
                raise section.error(name, f"the name {own} is taken by another direction")
            directions[own] = Direction(words.text(own), other, (drawn + turned) % 360, true, turned)
    words.allow(name for name in directions if name not in AXES)
    return directions


def _labels(section: Table, words: Words) -> dict[str, Label]:
    _check_count(section, MAX_LABELS)
    tables = section.entries(SLUG)
    words.allow(tables)
    labels = {}
    for name, table in tables.items():
        table.allow(("symbol", "kind"))
        kind = table.get("kind", str, "force")
        if kind not in ("force", "torque"):
            raise table.error("kind", "must be force or torque")
        table.raw("symbol")  # It is required: a whole name does not fit beside an arrow.
        labels[name] = Label(words.text(name), table.symbol(name), kind == "torque")
    for (first, one), (second, other) in combinations(labels.items(), 2):
        same_words = any(one.words[language] == other.words[language] for language in LANGUAGES)
        if same_words or symbol_text(one.symbol) == symbol_text(other.symbol):
            raise section.error(second, f"its symbol and its words must differ from those of {first}")
    return labels
