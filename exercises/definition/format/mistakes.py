"""The `[mistakes]` table."""

from collections.abc import Mapping

from exercises.definition.format.table import SLUG, Table
from exercises.definition.format.words import Words
from exercises.definition.model import Mistake, Step
from exercises.quantities.formula.signatures import Sort, Type


def read_mistakes(
    section: Table, words: Words, steps: Mapping[str, Step], types: Mapping[str, Type]
) -> dict[str, Mistake]:
    tables = section.entries(SLUG)
    words.allow(tables)
    mistakes = {}
    for name, table in tables.items():
        table.allow((*steps, "applies-if"))
        formulas = {
            step: table.formula(step, types, types[step], solver=True) for step in steps if step in table
        }
        if not formulas:
            raise section.error(name, "give the mistaken formula of one step at least")
        order = list(steps)
        for step, formula in formulas.items():
            if later := formula.names.intersection(order[order.index(step) + 1 :]):
                raise table.error(step, f"uses {min(later)}, which is worked after {step}")
        applies = table.formula("applies-if", types, Sort.YES_NO) if "applies-if" in table else None
        mistakes[name] = Mistake(name, words.text(name), formulas, applies)
    return mistakes
