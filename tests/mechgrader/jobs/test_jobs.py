"""A job of the tests' own writes the numbers up to its total, one a slice."""

from datetime import timedelta

import pytest
from django.utils import timezone

from exercises.store.models import Status
from mechgrader.jobs import services
from mechgrader.jobs.models import Job
from mechgrader.jobs.running import checkpoint, finish, run_slice
from mechgrader.refusals import RefusedError
from tests.support.coursework import refusal_of
from tests.support.jobs import run_jobs
from tests.support.waiting import wait_until


def count(job):
    if job.arguments.get("overtaken"):
        Job.objects.filter(pk=job.pk).update(claim=None)
    with checkpoint(job):
        job.parts.create(name="numbers", number=job.done, content=str(job.done).encode())
        job.done += 1
        if job.done == job.arguments.get("refuse_at"):
            raise RefusedError("too_many", "Too many.")
        if job.done == job.arguments.get("crash_at"):
            raise ZeroDivisionError
        if job.done == job.total:
            finish(job, {"last": job.done - 1})


@pytest.fixture
def start(settings, instructor):
    settings.JOB_KINDS = {"count": f"{__name__}.count"}
    return lambda **arguments: services.start_job(
        kind="count", owner=instructor, arguments=arguments, total=4
    )


def written(job):
    return b"".join(bytes(part.content) for part in job.parts.all())


def test_the_worker_does_every_slice_once(start, worker):
    job = start()
    wait_until(lambda: Job.objects.get().is_finished)
    assert not run_slice(job.pk)
    assert (written(job), Job.objects.get().result) == (b"0123", {"last": 3})


@pytest.mark.parametrize(("fault", "code"), [("refuse_at", "too_many"), ("crash_at", "job_failed")])
def test_a_slice_that_fails_writes_nothing(start, fault, code):
    job = start(**{fault: 3})
    run_jobs()
    job.refresh_from_db()
    assert (job.has_failed, job.error_code, job.done, written(job)) == (True, code, 2, b"01")


def test_a_worker_that_lost_its_claim_writes_nothing(start):
    job = start(overtaken=True)
    assert not run_slice(job.pk)
    assert written(job) == b""


def test_the_job_of_a_dead_worker_goes_on_from_its_checkpoint(start):
    job = start()
    run_slice(job.pk)
    Job.objects.update(status=Status.SOLVING, claimed_at=timezone.now() - timedelta(hours=1), tries=1)
    services.sweep_jobs()
    run_jobs()
    assert written(job) == b"0123"


def test_a_job_that_keeps_killing_workers_is_given_up(start):
    start()
    Job.objects.update(status=Status.SOLVING, claimed_at=timezone.now() - timedelta(hours=1), tries=3)
    services.sweep_jobs()
    assert Job.objects.get().has_failed


def test_one_person_cannot_fill_the_queue(start):
    assert [refusal_of(start) for _ in range(11)] == [None] * 10 + ["too_many_jobs"]


def test_only_jobs_that_ended_over_a_week_ago_are_dropped(start):
    old, recent, owed = start(), start(), start()
    for job, days in ((old, 8), (recent, 6)):
        Job.objects.filter(pk=job.pk).update(finished_at=timezone.now() - timedelta(days=days))
    services.drop_old_jobs()
    assert set(Job.objects.all()) == {recent, owed}
