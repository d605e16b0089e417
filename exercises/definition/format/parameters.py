"""The `[parameters]` table."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from exercises.definition.draw_ranges import read_options
from exercises.definition.format.table import IDENTIFIER, MAX_ENTRIES, SLUG, Table
from exercises.definition.format.words import Words
from exercises.definition.model import Bounds, Choice, Draw, Parameter
from exercises.definition.motion_law_choices import motion_law_choices
from exercises.definition.parameters import read_parameter
from exercises.quantities.formula.functions import CONSTANT_UNITS, RESERVED_NAMES
from exercises.quantities.formula.signatures import Sort, Type
from exercises.quantities.units import Unit, parse_unit

MAX_CHOICE = 200  # characters of its label, which a statement may repeat

_INTERVAL = re.compile(r"([\[(])([^,]+),([^,]+)([\])])")
_GLUED = re.compile(r"([-+]?[\d.,]++(?:[eE][-+]?\d+)?+)([A-Za-z°µμ]\S*)")


def read_parameter_tables(
    section: Table, words: Words
) -> tuple[dict[str, Parameter], dict[str, Draw], dict[str, Type]]:
    """The parameters, their draws, and the type of every name so far."""
    parameters: dict[str, Parameter] = {}
    draws: dict[str, Draw] = {}
    types: dict[str, Type] = {name: unit.dimension for name, unit in CONSTANT_UNITS.items()}
    words.within("parameters").allow(section.content)
    for name, table in section.entries(IDENTIFIER).items():
        if name in RESERVED_NAMES:
            raise section.error(name, "this name is taken by the formula language")
        parameter = parameters[name] = _parameter(name, table, words)
        own_type = Sort.CHOICE if parameter.choices else parameter.unit.dimension
        draws[name] = _draw(parameter, table, types, own_type)
        types[name] = own_type
    words.within("choices").allow(choice for parameter in parameters.values() for choice in parameter.choices)
    return parameters, draws, types


def _parameter(name: str, table: Table, words: Words) -> Parameter:
    table.allow(("symbol", "worked", "draw", "bounds", "whole", "choices"))
    choices = _choices(table, words)
    parameter = Parameter(
        name=name,
        label=words.within("parameters").text(name),
        symbol="" if choices and "symbol" not in table else table.symbol(name),
        unit=parse_unit("") if choices else _unit(table),
        worked=table.raw("worked") if choices else _worked(table),
        bounds=_bounds(table),
        whole=table.get("whole", bool, False),
        choices=choices,
    )
    if parameter.whole and parameter.unit.text:
        raise table.error("whole", "a whole number has no unit")
    with table.blaming("worked"):
        read_parameter(parameter, parameter.worked)
    return parameter


def _worked(table: Table) -> Any:
    """With a space before the unit of 4kW or 30°. 2pi has none."""
    worked = table.raw("worked")
    if isinstance(worked, str) and (glued := _GLUED.fullmatch(worked.strip())):
        with suppress(ValueError):
            parse_unit(glued[2])
            return f"{glued[1]} {glued[2]}"
    return worked


def _unit(table: Table) -> Unit:
    _, _, unit = " ".join(str(_worked(table)).split()).partition(" ")
    with table.blaming("worked"):
        return parse_unit(unit)


def _bounds(table: Table) -> Bounds:
    if "bounds" not in table:
        return Bounds()
    match = _INTERVAL.fullmatch(table.get("bounds", str).strip())
    try:
        if match and float(match[2]) < float(match[3]):
            return Bounds(float(match[2]), float(match[3]), match[1] == "[", match[4] == "]")
    except ValueError:
        pass
    raise table.error("bounds", 'must be an interval such as "(0, 1]" or "(-inf, inf)"')


def _choices(table: Table, words: Words) -> Mapping[str, Choice]:
    if "choices" not in table:
        return {}
    choices = table.raw("choices")
    if choices == "motion-laws":
        return motion_law_choices()
    if not isinstance(choices, list) or not choices or not all(isinstance(choice, str) for choice in choices):
        raise table.error("choices", 'must be "motion-laws" or a list of names')
    if len(choices) > MAX_ENTRIES:
        raise table.error("choices", f"may have {MAX_ENTRIES} entries at most")
    for choice in choices:
        table.check_spelling("choices", choice, SLUG)
    return {
        choice: Choice(words.within("choices").text(choice, choice, most=MAX_CHOICE), {})
        for choice in choices
    }


def _draw(parameter: Parameter, table: Table, earlier: Mapping[str, Type], own_type: Type) -> Draw:
    if "draw" not in table:
        return (read_parameter(parameter, parameter.worked),)
    setting = table.raw("draw")
    if isinstance(setting, str) and setting != "any":
        return table.formula("draw", earlier, own_type)
    with table.blaming("draw"):
        return read_options(parameter, setting)
