"""The `[curves]` table: questions whose answer is a curve."""

from collections.abc import Mapping

from exercises.definition.curve_question import DECIBELS, CurveQuestion, FormulaCurve, SolverCurve
from exercises.definition.format.table import IDENTIFIER, Table
from exercises.definition.format.words import Words
from exercises.definition.questions import Question
from exercises.grading.tolerance import parse_tolerance
from exercises.quantities.formula.checking import check_solver_arguments
from exercises.quantities.formula.formula import Formula
from exercises.quantities.formula.functions import RESERVED_NAMES
from exercises.quantities.formula.nodes import SolverCall
from exercises.quantities.formula.parsing import parse
from exercises.quantities.formula.signatures import Type
from exercises.quantities.units import Unit

_COMMON_KEYS = ("x", "x_unit", "y_unit", "x_names", "y_names", "from", "to", "log_x")
_MARKING_KEYS = ("ask", "weight", "tolerance", "derivative")
_DEFAULT_TOLERANCE = 0.02
_TOLERANCES = (0.001, 0.1)


def read_curve_questions(section: Table, words: Words, types: Mapping[str, Type]) -> Mapping[str, Question]:
    tables = section.entries(IDENTIFIER)
    words.allow(tables)
    return {name: _question(name, table, words.within(name), types) for name, table in tables.items()}


def _question(name: str, table: Table, words: Words, types: Mapping[str, Type]) -> CurveQuestion:
    by_formula = "formula" in table
    table.allow((*_COMMON_KEYS, *_MARKING_KEYS, *(("formula",) if by_formula else ("curves", "y"))))
    words.allow(("label", "x", "y", "instructions"))
    x_unit = table.unit("x_unit")
    y_unit = DECIBELS if table.get("y_unit", str, "") == DECIBELS.text else table.unit("y_unit")
    source = (_formula_curve if by_formula else _solver_curve)(table, types, x_unit, y_unit)
    start, end = (
        table.formula(key, types, x_unit.dimension) if by_formula or key in table else None
        for key in ("from", "to")
    )
    return CurveQuestion(
        name=name,
        label=words.text("label"),
        weight=table.weight(),
        asked=table.get("ask", bool, False),
        x_label=words.text("x"),
        y_label=words.text("y"),
        x_unit=x_unit,
        y_unit=y_unit,
        x_names=(table.get("x", str), *_names(table.listed("x_names"))),
        y_names=(name, table.get("y", str, name), *_names(table.listed("y_names"))),
        request=words.text("instructions"),
        source=source,
        start=start,
        end=end,
        tolerance=_tolerance(table, y_unit),
        log_x=table.get("log_x", bool, False),
        derivative=table.get("derivative", bool, True),
    )


def _formula_curve(table: Table, types: Mapping[str, Type], x_unit: Unit, y_unit: Unit) -> FormulaCurve:
    variable = table.get("x", str)
    table.check_spelling("x", variable, IDENTIFIER)
    if variable in types or variable in RESERVED_NAMES:
        raise table.error("x", "this name is taken; the formula's variable needs one of its own")
    return FormulaCurve(
        variable, table.formula("formula", {**types, variable: x_unit.dimension}, y_unit.dimension)
    )


def _solver_curve(table: Table, types: Mapping[str, Type], x_unit: Unit, y_unit: Unit) -> SolverCurve:
    if "curves" not in table:
        raise table.error("formula", "missing; give a formula, or a solver call as `curves`")
    with table.blaming("curves"):
        call = parse(table.formula_text("curves"))
        if not isinstance(call, SolverCall) or call.field:
            raise ValueError("must be a solver call, with no result named after it")
        offered = check_solver_arguments(call, types).curves
    for key, unit in (("x", x_unit), ("y", y_unit)):
        field = table.get(key, str)
        if field not in offered:
            raise table.error(
                key, f"must name one of the solver's curves: {', '.join(offered) or 'it has none'}"
            )
        if offered[field] != unit.dimension:
            raise table.error(f"{key}_unit", f"{field} is {offered[field]}, not {unit.dimension}")
    return SolverCurve(Formula.from_tree(call), table.get("x", str), table.get("y", str))


def _names(listed: Table) -> list[str]:
    return [listed.get(place, str) for place in listed.content]


def _tolerance(table: Table, unit: Unit) -> float:
    if "tolerance" not in table:
        return _DEFAULT_TOLERANCE
    with table.blaming("tolerance"):
        tolerance = parse_tolerance(table.raw("tolerance"), unit)
    least, most = _TOLERANCES
    if tolerance.kind != "relative" or not least <= round(tolerance.amount, 9) <= most:
        raise table.error(
            "tolerance", f"must be relative to the curve's height, from {least:.1%} to {most:.0%}"
        )
    return tolerance.amount
