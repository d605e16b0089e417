"""Numbers that someone tries in the explorer: read as typed, solved, and refused in their own words."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from exercises.definition.errors import RequestError
from exercises.definition.graph import Values, solve_steps
from exercises.definition.model import Exercise, Parameter
from exercises.definition.parameters import read_parameter
from exercises.definition.sliders import KEPT_DIGITS, kept
from exercises.language import Language
from exercises.quantities.display import format_number
from exercises.quantities.errors import UnreadableError
from exercises.quantities.reading import is_blank, read_quantity

Setting = float | str  # a number in its parameter's own unit, or a choice


class TrialError(ValueError):
    """`names` are the parameters to change. A solver gives its `cause` in English only."""

    def __init__(self, names: Iterable[str], cause: str, language: Language) -> None:
        super().__init__(cause)
        self.names, self.cause, self.language = tuple(names), cause, language


@dataclass(frozen=True)
class Trial:
    settings: Mapping[str, Setting]
    values: Values  # constants, parameters and references, in SI


def try_settings(exercise: Exercise, settings: Mapping[str, Setting], language: Language) -> Trial:
    """Raises TrialError."""
    parameters = {
        name: setting if isinstance(setting, str) else exercise.parameters[name].unit.to_si(setting)
        for name, setting in settings.items()
    }
    try:
        return Trial(settings, solve_steps(exercise, parameters))
    except RequestError as error:
        raise explained(exercise, error, language) from None


def read_settings(
    exercise: Exercise, typed: Mapping[str, str], typed_in: Language, language: Language
) -> dict[str, Setting]:
    """What is blank or left out keeps its worked value. Raises TrialError."""
    return {
        name: worked_setting(parameter)
        if is_blank(typed.get(name, ""))
        else read_setting(exercise, name, typed[name], typed_in, language)
        for name, parameter in exercise.parameters.items()
    }


def read_setting(exercise: Exercise, name: str, text: str, typed_in: Language, language: Language) -> Setting:
    """A bare number is in the parameter's own unit. Raises TrialError."""
    parameter = exercise.parameters[name]
    try:
        if parameter.choices:
            return str(read_parameter(parameter, text).value)
        number = kept(parameter, read_quantity(text, unit=parameter.unit, language=typed_in).value)
        read_parameter(parameter, f"{number!r} {parameter.unit.text}")  # for its bounds
    except UnreadableError as error:
        raise TrialError([name], error.message[language], language) from None
    except RequestError as error:
        raise explained(exercise, error, language) from None
    return float(round(number)) if parameter.whole else number


def worked_setting(parameter: Parameter) -> Setting:
    return setting_of(parameter, read_parameter(parameter, parameter.worked).value)


def setting_of(parameter: Parameter, value: float | str) -> Setting:
    return value if isinstance(value, str) else kept(parameter, value)


def as_typed(setting: Setting, language: Language) -> str:
    """Text that `read_setting` reads back."""
    return setting if isinstance(setting, str) else format_number(setting, language, KEPT_DIGITS)


def explained(exercise: Exercise, error: RequestError, language: Language) -> TrialError:
    """The explorer's fields have labels, so a message must not call them by their keys."""
    spoken: Language = "en" if error.text.it == error.text.en else language
    head, _, cause = error.text[spoken].partition(": ")
    names = head.split(", ")
    if not set(names) <= set(exercise.parameters):
        names, cause = [], error.text[spoken]
    labels = {name: parameter.label[spoken] for name, parameter in exercise.parameters.items()}
    labels |= {name: step.label[spoken] for name, step in exercise.steps.items()}
    cause = re.sub(r"\w+_\w+", lambda key: f"“{labels[key[0]]}”" if key[0] in labels else key[0], cause)
    return TrialError(names, cause[:1].upper() + cause[1:], spoken)
