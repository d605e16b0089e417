"""Answers as they were sent: text from a page, or any JSON value from the API."""

import json
import re
from collections.abc import Mapping

from exercises.definition.model import Exercise
from exercises.quantities.reading import is_blank

Answers = Mapping[str, object]

_UNSHOWABLE = re.compile("[\0\ud800-\udfff]")


def for_fields(answers: Answers) -> dict[str, str]:
    r"""Text that a page can encode and put back in a field.

    >>> for_fields({"a": "1,78 Nm", "b": True, "c": 2.5, "d": None, "e": "1\0"})
    {'a': '1,78 Nm', 'b': 'yes', 'c': '2.5', 'd': '', 'e': '1�'}
    """
    return {name: _UNSHOWABLE.sub("\ufffd", _as_text(value)) for name, value in answers.items()}


def asked_only(exercise: Exercise, answers: Answers) -> dict[str, object]:
    return {name: value for name, value in answers.items() if name in exercise.asked}


def all_blank(answers: Answers) -> bool:
    return all(value is None or (isinstance(value, str) and is_blank(value)) for value in answers.values())


def same_answers(first: Answers, second: Answers) -> bool:
    # As JSON, because Python takes True for 1.
    return json.dumps(dict(first), sort_keys=True) == json.dumps(dict(second), sort_keys=True)


def same_texts(first: Answers, second: Answers) -> bool:
    """As the fields would show them, where an empty field is no answer.

    >>> same_texts({"a": 2.5, "b": True}, {"a": "2.5 ", "b": "yes", "c": ""})
    True
    """
    one, other = (
        {name: text.strip() for name, text in for_fields(answers).items() if text.strip()}
        for answers in (first, second)
    )
    return one == other


def _as_text(value: object) -> str:
    match value:
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case str():
            return value
    return json.dumps(value)
