"""The `[steps]` table: names, cycles and dimensions."""

from collections.abc import Mapping
from graphlib import CycleError, TopologicalSorter

from exercises.definition.format.table import IDENTIFIER, Table
from exercises.definition.format.words import Words
from exercises.definition.model import Kind, Step
from exercises.grading.tolerance import DEFAULT_TOLERANCE, parse_tolerance
from exercises.quantities.formula.functions import RESERVED_NAMES
from exercises.quantities.formula.nodes import names_in
from exercises.quantities.formula.parsing import parse
from exercises.quantities.formula.signatures import Sort, Type

_KINDS: tuple[Kind, ...] = ("number", "count", "yes-no")


def read_steps(
    section: Table, words: Words, known: Mapping[str, Type]
) -> tuple[dict[str, Step], dict[str, Type]]:
    """The steps in working order, and the type of every name."""
    tables = section.entries(IDENTIFIER)
    types = dict(known)
    for name, table in tables.items():
        if name in RESERVED_NAMES or name in known:
            owner = "the formula language" if name in RESERVED_NAMES else "a parameter"
            raise section.error(name, f"this name is taken by {owner}")
        table.allow(("symbol", "unit", "kind", "formula", "ask", "tolerance", "floor", "weight"))
        types[name] = Sort.YES_NO if _kind(table) == "yes-no" else table.unit("unit").dimension
    words.allow(tables)
    steps = {name: _step(name, tables[name], words.within(name), types) for name in _order(section, tables)}
    if not any(step.asked and step.weight for step in steps.values()):
        raise section.error("", "nothing is asked; give a step ask = true and a weight above zero")
    return steps, types


def _order(section: Table, tables: Mapping[str, Table]) -> list[str]:
    """The file's order, except that a step comes after those that it uses."""
    uses: dict[str, list[str]] = {}
    for name, table in tables.items():
        with table.blaming("formula"):
            used = names_in(parse(table.formula_text("formula")))
        uses[name] = [other for other in tables if other in used]
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        cycle = error.args[1][::-1]
        raise section.table(cycle[0]).error(
            "formula", f"the steps form a cycle: {' → '.join(cycle)}"
        ) from None
    order: list[str] = []

    def place(name: str) -> None:
        if name not in order:
            for used in uses[name]:
                place(used)
            order.append(name)

    for name in tables:
        place(name)
    return order


def _kind(table: Table) -> Kind:
    written = table.get("kind", str, "number")
    for kind in _KINDS:
        if kind == written:
            return kind
    raise table.error("kind", f"must be one of {', '.join(_KINDS)}")


def _step(name: str, table: Table, words: Words, types: Mapping[str, Type]) -> Step:
    kind, unit = _kind(table), table.unit("unit")
    for key in ("unit", "tolerance", "floor"):
        if kind != "number" and key in table:
            raise table.error(key, f"a {kind} answer is exact and has no {key}")
    with table.blaming("tolerance"):
        tolerance = (
            parse_tolerance(table.raw("tolerance"), unit) if "tolerance" in table else DEFAULT_TOLERANCE
        )
    words.allow(("label", "why"))
    return Step(
        name=name,
        label=words.text("label"),
        why=words.text("why", ""),
        symbol="" if kind == "yes-no" and "symbol" not in table else table.symbol(name),
        unit=unit,
        kind=kind,
        formula=table.formula("formula", types, types[name], solver=True),
        asked=table.get("ask", bool, False),
        tolerance=tolerance,
        floor=table.formula("floor", types, types[name]) if "floor" in table else None,
        weight=table.weight(),
    )
