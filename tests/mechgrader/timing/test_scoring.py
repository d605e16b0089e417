"""The rule alone. Expected values are worked by hand."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from mechgrader.coursework.scoring import Marked, final_score
from mechgrader.coursework.terms import Terms

DUE = datetime(2026, 5, 4, 21, 59, tzinfo=UTC)
TERMS = Terms(ZoneInfo("Europe/Rome"), DUE, late_penalty=0.1, late_penalty_per_day=0.2)
INSTANT = timedelta(microseconds=1)


@pytest.mark.parametrize(
    ("zone", "due", "hours"),
    [
        ("Europe/Rome", "2026-05-04T23:59+02:00", [24, 48, 72]),
        ("Europe/Rome", "2026-03-28T23:59+01:00", [23, 47, 71]),
        ("Europe/Rome", "2026-10-23T23:59+02:00", [24, 49, 73]),
        # The next 02:30 is skipped, or comes twice.
        ("Europe/Rome", "2026-03-28T02:30+01:00", [24, 47, 71]),
        ("Europe/Rome", "2026-10-24T02:30+02:00", [25, 49, 73]),
        ("America/New_York", "2026-03-07T17:00-05:00", [23, 47, 71]),
        ("Australia/Lord_Howe", "2026-04-04T12:00+11:00", [24.5, 48.5, 72.5]),
    ],
)
def test_a_late_day_ends_when_the_clocks_show_the_due_time_again(zone, due, hours):
    due = datetime.fromisoformat(due).astimezone(UTC)
    terms = Terms(ZoneInfo(zone), due)
    for day, length in enumerate([0, *hours]):
        end = due + timedelta(hours=length)
        assert (terms.days_late(end), terms.days_late(end + INSTANT)) == (day, day + 1)


def test_the_penalty_grows_by_the_day_and_stops_at_everything():
    penalties = [TERMS.penalty_at(DUE + timedelta(hours=hours)) for hours in (-1, 0, 1, 25, 73, 97, 9999)]
    assert penalties == pytest.approx([0, 0, 0.3, 0.5, 0.9, 1, 1])


@pytest.mark.parametrize(
    ("attempts", "best", "last"),
    [
        ([], None, None),
        ([(0.9, 0, "student"), (0.4, 0, "student")], 0.9, 0.4),
        ([(0.8, 0, "student"), (1, 1, "student")], 0.8, 0.7),
        ([(0.6, 0, "student"), (1, 1, "student"), (1, 25, "student")], 0.7, 0.5),
        ([(0.6, 0, "student"), (0.9, 500, "paper")], 0.9, 0.9),
        ([(0.8, 0, "student"), (0.2, 0, "time_up")], 0.8, 0.8),
        ([(0.8, 0, "student"), (0.3, 0, "student"), (0.5, 0, "time_up")], 0.8, 0.5),
        ([(0.8, 0, "student"), (1, 1, "time_up")], 0.8, 0.8),
        ([(0.8, 0, "time_up"), (0.2, 0, "student")], 0.8, 0.2),
    ],
)
def test_which_attempt_counts(attempts, best, last):
    marked = [
        Marked(pk, score, DUE + timedelta(hours=hours), source)
        for pk, (score, hours, source) in enumerate(attempts)
    ]
    assert final_score(marked, TERMS).score == pytest.approx(best)
    assert final_score(marked, replace(TERMS, last_counts=True)).score == pytest.approx(last)


def test_an_override_bears_no_penalty_and_may_be_zero():
    late = [Marked(1, 1, DUE + INSTANT)]
    assert final_score(late, TERMS, 0.95).score == 0.95
    zeroed = final_score(late, TERMS, 0)
    assert (zeroed.score, zeroed.earned, zeroed.overridden) == (0, pytest.approx(0.7), True)
    assert final_score([], TERMS, 0.5).score == 0.5
