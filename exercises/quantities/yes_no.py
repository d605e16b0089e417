"""Yes and no, in either language."""

import unicodedata

from exercises.quantities import messages
from exercises.quantities.errors import UnreadableError
from exercises.quantities.normalising import MAX_LENGTH, normalise

_ANSWERS = {
    **dict.fromkeys(("yes", "y", "true", "t", "si", "s", "vero", "v"), True),
    **dict.fromkeys(("no", "n", "false", "f", "falso"), False),
}


def read_yes_no(text: str) -> bool:
    """One word, whatever its case, accent or closing punctuation. A sentence could hedge, so it is refused.

    >>> read_yes_no("Sì!"), read_yes_no("no")
    (True, False)
    """
    if len(text) > MAX_LENGTH:
        raise UnreadableError(messages.TOO_LONG.fill(limit=MAX_LENGTH))
    letters = unicodedata.normalize("NFD", normalise(text).casefold())
    word = "".join(letter for letter in letters if letter not in "\u0300\u0301").strip(" =.!'\"")
    if word not in _ANSWERS:
        raise UnreadableError(messages.YES_OR_NO)
    return _ANSWERS[word]
