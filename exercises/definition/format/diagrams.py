"""The `[diagrams]` table."""

from collections.abc import Mapping

from exercises.definition.format.table import Table
from exercises.definition.format.words import Words
from exercises.definition.questions import Question
from exercises.quantities.formula.signatures import Type


def read_diagrams(section: Table, words: Words, types: Mapping[str, Type]) -> Mapping[str, Question]:
    section.allow(())
    return {}
