"""Diagrams, curves and measurements in plain text: how to answer each, and its model answer."""

from typing import Any

import numpy as np

from exercises.definition.curve_question import CurveQuestion, caption, points_of
from exercises.definition.diagram import Diagram, model_arrows
from exercises.definition.questions import Question
from exercises.language import Language, Text
from exercises.quantities.display import format_number, format_quantity, with_unit
from exercises.quantities.units import parse_unit
from mechgrader.cli.terminal import print_columns, print_indented

_INDENT = " " * 5
_CURVE_ROWS = 11
_LABELS = Text("Labels:", "Etichette:")
_PLACES = Text("Bodies and points:", "Corpi e punti:")
_DIRECTIONS = Text("Directions:", "Direzioni:")
_KINDS = {"force": Text("force", "forza"), "torque": Text("torque", "coppia")}
_AS_JSON = Text("Answer with a JSON list of arrows:", "Rispondi con una lista JSON di frecce:")
_ARROWS = '[{"label": "…", "body": "…", "point": "…", "direction": "…"}, …]'
_OR_ANGLE = Text(
    'In place of "direction", "angle" gives degrees anticlockwise from the right.',
    'Al posto di "direction", "angle" indica i gradi in senso antiorario da destra.',
)
_AS_FILE = Text("Answer with a file: {name}=@FILE", "Rispondi con un file: {name}=@FILE")
_RECORDING = Text(
    "`mechgrader recording`, with the same exercise and numbers, writes the recording to measure.",
    "`mechgrader recording`, con lo stesso esercizio e gli stessi dati, scrive l'acquisizione da misurare.",
)
_EXTREMES = Text(
    "It lies between {low} and {high}. Add --json for the whole curve.",
    "È compresa tra {low} e {high}. Aggiungi --json per la curva intera.",
)


def print_how_to_answer(question: Question, language: Language) -> None:
    if isinstance(question, Diagram):
        _print_board(question.describe(language), language)
    elif isinstance(question, CurveQuestion):
        print_indented(_AS_FILE.fill(name=question.name)[language])


def print_where_the_recording_is(language: Language) -> None:
    print(f"\n{_RECORDING[language]}")


def print_model_answer(question: Question, reference: Any, language: Language) -> None:
    """A measurement has none here, being among the worked steps."""
    if question.step is None:
        print(f"\n{question.label[language]} [{question.name}]")
    if isinstance(question, Diagram):
        _print_arrows(question, reference, language)
    elif isinstance(question, CurveQuestion):
        _print_curve(question, reference, language)


def _print_board(details: dict[str, Any], language: Language) -> None:
    labels = details["labels"]
    kinds = {label["kind"] for label in labels}
    ways = details["directions"] * ("force" in kinds) + details["senses"] * ("torque" in kinds)
    lists: dict[Text, list[tuple[str, ...]]] = {
        _LABELS: [(row["name"], row["label"], _KINDS[row["kind"]][language]) for row in labels],
        _PLACES: [
            (body["name"], point["name"], f"{body['label']}, {point['label']}")
            for body in details["bodies"]
            for point in body["points"]
        ],
        _DIRECTIONS: [(way["name"], way["label"]) for way in ways],
        _AS_JSON: [(_ARROWS,), *[(_OR_ANGLE[language],)] * details["free"]],
    }
    for heading, rows in lists.items():
        print_indented(heading[language])
        print_columns(rows, _INDENT)


def _print_arrows(diagram: Diagram, reference: Any, language: Language) -> None:
    rows = []
    for arrow, expected in zip(model_arrows(reference), reference["arrows"], strict=True):
        unit = parse_unit("N*m" if diagram.board.labels[arrow.label].is_torque else "N")
        size = "" if expected["size"] is None else format_quantity(expected["size"], unit, language)
        rows.append((diagram.in_words(arrow, language), size))
    print_columns(rows, "   ")


def _print_curve(question: CurveQuestion, reference: Any, language: Language) -> None:
    x, y = points_of(reference)
    even = (np.geomspace if question.log_x else np.linspace)(x[0], x[-1], _CURVE_ROWS)
    x_unit, y_unit = question.x_unit, question.y_unit
    y = y_unit.from_si(y)
    # The reference is thinned, so it is good to three figures of its largest value, and no more.
    decimals = 2 - int(np.floor(np.log10(np.abs(y).max())))
    heads = caption(question.x_label, x_unit, language), caption(question.y_label, y_unit, language)
    points = np.column_stack([x_unit.from_si(even), np.interp(even, x, y).round(decimals)]).tolist()
    print_columns([heads, *([format_number(value, language) for value in point] for point in points)], "   ")
    low, high = (
        with_unit(format_number(round(float(end), decimals), language), y_unit, language)
        for end in (y.min(), y.max())
    )
    print_indented(_EXTREMES.fill(low=low, high=high)[language])
