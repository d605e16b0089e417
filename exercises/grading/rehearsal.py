"""Trying, within limits, the work that a student's variant of a new exercise would cause."""

from dataclasses import replace

from exercises.definition.budget import solver_call, time_budget
from exercises.definition.measurement import measurements_asked
from exercises.definition.model import Exercise
from exercises.definition.variant import Variant
from exercises.grading.families import with_references
from exercises.grading.marking import judge_wrong_answers
from exercises.grading.rules import DEFAULT_RULES
from exercises.language import Text

REFERENCE_SECONDS = 4
# Marking itself has no time limit, since no submission may be lost. So a slow exercise is stopped here.
MARKING_SECONDS = 1

_REFERENCES = Text(
    "Working out the diagrams, curves and measurements", "Ricavare i diagrammi, le curve e le misure"
)
_MARKING = Text("Marking a sheet of wrong answers", "Correggere un foglio di risposte sbagliate")


def rehearse(exercise: Exercise, variant: Variant) -> Variant:
    """The variant with its references, once the steps asked have been marked wrong. Raises RequestError."""
    variant = with_references_in_time(exercise, variant)
    steps = [step for name, step in exercise.questions.items() if name in exercise.asked]
    # No mistake is likely to explain these factors, so every explanation gets tried.
    wrong = {
        step.name: not variant.values[step.name]
        if step.kind == "yes-no"
        else float(variant.values[step.name]) * (1.2345 + place / 13)
        for place, step in enumerate(steps)
    }
    if steps:
        with time_budget(MARKING_SECONDS, _MARKING):
            dict(judge_wrong_answers(exercise, variant, wrong, steps, DEFAULT_RULES))
    return variant


@time_budget(REFERENCE_SECONDS, _REFERENCES)
def with_references_in_time(exercise: Exercise, variant: Variant) -> Variant:
    if measured := frozenset(question.name for question in measurements_asked(exercise)):
        with solver_call():  # They share one simulation.
            variant = with_references(replace(exercise, chosen=measured), variant)
    return with_references(exercise, variant)
