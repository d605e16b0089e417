"""The one rule for a problem's final score. `scores` applies it to a class, `standing` to one student."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from mechgrader.coursework.models import Source
from mechgrader.coursework.terms import Terms
from mechgrader.paper.corrections import uncorrected

_PAPER, _TIME_UP = Source.PAPER.value, Source.TIME_UP.value


class Marked(NamedTuple):
    """A submission and the score of its current grade."""

    submission_id: int
    score: float
    submitted_at: datetime | None = None  # May be left out if it is known to be in time.
    source: str = Source.STUDENT.value


class Final(NamedTuple):
    score: float | None  # From 0 to 1. None with neither an attempt nor an override.
    earned: float | None  # What the attempts give, whether or not it is overridden.
    counted: Marked | None  # The attempt that gives `earned`.
    late: bool  # Whether that attempt was.
    penalty: float  # The share of its score that it lost.
    overridden: bool


def lateness(submitted_at: datetime | None, source: str, terms: Terms) -> tuple[bool, float]:
    """Whether an attempt is late, and the share that it loses. Paper is entered whenever staff get to it."""
    if submitted_at is None or source == _PAPER or not terms.days_late(submitted_at):
        return False, 0.0
    return True, terms.penalty_at(submitted_at)


def final_score(attempts: Iterable[Marked], terms: Terms, override: float | None = None) -> Final:
    """`attempts` are oldest first, and `override` is the score of the latest Override.

    Each attempt bears its own late penalty, and the best is chosen after it. Where the last one counts, a
    draft that was submitted because time ran out counts only if it is better: the student did not send it.
    """
    earned, counted, late, penalty = None, None, False, 0.0
    for attempt in uncorrected(attempts):
        is_late, loses = lateness(attempt.submitted_at, attempt.source, terms)
        score = attempt.score * (1 - loses)
        if earned is None or score > earned or (terms.last_counts and attempt.source != _TIME_UP):
            earned, counted, late, penalty = score, attempt, is_late, loses
    return Final(
        earned if override is None else override, earned, counted, late, penalty, override is not None
    )
