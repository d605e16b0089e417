"""Seeded variants. What a seed draws is part of the stored format: it must never change."""

import hashlib
from collections.abc import Mapping
from typing import Any

from exercises.definition.budget import time_budget
from exercises.definition.draw_ranges import draws_with
from exercises.definition.errors import ImpossibleError, RequestError, quoted
from exercises.definition.fairness import unfair_entries
from exercises.definition.graph import evaluate
from exercises.definition.model import Draw, Exercise, Option
from exercises.definition.parameters import read_parameter, write_number
from exercises.definition.variant import Variant, solve_variant
from exercises.language import Text
from exercises.quantities.formula.checking import suggestion
from exercises.quantities.formula.functions import CONSTANTS
from exercises.quantities.formula.nodes import Value

MAX_SEED = 2**63 - 1
MAX_TRIES = 500
MOST_SECONDS = 5

_DRAWING = Text("Drawing one variant", "Estrarre una variante")
_SOLVING = Text("Solving one variant", "Risolvere una variante")
_NO_FAIR_VARIANT = Text(
    "{slug}: no fair variant in {tries} draws; the usual cause: {cause}.",
    "{slug}: nessuna variante equa in {tries} estrazioni; la causa più frequente: {cause}.",
)


def check_seed(seed: object) -> int:
    if type(seed) is not int or not 0 <= seed <= MAX_SEED:
        raise RequestError("bad_request", f"seed: it must be a whole number from 0 to {MAX_SEED}.")
    return seed


@time_budget(MOST_SECONDS, _DRAWING)
def draw_variant(
    exercise: Exercise,
    seed: int,
    ranges: Mapping[str, Any] | None = None,
    *,
    refusals: list[str] | None = None,
) -> Variant:
    """The first fair draw of this seed. The reason for each draw refused is added to `refusals`."""
    check_seed(seed)
    draws = draws_with(exercise, ranges)
    reasons = [] if refusals is None else refusals
    blamed: dict[str, str] = {}
    for attempt in range(MAX_TRIES):
        try:
            variant = solve_variant(exercise, _draw(exercise, draws, seed, attempt), seed=seed, drawn=True)
        except ImpossibleError as error:
            name, reason = error.name, error.reason
        else:
            name, reason = next(unfair_entries(exercise, variant), ("", ""))
            if not reason:
                return variant
        reasons.append(reason)
        blamed[reason] = name
    own = reasons[-MAX_TRIES:]
    commonest = max(sorted(set(own)), key=own.count)
    message = _NO_FAIR_VARIANT.fill(slug=exercise.slug, tries=MAX_TRIES, cause=commonest)
    raise RequestError("no_fair_variant", message, blamed[commonest])


def make_variant(
    exercise: Exercise,
    *,
    seed: int | None = None,
    parameters: Mapping[str, object] | None = None,
    ranges: Mapping[str, Any] | None = None,
) -> Variant:
    """Parameters left out come from the seed, or without one from the worked values."""
    given = read_parameters(exercise, parameters or {})
    if seed is None:
        rest = {name: parameter.worked for name, parameter in exercise.parameters.items()}
    else:
        drawn = draw_variant(exercise, seed, ranges)
        if not given:
            return drawn
        rest = dict(drawn.parameters)
    with time_budget(MOST_SECONDS, _SOLVING):
        return solve_variant(exercise, read_parameters(exercise, rest) | given, seed=seed)


def read_parameters(exercise: Exercise, parameters: Mapping[str, object]) -> dict[str, Option]:
    for name in parameters:
        if name not in exercise.parameters:
            hint = suggestion(name, exercise.parameters) or f"; it has {', '.join(exercise.parameters)}."
            raise RequestError("bad_parameter", f"{exercise.slug} has no parameter {quoted(name)}{hint}")
    return {name: read_parameter(exercise.parameters[name], given) for name, given in parameters.items()}


def _draw(exercise: Exercise, draws: Mapping[str, Draw], seed: int, attempt: int) -> dict[str, Option]:
    options: dict[str, Option] = {}
    values: dict[str, Value] = dict(CONSTANTS)
    for name, draw in draws.items():
        if isinstance(draw, tuple):
            # A hash, because no library promises its random stream for ever. Each parameter has its own.
            digest = hashlib.sha256(f"{exercise.slug}/{seed}/{attempt}/{name}".encode()).digest()
            options[name] = draw[int.from_bytes(digest[:8], "big") % len(draw)]
        else:
            options[name] = _derive(exercise, name, evaluate(exercise, name, draw, values))
        values[name] = options[name].value
    return options


def _derive(exercise: Exercise, name: str, value: Value) -> Option:
    parameter = exercise.parameters[name]
    written = value if isinstance(value, str) else write_number(parameter, parameter.unit.from_si(value))
    try:
        return read_parameter(parameter, written)
    except RequestError as error:
        raise ImpossibleError(f"{name} is out of bounds", [], error.text, name) from None
