"""Curves as answers. docs/curves.md has the rules."""

from typing import Any

import numpy as np

from exercises.definition.curve_question import CurveQuestion, points_of
from exercises.definition.curve_question_reference import height_of, reference_points
from exercises.definition.model import Exercise
from exercises.definition.variant import Variant
from exercises.grading.curve_answer import fields_of, is_empty
from exercises.grading.curve_reading import read_curve
from exercises.grading.families import Circumstances
from exercises.grading.verdicts import BLANK, CORRECT, Result, Verdict
from exercises.language import Text
from solvers.si import Array


def make_reference(question: CurveQuestion, exercise: Exercise, variant: Variant) -> dict[str, list[float]]:
    x, y = reference_points(question, exercise, variant.values)
    return {"x": _rounded(x, 12), "y": _rounded(y, 7)}


def model_answer(question: CurveQuestion, reference: Any) -> dict[str, Any]:
    x, y = points_of(reference)
    more = np.setdiff1d(np.linspace(x[0], x[-1], 101), x)
    order = np.argsort(np.r_[x, more], kind="stable")
    x, y = np.r_[x, more][order], np.r_[y, np.interp(more, x, y)][order]
    value = {"x": _rounded(question.x_unit.from_si(x), 9), "y": _rounded(question.y_unit.from_si(y), 6)}
    return {"value": {**value, "x_unit": question.x_unit.text, "y_unit": question.y_unit.text}}


def mark_answer(question: CurveQuestion, reference: Any, answer: Any, given: Circumstances) -> Result:
    fields = fields_of(answer)
    if is_empty(fields):
        return BLANK
    curve = read_curve(
        question, fields, given.language, given.files, units_required=given.rules.units_required
    )
    x, y = points_of(reference)
    probes = np.linspace(x[0], x[-1], 400)
    gaps = np.abs(np.interp(probes, curve.x, curve.y, np.inf, np.inf) - np.interp(probes, x, y))
    if np.mean(gaps <= question.tolerance * height_of(y)) > 0.97:
        return CORRECT
    return Result(Verdict.INCORRECT, 0.0, None, Text("The curve strays.", "La curva si discosta."))


def _rounded(values: Array, figures: int) -> list[float]:
    return [float(f"{value:.{figures}g}") + 0.0 for value in values.tolist()]
