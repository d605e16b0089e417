"""Drawing many variants of an exercise, to show that it is fair and varied."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from exercises.definition.drawing import draw_variant, make_variant
from exercises.definition.errors import RequestError
from exercises.definition.fairness import unfairness
from exercises.definition.model import Exercise
from exercises.definition.rendering import render
from exercises.definition.variant import Variant
from exercises.grading.tolerance import Tolerance
from exercises.language import LANGUAGES, Text

MIN_DISTINCT = 10_000
MIN_OUTCOME_SHARE = 0.2
RENDERED_VARIANTS = 3
# How many variants each family of questions is tried on, where that takes long.
TRIED_VARIANTS = {"curve": 100, "measurement": 5}

# Gives the variant the references of the questions asked: `exercises.grading.rehearsal.rehearse`.
Rehearse = Callable[[Exercise, Variant], Variant]

# The converter sets a command that it does not know as if it were a name.
_UNREADABLE = re.compile(r'class="unreadable-math"|<mi\b[^>]*>\\[A-Za-z]')

_FEW = Text(
    "only about {possible:,} distinct variants; widen the draws to reach {least:,}",
    "solo circa {possible} varianti distinte; allarga le estrazioni per arrivare a {least}",
)
_LOPSIDED = Text(
    "{name} is yes in {share:.0%} of variants; each outcome needs {least:.0%}",
    "{name} è sì nel {share:.0%} delle varianti; ogni esito richiede almeno il {least:.0%}",
)
_NO_FLOOR = Text(
    "{name} can be zero, so it needs a floor", "{name} può essere zero, quindi richiede un floor"
)
_STATEMENT_LATEX = Text(
    "the statement or a parameter's symbol has LaTeX that cannot be read ({language})",
    "il testo o il simbolo di un parametro contiene LaTeX illeggibile ({language})",
)
_STEP_LATEX = Text(
    "step {name} has LaTeX that cannot be read ({language})",
    "il passaggio {name} contiene LaTeX illeggibile ({language})",
)
_WITH_SEED = Text("with seed {seed}: {cause}", "con il seme {seed}: {cause}")
_WITH_WORKED = Text("with the worked values: {cause}", "con i valori dell'esempio svolto: {cause}")


@dataclass(frozen=True)
class Finding:
    text: Text
    name: str = ""  # the step or other entry at fault
    fatal: bool = False  # the exercise cannot be used at all


@dataclass(frozen=True)
class Audit:
    count: int
    refusals: Counter[str]
    distinct: int  # among those drawn
    possible: int  # estimated: the combinations of the draw ranges, times the share accepted
    yes_shares: Mapping[str, float]
    unfair_if_tightened: int  # variants that the tolerances being tried would make unfair
    findings: tuple[Finding, ...]

    @property
    def faults(self) -> tuple[str, ...]:
        return tuple(finding.text.en for finding in self.findings)


@dataclass
class Tally:
    """What an audit has seen so far. It can be stored, and taken up again."""

    started: bool = False  # the worked values have been tried
    fingerprints: list[str] = field(default_factory=list)
    refusals: dict[str, int] = field(default_factory=dict)
    yeses: dict[str, int] = field(default_factory=dict)
    extremes: dict[str, list[float]] = field(default_factory=dict)
    unfair_if_tightened: int = 0
    findings: list[Finding] = field(default_factory=list)

    @property
    def count(self) -> int:
        return len(self.fingerprints)

    @property
    def has_failed(self) -> bool:
        return any(finding.fatal for finding in self.findings)

    def to_stored(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any]) -> "Tally":
        findings = [Finding(**{**each, "text": Text(**each["text"])}) for each in stored.get("findings", ())]
        return cls(**{**stored, "findings": findings})


def audit(
    exercise: Exercise,
    count: int = 1000,
    tolerances: Mapping[str, Tolerance] | None = None,
    *,
    rehearse: Rehearse | None = None,
) -> Audit:
    """Draws the seeds from 0 up. `tolerances` are an instructor's, to be tried on the same variants.

    Without `rehearse`, which is a layer above, only the steps are tried.
    """
    tally = Tally()
    while tally.count < count and not tally.has_failed:
        try_next(exercise, tally, tolerances, rehearse=rehearse)
    return report(exercise, tally)


def try_next(
    exercise: Exercise,
    tally: Tally,
    tolerances: Mapping[str, Tolerance] | None = None,
    *,
    rehearse: Rehearse | None = None,
) -> None:
    """Add one variant to the tally: first that of the worked values, then each seed's."""
    seed, tally.started = tally.count if tally.started else None, True
    refusals: list[str] = []
    try:
        variant = make_variant(exercise) if seed is None else draw_variant(exercise, seed, refusals=refusals)
        if seed is not None:
            _count(exercise, variant, tally)
            tally.unfair_if_tightened += bool(tolerances and any(unfairness(exercise, variant, tolerances)))
        if seed is None or seed < RENDERED_VARIANTS:
            whole = replace(exercise, chosen=frozenset(exercise.offered if rehearse else exercise.questions))
            tally.findings += _rendering_faults(whole, rehearse(whole, variant) if rehearse else variant)
        elif rehearse:
            _try_extras(exercise, variant, seed, tally, rehearse)
    except RequestError as error:
        tally.findings.append(_failure(error, seed, fatal=True))
    for reason in refusals:
        tally.refusals[reason] = tally.refusals.get(reason, 0) + 1


