"""What loads, but does not say what its author meant. The editor refuses it; a stored file still loads."""

import re

from exercises.definition.errors import DefinitionError
from exercises.definition.model import Exercise
from exercises.definition.outline import line_of, strings

_MATH = re.compile(r"\$[^$]+\$")
# Pairs of backslashes are passed over. A lone \n before other letters may well be a line break.
_ESCAPE = re.compile(r"\\\\|(\\(?:[tr][a-z]+|n(?:u|eq?|abla|ot)(?![a-z])))")


def check_slips(exercise: Exercise) -> None:
    """Raises DefinitionError."""
    _check_backslashes(exercise.source)
    for name, parameter in exercise.parameters.items():
        if not parameter.unit.text and str(parameter.worked).rstrip().endswith("%"):
            key = f"parameters.{name}.worked"
            cause = "put a space before the % sign, or the draws will not be percentages"
            raise DefinitionError("", key, cause, line_of(exercise.source, key))


def _check_backslashes(source: str) -> None:
    r"""In double quotes, \theta is a tab and "heta"."""
    for text, first in strings(source):
        for math in _MATH.finditer(text if text[0] == '"' else ""):
            for escape in _ESCAPE.finditer(text, math.start(), math.end()):
                if escape[1]:
                    cause = f"{escape[1]} loses its backslash in double quotes; put the text in single quotes"
                    raise DefinitionError("", "", cause, first + text.count("\n", 0, escape.start()))
