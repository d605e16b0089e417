"""What a worker does with a job. Any slice can run twice, or race with itself.

A kind of job is a function of the job. It does about SLICE seconds of work and saves it in a `checkpoint`.
The job then goes to the back of the queue, so that no student waits behind it. The function is called again
until it calls `finish`. A RefusedError fails the job with its message.
"""

import logging
import uuid
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.db import InterfaceError, OperationalError, transaction
from django.db.models import F, QuerySet
from django.utils import timezone, translation
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from exercises.store.models import Status
from mechgrader.jobs.models import Job
from mechgrader.refusals import RefusedError

logger = logging.getLogger(__name__)

SLICE = 0.5
TIME_LIMIT: int = settings.JOB_LIMIT  # seconds a slice
JOB_FAILED = "job_failed"

_PROGRESS = ("state", "done", "total", "result", "finished_at")


class _ClaimLostError(Exception):
    """The job was deleted, or given to another worker."""


def run_slice(job_id: uuid.UUID | str) -> bool:
    """Claim the job if it is pending, and do a slice. True if there is more to do."""
    claim = uuid.uuid4()
    Job.objects.filter(pk=job_id, status=Status.PENDING).update(
        status=Status.SOLVING, claim=claim, claimed_at=timezone.now(), tries=F("tries") + 1
    )
    job = Job.objects.filter(pk=job_id, status=Status.SOLVING, claim=claim).first()
    if job is None:
        return False
    with translation.override(job.language):
        try:
            import_string(settings.JOB_KINDS[job.kind])(job)
        except _ClaimLostError:
            return False
        except (InterfaceError, OperationalError):
            raise  # The database is away. The sweeper takes the claim back.
        except RefusedError as error:
            return _fail(job, error.code, error.message)
        except Exception:
            logger.exception("The %s failed", job)
            return _fail(job, JOB_FAILED, our_fault())
    return bool(_ours(job).update(status=Status.PENDING, queued_at=None, tries=0))


@contextmanager
def checkpoint(job: Job) -> Iterator[None]:
    """Commit the writes made inside together with the job's progress, or neither."""
    with transaction.atomic():
        if not _ours(job).select_for_update().values_list("pk"):
            raise _ClaimLostError
        yield
        _ours(job).update(status=job.status, **{name: getattr(job, name) for name in _PROGRESS})


def finish(job: Job, result: object = None) -> None:
    """Call it inside a checkpoint. `result` is JSON for the job's owner."""
    job.status, job.result, job.done, job.finished_at = Status.SOLVED, result, job.total, timezone.now()


def our_fault() -> str:
    return _("The work failed through a fault of ours. Try again; the server’s log has the cause.")


def _fail(job: Job, code: str, message: str) -> bool:
    _ours(job).update(status=Status.FAILED, error_code=code, error=message, finished_at=timezone.now())
    return False


def _ours(job: Job) -> QuerySet[Job]:
    return Job.objects.filter(pk=job.pk, status=Status.SOLVING, claim=job.claim)
