"""A question whose answer is a curve: y against x, over a range."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np

from exercises.definition.questions import DrawnPlot, Question
from exercises.figures.plot import Plot, Series, plot_svg
from exercises.grading.tolerance import Tolerance
from exercises.language import Language, Text
from exercises.quantities.dimension import DIMENSIONLESS
from exercises.quantities.display import format_number
from exercises.quantities.formula.formula import Formula
from exercises.quantities.unit_table import NamedUnit
from exercises.quantities.units import Unit, unit_from_terms
from solvers.si import Array

# Only a curve's y can be in decibels, which are no multiple of anything. Its values stay as they are.
DECIBELS = unit_from_terms("dB", ((NamedUnit("dB", 1.0, DIMENSIONLESS), 1),))

_GIVE = Text(
    "Give two columns, “{x}” and “{y}”; a few hundred points are enough. "
    "Tolerance: {tolerance}% of the curve's height.",
    "Fornisci due colonne, «{x}» e «{y}»; bastano poche centinaia di punti. "
    "Tolleranza: {tolerance}% dell'altezza della curva.",
)


@dataclass(frozen=True)
class SolverCurve:
    call: Formula
    x: str  # fields of the solver's result
    y: str


@dataclass(frozen=True)
class FormulaCurve:
    variable: str
    formula: Formula


@dataclass(frozen=True, kw_only=True)
class CurveQuestion(Question):
    """Its reference is {"x": [...], "y": [...]} in SI. x never falls, and is repeated at a jump."""

    family: ClassVar[str] = "curve"

    x_label: Text
    y_label: Text
    x_unit: Unit
    y_unit: Unit
    x_names: tuple[str, ...]  # what a student may call each column
    y_names: tuple[str, ...]
    request: Text  # the range, the origin and the sign, in the author's words
    source: SolverCurve | FormulaCurve
    start: Formula | None  # without them, the ends of the solver's curve
    end: Formula | None
    tolerance: float  # a fraction of the curve's height
    log_x: bool
    derivative: bool  # students may find it by finite differences

    @property
    def in_decibels(self) -> bool:
        return self.y_unit == DECIBELS

    def describe(self, language: Language) -> dict[str, Any]:
        return {
            "x": {"label": self.x_label[language], "unit": self.x_unit.text},
            "y": {"label": self.y_label[language], "unit": self.y_unit.text},
            "tolerance": self.tolerance,
        }

    def within(self, chosen: Tolerance | None) -> "CurveQuestion":
        """With an instructor's tolerance in the place of the author's."""
        return replace(self, tolerance=chosen.amount) if chosen else self

    def instructions(self, language: Language) -> str:
        x, y = self._captions(language)
        give = _GIVE.fill(x=x, y=y, tolerance=format_number(100 * self.tolerance, language))
        return (self.request + give)[language]

    def illustrations(self, reference: Any, language: Language) -> tuple[DrawnPlot, ...]:
        plot = self.plot({self.y_label[language]: points_of(reference)}, language)
        return (DrawnPlot(self.name, plot.title, plot_svg(plot, language)),)

    def plot(self, curves: Mapping[str, tuple[Array, Array]], language: Language) -> Plot:
        """Curves in SI, by their labels, on the question's axes."""
        series = tuple(
            Series(label, self.x_unit.from_si(x), self.y_unit.from_si(y)) for label, (x, y) in curves.items()
        )
        return Plot(self.label[language], *self._captions(language), series, log_x=self.log_x)

    def _captions(self, language: Language) -> tuple[str, str]:
        return caption(self.x_label, self.x_unit, language), caption(self.y_label, self.y_unit, language)


def caption(label: Text, unit: Unit, language: Language) -> str:
    return f"{label[language]} ({unit.pretty(language)})" if unit.text else label[language]


def points_of(reference: Any) -> tuple[Array, Array]:
    return np.array(reference["x"], dtype=float), np.array(reference["y"], dtype=float)
