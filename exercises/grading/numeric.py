"""Numbers and counts as answers."""

from exercises.definition.model import Step
from exercises.language import Language, Text
from exercises.quantities.errors import UnreadableError
from exercises.quantities.reading import Reading, read_quantity

_NOT_A_NUMBER = Text("A number is expected here.", "Qui è richiesto un numero.")


def read_number(step: Step, answer: object, language: Language, *, units_required: bool) -> Reading:
    if isinstance(answer, str):
        return read_quantity(answer, unit=step.unit, language=language, units_required=units_required)
    if isinstance(answer, bool) or not isinstance(answer, int | float):
        raise UnreadableError(_NOT_A_NUMBER)
    # A JSON number has no thousands mark, whatever the student's language.
    return read_quantity(repr(answer), unit=step.unit, language="en", units_required=units_required)
