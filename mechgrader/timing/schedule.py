"""Where one student stands in time with one set: their own dates, and their clock if it is timed."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from mechgrader.accounts.models import User
from mechgrader.courses.queries import students_of
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.terms import Terms, terms_of
from mechgrader.refusals import RefusedError
from mechgrader.timing.models import Sitting

# For requests that were on their way when the time ran out.
GRACE = timedelta(seconds=5)
# What to prefetch on a student so that `schedule_of` makes no query.
STUDENTS_OWN = ("extensions", "sittings")


@dataclass(frozen=True)
class Schedule:
    problem_set: ProblemSet
    terms: Terms
    sitting: Sitting | None  # None if the set is not timed, or was not started.
    now: datetime

    @property
    def opened(self) -> bool:
        return self.problem_set.has_opened(self.now)

    @property
    def past_due(self) -> bool:
        return self.terms.due_at is not None and self.terms.due_at < self.now

    @property
    def extended(self) -> bool:
        own, usual = self.terms.due_at, self.problem_set.due_at
        return own is not None and usual is not None and own > usual

    @property
    def closed(self) -> bool:
        """Nothing more can come in, not even a draft that the clock has still to submit."""
        return self.terms.has_closed(self.now) and not (self.running or self.overdue)

    @property
    def penalty(self) -> float:
        """The share of its score that an attempt made now loses."""
        return self.terms.penalty_at(self.counts_as)

    @property
    def counts_as(self) -> datetime:
        """The time of an attempt made now. The grace must not make it late."""
        return min(self.now, self.ends_at or self.now)

    @property
    def unstarted(self) -> bool:
        return self.terms.minutes is not None and self.sitting is None

    @property
    def ends_at(self) -> datetime | None:
        """When the clock stops, or stopped."""
        if self.sitting is None:
            return None
        return self.sitting.ended_at or self._end_if_started(self.sitting.started_at)

    @property
    def running(self) -> bool:
        return self.ends_at is not None and self.now <= self.ends_at + GRACE

    @property
    def overdue(self) -> bool:
        """The time has run out, and the drafts are still to be submitted."""
        return self.sitting is not None and self.sitting.ended_at is None and not self.running

    @property
    def can_start(self) -> bool:
        """For the first time, or again with time that was granted after the clock stopped."""
        stopped = self.sitting is None or (self.sitting.ended_at is not None and not self.running)
        return stopped and self.opened and not self.closed and self._unused > timedelta()

    @property
    def time_up(self) -> bool:
        return self.sitting is not None and not (self.running or self.can_start)

    @property
    def minutes_on_offer(self) -> int:
        """What starting now would give, to the nearest minute."""
        return math.floor((self._end_if_started(self.now) - self.now) / timedelta(minutes=1) + 0.5)

    @property
    def cut_short(self) -> bool:
        """Whether the set would close before the time is used, if it were started now."""
        return self._end_if_started(self.now) < self.now + self._unused

    @property
    def refusal(self) -> RefusedError | None:
        """Why the time is wrong for a submission."""
        if not self.opened:
            return RefusedError("not_open", _("This problem set has not opened yet."))
        if self.running:
            return None
        if self.terms.has_closed(self.now):
            return RefusedError("closed", _("This problem set is closed."))
        if self.can_start:
            return RefusedError("not_started", _("This problem set is timed, and your clock is not running."))
        return RefusedError("time_up", _("Your time is up.")) if self.time_up else None

    @property
    def for_script(self) -> dict[str, int]:
        """What the countdown needs, in milliseconds."""
        end = self.ends_at or self.now
        return {"now": int(self.now.timestamp() * 1000), "end": int(end.timestamp() * 1000)}

    @property
    def _unused(self) -> timedelta:
        return timedelta(minutes=self.terms.minutes or 0) - (
            self.sitting.used if self.sitting else timedelta()
        )

    def _end_if_started(self, start: datetime) -> datetime:
        end = start + self._unused
        return max(start, min(end, self.terms.closes_at or end))


def schedule_of(problem_set: ProblemSet, student: User, now: datetime | None = None) -> Schedule:
    extension = next((e for e in student.extensions.all() if e.problem_set_id == problem_set.pk), None)
    sittings = student.sittings.all() if problem_set.time_limit else ()
    sitting = next((s for s in sittings if s.problem_set_id == problem_set.pk), None)
    return Schedule(problem_set, terms_of(problem_set, extension), sitting, now or timezone.now())


def with_schedules(student: User) -> User:
    """A fresh copy, on which `schedule_of` makes no query."""
    return User.objects.prefetch_related(*STUDENTS_OWN).get(pk=student.pk)


def solutions_wait_until(problem_set: ProblemSet) -> datetime | None:
    """None unless they show after the due date. They give the method away, so every extension must end."""
    closes_at = terms_of(problem_set).closes_at
    if closes_at is None or "after_due" not in (problem_set.feedback_release, problem_set.solution_release):
        return None
    extensions = problem_set.extensions.filter(student__in=students_of(problem_set.course))
    last: datetime = max(closes_at, extensions.aggregate(last=Max("due_at"))["last"] or closes_at)
    return last + GRACE if problem_set.time_limit else last
