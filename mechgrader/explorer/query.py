"""The explorer's state, in a query string.

A parameter goes by its own name, which has no hyphen, so the other keys each have one. Numbers are read as
English unless `typed-in` says otherwise, so that a link means the same to everyone.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from urllib.parse import urlencode

from django.http import QueryDict

from exercises.definition.model import Exercise
from exercises.definition.sliders import KEPT_DIGITS, study_values
from exercises.definition.trial import Setting, as_typed, worked_setting
from exercises.language import Language

# A comma with no space after it is a decimal mark.
_BETWEEN_VALUES = re.compile(r";|,\s")


@dataclass(frozen=True)
class Query:
    typed: Mapping[str, str]  # by parameter
    typed_in: Language
    study: str  # the parameter that is studied, or empty
    study_values: tuple[str, ...]


def read_query(exercise: Exercise, query: QueryDict) -> Query:
    typed_in: Language = "it" if query.get("typed-in") == "it" else "en"
    typed = {name: query.get(name, "") for name in exercise.parameters if name in query}
    study = query.get("study-of", "")
    if study not in exercise.parameters:
        return Query(typed, typed_in, "", ())
    # A form that has just been turned to another study still holds the values of the last one.
    lists = query.getlist("study-values") if query.get("study-was", study) == study else []
    values = [value.strip() for text in lists for value in _BETWEEN_VALUES.split(text) if value.strip()]
    offered = (as_typed(value, typed_in) for value in study_values(exercise, study))
    return Query(typed, typed_in, study, tuple(values or offered))


def write_query(
    exercise: Exercise, settings: Mapping[str, Setting], study: str = "", values: Sequence[Setting] = ()
) -> str:
    """What differs from the worked example."""
    pairs = {
        name: _written(setting)
        for name, setting in settings.items()
        if setting != worked_setting(exercise.parameters[name])
    }
    if study:
        pairs["study-of"] = study
        if tuple(values) != study_values(exercise, study):
            pairs["study-values"] = ";".join(map(_written, values))
    return urlencode(pairs)


def _written(setting: Setting) -> str:
    return setting if isinstance(setting, str) else f"{setting:.{KEPT_DIGITS}g}"
