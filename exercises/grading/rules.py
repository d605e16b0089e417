"""What an instructor can change about marking."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from exercises.definition.curve_question import CurveQuestion
from exercises.definition.model import Exercise, step_of
from exercises.grading.tolerance import Tolerance, parse_tolerance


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
        if tolerance.kind != "relative":
            raise ValueError(f"{name} is a curve, so its tolerance is relative")
        return tolerance
    step = step_of(question) if question else None
    if step is None or step.kind != "number":
        raise ValueError(f"{name} is not a question with a numeric tolerance")
    return parse_tolerance(setting, step.unit)
