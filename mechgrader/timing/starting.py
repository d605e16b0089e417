"""Starting the clock of a timed set."""

from django.db import transaction
from django.utils.translation import gettext as _

from exercises.language import Language
from exercises.store.models import OWED
from mechgrader.accounts.models import User
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.standing import lock_problems_in
from mechgrader.refusals import RefusedError
from mechgrader.timing.expiry import submit_expired_of
from mechgrader.timing.models import Sitting
from mechgrader.timing.schedule import Schedule, schedule_of, with_schedules


def start_clock(*, problem_set: ProblemSet, student: User, language: Language) -> Schedule:
    """Starting a clock that runs changes nothing.

    Raises RefusedError `not_timed`, `not_open`, `closed`, `time_up` or `not_ready`.
    """
    if not problem_set.time_limit:
        raise RefusedError("not_timed", _("This problem set has no time limit."))
    submit_expired_of(student)
    with transaction.atomic():
        problems = lock_problems_in(problem_set.pk, student.pk)
        schedule = schedule_of(problem_set, with_schedules(student))
        if not schedule.can_start:
            if refusal := schedule.refusal:
                raise refusal
            return schedule
        if any(problem.variant.has_failed for problem in problems):
            raise RefusedError(
                "not_ready",
                _("Your numbers could not be prepared, so the clock has not started. Tell your instructor."),
            )
        if not problems or any(problem.variant.status in OWED for problem in problems):
            raise RefusedError(
                "not_ready", _("Your numbers are being prepared, so the clock has not started. Try again.")
            )
        clock: dict[str, object] = {"started_at": schedule.now, "ended_at": None, "language": language}
        if schedule.sitting:
            clock["used_before"] = schedule.sitting.used
        Sitting.objects.update_or_create(problem_set=problem_set, student=student, defaults=clock)
    return schedule_of(problem_set, with_schedules(student))
