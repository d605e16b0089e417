"""The mistakes that can be made in any exercise, and where in its steps they can hide."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from exercises.definition.graph import Values, rework
from exercises.definition.model import Exercise, Step
from exercises.language import Text
from exercises.quantities.dimension import DIMENSIONLESS, Dimension
from exercises.quantities.formula.formula import Formula
from exercises.quantities.formula.functions import FUNCTIONS, Shape
from exercises.quantities.formula.nodes import Call, Node, Number, Operation
from exercises.quantities.units import Unit, parse_unit


@dataclass(frozen=True)
class Slip:
    factors: tuple[float, ...]
    message: Text


def _either_way(*factors: float) -> tuple[float, ...]:
    return (*factors, *(1 / factor for factor in factors))


SLIPS = {
    "sign": Slip(
        (-1.0,),
        Text(
            "Check your signs against the conventions of the statement.",
            "Controlla i segni rispetto alle convenzioni del testo.",
        ),
    ),
    "degrees-radians": Slip(
        _either_way(180 / math.pi),
        Text(
            "Check where an angle is in degrees and where in radians, and your calculator's mode.",
            "Controlla dove un angolo è in gradi e dove in radianti, e l'impostazione della calcolatrice.",
        ),
    ),
    "rpm-radians": Slip(
        _either_way(30 / math.pi),
        Text(
            "Check the conversion between revolutions per minute and radians per second.",
            "Controlla la conversione tra giri al minuto e radianti al secondo.",
        ),
    ),
    "two-pi": Slip(
        _either_way(2 * math.pi),
        Text(
            "Check where you count turns and where radians.",
            "Controlla dove conti i giri e dove i radianti.",
        ),
    ),
    "power-of-ten": Slip(
        _either_way(*(10.0**power for power in range(1, 13))),
        Text(
            "Check the decimal point and the prefixes of your units, such as millimetres for metres.",
            "Controlla la virgola e i prefissi delle unità, per esempio millimetri al posto di metri.",
        ),
    ),
}


def earlier_slips(
    exercise: Exercise, references: Values, step: Step, answered: Values
) -> Iterator[tuple[str, float]]:
    """Each slip that could hide between the student's answers and this step, and what it leads to here."""

    def outcome(given: Values | None = None, formulas: Mapping[str, Formula] | None = None) -> float | None:
        value = rework(exercise, references, given={**answered, **(given or {})}, formulas=formulas).get(
            step.name
        )
        return None if value is None else float(value)

    # With pi at a half, every 2π drops out of the formulas.
    found = [("two-pi", outcome({"pi": 0.5}))]
    found += [("degrees-radians", outcome(formulas=formulas)) for formulas in _in_the_wrong_mode(exercise)]
    worked = {**references, **rework(exercise, references, given=answered)}
    for name in exercise.sources([step.name]).difference(answered):
        source = exercise.steps.get(name) or exercise.parameters.get(name)
        value = worked[name]
        if (
            source is None
            or isinstance(value, bool | str)
            or (isinstance(source, Step) and source.kind == "count")
        ):
            continue
        left_out = outcome({name: 0.0})
        for slip, factor in _likely_slips(source.unit, worked_out=isinstance(source, Step)):
            led_to = outcome({name: value * factor})
            # A term made tiny cannot be told from a term forgotten.
            if led_to is not None and (left_out is None or not math.isclose(led_to, left_out, rel_tol=0.02)):
                found.append((slip, led_to))
    return ((slip, value) for slip, value in found if value is not None)


def _likely_slips(unit: Unit, *, worked_out: bool) -> Iterator[tuple[str, float]]:
    """Few on purpose: each one more is another chance of blaming a slip that the student did not make."""
    if worked_out:
        yield "sign", -1.0
        yield from (("power-of-ten", factor) for factor in _either_way(10.0, 1000.0))
    elif not unit.angle and unit.factor != 1:
        unconverted = 1 / unit.factor
        if math.isclose(math.log10(unconverted), round(math.log10(unconverted))):
            yield "power-of-ten", unconverted
    if unit.angle and (worked_out or unit.factor != 1):
        names = ["degrees-radians"] if unit.dimension == DIMENSIONLESS or worked_out else []
        names += ["rpm-radians", "two-pi"] if unit.dimension == Dimension(time=-1) else []
        yield from ((name, factor) for name in names for factor in SLIPS[name].factors)


@lru_cache(maxsize=256)
def _in_the_wrong_mode(exercise: Exercise) -> list[dict[str, Formula]]:
    """The formulas as a calculator works them in radians when given degrees, and the other way round."""
    return [
        {
            name: Formula.from_tree(tree)
            for name, step in exercise.steps.items()
            if (tree := _scale_angles(step.formula.tree, factor)) != step.formula.tree
        }
        for factor in SLIPS["degrees-radians"].factors
    ]


def _scale_angles(node: Node, factor: float) -> Node:
    if not isinstance(node, Operation | Call):
        return node
    operands = tuple(_scale_angles(operand, factor) for operand in node.operands)
    function = FUNCTIONS.get(node.function) if isinstance(node, Call) else None
    if function and function.shape is Shape.ANGLE_TO_NUMBER:
        operands = (Operation("*", (operands[0], Number(factor, parse_unit("")))),)
    return replace(node, operands=operands)
