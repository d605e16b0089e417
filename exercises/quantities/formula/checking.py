"""Names and dimensions, checked before a formula ever runs."""

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches

from exercises.quantities.dimension import DIMENSIONLESS, Dimension
from exercises.quantities.formula.evaluation import NoValueError, compile_node
from exercises.quantities.formula.functions import FUNCTIONS, Shape
from exercises.quantities.formula.nodes import (
    COMPARISONS,
    Call,
    FormulaError,
    Name,
    Node,
    Number,
    Operation,
    SolverCall,
    Word,
    names_in,
)
from exercises.quantities.formula.signatures import Signature, Sort, Type, signature_of

MAX_POWER = 12


def suggestion(name: str, known: Iterable[str], cutoff: float = 0.6) -> str:
    close = get_close_matches(name[:100], list(known), n=1, cutoff=cutoff)
    return f"; did you mean '{close[0]}'?" if close else ""


def type_of(node: Node, types: Mapping[str, Type]) -> Type:
    match node:
        case Number():
            return node.unit.dimension
        case Word():
            return Sort.CHOICE
        case Name(name):
            if name not in types:
                raise FormulaError(f"unknown name '{name}'{suggestion(name, types)}")
            return types[name]
        case Operation():
            return _operation(node, types)
        case Call():
            return _call(node, types)
        case SolverCall(function, _, field):
            results = check_solver_arguments(node, types).results
            if field not in results:
                fields = ", ".join(f".{name}" for name in results if name) or "none"
                raise FormulaError(f"name one of the results of {function}: {fields}")
            return results[field]


def check_solver_arguments(node: SolverCall, types: Mapping[str, Type]) -> Signature:
    signature = signature_of(node.function)
    if not signature.required <= len(node.operands) <= len(signature.arguments):
        raise FormulaError(f"{node.function} takes ({', '.join(signature.arguments)})")
    for operand, (name, wanted) in zip(node.operands, signature.arguments.items(), strict=False):
        _require(operand, wanted, types, f"the argument '{name}' of {node.function}")
    return signature


def _is_zero(node: Node) -> bool:
    """A bare 0 fits every dimension."""
    return isinstance(node, Number) and node.value == 0 and not node.unit.text


def _require(node: Node, wanted: Type, types: Mapping[str, Type], what: str) -> None:
    found = type_of(node, types)
    if found != wanted and not (_is_zero(node) and isinstance(wanted, Dimension)):
        raise FormulaError(f"{what} must be {wanted}, but is {found}")


def _common(nodes: Sequence[Node], types: Mapping[str, Type], what: str) -> Type:
    first, *others = [type_of(node, types) for node in nodes if not _is_zero(node)] or [DIMENSIONLESS]
    if isinstance(first, Sort) and any(map(_is_zero, nodes)):
        others.append(DIMENSIONLESS)
    for other in others:
        if other != first:
            raise FormulaError(f"{what} joins different dimensions: {first} and {other}")
    return first


def _numeric(found: Type, what: str) -> Dimension:
    if not isinstance(found, Dimension):
        raise FormulaError(f"{what} needs numbers, but has {found}")
    return found


def _operation(node: Operation, types: Mapping[str, Type]) -> Type:
    operator, operands = node.operator, node.operands
    what = "'-'" if operator == "negate" else f"'{operator}'"
    if operator in ("and", "or", "not"):
        for operand in operands:
            _require(operand, Sort.YES_NO, types, f"each side of {what}")
        return Sort.YES_NO
    if operator in ("==", "!="):
        _common(operands, types, what)
        return Sort.YES_NO
    if operator in ("+", "-", "negate", *COMPARISONS):
        dimension = _numeric(_common(operands, types, what), what)
        return Sort.YES_NO if operator in COMPARISONS else dimension
    left, right = (_numeric(type_of(operand, types), what) for operand in operands)
    if operator == "^":
        return _power(left, right, operands[1])
    return left * right if operator == "*" else left / right


def _power(base: Dimension, exponent: Dimension, node: Node) -> Dimension:
    if exponent != DIMENSIONLESS:
        raise FormulaError(f"an exponent must be a pure number, but is {exponent}")
    if base == DIMENSIONLESS:
        return base
    try:
        power = None if names_in(node) else float(compile_node(node)({}))
    except NoValueError:
        power = None
    if power is None or abs(power) > MAX_POWER:
        raise FormulaError(f"the power of a quantity in {base} must be a fixed number, {MAX_POWER} at most")
    return base**power


def _call(node: Call, types: Mapping[str, Type]) -> Type:
    name, operands = node.function, node.operands
    if name == "if":
        if len(operands) != 3:
            raise FormulaError("if takes a condition and two values")
        _require(operands[0], Sort.YES_NO, types, "the condition of if")
        return _common(operands[1:], types, "if")
    if name not in FUNCTIONS:
        raise FormulaError(f"unknown function '{name}'{suggestion(name, FUNCTIONS)}")
    function = FUNCTIONS[name]
    if len(operands) != (function.arguments or max(len(operands), 2)):
        raise FormulaError(
            f"{name} takes {function.arguments or 'at least 2'} argument(s), not {len(operands)}"
        )
    dimension = _numeric(_common(operands, types, name), name)
    if function.shape is Shape.KEEPS_DIMENSION:
        return dimension
    if function.shape is Shape.ROOT:
        return dimension**0.5
    if function.shape is not Shape.SIDES_TO_ANGLE and dimension != DIMENSIONLESS:
        raise FormulaError(f"the argument of {name} must be a pure number or an angle, but is {dimension}")
    return Sort.YES_NO if function.shape is Shape.NUMBER_TO_YES_NO else DIMENSIONLESS
