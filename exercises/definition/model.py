"""An exercise, as loaded from its file."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Literal

from exercises.definition.errors import RequestError, quoted
from exercises.definition.questions import Question
from exercises.grading.tolerance import Tolerance
from exercises.language import Text
from exercises.quantities.formula.checking import suggestion
from exercises.quantities.formula.formula import Formula
from exercises.quantities.formula.nodes import Value
from exercises.quantities.units import Unit

Kind = Literal["number", "count", "yes-no"]
Written = str | int | float  # a parameter as it stands in JSON: "250 kg", 0.12, "cycloidal"


@dataclass(frozen=True)
class Choice:
    name: Text
    notes: Mapping[str, Text]  # what `{{parameter.note}}` puts in a statement


@dataclass(frozen=True)
class Bounds:
    """The physically possible values of a parameter, in its own unit."""

    low: float = 0.0
    high: float = math.inf
    includes_low: bool = False
    includes_high: bool = False

    def __contains__(self, value: float) -> bool:
        # Converting a unit may move a value that is on an end by its last bit.
        if math.isclose(value, self.low, rel_tol=1e-12):
            return self.includes_low
        if math.isclose(value, self.high, rel_tol=1e-12):
            return self.includes_high
        return self.low < value < self.high


@dataclass(frozen=True)
class Parameter:
    name: str
    label: Text
    symbol: str
    unit: Unit
    worked: Written
    bounds: Bounds
    whole: bool
    choices: Mapping[str, Choice]  # empty for a number


@dataclass(frozen=True)
class Option:
    written: Written
    value: Value


# Equally likely options, or a formula over the parameters before it.
Draw = tuple[Option, ...] | Formula


@dataclass(frozen=True)
class Step:
    name: str
    label: Text
    why: Text
    symbol: str
    unit: Unit
    kind: Kind
    formula: Formula
    asked: bool
    tolerance: Tolerance
    floor: Formula | None
    weight: float

    def band(
        self, target: float, references: Mapping[str, Value], tolerance: Tolerance | None = None
    ) -> float:
        """The largest error about `target` that passes. The floor is scaled by the variant's references."""
        if self.kind == "count":
            return 1e-9
        floor = abs(self.floor.evaluate(references)) if self.floor else 0.0
        return (tolerance or self.tolerance).band(target, self.unit, floor)

    def accepts(
        self,
        answer: Value,
        target: Value,
        references: Mapping[str, Value],
        tolerance: Tolerance | None = None,
    ) -> bool:
        if self.kind == "yes-no":
            return answer == target
        return abs(float(answer) - float(target)) <= self.band(float(target), references, tolerance)


@dataclass(frozen=True)
class Mistake:
    name: str
    message: Text
    formulas: Mapping[str, Formula]  # by step
    applies: Formula | None


@dataclass(frozen=True)
class Constraint:
    name: str
    message: Text
    holds: Formula
    draws_only: bool


@dataclass(frozen=True)
class Curve:
    label: Text
    x: str  # fields of the solver's result
    y: str


@dataclass(frozen=True)
class PlotDefinition:
    name: str
    title: Text
    x_label: Text
    y_label: Text
    x_unit: Unit
    y_unit: Unit
    source: Formula
    curves: tuple[Curve, ...]
    mark: Formula | None
    cursor: str  # the field that an animation runs along, such as the time; or empty
    limits: tuple[Formula, ...]
    y_range: tuple[Formula, ...]  # empty, or the lowest and the highest value drawn
    log_x: bool
    equal_scales: bool
    in_solution: bool


@dataclass(frozen=True)
class Study:
    """Values of one parameter that are worth comparing, and a ratio to label them by, if any."""

    options: tuple[Option, ...]
    ratio: Formula | None
    symbol: str


@dataclass(frozen=True, eq=False)
class Exercise:
    slug: str
    source: str
    digest: str
    title: Text
    summary: Text
    statement: Text
    schematic: str
    drawing: str
    parameters: Mapping[str, Parameter]
    draws: Mapping[str, Draw]
    steps: Mapping[str, Step]  # each after those that it uses
    constraints: tuple[Constraint, ...]
    mistakes: Mapping[str, Mistake]
    plots: Mapping[str, PlotDefinition]
    studies: Mapping[str, Study]  # by parameter
    sliders: Mapping[str, tuple[Option, ...]]  # where the author has set a parameter's stops
    extras: Mapping[str, Question] = field(default_factory=dict)  # the questions that are not steps
    chosen: frozenset[str] | None = None  # see `asking`

    @cached_property
    def questions(self) -> Mapping[str, Step]:
        """The steps that can be asked. Draws are judged on all of them, whichever are chosen."""
        return {name: step for name, step in self.steps.items() if step.asked}

    @cached_property
    def offered(self) -> Mapping[str, Step | Question]:
        return {**self.questions, **self.extras}

    @cached_property
    def asked(self) -> Mapping[str, Step | Question]:
        """What is shown and marked."""
        return {
            name: question
            for name, question in self.offered.items()
            if (question.asked if self.chosen is None else name in self.chosen)
        }

    def asking(self, names: Iterable[str] | None) -> "Exercise":
        """The exercise with these questions in place of its usual ones. Raises RequestError."""
        if names is None:
            return self
        names = list(names)
        for name in names:
            if name not in self.offered:
                raise self.no_question(name, self.offered)
        if not names:
            raise RequestError("bad_request", "ask: name at least one question.")
        return _asking(self, frozenset(names))

    def no_question(self, name: str, known: Iterable[str]) -> RequestError:
        known = list(known)
        hint = suggestion(name, known) or f"; it asks for {', '.join(known)}."
        return RequestError("unknown_question", f"{self.slug} has no question {quoted(name)}{hint}")

    @cached_property
    def _sources(self) -> Mapping[str, frozenset[str]]:
        sources: dict[str, frozenset[str]] = {}
        for name, step in self.steps.items():
            sources[name] = step.formula.names.union(*(sources.get(used, ()) for used in step.formula.names))
        return sources

    def sources(self, names: Iterable[str]) -> frozenset[str]:
        """Everything that these steps are worked from, however indirectly."""
        return frozenset[str]().union(*(self._sources.get(name, ()) for name in names))

    def parameters_behind(self, names: Iterable[str]) -> list[str]:
        reached = self.sources(names).union(names)
        return [name for name in self.parameters if name in reached]

    @cached_property
    def constraints_after(self) -> Mapping[str | None, list[Constraint]]:
        """Each constraint under the last step that it needs (None: no step), to be checked at once."""
        grouped: dict[str | None, list[Constraint]] = {}
        for constraint in self.constraints:
            needed = [name for name in self.steps if name in constraint.holds.names]
            grouped.setdefault(needed[-1] if needed else None, []).append(constraint)
        return grouped


@lru_cache(maxsize=512)
def _asking(exercise: Exercise, names: frozenset[str]) -> Exercise:
    return replace(exercise, chosen=names)


def step_of(question: Step | Question) -> Step | None:
    """None for a question whose answer is not typed."""
    return question if isinstance(question, Step) else question.step
