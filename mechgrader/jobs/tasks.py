import uuid

from celery import shared_task
from django.db import close_old_connections
from django.utils import timezone

from exercises.store.lanes import BULK
from exercises.store.models import Status
from exercises.store.queueing import send
from exercises.store.watching import with_time_limit
from mechgrader.jobs.models import Job
from mechgrader.jobs.running import TIME_LIMIT, run_slice


@shared_task(name="mechgrader.run_job", time_limit=TIME_LIMIT)
def run_job(job_id: str) -> None:
    close_old_connections()
    with_time_limit(TIME_LIMIT, lambda: _take_a_turn(job_id))


def _take_a_turn(job_id: str) -> None:
    if run_slice(job_id):
        queue_job(job_id)


def queue_job(job_id: uuid.UUID | str) -> None:
    if send(run_job, [str(job_id)], BULK):
        Job.objects.filter(pk=job_id, status=Status.PENDING).update(queued_at=timezone.now())
