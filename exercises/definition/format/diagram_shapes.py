"""Reading the drawing of a `[diagrams]` entry. An author's y points up, and the sheet's down."""

from typing import cast, get_args

from exercises.definition.format.table import Table
from exercises.definition.format.words import Words
from exercises.figures.drawing import Fill
from exercises.figures.free_body import Shape, ShapeKind
from exercises.figures.svg import WIDTH, Point

_KEYS: dict[ShapeKind, tuple[str, ...]] = {
    "polygon": ("fill",),
    "circle": ("radius", "fill"),
    "line": (),
    "dashed": (),
    "ground": (),
    "motion": (),
    "turning": ("radius", "from", "to"),
    "note": ("at",),
}


def read_number(table: Table, key: str, low: float, high: float) -> float:
    number = table.raw(key)
    if type(number) not in (int, float) or not low <= number <= high:
        raise table.error(key, f"must be a number from {low:g} to {high:g}")
    return float(number)


def read_point(table: Table, key: str, height: float) -> Point:
    match table.raw(key):
        case [int(x) | float(x), int(y) | float(y)] if 0 <= x <= WIDTH and 0 <= y <= height:
            return float(x), height - y
    raise table.error(key, f"must be [x, y], with x from 0 to {WIDTH} and y from 0 to {height:g}")


def read_shapes(owner: Table, notes: Words, height: float) -> tuple[Shape, ...]:
    shapes = owner.listed("shapes")
    return tuple(_shape(shapes.table(number), notes, height) for number in shapes.content)


def _shape(table: Table, notes: Words, height: float) -> Shape:
    kind = next((kind for kind in _KEYS if kind in table), None)
    if kind is None:
        raise table.error("", f"a shape has one of the keys {', '.join(_KEYS)}")
    table.allow((kind, *_KEYS[kind]))
    fill = table.get("fill", str, "tint")
    if fill not in get_args(Fill):
        raise table.error("fill", f"must be one of {', '.join(get_args(Fill))}")
    if kind == "note":
        return Shape(kind, (read_point(table, "at", height),), words=notes.text(table.get("note", str)))
    if kind not in ("circle", "turning"):
        return Shape(kind, _path(table, kind, height), cast(Fill, fill))
    centre, radius = read_point(table, kind, height), read_number(table, "radius", 1, WIDTH)
    if kind == "circle":
        return Shape(kind, (centre,), cast(Fill, fill), radius)
    sweep = read_number(table, "from", -360, 360), read_number(table, "to", -360, 360)
    return Shape(kind, (centre,), radius=radius, sweep=sweep)


def _path(table: Table, kind: ShapeKind, height: float) -> tuple[Point, ...]:
    listed = table.listed(kind)
    points = tuple(read_point(listed, number, height) for number in listed.content)
    if kind == "ground" and len(points) != 2:
        raise table.error(kind, "needs two points")
    if len(points) < (least := 3 if kind == "polygon" else 2):
        raise table.error(kind, f"needs {least} points at least")
    return points
