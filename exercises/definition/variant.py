"""One set of numbers for an exercise, with all that marking needs."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from exercises.definition.graph import Values, evaluate, rework, solve_steps
from exercises.definition.model import Exercise, Option, Written

STORED_FORMAT = 1


@dataclass(frozen=True)
class Variant:
    seed: int | None
    parameters: Mapping[str, Written]  # the only part that a student may see
    fingerprint: str
    values: Values  # constants, parameters and references, in SI
    mistakes: Mapping[str, Values]  # for each mistake that applies, the steps that it changes
    extras: Mapping[str, Any] = field(default_factory=dict)  # the references of questions that are not steps

    def to_stored(self) -> dict[str, Any]:
        return {
            "format": STORED_FORMAT,
            "seed": self.seed,
            # Pairs, because PostgreSQL does not keep the order of an object's keys.
            "parameters": [list(pair) for pair in self.parameters.items()],
            "fingerprint": self.fingerprint,
            "values": dict(self.values),
            "mistakes": {name: dict(values) for name, values in self.mistakes.items()},
            **({"extras": dict(self.extras)} if self.extras else {}),
        }

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any]) -> "Variant":
        return cls(
            stored["seed"],
            dict(stored["parameters"]),
            stored["fingerprint"],
            stored["values"],
            stored["mistakes"],
            stored.get("extras", {}),
        )


def solve_variant(
    exercise: Exercise, options: Mapping[str, Option], *, seed: int | None = None, drawn: bool = False
) -> Variant:
    """Raises ImpossibleError. `drawn` also applies the constraints that only limit draws."""
    values = solve_steps(exercise, {name: option.value for name, option in options.items()}, drawn=drawn)
    mistakes = {
        name: rework(exercise, values, formulas=mistake.formulas, run_solvers=True)
        for name, mistake in exercise.mistakes.items()
        if mistake.applies is None or evaluate(exercise, name, mistake.applies, values)
    }
    parameters = {name: options[name].written for name in exercise.parameters}
    return Variant(seed, parameters, _fingerprint(exercise, values), values, mistakes)


def _fingerprint(exercise: Exercise, values: Values) -> str:
    """Leaves out parameters that no answer depends on: variants that differ only there are one problem."""
    parts = [exercise.slug]
    for name in sorted(exercise.parameters_behind(exercise.questions)):
        value = values[name]
        parts.append(f"{name}={value}" if isinstance(value, str) else f"{name}={value:.10g}")
    return hashlib.sha256(";".join(parts).encode()).hexdigest()[:32]
