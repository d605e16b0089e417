"""The `[studies]` and `[sliders]` tables."""

from collections.abc import Mapping

from exercises.definition.draw_ranges import read_options
from exercises.definition.format.table import Table
from exercises.definition.model import Option, Parameter, Study
from exercises.quantities.dimension import DIMENSIONLESS
from exercises.quantities.formula.signatures import Type

MOST_STUDY_VALUES = 8


def read_sliders(section: Table, parameters: Mapping[str, Parameter]) -> dict[str, tuple[Option, ...]]:
    section.allow(name for name, parameter in parameters.items() if not parameter.choices)
    return {name: _options(section, name, parameters[name]) for name in section.content}


def read_studies(
    section: Table, parameters: Mapping[str, Parameter], types: Mapping[str, Type]
) -> dict[str, Study]:
    section.allow(parameters)
    return {name: _study(section.table(name), parameters[name], types) for name in section.content}


def _study(table: Table, parameter: Parameter, types: Mapping[str, Type]) -> Study:
    table.allow(("values", "ratio", "symbol"))
    options = _options(table, "values", parameter)
    if not 2 <= len(options) <= MOST_STUDY_VALUES:
        raise table.error("values", f"a study compares 2 to {MOST_STUDY_VALUES} values")
    if "ratio" not in table:
        return Study(options, None, parameter.symbol)
    table.raw("symbol")
    return Study(options, table.formula("ratio", types, DIMENSIONLESS), table.symbol(parameter.name))


def _options(table: Table, key: str, parameter: Parameter) -> tuple[Option, ...]:
    with table.blaming(key):
        return read_options(parameter, table.raw(key))
