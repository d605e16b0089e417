"""Submitting the drafts when time runs out. The sweeper does it, or a request that gets there first.

Nothing is written to a draft after the end until this has been done, so only earlier text can count.
"""

import time
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from exercises.language import Language
from mechgrader.accounts.models import User
from mechgrader.coursework.final_answers import record_draft
from mechgrader.coursework.models import Problem, ProblemSet
from mechgrader.coursework.standing import lock_problems_in, standing_of
from mechgrader.coursework.terms import terms_of
from mechgrader.timing.models import Sitting
from mechgrader.timing.schedule import GRACE, Schedule, schedule_of, with_schedules

# A whole class can run out at once. Other sweeps, and on SQLite other writers, get a turn this often.
SLICE_SECONDS = 2.0
PAUSE_SECONDS = 0.25  # Longer than SQLite's waiting writers sleep.
# A request that arrived within the grace may still be waiting for the lock.
HEAD_START = timedelta(seconds=1)


def submit_expired(_restarted: bool = False) -> None:
    """One query while no clock runs."""
    running = Sitting.objects.filter(ended_at=None).values("problem_set")
    timed = ProblemSet.objects.filter(pk__in=running).exclude(time_limit=None).select_related("course")
    submit_expired_in(timed, one_slice=True)


def submit_expired_in(problem_sets: Iterable[ProblemSet], *, one_slice: bool = False) -> None:
    """No query for a set that is not timed. One student's fault is raised once the others are done."""
    began, now, fault = time.monotonic(), timezone.now() - HEAD_START, None
    for sitting in (each for problem_set in problem_sets for each in _overdue_in(problem_set, now)):
        try:
            _stop_clock(sitting)
        except Exception as error:
            fault = error
        if time.monotonic() - began > SLICE_SECONDS:
            if one_slice:
                break
            time.sleep(PAUSE_SECONDS)
            began = time.monotonic()
    if fault:
        raise fault


def submit_expired_of(student: User) -> None:
    for sitting in _running().filter(student=student):
        if schedule_of(sitting.problem_set, with_schedules(student)).overdue:
            _stop_clock(sitting)


def mind_the_clock(problem: Problem, language: Language, now: datetime | None = None) -> None:
    """Call it before the problem's draft is changed or shown, and outside any transaction."""
    if not problem.problem_set.time_limit:
        return
    sitting = _running().filter(problem_set=problem.problem_set, student=problem.student_id).first()
    if sitting is None:
        return
    if schedule_of(sitting.problem_set, sitting.student, now).overdue:
        _stop_clock(sitting)
    elif sitting.language != language:
        _running().filter(pk=sitting.pk).update(language=language)


def clock_needs_minding(problem: Problem, language: Language, now: datetime | None = None) -> bool:
    """Whether `mind_the_clock` would do anything, going by the problem as it was loaded."""
    if not problem.problem_set.time_limit:
        return False
    schedule = schedule_of(problem.problem_set, problem.student, now)
    sitting = schedule.sitting
    if sitting is None or sitting.ended_at:
        return False
    return schedule.overdue or sitting.language != language


def _running() -> QuerySet[Sitting]:
    return Sitting.objects.filter(ended_at=None).select_related("problem_set__course", "student")


def _overdue_in(problem_set: ProblemSet, now: datetime) -> Iterator[Sitting]:
    if not problem_set.time_limit:
        return
    usual, sittings = terms_of(problem_set), problem_set.sittings.filter(ended_at=None)
    if not usual.has_closed(now):
        # Nobody has less time than the set gives, unless they have used some of it before.
        recently = now - GRACE - timedelta(minutes=problem_set.time_limit)
        sittings = sittings.exclude(started_at__gt=recently, used_before=timedelta())
    extensions = {
        e.student_id: e for e in problem_set.extensions.filter(student__in=sittings.values("student"))
    }
    for sitting in sittings.order_by("started_at"):
        if Schedule(
            problem_set, terms_of(problem_set, extensions.get(sitting.student_id)), sitting, now
        ).overdue:
            yield sitting


@transaction.atomic
def _stop_clock(seen: Sitting) -> None:
    problems = lock_problems_in(seen.problem_set_id, seen.student_id)
    # Read again under the locks: another request may have done it, or more time may have been granted.
    sitting = _running().filter(pk=seen.pk).first()
    if sitting is None:
        return
    schedule = schedule_of(sitting.problem_set, sitting.student)
    if not schedule.overdue:
        return
    language: Language = "it" if sitting.language == "it" else "en"
    for problem in problems:
        if standing_of(problem, schedule.counts_as).can_submit and not problem.solution_seen_at:
            record_draft(problem=problem, language=language, submitted_at=schedule.counts_as)
    sitting.ended_at = schedule.counts_as
    sitting.save(update_fields=["ended_at"])
