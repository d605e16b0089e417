"""Finds the small change that would make a refused text readable, to put it in the message."""

import re
from collections.abc import Callable
from itertools import islice, product

from exercises.language import Text
from exercises.quantities import messages
from exercises.quantities.unit_syntax import WORD
from exercises.quantities.unit_words import meanings, respellings

_MAX_TRIES = 12
_KILOGRAM = re.compile(r"kg(?![fp])", re.IGNORECASE)


def explained(refusal: Text, text: str, is_readable: Callable[[str], bool]) -> Text:
    """The refusal, or a better one if case or the kilogram-force is all that is wrong."""
    options = {word: others for word in WORD.findall(text) if (others := _likely_respellings(word))}
    # A word that is a unit as it stands may be right; any other has to change.
    choices = product(*([word, *others] if meanings(word) else others for word, others in options.items()))
    tries = (dict(zip(options, choice, strict=True)) for choice in islice(choices, _MAX_TRIES))
    mended = [words for words in tries if (other := _respelled(text, words)) != text and is_readable(other)]
    if mended:
        wrong = [word for word in WORD.finditer(text) if mended[0].get(word[0], word[0]) != word[0]]
        typed = text[wrong[0].start() : wrong[-1].end()]
        right = dict.fromkeys(_respelled(typed, words) for words in mended[:2])
        return messages.WRONG_CASE.fill(typed=typed, right=Text("” or “".join(right), "» o «".join(right)))
    if _KILOGRAM.search(text) and is_readable(_KILOGRAM.sub("kgf", text)):
        return refusal + messages.KILOGRAM_FORCE
    return refusal


def _likely_respellings(word: str) -> list[str]:
    # Whoever gives Nm for a length did not mean nanometres.
    return [] if word == "Nm" else respellings(word)


def _respelled(text: str, words: dict[str, str]) -> str:
    return WORD.sub(lambda word: words.get(word[0], word[0]), text)
