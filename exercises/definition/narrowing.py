"""An instructor's narrower draws: which values they leave, and how many fair variants those make."""

import json
import math
import time
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from exercises.definition.draw_ranges import draws_with, read_options
from exercises.definition.drawing import draw_variant
from exercises.definition.errors import RequestError, quoted
from exercises.definition.model import Exercise, Option, Parameter
from exercises.definition.trial import Setting, as_typed, setting_of
from exercises.definition.variant import Variant
from exercises.language import LANGUAGES, Text
from exercises.quantities.display import with_unit

Ranges = Mapping[str, Any]

SAMPLE = 300
LEAST_SAMPLE = 10
SAMPLING_SECONDS = 2.0
# With fewer, a seed's 500 tries could all fail for someone in a large class.
LEAST_FAIR_SHARE = 0.03
# Fewer repeats than this in the sample say too little about how many variants there are.
TELLING_REPEATS = 10

_NOT_DRAWN = Text("{name} is not drawn from a range.", "{name} non è estratto da un intervallo.")
_OUTSIDE = Text(
    "A range can only be narrowed: stay within {low} and {high}.",
    "Un intervallo si può solo restringere: resta tra {low} e {high}.",
)
_NOT_OFFERED = Text("Choose among {choices}.", "Scegli tra {choices}.")
_EMPTY = Text(
    "None of the values that are drawn lies in this range.",
    "Nessuno dei valori estratti cade in questo intervallo.",
)
_SELDOM_FAIR = Text(
    "Almost no draw from these ranges is a working mechanism and fair to mark. The usual cause: {cause}.",
    "Quasi nessuna estrazione da questi intervalli dà un meccanismo funzionante e una correzione equa. "
    "La causa più frequente (in inglese): {cause}.",
)


@dataclass(frozen=True)
class Survey:
    possible: int  # An estimate of the distinct fair variants, to two figures.
    foregone: tuple[str, ...]  # The yes-or-no questions whose answer is nearly always the same.


def drawn_settings(exercise: Exercise, ranges: Ranges | None = None) -> dict[str, list[Setting]]:
    """The values of each parameter that is drawn from a list, in its own unit. A repeat is likelier."""
    return {
        name: _settings(exercise.parameters[name], draw)
        for name, draw in draws_with(exercise, ranges).items()
        if isinstance(draw, tuple)
    }


def narrowed(exercise: Exercise, name: str, setting: Any) -> list[Setting]:
    """A range as a file writes it, or as `from` and `to` alone for the exercise's own values between them.

    Raises RequestError.
    """
    own = drawn_settings(exercise).get(name)
    if own is None:
        raise RequestError("bad_parameter", _NOT_DRAWN.fill(name=quoted(name)))
    parameter = exercise.parameters[name]
    if _is_pair_of_ends(setting) and not parameter.choices:
        low, high = setting.get("from", -math.inf), setting.get("to", math.inf)
        if chosen := [value for value in own if low <= value <= high]:
            return chosen
        raise RequestError("bad_parameter", _EMPTY)
    try:
        chosen = _settings(parameter, read_options(parameter, setting))
    except RequestError:
        raise
    except ValueError as error:
        raise RequestError("bad_parameter", f"{error}.") from None
    if parameter.choices and not set(chosen) <= set(own):
        raise RequestError(
            "bad_parameter", _NOT_OFFERED.fill(choices=", ".join(map(str, dict.fromkeys(own))))
        )
    if not parameter.choices and (min(*own, *chosen), max(*own, *chosen)) != (min(own), max(own)):
        ends = {"low": _shown(parameter, min(own)), "high": _shown(parameter, max(own))}
        raise RequestError("bad_parameter", _OUTSIDE.fill(**ends))
    return chosen


def share_within(exercise: Exercise, drawn: Mapping[str, list[Setting]], ranges: Ranges) -> float:
    """How often a variant that is drawn from `drawn` falls within the ranges."""
    telling = _telling(exercise)
    return math.prod(
        sum(value in values for value in drawn[name]) / len(drawn[name])
        for name, values in drawn_settings(exercise, ranges).items()
        if name in telling and name in drawn
    )


def survey(exercise: Exercise, ranges: Ranges) -> Survey:
    """Takes up to a few seconds the first time. Raises RequestError `no_fair_variant`."""
    return _survey(exercise, json.dumps(ranges, sort_keys=True))


def sample_of(exercise: Exercise, ranges: Ranges) -> tuple[Variant, ...]:
    """Fair variants of the seeds from 0 up. Raises RequestError `no_fair_variant`."""
    return _sample(exercise, json.dumps(ranges, sort_keys=True))[0]


@lru_cache(maxsize=256)
def _survey(exercise: Exercise, ranges: str) -> Survey:
    variants, fair_share = _sample(exercise, ranges)
    telling, drawn = _telling(exercise), drawn_settings(exercise, json.loads(ranges))
    possible = fair_share * math.prod(len(set(drawn[name])) for name in drawn if name in telling)
    # Values may be unequally likely, or give the same numbers. Repeats in the sample show that.
    repeats = sum(math.comb(count, 2) for count in Counter(v.fingerprint for v in variants).values())
    if repeats >= TELLING_REPEATS:
        possible = min(possible, math.comb(len(variants), 2) / repeats)
    foregone = tuple(
        name
        for name, step in exercise.questions.items()
        if step.kind == "yes-no"
        and not 0.05 < sum(bool(v.values[name]) for v in variants) / len(variants) < 0.95
    )
    return Survey(max(round(float(f"{possible:.2g}")), 1), foregone)


@lru_cache(maxsize=4)
def _sample(exercise: Exercise, ranges: str) -> tuple[tuple[Variant, ...], float]:
    variants: list[Variant] = []
    refusals: list[str] = []
    deadline, chosen = math.inf, json.loads(ranges)
    while len(variants) < SAMPLE and (len(variants) < LEAST_SAMPLE or time.thread_time() < deadline):
        try:
            variants.append(draw_variant(exercise, len(variants), chosen, refusals=refusals))
        except RequestError as error:
            if error.code != "no_fair_variant":
                raise
            break
        if len(refusals) > max(len(variants), LEAST_SAMPLE) / LEAST_FAIR_SHARE:
            break
        # From the first, which may have had a solver to compile.
        deadline = min(deadline, time.thread_time() + SAMPLING_SECONDS)
    else:
        return tuple(variants), len(variants) / (len(variants) + len(refusals))
    raise RequestError("no_fair_variant", _SELDOM_FAIR.fill(cause=Counter(refusals).most_common(1)[0][0]))


def _telling(exercise: Exercise) -> set[str]:
    """The parameters that some answer depends on, directly or through a draw's formula."""
    telling = set(exercise.parameters_behind(exercise.questions))
    for name, draw in reversed(list(exercise.draws.items())):
        if name in telling and not isinstance(draw, tuple):
            telling |= draw.names
    return telling


def _settings(parameter: Parameter, options: tuple[Option, ...]) -> list[Setting]:
    return [setting_of(parameter, option.value) for option in options]


def _is_pair_of_ends(setting: Any) -> bool:
    return (
        isinstance(setting, dict)
        and set(setting) <= {"from", "to"}
        and all(type(end) in (int, float) for end in setting.values())
    )


def _shown(parameter: Parameter, value: Setting) -> Text:
    return Text(*(with_unit(as_typed(value, language), parameter.unit, language) for language in LANGUAGES))
