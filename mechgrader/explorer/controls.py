"""What the explorer's form shows."""

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from exercises.definition.model import Exercise
from exercises.definition.sliders import stops_of
from exercises.definition.trial import TrialError, as_typed, read_setting, worked_setting
from exercises.language import Language
from exercises.quantities.mathml import to_mathml
from exercises.quantities.reading import is_blank
from mechgrader.explorer.query import Query


def parameter_controls(exercise: Exercise, query: Query, language: Language) -> list[dict[str, Any]]:
    return [_control(exercise, name, query, language) for name in exercise.parameters]


def _control(exercise: Exercise, name: str, query: Query, language: Language) -> dict[str, Any]:
    parameter, typed = exercise.parameters[name], query.typed.get(name, "")
    text = as_typed(worked_setting(parameter), language)
    control = {
        "name": name,
        "label": parameter.label[language],
        "symbol": to_mathml(parameter.symbol) if parameter.symbol else "",
        "unit": parameter.unit.pretty(language),
        "text": text if is_blank(typed) else _retyped(exercise, name, typed, query, language),
        "choices": _choices(exercise, name, language),
    }
    if not parameter.choices:
        stops = stops_of(exercise, name)
        control["stops"] = json.dumps([(stop, as_typed(stop, language)) for stop in stops])
    return control


def study_controls(exercise: Exercise, query: Query, language: Language) -> dict[str, Any]:
    labels = {name: parameter.label[language] for name, parameter in exercise.parameters.items()}
    controls: dict[str, Any] = {
        "name": query.study,
        "offered": {name: labels[name] for name in exercise.studies},
        "others": {name: label for name, label in labels.items() if name not in exercise.studies},
    }
    if query.study:
        values = [_retyped(exercise, query.study, text, query, language) for text in query.study_values]
        controls["unit"] = exercise.parameters[query.study].unit.pretty(language)
        controls |= {"typed": values, "choices": _choices(exercise, query.study, language)}
    return controls


def _choices(exercise: Exercise, name: str, language: Language) -> Mapping[str, str]:
    return {key: choice.name[language] for key, choice in exercise.parameters[name].choices.items()}


def _retyped(exercise: Exercise, name: str, text: str, query: Query, language: Language) -> str:
    """In the page's language. Text that cannot be read stays as it is, to be mended."""
    with suppress(TrialError):
        return as_typed(read_setting(exercise, name, text, query.typed_in, language), language)
    return text
