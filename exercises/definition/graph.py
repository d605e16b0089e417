"""Working through an exercise's steps: for the references, and again with something changed."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import cast

from exercises.definition.budget import check_time, solver_call
from exercises.definition.errors import ImpossibleError
from exercises.definition.model import Constraint, Exercise, Step
from exercises.language import Text
from exercises.quantities.formula.evaluation import NoValueError
from exercises.quantities.formula.formula import Formula
from exercises.quantities.formula.functions import CONSTANTS, is_whole
from exercises.quantities.formula.nodes import SolverCall, Value, names_in
from exercises.quantities.formula.signatures import signature_of
from solvers.errors import MechanismError

Values = Mapping[str, Value]

_NO_VALUE = Text(
    "These values give {step} no value: {cause}.",
    "Con questi valori non è possibile calcolare {step}.",
)


def solve_steps(exercise: Exercise, parameters: Values, *, drawn: bool = False) -> dict[str, Value]:
    """Constants, parameters and references by name, in SI. Raises ImpossibleError."""
    values: dict[str, Value] = {**CONSTANTS, **parameters}
    _check(exercise, exercise.constraints_after.get(None, ()), values, drawn)
    for name, step in exercise.steps.items():
        value = evaluate(exercise, name, step.formula, values)
        if step.kind == "count":
            if not is_whole(float(value)):
                raise _no_value(exercise, name, step.formula, "it is not a whole number")
            value = float(round(float(value)))
        if isinstance(value, float) and not math.isfinite(step.unit.from_si(value)):
            raise _no_value(exercise, name, step.formula, "it is too large")
        values[name] = value
        _check(exercise, exercise.constraints_after.get(name, ()), values, drawn)
    for name, step in exercise.steps.items():
        if step.floor:
            evaluate(exercise, name, step.floor, values)  # so that it cannot fail during marking
    return values


def evaluate(exercise: Exercise, name: str, formula: Formula, values: Values) -> Value:
    """One formula, with a failure turned into an error that names the parameters to change."""
    check_time()
    try:
        value = _run(formula, values)
    except NoValueError as error:
        raise _no_value(exercise, name, formula, str(error)) from None
    except MechanismError as error:
        blamed = exercise.parameters_behind(_blamed(formula, error))
        raise ImpossibleError(
            f"{name} has no solution", blamed, Text(f"{error}.", f"{error}."), name
        ) from None
    return value


def rework(
    exercise: Exercise,
    references: Values,
    *,
    given: Values | None = None,
    formulas: Mapping[str, Formula] | None = None,
    carry: Callable[[Step, Value], Value] | None = None,
    run_solvers: bool = False,
) -> dict[str, Value]:
    """What the steps come to when something is changed. Steps that nothing reaches are left out.

    `given` values stand for their names in every later step. `formulas` replace those of their steps, and
    may use the step's own name for its unchanged value. `carry` alters a value on its way to later steps.
    A step that has no value is left out, with all that is worked from it. Without `run_solvers`, a solver
    call keeps its reference.
    """
    check_time()
    given, formulas = given or {}, formulas or {}
    values = {**references, **given}
    changed = {name for name in given if name not in exercise.steps}
    lost: set[str] = set()
    results: dict[str, Value] = {}
    for name, step in exercise.steps.items():
        values[name] = references[name]
        reached = not changed.isdisjoint(step.formula.names)
        for formula in (step.formula if reached else None, formulas.get(name)):
            if formula is None or (formula.calls_solver and not run_solvers):
                continue
            changed.add(name)
            if (value := _attempt(formula, values, lost)) is None:
                lost.add(name)
                results.pop(name, None)
            else:
                lost.discard(name)
                values[name] = results[name] = value
        if name in given or (carry and name not in lost):
            values[name] = carry(step, values[name]) if carry and name not in given else given[name]
            changed.add(name)
            lost.discard(name)
    return results


def _attempt(formula: Formula, values: Values, lost: set[str]) -> Value | None:
    if not lost.isdisjoint(formula.names):
        return None
    try:
        return _run(formula, values)
    except (NoValueError, MechanismError):
        return None


def _run(formula: Formula, values: Values) -> Value:
    if formula.calls_solver:
        with solver_call():
            return cast(Value, formula.evaluate(values))
    return cast(Value, formula.evaluate(values))


def _check(exercise: Exercise, constraints: Iterable[Constraint], values: Values, drawn: bool) -> None:
    for constraint in constraints:
        if (drawn or not constraint.draws_only) and not evaluate(
            exercise, constraint.name, constraint.holds, values
        ):
            parameters = exercise.parameters_behind(constraint.holds.names)
            raise ImpossibleError(
                f"constraint {constraint.name}", parameters, constraint.message, constraint.name
            )


def _no_value(exercise: Exercise, name: str, formula: Formula, cause: str) -> ImpossibleError:
    parameters = exercise.parameters_behind(formula.names)
    return ImpossibleError(f"{name} has no value", parameters, _NO_VALUE.fill(step=name, cause=cause), name)


def _blamed(formula: Formula, error: MechanismError) -> frozenset[str]:
    """The exercise's names for the solver's arguments at fault."""
    if not isinstance(formula.tree, SolverCall):
        return formula.names
    operands = dict(zip(signature_of(formula.tree.function).arguments, formula.tree.operands, strict=False))
    blamed = [names_in(operands[argument]) for argument in error.parameters if argument in operands]
    return frozenset[str]().union(*blamed) or formula.names
