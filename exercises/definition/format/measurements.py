"""The `[measurements]` table: the rig that is recorded, and the questions on its recording."""

from collections.abc import Mapping

from exercises.definition.format.table import IDENTIFIER, Table
from exercises.definition.format.words import Words
from exercises.definition.measurement import SIGNAL, Measurement
from exercises.definition.measurement_quantities import QUANTITIES, RIG_INPUTS, Quantity
from exercises.definition.model import Step
from exercises.definition.questions import Question
from exercises.grading.tolerance import parse_tolerance
from exercises.quantities.formula.formula import Formula
from exercises.quantities.formula.functions import RESERVED_NAMES
from exercises.quantities.formula.nodes import Name, Operation
from exercises.quantities.formula.signatures import Sort, Type
from exercises.quantities.units import Unit, parse_unit

_RIG = "rig"
_FOR_NUMBERS = ("unit", "tolerance", "floor", "gain")


def read_measurements(section: Table, words: Words, types: Mapping[str, Type]) -> Mapping[str, Question]:
    tables = {name: table for name, table in section.entries(IDENTIFIER).items() if name != _RIG}
    words.allow(tables)
    if not tables:
        if _RIG in section:
            raise section.error(_RIG, "no measurement is made on this rig; add one, or remove the table")
        return {}
    for name in RESERVED_NAMES & tables.keys():
        raise section.error(name, "this name is taken by the formula language")
    rig = _rig(section.table(_RIG), types)
    return {name: _measurement(name, table, words.within(name), types, rig) for name, table in tables.items()}


def _rig(table: Table, types: Mapping[str, Type]) -> dict[str, Formula]:
    """An input that is left out is the parameter or step of its own name."""
    table.allow(RIG_INPUTS)
    for name in RIG_INPUTS:
        if name not in table and name not in types:
            raise table.error(name, "missing; give a formula, or a parameter or a step of this name")
    whole = Table(table.origin, table.path, {**{name: name for name in RIG_INPUTS}, **table.content})
    return {
        name: whole.formula(name, types, Sort.CHOICE if unit is None else parse_unit(unit).dimension)
        for name, unit in RIG_INPUTS.items()
    }


def _measurement(
    name: str, table: Table, words: Words, types: Mapping[str, Type], rig: Mapping[str, Formula]
) -> Measurement:
    table.allow(("quantity", "symbol", "ask", "weight", *_FOR_NUMBERS))
    words.allow(("label", "instructions"))
    measured = table.get("quantity", str, name)
    if measured not in QUANTITIES:
        raise table.error("quantity", f"must be one of {', '.join(QUANTITIES)}")
    quantity = QUANTITIES[measured]
    unit, gain = _unit(table, quantity), table.get("gain", str, "")
    if "gain" in table and isinstance(types.get(gain, Sort.CHOICE), Sort):
        raise table.error("gain", "must name a step that gives a number")
    with table.blaming("tolerance"):
        tolerance = parse_tolerance(table.raw("tolerance"), unit) if "tolerance" in table else None
    instructions = words.text("instructions", "")
    step = Step(
        name=name,
        label=words.text("label"),
        why=instructions if instructions.en else quantity.instructions,
        symbol=table.symbol(name) if quantity.unit or "symbol" in table else "",
        unit=unit,
        kind="number" if quantity.unit else "yes-no",
        formula=Formula.from_tree(Operation("/", (Name(SIGNAL), Name(gain))) if gain else Name(SIGNAL)),
        asked=table.get("ask", bool, False),
        tolerance=tolerance or quantity.tolerance,
        floor=table.formula("floor", types, unit.dimension) if "floor" in table else None,
        weight=table.weight(),
    )
    return Measurement(
        name=name,
        label=step.label,
        weight=step.weight,
        asked=step.asked,
        quantity=measured,
        answer=step,
        gain=gain,
        rig=rig,
    )


def _unit(table: Table, quantity: Quantity) -> Unit:
    usual = parse_unit(quantity.unit or "")
    for key in _FOR_NUMBERS:
        if quantity.unit is None and key in table:
            raise table.error(key, f"a yes-no answer is exact and has no {key}")
    if "unit" not in table:
        return usual
    unit = table.unit("unit")
    if (unit.dimension, bool(unit.angle)) != (usual.dimension, bool(usual.angle)):
        raise table.error("unit", f"must be a unit of the same kind as {quantity.unit}")
    return unit
