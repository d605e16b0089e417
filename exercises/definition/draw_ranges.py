"""The values that a parameter may be drawn from, as a file or an instructor gives them."""

import math
from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from typing import Any

from exercises.definition.errors import RequestError, quoted
from exercises.definition.model import Draw, Exercise, Option, Parameter
from exercises.definition.parameters import read_parameter, write_number

MAX_OPTIONS = 1000


def read_options(parameter: Parameter, setting: Any) -> tuple[Option, ...]:
    """A list, a `from`/`to`/`step` table, or "any" choice. Raises ValueError with the cause."""
    if setting == "any" and parameter.choices:
        setting = list(parameter.choices)
    elif isinstance(setting, dict) and not parameter.choices:
        setting = _grid(setting)
    if not isinstance(setting, list) or not 1 <= len(setting) <= MAX_OPTIONS:
        other = '"any"' if parameter.choices else "{ from, to, step }"
        raise ValueError(f"give a list of 1 to {MAX_OPTIONS} values, or {other}")
    if not parameter.choices:
        setting = [write_number(parameter, _number(number)) for number in setting]
    return tuple(read_parameter(parameter, given) for given in setting)


def count_options(setting: Any) -> int:
    """How many values `read_options` would read. 0 for what it would refuse, or find ready."""
    if isinstance(setting, dict):
        with suppress(ValueError):
            return _range(setting)[2]
    return len(setting) if isinstance(setting, list) and len(setting) <= MAX_OPTIONS else 0


def draws_with(exercise: Exercise, ranges: Mapping[str, Any] | None) -> Mapping[str, Draw]:
    """The exercise's draws, with an instructor's ranges in the place of its own."""
    draws = dict(exercise.draws)
    for name, setting in (ranges or {}).items():
        if not isinstance(draws.get(name), tuple):
            raise RequestError(
                "bad_parameter", f"{quoted(name)} is not drawn from a range in {exercise.slug}."
            )
        try:
            draws[name] = read_options(exercise.parameters[name], setting)
        except RequestError:
            raise
        except ValueError as error:
            raise RequestError("bad_parameter", f"{name}: {error}.") from None
    return draws


def _number(given: Any) -> float:
    if type(given) not in (int, float) or not abs(given) < 1e100:
        raise ValueError(f"{quoted(given)} is not a plain number; draws are in the unit of the worked value")
    return float(given)


def _grid(setting: dict[str, Any]) -> list[float]:
    first, step, count = _range(setting)
    return [float(first + index * step) for index in range(count)]


def _range(setting: dict[str, Any]) -> tuple[Decimal, Decimal, int]:
    """Its first value, its step and its length."""
    if set(setting) != {"from", "to", "step"}:
        raise ValueError("a range has exactly the keys from, to and step")
    # Decimal, so that 0.1 + 2 × 0.1 is 0.3 and the last value is not lost.
    first, last, step = (Decimal(repr(_number(setting[key]))) for key in ("from", "to", "step"))
    if step <= 0 or last < first:
        raise ValueError("a range needs a step above zero, and 'to' not below 'from'")
    count = math.floor((last - first) / step) + 1
    if count > MAX_OPTIONS:
        raise ValueError(f"a range may have {MAX_OPTIONS} values at most; take a larger step")
    return first, step, count
