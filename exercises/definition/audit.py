"""Drawing many variants of an exercise, to show that it is fair and varied."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from exercises.definition.drawing import draw_variant, make_variant
from exercises.definition.errors import RequestError
from exercises.definition.fairness import unfairness
from exercises.definition.model import Exercise
from exercises.definition.solution import worked_solution
from exercises.definition.statement import present
from exercises.definition.variant import Variant
from exercises.grading.tolerance import Tolerance
from exercises.language import LANGUAGES

MIN_DISTINCT = 10_000
MIN_OUTCOME_SHARE = 0.2
RENDERED_VARIANTS = 3


@dataclass(frozen=True)
class Audit:
    count: int
    refusals: Counter[str]
    distinct: int  # among those drawn
    possible: int  # estimated: the combinations of the draw ranges, times the share accepted
    yes_shares: Mapping[str, float]
    unfair_if_tightened: int  # variants that the tolerances being tried would make unfair
    faults: tuple[str, ...]


def audit(exercise: Exercise, count: int = 1000, tolerances: Mapping[str, Tolerance] | None = None) -> Audit:
    """Draws the seeds from 0 up. `tolerances` are an instructor's, to be tried on the same variants."""
    variants: list[Variant] = []
    refusals: list[str] = []
    faults: list[str] = []
    try:
        shown = [make_variant(exercise)]
        for seed in range(count):
            variants.append(draw_variant(exercise, seed, refusals=refusals))
        for variant in shown + variants[:RENDERED_VARIANTS]:
            faults += _rendering_faults(exercise, variant)
    except RequestError as error:
        faults.append(error.message)
    accepted = len(variants) / max(len(variants) + len(refusals), 1)
    possible = round(_combinations(exercise) * accepted)
    yes_shares = {
        name: sum(bool(variant.values[name]) for variant in variants) / len(variants)
        for name, step in exercise.questions.items()
        if step.kind == "yes-no" and variants
    }
    if variants:
        faults += _faults(exercise, variants, possible, yes_shares)
    return Audit(
        count=len(variants),
        refusals=Counter(refusals),
        distinct=len({variant.fingerprint for variant in variants}),
        possible=possible,
        yes_shares=yes_shares,
        unfair_if_tightened=sum(
            any(unfairness(exercise, variant, tolerances)) for variant in variants if tolerances
        ),
        faults=tuple(dict.fromkeys(faults)),
    )


def _combinations(exercise: Exercise) -> int:
    """Of the parameters that some answer depends on, directly or through a draw's formula."""
    telling = set(exercise.parameters_behind(exercise.questions))
    combinations = 1
    for name, draw in reversed(list(exercise.draws.items())):
        if name in telling and isinstance(draw, tuple):
            combinations *= len({option.value for option in draw})
        elif name in telling and not isinstance(draw, tuple):
            telling |= draw.names
    return combinations


def _faults(
    exercise: Exercise, variants: Sequence[Variant], possible: int, yes_shares: Mapping[str, float]
) -> Iterator[str]:
    if possible < MIN_DISTINCT:
        yield f"only about {possible:,} distinct variants; widen the draws to reach {MIN_DISTINCT:,}"
    # Three standard errors, so that a short audit does not fail by chance.
    chance = 3 * math.sqrt(MIN_OUTCOME_SHARE * (1 - MIN_OUTCOME_SHARE) / len(variants))
    for name, share in yes_shares.items():
        if min(share, 1 - share) < MIN_OUTCOME_SHARE - chance:
            yield f"{name} is yes in {share:.0%} of variants; each outcome needs {MIN_OUTCOME_SHARE:.0%}"
    for name, step in exercise.questions.items():
        if step.kind == "number" and step.floor is None and step.tolerance.kind in ("relative", "figures"):
            references = [float(variant.values[name]) for variant in variants]
            if min(references) <= 0 <= max(references):
                yield f"{name} can be zero, so it needs a floor"


def _rendering_faults(exercise: Exercise, variant: Variant) -> Iterator[str]:
    for language in LANGUAGES:
        statement = present(exercise, variant, language)
        if 'class="unreadable-math"' in statement.html + "".join(row.symbol_html for row in statement.givens):
            yield f"the statement or a parameter's symbol has LaTeX that cannot be read ({language})"
        for step in worked_solution(exercise, variant, language).steps:
            if 'class="unreadable-math"' in step.why_html + "".join(step.parts_html):
                yield f"step {step.name} has LaTeX that cannot be read ({language})"
