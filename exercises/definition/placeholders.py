"""`{{name}}` in a statement or a drawing. Only parameters can be named, so no reference can leak."""

import re
from collections.abc import Callable, Mapping

from exercises.definition.model import Parameter
from exercises.quantities.formula.checking import suggestion
from exercises.text_fault import TextFaultError

MAX_PLACEHOLDERS = 200

_PLACEHOLDER = re.compile(r"\{\{\s*([A-Za-z]\w*)(?:\.(\w+))?\s*\}\}")


def check_placeholders(text: str, parameters: Mapping[str, Parameter]) -> None:
    found = list(_PLACEHOLDER.finditer(text))
    if len(found) > MAX_PLACEHOLDERS:
        raise ValueError(f"may have {MAX_PLACEHOLDERS} placeholders at most")
    for match in found:
        (name, note), line = match.groups(), text.count("\n", 0, match.start()) + 1
        if name not in parameters:
            cause = f"{{{{{name}}}}} is not a parameter{suggestion(name, parameters)}"
            raise TextFaultError(cause, text, line)
        choices = parameters[name].choices.values()
        if note and not (choices and all(note in choice.notes for choice in choices)):
            raise TextFaultError(f"{name} has no note called '{note}'", text, line)


def fill_placeholders(text: str, fill: Callable[[str, str | None], str]) -> str:
    """`fill` gets the parameter's name, and the name of a note if there is one."""
    return _PLACEHOLDER.sub(lambda match: fill(match[1], match[2]), text)
