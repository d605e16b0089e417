"""Numbers and counts as answers."""

from exercises.definition.model import Step
from exercises.language import Language, Text
from exercises.quantities.errors import UnreadableError
from exercises.quantities.reading import Reading, read_quantity

# A wrong answer further out than this is a placeholder, not working to build on.
MAX_FOLLOWED_RATIO = 1e4

_NOT_A_NUMBER = Text("A number is expected here.", "Qui è richiesto un numero.")


def read_number(step: Step, answer: object, language: Language, *, units_required: bool) -> Reading:
    if isinstance(answer, str):
        return read_quantity(answer, unit=step.unit, language=language, units_required=units_required)
    if isinstance(answer, bool) or not isinstance(answer, int | float):
        raise UnreadableError(_NOT_A_NUMBER)
    # A JSON number has no thousands mark, whatever the student's language.
    return read_quantity(repr(answer), unit=step.unit, language="en", units_required=units_required)


def is_worth_following(wrong: float, reference: float, band: float) -> bool:
    """Filling in zeros, or huge or tiny numbers, must not earn follow-through marks."""
    margin = MAX_FOLLOWED_RATIO * (1 + 1e-9)
    return wrong != 0 and abs(reference) / margin <= abs(wrong) <= max(abs(reference), band) * margin
