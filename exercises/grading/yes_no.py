"""Yes and no as answers."""

from exercises.language import Text
from exercises.quantities.errors import UnreadableError
from exercises.quantities.yes_no import read_yes_no

_NOT_YES_OR_NO = Text("Answer yes or no.", "Rispondi sì o no.")


def read_truth(answer: object) -> bool:
    if isinstance(answer, bool):
        return answer
    if not isinstance(answer, str):
        raise UnreadableError(_NOT_YES_OR_NO)
    return read_yes_no(answer)
