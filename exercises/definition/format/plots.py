"""The `[plots]` table: which of a solver's curves go on which axes."""

from collections.abc import Mapping

from exercises.definition.format.table import IDENTIFIER, Table
from exercises.definition.format.words import Words
from exercises.definition.model import Curve, PlotDefinition
from exercises.quantities.formula.checking import check_solver_arguments
from exercises.quantities.formula.formula import Formula
from exercises.quantities.formula.nodes import SolverCall
from exercises.quantities.formula.parsing import parse
from exercises.quantities.formula.signatures import Signature, Type
from exercises.quantities.units import Unit

MAX_CURVES = 12
MAX_LIMITS = 12

_KEYS = (
    *("curves", "x", "y", "x_unit", "y_unit", "mark", "cursor", "limits", "y_range"),
    *("log_x", "equal_scales", "in_solution"),
)


def read_plots(section: Table, words: Words, types: Mapping[str, Type]) -> dict[str, PlotDefinition]:
    tables = section.entries(IDENTIFIER)
    words.allow(tables)
    return {name: _plot(name, table, words.within(name), types) for name, table in tables.items()}


def _plot(name: str, table: Table, words: Words, types: Mapping[str, Type]) -> PlotDefinition:
    table.allow(_KEYS)
    with table.blaming("curves"):
        call = parse(table.formula_text("curves"))
        if not isinstance(call, SolverCall) or call.field:
            raise ValueError("must be a solver call, with no result named after it")
        signature = check_solver_arguments(call, types)
    x_unit, y_unit = table.unit("x_unit"), table.unit("y_unit")
    xs, ys = _fields(table, "x", signature, x_unit), _fields(table, "y", signature, y_unit)
    if len(xs) not in (1, len(ys)):
        raise table.error("x", "name one curve, or one for each of y")
    words.allow(("title", "x", "y", *ys))
    y_label = words.text("y")
    labels = [words.text(y) for y in ys] if len(ys) > 1 else [y_label]
    cursor, y_range = table.get("cursor", str, ""), _heights(table.listed("y_range"), types, y_unit)
    if cursor and cursor not in signature.curves:
        raise table.error("cursor", f"must name one of the solver's curves: {', '.join(signature.curves)}")
    if len(y_range) not in (0, 2):
        raise table.error("y_range", "give two formulas: the lowest and the highest value to draw")
    log_x, equal_scales = table.get("log_x", bool, False), table.get("equal_scales", bool, False)
    if equal_scales and (log_x or x_unit != y_unit):
        raise table.error("equal_scales", "needs the same unit on both axes, and no log_x")
    return PlotDefinition(
        name=name,
        title=words.text("title"),
        x_label=words.text("x"),
        y_label=y_label,
        x_unit=x_unit,
        y_unit=y_unit,
        source=Formula.from_tree(call),
        curves=tuple(Curve(labels[index], xs[index % len(xs)], y) for index, y in enumerate(ys)),
        mark=table.formula("mark", types, x_unit.dimension) if "mark" in table else None,
        cursor=cursor,
        limits=_heights(table.listed("limits"), types, y_unit),
        y_range=y_range,
        log_x=log_x,
        equal_scales=equal_scales,
        in_solution=table.get("in_solution", bool, True),
    )


def _heights(formulas: Table, types: Mapping[str, Type], unit: Unit) -> tuple[Formula, ...]:
    if len(formulas.content) > MAX_LIMITS:
        raise formulas.error("", f"may have {MAX_LIMITS} entries at most")
    return tuple(formulas.formula(place, types, unit.dimension) for place in formulas.content)


def _fields(table: Table, key: str, signature: Signature, unit: Unit) -> list[str]:
    written = table.raw(key)
    fields = written if isinstance(written, list) and written else [written]
    if len(fields) > MAX_CURVES:
        raise table.error(key, f"a plot may have {MAX_CURVES} curves at most")
    for field in fields:
        if not isinstance(field, str) or field not in signature.curves:
            raise table.error(
                key, f"must name the solver's curves: {', '.join(signature.curves) or 'it has none'}"
            )
        if signature.curves[field] != unit.dimension:
            raise table.error(f"{key}_unit", f"{field} is {signature.curves[field]}, not {unit.dimension}")
    return fields
