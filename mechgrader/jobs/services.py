"""Starting, finding and sweeping jobs."""

from collections.abc import Mapping
from datetime import timedelta

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from exercises.store.models import OWED, Status
from exercises.store.sweeping import BATCH, lost_work
from mechgrader.accounts.models import User
from mechgrader.courses.models import Course
from mechgrader.courses.queries import courses_staffed
from mechgrader.jobs.models import Job
from mechgrader.jobs.running import JOB_FAILED, TIME_LIMIT, our_fault
from mechgrader.jobs.tasks import queue_job
from mechgrader.pages.access import page_language
from mechgrader.refusals import RefusedError

MOST_OWED = 10  # For one person.
KEEP = timedelta(days=7)


def start_job(
    *, kind: str, owner: User, arguments: Mapping[str, object], course: Course | None = None, total: int = 0
) -> Job:
    """The workers take it after commit, in the active language. Raises RefusedError `too_many_jobs`."""
    if owner.jobs.filter(status__in=OWED).count() >= MOST_OWED:
        message = _("You already have %(most)d jobs waiting. Try again when one has finished.")
        raise RefusedError("too_many_jobs", message % {"most": MOST_OWED})
    job = Job.objects.create(
        kind=kind,
        owner=owner,
        course=course,
        arguments=dict(arguments),
        total=total,
        language=page_language(),
    )
    transaction.on_commit(lambda: queue_job(job.pk), robust=True)
    return job


def jobs_of(user: User) -> QuerySet[Job]:
    """Their own and those of the courses that they are staff of, newest first."""
    reachable = Q(owner=user, course=None) | Q(course__in=courses_staffed(user))
    return Job.objects.filter(reachable).order_by("-created_at")


def sweep_jobs(restarted: bool = False) -> None:
    given_up = {
        "status": Status.FAILED,
        "error_code": JOB_FAILED,
        "error": our_fault(),
        "finished_at": timezone.now(),
    }
    owed = lost_work(Job.objects.all(), time_limit=TIME_LIMIT, given_up=given_up, restarted=restarted)
    for job_id in list(owed.order_by("created_at").values_list("pk", flat=True)[:BATCH]):
        queue_job(job_id)


def drop_old_jobs(_restarted: bool = False) -> None:
    Job.objects.filter(finished_at__lt=timezone.now() - KEEP).delete()
