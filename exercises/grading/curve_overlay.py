"""A student's curve as a plot: alone, or over the reference."""

from itertools import pairwise
from typing import Any

import numpy as np

from exercises.definition.curve_question import CurveQuestion, points_of
from exercises.figures.plot import Plot
from exercises.grading.curve_reading import ReadCurve
from exercises.language import Language, Text
from solvers.si import Array

_STRETCHES = 300
_YOURS = Text("Submitted curve", "Curva consegnata")
_REFERENCE = Text("Reference", "Riferimento")


def student_plot(question: CurveQuestion, curve: ReadCurve, language: Language) -> Plot:
    return question.plot({_YOURS[language]: _thinned(curve, question.log_x)}, language)


def overlay_plot(question: CurveQuestion, reference: Any, curve: ReadCurve, language: Language) -> Plot:
    """It shows the reference, so a student sees it only with the solution."""
    curves = {_YOURS[language]: _thinned(curve, question.log_x), _REFERENCE[language]: points_of(reference)}
    return question.plot(curves, language)


def _thinned(curve: ReadCurve, log_x: bool) -> tuple[Array, Array]:
    """The ends and the extremes of each narrow stretch, so that no spike or jump is lost."""
    x, y = (curve.x[curve.x > 0], curve.y[curve.x > 0]) if log_x else (curve.x, curve.y)
    if len(x) <= 4 * _STRETCHES:
        return x, y
    edges = (np.geomspace if log_x else np.linspace)(x[0], x[-1], _STRETCHES + 1)
    starts = np.unique([0, *np.searchsorted(x, edges[1:-1]), len(x)])
    kept = np.unique(
        [
            (start, start + y[start:end].argmin(), start + y[start:end].argmax(), end - 1)
            for start, end in pairwise(starts)
        ]
    )
    return x[kept], y[kept]
