from typing import Any

from django import template
from django.utils import timezone

from mechgrader.coursework.models import Practice, Problem, ProblemSet
from mechgrader.coursework.terms import terms_of
from mechgrader.timing.schedule import Schedule, schedule_of

register = template.Library()


@register.simple_tag
def dates_of(problem_set: ProblemSet, own: object) -> Schedule:
    """The student's own schedule where the page has one, and otherwise the set's."""
    return (
        own
        if isinstance(own, Schedule)
        else Schedule(problem_set, terms_of(problem_set), None, timezone.now())
    )


@register.inclusion_tag("timing/parts/countdown.html")
def countdown(work: Problem | Practice) -> dict[str, Any]:
    """Nothing unless the student's clock is running."""
    if not isinstance(work, Problem):
        return {}
    schedule = schedule_of(work.problem_set, work.student)
    return {"clock": schedule.for_script, "schedule": schedule} if schedule.running else {}
