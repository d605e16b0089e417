"""A checked tree to a function of named SI values."""

import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

from exercises.quantities.formula.functions import FUNCTIONS, is_whole, nearly_equal
from exercises.quantities.formula.nodes import Call, Name, Node, Number, Operation, SolverCall, Value, Word
from exercises.quantities.formula.signatures import signature_of
from solvers.errors import MechanismError

Evaluator = Callable[[Mapping[str, Value]], Any]


class NoValueError(ArithmeticError):
    """These numbers give the formula no finite value."""


def _equal(first: Any, second: Any) -> bool:
    return bool(first == second) if isinstance(first, str) else nearly_equal(first, second)


_OPERATORS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "negate": operator.neg,
    "not": operator.not_,
    "==": _equal,
    "!=": lambda first, second: not _equal(first, second),
    "<": lambda first, second: first < second and not nearly_equal(first, second),
    ">": lambda first, second: first > second and not nearly_equal(first, second),
    "<=": lambda first, second: first < second or nearly_equal(first, second),
    ">=": lambda first, second: first > second or nearly_equal(first, second),
}


def compile_node(node: Node) -> Evaluator:
    """The function raises NoValueError, or a solver's MechanismError, rather than return a NaN."""
    run = _compile(node)

    def evaluate(values: Mapping[str, Value]) -> Any:
        try:
            result = run(values)
        except (MechanismError, NoValueError):
            raise
        except ZeroDivisionError:
            raise NoValueError("it divides by zero") from None
        except OverflowError:
            raise NoValueError("it is too large") from None
        except ValueError:
            raise NoValueError("a function or a power is outside its domain") from None
        return _finite(result)

    return evaluate


def _finite(value: Any) -> Any:
    if isinstance(value, float) and not math.isfinite(value):
        raise NoValueError("it is not a finite number")
    return value


def _compile(node: Node) -> Evaluator:
    if isinstance(node, Number | Word):
        constant = node.value if isinstance(node, Number) else node.text
        return lambda _: constant
    if isinstance(node, Name):
        return operator.itemgetter(node.name)
    parts = [_compile(operand) for operand in node.operands]
    match node:
        case SolverCall():
            return _solver_call(node, parts)
        case Call("if"):
            return lambda values: parts[1 if parts[0](values) else 2](values)
        case Operation("and" | "or" as joint):
            combine = all if joint == "and" else any
            return lambda values: combine(part(values) for part in parts)
    compute = FUNCTIONS[node.function].compute if isinstance(node, Call) else _OPERATORS[node.operator]
    if len(parts) == 2:
        left, right = parts
        # A comparison or a division further on would hide an overflow here.
        return lambda values: _finite(compute(left(values), right(values)))
    return lambda values: compute(*[part(values) for part in parts])


def _solver_call(node: SolverCall, parts: list[Evaluator]) -> Evaluator:
    signature = signature_of(node.function)

    def argument(name: str, value: Any) -> Any:
        if name not in signature.whole_arguments:
            return value
        if not is_whole(value):
            raise MechanismError(f"{name} must be a whole number", name)
        return round(value)

    def call(values: Mapping[str, Value]) -> Any:
        named = zip(signature.arguments, parts, strict=False)
        result = signature.function(*[argument(name, part(values)) for name, part in named])
        if node.field not in signature.results:
            return result
        value = getattr(result, node.field) if node.field else result
        # Plain Python values, whatever numpy type the solver used: they are stored as JSON.
        value = value.item() if hasattr(value, "item") else value
        return value if isinstance(value, bool | str) else float(value)

    return call
