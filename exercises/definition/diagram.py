"""A free-body diagram as a question, and how it is shown."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from exercises.definition.diagram_parts import SENSES, Arrow, ArrowRule, Board, Label
from exercises.definition.questions import DrawnPlot, Question
from exercises.figures.free_body import FreeBodies, Glyph, KeyRow, Shape
from exercises.figures.svg import WIDTH
from exercises.language import Language, Text
from exercises.quantities.display import format_number, format_quantity
from exercises.quantities.tex import symbol_text
from exercises.quantities.units import parse_unit

_HOW = Text(
    "Not every label is needed, and an arrow that does not belong costs marks. Lengths do not count.",
    "Non tutte le etichette servono, e una freccia di troppo toglie punti. Le lunghezze non contano.",
)
_AT_ANGLE = Text("at {angle}°", "a {angle}°")
_AT_DRAWN_ANGLE = Text("at {angle}° on the drawing", "a {angle}° sul disegno")


@dataclass(frozen=True, kw_only=True)
class Diagram(Question):
    family = "diagram"

    task: Text
    board: Board
    shapes: tuple[Shape, ...]  # beside those of the bodies
    rules: tuple[ArrowRule, ...]  # never shown to a student

    def instructions(self, language: Language) -> str:
        return (self.task + _HOW)[language]

    def labels(self, language: Language) -> dict[str, Label]:
        """In alphabetical order: the author's could tell which ones are distractors."""
        ordered = sorted(
            self.board.labels.items(), key=lambda item: (item[1].words[language].casefold(), item[0])
        )
        return dict(ordered)

    def describe(self, language: Language) -> dict[str, Any]:
        board = self.board
        return {
            "width": WIDTH,
            "height": board.height,
            "free": board.free,
            "bodies": [
                {
                    "name": name,
                    "label": body.words[language],
                    "points": [
                        {
                            "name": key,
                            "label": spot.words[language],
                            "x": spot.at[0],
                            "y": board.height - spot.at[1],
                        }
                        for key, spot in body.points.items()
                    ],
                }
                for name, body in board.bodies.items()
            ],
            "labels": [
                {
                    "name": name,
                    "label": label.words[language],
                    "symbol": symbol_text(label.symbol),
                    "kind": "torque" if label.is_torque else "force",
                }
                for name, label in self.labels(language).items()
            ],
            "directions": [
                {
                    "name": name,
                    "label": way.words[language],
                    "opposite": way.opposite,
                    "drawn_angle": way.drawn,
                }
                for name, way in board.directions.items()
            ],
            "senses": [
                {"name": name, "label": way.words[language], "opposite": way.opposite}
                for name, way in SENSES.items()
            ],
        }

    def illustrations(self, reference: Any, language: Language) -> tuple[DrawnPlot, ...]:
        arrows = model_arrows(reference)
        key = dict.fromkeys(self._key_row(row["label"], row["size"], language) for row in reference["arrows"])
        sheet = self._sheet(arrows, language)
        sheet.key(list(key))
        words = " ".join(f"{self.in_words(arrow, language)}." for arrow in arrows)
        return (DrawnPlot(self.name, self.label[language], sheet.described(words)),)

    def figure(self, arrows: Sequence[Arrow], language: Language) -> str:
        """The bodies with these arrows on them, as SVG. It owes nothing to the variant."""
        return self._sheet(arrows, language).svg()

    def in_words(self, arrow: Arrow, language: Language) -> str:
        """Such as "Weight (Nut, centre of mass): straight down"."""
        label, body = self.board.labels[arrow.label], self.board.bodies[arrow.body]
        place = body.words[language]
        if arrow.point and not label.is_torque:
            place += f", {body.points[arrow.point].words[language]}"
        if arrow.direction:
            way = self.board.ways_of(arrow.label)[arrow.direction].words[language]
            way = way[:1].lower() + way[1:]
        else:
            phrase = _AT_DRAWN_ANGLE if arrow.angle is None else _AT_ANGLE
            way = phrase.fill(angle=format_number(arrow.degrees, language))[language]
        return f"{label.words[language]} ({place}): {way}"

    def _sheet(self, arrows: Sequence[Arrow], language: Language) -> FreeBodies:
        bodies = self.board.bodies.values()
        sheet = FreeBodies(self.label, self.board.height, language)
        sheet.shapes([*(shape for body in bodies for shape in body.shapes), *self.shapes])
        sheet.dots(spot.at for body in bodies for spot in body.points.values())
        sheet.arrows(map(self._glyph, arrows))
        return sheet

    def _glyph(self, arrow: Arrow) -> Glyph:
        label, points = self.board.labels[arrow.label], self.board.bodies[arrow.body].points
        at = points[arrow.point or next(iter(points))].at
        if label.is_torque:
            return Glyph(at, label.symbol, None, clockwise=arrow.direction == "clockwise")
        drawn = self.board.directions[arrow.direction].drawn if arrow.direction else arrow.degrees
        return Glyph(at, label.symbol, drawn)

    def _key_row(self, name: str, size: float | None, language: Language) -> KeyRow:
        label = self.board.labels[name]
        unit = parse_unit("N*m" if label.is_torque else "N")
        shown = "" if size is None else format_quantity(size, unit, language)
        return KeyRow(label.symbol, shown, label.words[language])


def model_arrows(reference: Any) -> list[Arrow]:
    return [
        Arrow(
            row["label"],
            row["body"],
            row["points"][0],
            direction=row["direction"],
            angle=None if row["direction"] else round(row["angle"], 2),
        )
        for row in reference["arrows"]
    ]