def report(exercise: Exercise, tally: Tally) -> Audit:
    refusals = Counter(tally.refusals)
    possible = _combinations(exercise) * tally.count // max(tally.count + refusals.total(), 1)
    yes_shares = {name: yeses / tally.count for name, yeses in tally.yeses.items()}
    statistical = (
        () if tally.has_failed or not tally.count else _faults(exercise, tally, possible, yes_shares)
    )
    return Audit(
        count=tally.count,
        refusals=refusals,
        distinct=len(set(tally.fingerprints)),
        possible=possible,
        yes_shares=yes_shares,
        unfair_if_tightened=tally.unfair_if_tightened,
        findings=tuple(dict.fromkeys([*tally.findings, *statistical])),
    )


def _count(exercise: Exercise, variant: Variant, tally: Tally) -> None:
    tally.fingerprints.append(variant.fingerprint)
    for name, step in exercise.questions.items():
        if step.kind == "yes-no":
            tally.yeses[name] = tally.yeses.get(name, 0) + bool(variant.values[name])
        else:
            seen = [*tally.extremes.get(name, ()), float(variant.values[name])]
            tally.extremes[name] = [min(seen), max(seen)]


def _try_extras(exercise: Exercise, variant: Variant, seed: int, tally: Tally, rehearse: Rehearse) -> None:
    """A question that fails now and then is a fault, reported once, but leaves the exercise usable."""
    faulty = {finding.name for finding in tally.findings}
    for name, question in exercise.extras.items():
        if name not in faulty and seed < TRIED_VARIANTS.get(question.family, math.inf):
            try:
                rehearse(replace(exercise, chosen=frozenset([name])), variant)
            except RequestError as error:
                if error.code == "too_slow":
                    raise
                tally.findings.append(replace(_failure(error, seed, fatal=False), name=name))


def _failure(error: RequestError, seed: int | None, *, fatal: bool) -> Finding:
    text = (_WITH_WORKED if seed is None else _WITH_SEED).fill(seed=seed, cause=error.text)
    return Finding(text, error.name, fatal)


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
    exercise: Exercise, tally: Tally, possible: int, yes_shares: Mapping[str, float]
) -> Iterator[Finding]:
    if possible < MIN_DISTINCT:
        yield Finding(_FEW.fill(possible=possible, least=MIN_DISTINCT))
    # Three standard errors, so that a short audit does not fail by chance.
    chance = 3 * math.sqrt(MIN_OUTCOME_SHARE * (1 - MIN_OUTCOME_SHARE) / tally.count)
    for name, share in yes_shares.items():
        if min(share, 1 - share) < MIN_OUTCOME_SHARE - chance:
            yield Finding(_LOPSIDED.fill(name=name, share=share, least=MIN_OUTCOME_SHARE), name)
    for name, (low, high) in tally.extremes.items():
        step = exercise.steps[name]
        scales = step.kind == "number" and step.tolerance.kind in ("relative", "figures")
        if scales and step.floor is None and low <= 0 <= high:
            yield Finding(_NO_FLOOR.fill(name=name), name)


def _rendering_faults(exercise: Exercise, variant: Variant) -> Iterator[Finding]:
    for language in LANGUAGES:
        statement, solution = render(exercise, variant, language)
        texts = {f"{language}.statement": statement.html} | {
            row.name: row.symbol_html for row in statement.givens
        }
        for name, html in texts.items():
            if _UNREADABLE.search(html):
                yield Finding(_STATEMENT_LATEX.fill(language=language), name)
        for step in solution.steps:
            if _UNREADABLE.search(step.why_html + "".join(step.parts_html)):
                yield Finding(_STEP_LATEX.fill(name=step.name, language=language), step.name)
