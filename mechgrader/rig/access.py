"""Who may analyse a recording, and who may download one."""

from django.db.models import Q, QuerySet

from mechgrader.accounts.models import User
from mechgrader.coursework.models import Problem
from mechgrader.coursework.queries import own_problems, sets_staffed
from mechgrader.explorer.access import may_explore

EXERCISE = "cam-test-rig"
# How long a request waits for an analysis before it says where to look for it, in seconds.
WAIT = 3.0


def may_analyse(user: User) -> bool:
    """An analysis gives the answers away, just as the explorer does."""
    return may_explore(user, EXERCISE)


def problems_in_reach(user: User) -> QuerySet[Problem]:
    """Their own once the set has opened, and those of the students whom they teach."""
    own, taught = Q(pk__in=own_problems(user).values("pk")), Q(item__problem_set__in=sets_staffed(user))
    return Problem.objects.filter(own | taught).select_related("variant__version")
