"""One student's dates and limits in a set: the set's own, widened by their extension."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from mechgrader.coursework.models import Extension, ProblemSet, Scoring


@dataclass(frozen=True, slots=True)
class Terms:
    zone: ZoneInfo
    due_at: datetime | None = None
    late_until: datetime | None = None  # After `due_at`, or None if no late work is taken.
    late_penalty: float = 0.0
    late_penalty_per_day: float = 0.0
    last_counts: bool = False
    attempts_allowed: int = 1
    minutes: int | None = None

    @property
    def closes_at(self) -> datetime | None:
        return self.late_until or self.due_at

    def has_closed(self, now: datetime) -> bool:
        return self.closes_at is not None and self.closes_at < now

    def days_late(self, moment: datetime) -> int:
        """Days begun. One ends when the course's clocks show the due time again, so it may last 23 hours."""
        if self.due_at is None or moment <= self.due_at:
            return 0
        days = max((moment - self.due_at).days - 1, 1)
        while self._end_of_late_day(self.due_at, days) < moment:
            days += 1
        return days

    def penalty_at(self, moment: datetime) -> float:
        """The share of its score that an attempt made then loses."""
        days = self.days_late(moment)
        return min(self.late_penalty + days * self.late_penalty_per_day, 1.0) if days else 0.0

    def _end_of_late_day(self, due_at: datetime, day: int) -> datetime:
        on_the_clock = due_at.astimezone(self.zone) + timedelta(days=day)
        # A time that the clocks skip or repeat has two readings. The student gets the later.
        return max(on_the_clock.replace(fold=fold).astimezone(UTC) for fold in (0, 1))


def terms_of(problem_set: ProblemSet, extension: Extension | None = None) -> Terms:
    """An extension never takes anything away, even if the set's own dates have since moved past it."""
    due_at = problem_set.due_at and problem_set.due_at.astimezone(UTC)
    if due_at and extension and extension.due_at:
        due_at = max(due_at, extension.due_at.astimezone(UTC))
    late_until = problem_set.late_until and problem_set.late_until.astimezone(UTC)
    minutes = problem_set.time_limit
    return Terms(
        zone=problem_set.course.zone,
        due_at=due_at,
        late_until=late_until if due_at and late_until and late_until > due_at else None,
        late_penalty=problem_set.late_penalty,
        late_penalty_per_day=problem_set.late_penalty_per_day,
        last_counts=problem_set.scoring == Scoring.LAST,
        attempts_allowed=problem_set.attempts_allowed + (extension.extra_attempts if extension else 0),
        minutes=minutes and minutes + (extension.extra_minutes if extension else 0),
    )
