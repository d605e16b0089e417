"""What the templates need of a diagram. They are given the question and the answer, and never a variant."""

from contextlib import suppress
from dataclasses import asdict, dataclass
from typing import Any

from django import template

from exercises.definition.diagram import Diagram
from exercises.definition.diagram_parts import Arrow
from exercises.figures import free_body
from exercises.figures.drawing import symbol_runs
from exercises.grading.diagram_reading import MAX_ARROWS, entries_of, read_arrow, read_arrows
from exercises.language import Language
from exercises.quantities.errors import UnreadableError
from exercises.quantities.mathml import to_mathml
from mechgrader.diagrams.plain_form import rows_of, text_of
from mechgrader.pages.access import page_language

register = template.Library()


@dataclass(frozen=True)
class Drawn:
    """The arrows that can be read, and what is wrong with the first that cannot."""

    svg: str
    lines: list[str]
    fault: str


@register.simple_tag
def drawn_diagram(diagram: Diagram, text: str) -> Drawn:
    language = page_language()
    arrows, fault = _read(diagram, text, language)
    lines = [diagram.in_words(arrow, language) for arrow in arrows]
    return Drawn(diagram.figure(arrows, language), lines, fault)


@register.simple_tag
def diagram_editor(diagram: Diagram, text: str) -> dict[str, Any]:
    language = page_language()
    details = diagram.describe(language)
    symbols = {name: label.symbol for name, label in diagram.labels(language).items()}
    rows = rows_of(diagram.board, text)
    kinds = {label["kind"] for label in details["labels"]}
    return {
        **details,
        "ways": [
            *(details["directions"] if "force" in kinds else ()),
            *(details["senses"] if "torque" in kinds else ()),
        ],
        "labels": [{**label, "html": to_mathml(symbols[label["name"]])} for label in details["labels"]],
        "bare_svg": diagram.figure([], language),
        "rows": rows,
        "rows_text": text_of(rows),
        "for_script": {
            **details,
            "symbols": {name: [asdict(run) for run in symbol_runs(latex)] for name, latex in symbols.items()},
            "angles": _written_angles(diagram, text, language),
            "most": MAX_ARROWS,
            "measures": {
                "symbol": free_body.SYMBOL_SIZE,
                "length": free_body.ARROW_LENGTH,
                "radius": free_body.TORQUE_RADIUS,
                "step": free_body.CROWDING_STEP,
                "sweep": free_body.TORQUE_SWEEP,
            },
        },
    }


def _read(diagram: Diagram, text: str, language: Language) -> tuple[list[Arrow], str]:
    try:
        return read_arrows(diagram.board, text, language), ""
    except UnreadableError as error:
        fault = error.message[language]
    return [arrow for _, arrow in _readable(diagram, text, language)], fault


def _written_angles(diagram: Diagram, text: str, language: Language) -> list[tuple[str, float]]:
    """Each angle that is text, with its degrees, since the script cannot read all that we can."""
    return [
        (written, arrow.degrees)
        for entry, arrow in _readable(diagram, text, language)
        if (written := entry.get("angle") or entry.get("drawn_angle")) and isinstance(written, str)
    ]


def _readable(diagram: Diagram, text: str, language: Language) -> list[tuple[dict[str, Any], Arrow]]:
    found = []
    with suppress(UnreadableError):
        for entry in entries_of(text):
            with suppress(UnreadableError):
                found.append((entry, read_arrow(diagram.board, entry, language)))
    return found
