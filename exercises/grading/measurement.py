"""Measurements on a recording as answers. They are marked as one more step of the exercise would be."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from exercises.definition.graph import evaluate
from exercises.definition.measurement import SIGNAL, Measurement, measurements_asked, rig_values
from exercises.definition.measurement_quantities import QUANTITIES
from exercises.definition.model import Exercise, Step
from exercises.definition.solution import show_result
from exercises.definition.variant import Variant
from exercises.grading.diagnosis import GUESS_MATCH
from exercises.grading.exchange import step_answer
from exercises.grading.families import Circumstances
from exercises.grading.marking import is_unanswered, judge_wrong_answers, read_typed
from exercises.grading.verdicts import BLANK, CORRECT, Result, Verdict
from exercises.language import Language, Text
from exercises.quantities.formula.nodes import Value

_GIVEN_COPIED = Result(
    Verdict.INCORRECT,
    0.0,
    "given-copied",
    Text(
        "This is the given value. The real rig departs from it: measure it on the recording.",
        "Questo è il valore dei dati. Il banco reale se ne discosta: misuralo sull'acquisizione.",
    ),
)


def make_reference(question: Measurement, exercise: Exercise, variant: Variant) -> dict[str, Any]:
    from exercises.grading.measurement_recording import simulated_report

    report = simulated_report(rig_values(exercise, variant.values), variant.seed)
    return reference_from(report, question, exercise, variant)


def reference_from(
    report: Mapping[str, Any], question: Measurement, exercise: Exercise, variant: Variant
) -> dict[str, Any]:
    """From a stored report. What all the questions share is kept once, with the first."""
    if question.step.floor:
        evaluate(exercise, question.name, question.step.floor, variant.values)  # It must not fail in marking.
    reference = {"value": report["answers"][question.quantity]}
    asked = measurements_asked(exercise)
    if question is asked[0]:
        reference["plots"] = [_with_values(plot, asked, report["answers"]) for plot in report["plots"]]
        if "recording" in report:
            reference["recording"] = report["recording"]
    return reference


def model_answer(question: Measurement, reference: Any) -> dict[str, Any]:
    return step_answer(question.step, reference["value"])


def mark_answer(question: Measurement, reference: Any, answer: Any, given: Circumstances) -> Result:
    if is_unanswered(answer):
        return BLANK
    step, target, values = question.step, reference["value"], given.variant.values
    value, tolerances = read_typed(step, answer, given.language, given.rules), given.rules.tolerances
    if step.accepts(value, target, values, tolerances.get(step.name)):
        return CORRECT
    signal = target * values[question.gain] if question.gain else target
    variant = replace(given.variant, values={**values, step.name: target, SIGNAL: signal})
    exercise, read = _with_step(given.exercise, step), {**given.steps_answered, step.name: value}
    wrong = [
        exercise.steps[name]
        for name in exercise.sources([step.name]).intersection(read)
        if not exercise.steps[name].accepts(read[name], values[name], values, tolerances.get(name))
    ]
    result = dict(judge_wrong_answers(exercise, variant, read, [*wrong, step], given.rules))[step.name]
    copied = result.verdict is Verdict.INCORRECT and _is_the_given(question, value, given.variant)
    return _GIVEN_COPIED if copied else result


@lru_cache(maxsize=256)
def _with_step(exercise: Exercise, step: Step) -> Exercise:
    return replace(exercise, steps={**exercise.steps, step.name: step})


def _is_the_given(question: Measurement, value: Value, variant: Variant) -> bool:
    nominal = question.rig.get(QUANTITIES[question.quantity].nominal)
    return nominal is not None and math.isclose(
        float(value), nominal.evaluate(variant.values), rel_tol=GUESS_MATCH
    )


def _with_values(
    plot: Mapping[str, Any], asked: list[Measurement], answers: Mapping[str, Value]
) -> dict[str, Any]:
    """The caption of a stage ends with the answers that are read from it."""
    shown = [question for question in asked if QUANTITIES[question.quantity].stage == plot["name"]]

    def caption(title: str, language: Language) -> str:
        parts = [title]
        for question in shown:
            label = question.label[language]
            value = show_result(question.step, answers[question.quantity], language)
            parts.append(f"{label} {value.capitalize()}" if label.endswith("?") else f"{label}: {value}")
        return ". ".join(parts)

    words = {
        language: {**written, "title": caption(written["title"], language)}
        for language, written in plot["words"].items()
    }
    return {**plot, "words": words}
