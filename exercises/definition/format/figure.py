"""The `[figure]` table: a built-in schematic, or the author's own SVG."""

import re
from collections.abc import Mapping

from exercises.definition.format.table import Table
from exercises.definition.model import Parameter
from exercises.definition.placeholders import check_placeholders
from exercises.figures.custom import clean_svg
from exercises.figures.schematics import find_schematic
from exercises.quantities.units import parse_unit
from solvers.motion_laws import LAW_NAMES

_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)


def read_schematic(table: Table, parameters: Mapping[str, Parameter]) -> str:
    table.allow(("schematic", "svg"))
    if "schematic" not in table:
        return ""
    if "svg" in table:
        raise table.error("svg", "give a schematic or an svg, not both")
    name = table.get("schematic", str)
    schematic = find_schematic(name)
    if schematic is None:
        raise table.error("schematic", "there is no such built-in schematic")
    for needed, unit in schematic.needs.items():
        if needed not in parameters or not _fits(parameters[needed], unit):
            raise table.error("schematic", f"it needs the parameter {needed} ({unit or 'a pure number'})")
    return name


def read_drawing(table: Table, parameters: Mapping[str, Parameter]) -> str:
    if "svg" not in table:
        return ""
    with table.blaming("svg"):
        drawing = clean_svg(table.get("svg", str))
        # As written, for the line; and as shown, since an entity may spell a brace.
        for text in (_COMMENT.sub(_blank, table.get("svg", str)), drawing):
            check_placeholders(text, parameters)
    return drawing


def _blank(comment: re.Match[str]) -> str:
    return "\n" * comment[0].count("\n")


def _fits(parameter: Parameter, unit: str) -> bool:
    if unit == "choice":
        return bool(parameter.choices) and set(parameter.choices) <= set(LAW_NAMES)
    return not parameter.choices and parameter.unit.dimension == parse_unit(unit).dimension
