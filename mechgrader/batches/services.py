"""Starting, finding and deleting batches."""

from collections.abc import Mapping

from django.db import transaction
from django.db.models import QuerySet, Sum

from exercises.definition.errors import RequestError
from mechgrader.accounts.models import User
from mechgrader.batches.reading import read_batch
from mechgrader.batches.rows import KIND, REQUESTS, pack
from mechgrader.jobs.models import Job
from mechgrader.jobs.services import start_job
from mechgrader.refusals import RefusedError

MOST_ROWS_KEPT = 500_000  # For one person.


def start_batch(
    *, owner: User, content: bytes, defaults: Mapping[str, str] | None = None, as_lines: bool = False
) -> Job:
    """`defaults` are fields for the rows that lack them.

    Raises RequestError, TooLargeError, and RefusedError `too_many_jobs` or `quota_exceeded`.
    """
    rows, columns = read_batch(content, as_lines=as_lines)
    parts, total = pack(rows)
    if not total:
        raise RequestError("bad_request", "The batch has no rows.")
    with transaction.atomic():
        # One at a time for each person, so that two cannot both take the last of the room.
        User.objects.select_for_update(no_key=True).only("pk").get(pk=owner.pk)
        if batches_of(owner).aggregate(rows=Sum("total", default=0))["rows"] + total > MOST_ROWS_KEPT:
            message = f"Your batches can hold {MOST_ROWS_KEPT:,} rows in all. Delete one that you have read."
            raise RefusedError("quota_exceeded", message)
        arguments = {"defaults": dict(defaults or {}), "is_table": bool(columns), "columns": columns}
        job = start_job(kind=KIND, owner=owner, arguments=arguments, total=total)
        for number, part in parts.items():
            job.parts.create(name=REQUESTS, number=number, content=bytes(part))
    return job


def batches_of(user: User) -> QuerySet[Job]:
    return user.jobs.filter(kind=KIND).order_by("-created_at")


@transaction.atomic
def delete_batch(job: Job) -> None:
    """A worker that has it stops at its next checkpoint."""
    # Locked first, so that no worker adds a part between the deletion of the parts and of the job.
    for locked in Job.objects.filter(pk=job.pk).select_for_update():
        locked.delete()
