"""The units in which a worked solution writes its numbers, so that they multiply out as shown."""

import math
from collections.abc import Mapping

from exercises.quantities.formula.functions import FUNCTIONS, Shape
from exercises.quantities.formula.nodes import COMPARISONS, Call, Name, Node, Number, Operation, walk
from exercises.quantities.units import Unit, parse_unit

_SI_UNITS = (
    *("", "rad", "m", "kg", "s", "m^2", "m^3", "m/s", "m/s^2", "rad/s", "rad/s^2", "m/rad", "m/rad^2"),
    *("N", "N*m", "W", "Pa", "N/m", "N*s/m", "kg*m^2", "kg/m^3", "N*m/rad", "N*m*s/rad", "V", "V/m", "V/rad"),
)


def coherent_unit(unit: Unit) -> Unit:
    """The SI unit of the same quantity."""
    if unit.factor == 1:
        return unit
    for candidate in map(parse_unit, _SI_UNITS):
        if (candidate.dimension, candidate.angle) == (unit.dimension, unit.angle):
            return candidate
    base = parse_unit(str(unit.dimension))
    return parse_unit(f"{base.text}*rad^{unit.angle}") if unit.angle else base


def keeps_own_units(tree: Node, units: Mapping[str, Unit], result: Unit) -> bool:
    """Whether the numbers, each in its own unit, give the result in its unit with no conversion."""
    scale = _scale(tree, units)
    gives_angle = isinstance(tree, Call) and _shape(tree) in (Shape.NUMBER_TO_ANGLE, Shape.SIDES_TO_ANGLE)
    return scale is not None and (gives_angle or math.isclose(scale, result.factor))


def angles_in_functions(tree: Node, units: Mapping[str, Unit]) -> set[int]:
    """The ids of the names that are angles inside a sine, cosine or tangent: these stay in degrees."""
    return {
        id(part)
        for call in walk(tree)
        if isinstance(call, Call)
        and _shape(call) is Shape.ANGLE_TO_NUMBER
        and _scale(call, units) is not None
        for part in walk(call)
        if isinstance(part, Name)
    }


def _shape(call: Call) -> Shape | None:
    return FUNCTIONS[call.function].shape if call.function in FUNCTIONS else None


def _scale(node: Node, units: Mapping[str, Unit]) -> float | None:
    """The SI value of one unit of what the node gives; None where it mixes units."""
    if isinstance(node, Number):
        return node.unit.factor
    if isinstance(node, Name):
        return units[node.name].factor
    if not isinstance(node, Operation | Call):
        return 1.0
    scales = [scale for operand in node.operands if (scale := _scale(operand, units)) is not None]
    if len(scales) < len(node.operands):
        return None
    if isinstance(node, Operation) and node.operator in ("*", "/", "^"):
        return _product_scale(node, *scales)
    alike = scales[1:] if isinstance(node, Call) and node.function == "if" else scales
    if not all(math.isclose(scale, alike[0]) for scale in alike):
        return None
    if isinstance(node, Operation):
        return 1.0 if node.operator in COMPARISONS else alike[0]
    return _function_scale(_shape(node), alike[0])


def _product_scale(node: Operation, left: float, right: float) -> float | None:
    if node.operator != "^":
        return left * right if node.operator == "*" else left / right
    exponent = node.operands[1]
    if left == right == 1:
        return 1.0
    return math.pow(left, exponent.value) if isinstance(exponent, Number) and exponent.value <= 12 else None


def _function_scale(shape: Shape | None, scale: float) -> float | None:
    if shape in (None, Shape.KEEPS_DIMENSION):
        return scale
    if shape is Shape.ROOT:
        return math.sqrt(scale)
    return 1.0 if shape in (Shape.ANGLE_TO_NUMBER, Shape.SIDES_TO_ANGLE) or math.isclose(scale, 1) else None
