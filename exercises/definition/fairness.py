"""The rules that a drawn variant must meet before a student sees it."""

from collections.abc import Callable, Iterator, Mapping

from exercises.definition.graph import Values, rework
from exercises.definition.model import Exercise, Step
from exercises.definition.variant import Variant
from exercises.grading.tolerance import Tolerance
from exercises.quantities.formula.evaluation import NoValueError, compile_node
from exercises.quantities.formula.nodes import ORDERINGS, Operation, Value, walk

CLOSE_CALL = 0.05
ROUGH_GRAVITY = 9.8
CARRIED_FIGURES = 3

Refusal = tuple[str, str]  # the name of the entry at fault, and the reason


def unfairness(
    exercise: Exercise, variant: Variant, tolerances: Mapping[str, Tolerance] | None = None
) -> Iterator[str]:
    """Each reason to refuse the variant. `tolerances` are an instructor's, in the place of the exercise's."""
    return (reason for _name, reason in unfair_entries(exercise, variant, tolerances))


def unfair_entries(
    exercise: Exercise, variant: Variant, tolerances: Mapping[str, Tolerance] | None = None
) -> Iterator[Refusal]:
    yield from _close_calls(exercise, variant.values)
    yield from _hidden_mistakes(exercise, variant, tolerances or {})
    yield from _lost_to_rounding(exercise, variant.values, tolerances or {})


def rounded(step: Step, value: Value) -> Value:
    """The value as a student writes it down: three figures, in the step's unit."""
    if step.kind != "number":
        return value
    # Through twelve figures first, so that a tie does not hang on the last bit of a sine.
    steady = float(f"{step.unit.from_si(float(value)):.12g}")
    return step.unit.to_si(float(f"{steady * (1 + 1e-13):.{CARRIED_FIGURES}g}"))


def _close_calls(exercise: Exercise, values: Values) -> Iterator[Refusal]:
    for name, step in exercise.steps.items():
        if step.kind != "yes-no":
            continue
        for node in walk(step.formula.tree):
            if isinstance(node, Operation) and node.operator in ORDERINGS and _is_close_call(node, values):
                yield name, f"the two sides of {name} are within {CLOSE_CALL:.0%}"


def _is_close_call(comparison: Operation, values: Values) -> bool:
    try:
        left, right = (compile_node(side)(values) for side in comparison.operands)
    except NoValueError:  # a branch that these numbers do not take
        return False
    return bool(abs(left - right) <= CLOSE_CALL * (1 + 1e-9) * max(abs(left), abs(right)))


def _hidden_mistakes(
    exercise: Exercise, variant: Variant, tolerances: Mapping[str, Tolerance]
) -> Iterator[Refusal]:
    for name, mistaken in variant.mistakes.items():
        for own in exercise.mistakes[name].formulas:
            step, reference = exercise.steps[own], variant.values[own]
            if own in mistaken and step.accepts(
                mistaken[own], reference, variant.values, tolerances.get(own)
            ):
                yield name, f"mistake {name} passes at {own}"


def _lost_to_rounding(
    exercise: Exercise, values: Values, tolerances: Mapping[str, Tolerance]
) -> Iterator[Refusal]:
    habits: list[tuple[str, Values, Callable[[Step, Value], Value]]]
    habits = [("rounding to three figures", {}, rounded)]
    if "g" in exercise.sources(exercise.questions):
        rough = {"g": ROUGH_GRAVITY}
        habits += [
            ("taking g as 9.8", rough, lambda _, value: value),
            ("rounding, with g as 9.8", rough, rounded),
        ]
    for habit, given, carry in habits:
        worked = rework(exercise, values, given=given, carry=carry)
        for name, step in exercise.questions.items():
            has_formula = not step.formula.calls_solver
            answer = worked.get(name)
            if answer is None and has_formula and not step.formula.names.isdisjoint(exercise.steps):
                yield name, f"{habit} leaves {name} without a value"
            elif not step.accepts(
                carry(step, values[name] if answer is None else answer),
                values[name],
                values,
                tolerances.get(name),
            ):
                yield name, f"{habit} misses {name}"
