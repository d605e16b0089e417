"""Reading a diagram's arrows from JSON. No variant is at hand here, so a refusal gives nothing away."""

import json
from collections.abc import Collection, Mapping
from dataclasses import asdict
from typing import Any

from exercises.definition.diagram_parts import Arrow, Board
from exercises.language import Language, Text
from exercises.quantities.errors import UnreadableError, excerpt
from exercises.quantities.reading import is_blank, read_quantity
from exercises.quantities.units import parse_unit

MAX_ARROWS = 40
MAX_CHARACTERS = 20_000
FIELDS = ("label", "body", "point", "direction", "angle", "drawn_angle")

_WAYS = FIELDS[3:]

_NOT_A_LIST = Text(
    "A diagram is a JSON list of arrows, each with a label, a body, a point and a direction.",
    "Un diagramma è una lista JSON di frecce, ognuna con label, body, point e direction.",
)
_TOO_LARGE = Text(
    f"A diagram may have {MAX_ARROWS} arrows and {MAX_CHARACTERS} characters at most.",
    f"Un diagramma può avere al massimo {MAX_ARROWS} frecce e {MAX_CHARACTERS} caratteri.",
)
_NUMBERED = Text("Arrow {number}:", "Freccia {number}:")
_UNKNOWN = Text("{key} “{name}” is not one of {known}.", "{key} “{name}” non è tra {known}.")
_FIELD = Text("the field", "il campo")
_WHAT = {
    "label": Text("the label", "l’etichetta"),
    "body": Text("the body", "il corpo"),
    "point": Text("the point", "il punto"),
    "direction": Text("the direction", "la direzione"),
}
_MISSING = Text("{key} is missing.", "manca {key}.")
_ONE_WAY = Text(
    "give a direction or an angle, and only one.", "indica una direzione o un angolo, non entrambi."
)
_TORQUE_TURNS = Text(
    "this is a torque, so it is clockwise or anticlockwise.",
    "è una coppia, quindi il suo senso è orario (clockwise) o antiorario (anticlockwise).",
)
_FORCE_POINTS = Text(
    "this is a force, so it has a direction, and does not turn.",
    "è una forza, quindi ha una direzione e non un senso di rotazione.",
)
_BAD_ANGLE = Text(
    "the angle must be a number of degrees, from −360 to 360.",
    "l’angolo deve essere un numero di gradi, da −360 a 360.",
)


def read_arrows(board: Board, answer: object, language: Language) -> list[Arrow]:
    """Raises UnreadableError, whose message names the arrow and the cause."""
    arrows = []
    for number, entry in enumerate(entries_of(answer), 1):
        try:
            arrows.append(read_arrow(board, entry, language))
        except UnreadableError as error:
            raise UnreadableError(_NUMBERED.fill(number=number) + error.message) from None
    return arrows


def entries_of(answer: object) -> list[dict[str, Any]]:
    """The objects of a list, or of its JSON text, as they are. Raises UnreadableError."""
    if isinstance(answer, str):
        if len(answer) > MAX_CHARACTERS:
            raise UnreadableError(_TOO_LARGE)
        try:
            answer = [] if is_blank(answer) else json.loads(answer)
        except (ValueError, RecursionError):
            raise UnreadableError(_NOT_A_LIST) from None
    if isinstance(answer, list) and len(answer) > MAX_ARROWS:
        raise UnreadableError(_TOO_LARGE)
    if not isinstance(answer, list) or not all(isinstance(entry, dict) for entry in answer):
        raise UnreadableError(_NOT_A_LIST)
    return answer


def read_arrow(board: Board, entry: Mapping[str, Any], language: Language) -> Arrow:
    for key in entry:
        _known(key, FIELDS, _FIELD)
    given = {key: value for key, value in entry.items() if value is not None and value != ""}
    label = _name(given, "label", sorted(board.labels))  # The author's order could tell the distractors.
    body = _name(given, "body", board.bodies)
    is_torque = board.labels[label].is_torque
    point = None if is_torque and "point" not in given else _name(given, "point", board.bodies[body].points)
    ways = [key for key in _WAYS if key in given]
    if len(ways) > 1:
        raise UnreadableError(_ONE_WAY)
    if is_torque != (given.get("direction") in ("clockwise", "anticlockwise")) and ways:
        raise UnreadableError(_TORQUE_TURNS if is_torque else _FORCE_POINTS)
    if "angle" in given:
        return Arrow(label, body, point, angle=_degrees(given["angle"], language))
    if "drawn_angle" in given:
        return Arrow(label, body, point, drawn_angle=_degrees(given["drawn_angle"], language))
    return Arrow(label, body, point, _name(given, "direction", board.ways_of(label)))


def as_json(arrow: Arrow) -> dict[str, Any]:
    return {key: value for key, value in asdict(arrow).items() if value is not None}


def _name(given: Mapping[str, Any], key: str, known: Collection[str]) -> str:
    if key not in given:
        raise UnreadableError(_MISSING.fill(key=_WHAT[key]))
    return _known(given[key], known, _WHAT[key])


def _known(name: object, known: Collection[str], what: Text) -> str:
    if not isinstance(name, str) or name not in known:
        shown = excerpt(name) if isinstance(name, str) else "…"
        raise UnreadableError(_UNKNOWN.fill(key=what, name=shown, known=", ".join(known)))
    return name


def _degrees(written: object, language: Language) -> float:
    if isinstance(written, str):
        degree = parse_unit("deg")
        written = round(degree.from_si(read_quantity(written, unit=degree, language=language).value), 9)
    if isinstance(written, bool) or not isinstance(written, int | float) or not -360 <= written <= 360:
        raise UnreadableError(_BAD_ANGLE)
    return float(written)
