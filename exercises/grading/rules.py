"""What an instructor can change about marking."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from exercises.definition.curve_question import CurveQuestion
from exercises.definition.model import Exercise, Step, step_of
from exercises.definition.questions import Question
from exercises.grading.tolerance import Tolerance, parse_tolerance
from exercises.quantities.units import Unit

CURVE_TOLERANCES = (0.001, 0.1)


@dataclass(frozen=True)
class Rules:
    follow_through_credit: float = 1.0
    units_required: bool = False
    tolerances: Mapping[str, Tolerance] = field(default_factory=dict)  # by question
    weights: Mapping[str, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not 0 <= self.follow_through_credit <= 1:
            raise ValueError("the follow-through credit must be from 0 to 1")
        if not all(0 <= weight < float("inf") for weight in self.weights.values()):
            raise ValueError("a weight must not be negative")

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any], exercise: Exercise) -> "Rules":
        """Tolerances are written as in an exercise file. Raises ValueError with the cause."""
        tolerances = {
            name: tolerance_for(exercise, name, setting)
            for name, setting in stored.get("tolerances", {}).items()
        }
        return cls(
            stored["follow_through_credit"], stored["units_required"], tolerances, stored.get("weights", {})
        )


DEFAULT_RULES = Rules()


def tolerance_for(exercise: Exercise, name: str, setting: Any) -> Tolerance:
    """A question's tolerance, from how an exercise file writes it. Raises ValueError with the cause."""
    question = exercise.offered.get(name)
    if isinstance(question, CurveQuestion):
        tolerance = parse_tolerance(setting, question.y_unit)
        least, most = CURVE_TOLERANCES
        if tolerance.kind != "relative" or not least <= round(tolerance.amount, 9) <= most:
            raise ValueError(f"a curve's tolerance is relative to its height, from {least:.1%} to {most:.0%}")
        return tolerance
    step = step_of(question) if question else None
    if step is None or step.kind != "number":
        raise ValueError(f"{name} is not a question with a numeric tolerance")
    return parse_tolerance(setting, step.unit)


def own_tolerance(question: Step | Question) -> tuple[Tolerance, Unit] | None:
    """The author's tolerance and the unit that goes with it. None where an answer is right or wrong."""
    if isinstance(question, CurveQuestion):
        return Tolerance("relative", question.tolerance), question.y_unit
    step = step_of(question)
    return (step.tolerance, step.unit) if step and step.kind == "number" else None
