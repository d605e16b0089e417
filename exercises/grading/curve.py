"""Curves as answers. docs/curves.md has the rules."""

from typing import Any

import numpy as np

from exercises.definition.curve_question import CurveQuestion, points_of
from exercises.definition.curve_question_reference import reference_points
from exercises.definition.model import Exercise
from exercises.definition.variant import Variant
from exercises.grading import curve_feedback as say
from exercises.grading.curve_answer import fields_of, is_empty
from exercises.grading.curve_band import Band
from exercises.grading.curve_coverage import gaps, missing_ends, parts_around
from exercises.grading.curve_diagnosis import WrongCurve
from exercises.grading.curve_reading import ReadCurve, read_curve
from exercises.grading.curve_samples import Samples, rounding_of
from exercises.grading.families import Circumstances
from exercises.grading.verdicts import BLANK, CORRECT, Result, Verdict
from exercises.language import Text
from solvers.si import Array

_MODEL_STEPS = 100


def make_reference(question: CurveQuestion, exercise: Exercise, variant: Variant) -> dict[str, list[float]]:
    x, y = reference_points(question, exercise, variant.values)
    return {"x": _rounded(x, 12), "y": _rounded(y, 7)}


def model_answer(question: CurveQuestion, reference: Any) -> dict[str, Any]:
    """The reference, with points added along its straight parts."""
    x, y = points_of(reference)
    band = Band(question, reference, question.tolerance)
    even = (np.geomspace if question.log_x else np.linspace)(x[0], x[-1], _MODEL_STEPS + 1)
    more = even[np.abs(band.span.place(even)[:, None] - band.place).min(axis=1) > 0.25 / _MODEL_STEPS]
    order = np.argsort(np.r_[x, more], kind="stable")
    x, y = np.r_[x, more][order], np.r_[y, band.at(band.span.place(more))][order]
    value = {"x": _rounded(question.x_unit.from_si(x), 9), "y": _rounded(question.y_unit.from_si(y), 6)}
    return {"value": {**value, "x_unit": question.x_unit.text, "y_unit": question.y_unit.text}}


def mark_answer(question: CurveQuestion, reference: Any, answer: Any, given: Circumstances) -> Result:
    fields = fields_of(answer)
    if is_empty(fields):
        return BLANK
    rules = given.rules
    curve = read_curve(question, fields, given.language, given.files, units_required=rules.units_required)
    chosen = rules.tolerances.get(question.name)
    tolerance = chosen.amount if chosen and chosen.kind == "relative" else question.tolerance
    diagnosis, faults = _faults(question, Band(question, reference, tolerance), curve)
    if not faults:
        return CORRECT
    return Result(Verdict.INCORRECT, 0.0, diagnosis, sum((*faults[1:], *curve.notes), faults[0]))


def _faults(question: CurveQuestion, band: Band, curve: ReadCurve) -> tuple[str | None, list[Text]]:
    rounding = rounding_of(curve.x / curve.x_factor) * curve.x_factor
    samples = Samples.along(band.span, curve.x, curve.y, rounding)
    inside, missing = samples.within_range(), missing_ends(samples)
    shortfall = [say.MISSING.fill(parts=say.in_words(missing))] if missing else []
    wrong = WrongCurve(question, band, curve, samples)
    fit = band.fit(inside) if len(inside.y) else None
    if fit is None or fit.passes:
        holes = gaps(band, samples) if fit or missing else [(0.0, 1.0)]
        if not missing and not holes:
            return None, []
        # With x in the wrong unit, the few points within the range may well be in the band.
        if finding := wrong.explain_x() if fit else wrong.explain():
            return finding.name, [finding.message]
        if missing:
            return "incomplete", shortfall
        return "too-few-points", [say.GAPS.fill(parts=say.in_words(holes))]
    if finding := wrong.explain():
        return finding.name, [finding.message]
    if fit.off_size:
        return None, [say.OFF_SIZE, *shortfall]
    return None, [say.STRAYS.fill(parts=say.in_words(parts_around(inside.place[fit.stray]))), *shortfall]


def _rounded(values: Array, figures: int) -> list[float]:
    return [float(f"{value:.{figures}g}") + 0.0 for value in values.tolist()]
