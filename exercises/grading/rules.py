"""What an instructor can change about marking."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from exercises.grading.tolerance import Tolerance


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


DEFAULT_RULES = Rules()
