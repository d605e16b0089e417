"""The `[constraints]` table."""

from collections.abc import Mapping

from exercises.definition.format.table import SLUG, Table
from exercises.definition.format.words import Words
from exercises.definition.model import Constraint
from exercises.quantities.formula.signatures import Sort, Type


def read_constraints(section: Table, words: Words, types: Mapping[str, Type]) -> tuple[Constraint, ...]:
    tables = section.entries(SLUG)
    words.allow(tables)
    constraints = []
    for name, table in tables.items():
        table.allow(("holds", "draws_only"))
        holds = table.formula("holds", types, Sort.YES_NO)
        message = words.text(name, f"{table.get('holds', str)} does not hold.")
        constraints.append(Constraint(name, message, holds, table.get("draws_only", bool, False)))
    return tuple(constraints)
