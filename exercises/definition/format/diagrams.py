"""The `[diagrams]` table."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from exercises.definition.diagram import Diagram
from exercises.definition.diagram_parts import ArrowRule, Board
from exercises.definition.errors import quoted
from exercises.definition.format.diagram_board import BOARD_KEYS, BOARD_WORDS, read_board
from exercises.definition.format.diagram_shapes import read_shapes
from exercises.definition.format.table import IDENTIFIER, Table
from exercises.definition.format.words import Words
from exercises.quantities.dimension import DIMENSIONLESS, Dimension
from exercises.quantities.formula.checking import suggestion
from exercises.quantities.formula.formula import Formula
from exercises.quantities.formula.signatures import Type

MAX_DIAGRAMS = 12
MAX_EXPECTED = 24

_KEYS = ("ask", "weight", "shapes", "arrows")
_WORDS = ("label", "instructions", "notes")
_FORCE = Dimension(mass=1, length=1, time=-2)
_TORQUE = _FORCE * Dimension(length=1)


def read_diagrams(section: Table, words: Words, types: Mapping[str, Type]) -> Mapping[str, Diagram]:
    if len(section.content) > MAX_DIAGRAMS:
        raise section.error("", f"may have {MAX_DIAGRAMS} entries at most")
    tables = section.entries(IDENTIFIER)
    words.allow(tables)
    diagrams: dict[str, Diagram] = {}
    for name, table in tables.items():
        own = words.within(name)
        if "like" in table:
            table.allow(("like", *_KEYS))
            own.allow(_WORDS)
            board = diagrams[
                _one_of(table, "like", table.get("like", str), diagrams, "earlier diagram")
            ].board
        else:
            table.allow((*_KEYS, *BOARD_KEYS, "like"))
            own.allow((*_WORDS, *BOARD_WORDS))
            board = read_board(table, own, types)
        diagrams[name] = Diagram(
            name=name,
            label=own.text("label"),
            weight=table.weight(),
            asked=table.get("ask", bool, False),
            task=own.text("instructions", ""),
            board=board,
            shapes=read_shapes(table, own.within("notes"), board.height),
            rules=_rules(table.listed("arrows"), board, types),
        )
    return diagrams


def _one_of(table: Table, key: str, name: str, known: Collection[str], what: str) -> str:
    if name not in known:
        hint = suggestion(name, known) or (f"; there are {', '.join(known)}" if known else "")
        raise table.error(key, f"there is no {what} {quoted(name)}{hint}")
    return name


def _rules(listed: Table, board: Board, types: Mapping[str, Type]) -> tuple[ArrowRule, ...]:
    rules: dict[tuple[str, str], ArrowRule] = {}
    for number in listed.content:
        for rule in _with_reaction(listed.table(number), board, types):
            if (rule.label, rule.body) in rules:
                raise listed.error(
                    number, f"{rule.body} already has the arrow {rule.label}; give each a label of its own"
                )
            rules[rule.label, rule.body] = rule
    if not 1 <= len(rules) <= MAX_EXPECTED:
        raise listed.error("", f"must have from 1 to {MAX_EXPECTED} arrows, reactions included")
    return tuple(rules.values())


def _with_reaction(table: Table, board: Board, types: Mapping[str, Type]) -> Iterator[ArrowRule]:
    table.allow(("label", "at", "direction", "angle", "size", "reaction"))
    label = _one_of(table, "label", table.get("label", str), board.labels, "label")
    dimension = _TORQUE if board.labels[label].is_torque else _FORCE
    size = table.formula("size", types, dimension) if "size" in table else None
    rule = ArrowRule(label, *_place(table, "at", board), _direction(table, label, board, types), size)
    if "reaction" not in table:
        yield rule
        return
    body, points = _place(table, "reaction", board)
    if body == rule.body:
        raise table.error("reaction", "a reaction acts on another body")
    yield replace(rule, partner=body)
    yield replace(rule, body=body, points=points, partner=rule.body, is_reaction=True)


def _place(table: Table, key: str, board: Board) -> tuple[str, tuple[str, ...]]:
    written = table.raw(key)
    places = written if isinstance(written, list) else [written]
    if not places or not all(isinstance(place, str) for place in places):
        raise table.error(key, 'must be "body.point", or a list of them')
    known = [f"{name}.{point}" for name, body in board.bodies.items() for point in body.points]
    split = [_one_of(table, key, place, known, "point").split(".") for place in places]
    if len({body for body, _ in split}) > 1:
        raise table.error(key, "the points must be on one body")
    return split[0][0], tuple(dict.fromkeys(point for _, point in split))


def _direction(table: Table, label: str, board: Board, types: Mapping[str, Type]) -> str | Formula:
    if "angle" not in table:
        return _one_of(table, "direction", table.get("direction", str), board.ways_of(label), "direction")
    if "direction" in table or board.labels[label].is_torque:
        raise table.error("angle", "a force has a direction or an angle, and a torque a direction")
    if not board.free:
        raise table.error("angle", "students can draw it only if the diagram has free = true")
    return table.formula("angle", types, DIMENSIONLESS)
