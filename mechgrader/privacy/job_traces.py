"""Removing a person from the staff's jobs: PDFs, invitations and batches."""

import json
from collections.abc import Collection
from typing import Any

from exercises.definition.errors import RequestError
from exercises.store.models import Status
from mechgrader.batches import rows as batches
from mechgrader.courses.models import Enrolment, Role
from mechgrader.jobs.models import Job, Part
from mechgrader.paper import builds
from mechgrader.privacy.identity import ERASED, NOBODY, Identity
from mechgrader.rosters import mailing

_ROW_ERASED = "This row was a student's who has been erased."


def pdf_jobs_with(person: Identity) -> list[Any]:
    own = person.user_id.to_bytes(8)
    lists = Part.objects.filter(job__kind=builds.KIND, job__course__in=person.course_ids, name="students")
    return [
        job_id
        for job_id, ids in lists.values_list("job", "content")
        if own in {bytes(ids[start : start + 8]) for start in range(0, len(ids), 8)}
    ]


def leave_invitations(person: Identity) -> None:
    """The others are still invited."""
    for job in Job.objects.filter(kind=mailing.KIND, course__in=person.course_ids).select_for_update():
        if person.user_id in job.arguments["users"]:
            job.arguments["users"] = [NOBODY if pk == person.user_id else pk for pk in job.arguments["users"]]
            for progress in (job.state, job.result or {}):
                if "refused" in progress:
                    progress["refused"] = _without(progress["refused"], person.handles)
            _save_changed(job)


def _without(usernames: Collection[str], handles: Collection[str]) -> list[str]:
    return [ERASED if name in handles else name for name in usernames]


def batches_with(person: Identity) -> list[Any]:
    """A batch belongs to no course, so this looks in those of the student's instructors."""
    staff = Enrolment.objects.filter(course__in=person.course_ids).exclude(role=Role.STUDENT)
    jobs = Job.objects.filter(kind=batches.KIND, owner__in=staff.values("user"))
    return [job.pk for job in jobs if any(_rewritten(person, part) for part in job.parts.iterator(10))]


def leave_batches(person: Identity, job_ids: Collection[Any]) -> None:
    """A row with their name or number as its id becomes an error, so that every other row keeps its place."""
    for job in Job.objects.filter(pk__in=job_ids).select_for_update():
        for pk in list(job.parts.values_list("pk", flat=True)):
            if content := _rewritten(person, job.parts.get(pk=pk)):
                job.parts.filter(pk=pk).update(content=content)
        _save_changed(job)


def _rewritten(person: Identity, part: Part) -> bytes | None:
    """None if the part has no row of theirs."""
    lines = batches.lines_of(part.content)
    rewrite = _request if part.name == batches.REQUESTS else _result
    rewritten = [rewrite(person, line) for line in lines]
    return None if rewritten == lines else b"\n".join([*rewritten, b""])


def _request(person: Identity, line: bytes) -> bytes:
    row = batches.Row.from_stored(line)
    try:
        given = json.loads(row.body)["id"]
    except (ValueError, LookupError, TypeError, RecursionError):
        return line
    if not person.is_in_text(str(given)):
        return line
    return batches.Row(row.line, b"{}", _ROW_ERASED).stored()


def _result(person: Identity, line: bytes) -> bytes:
    result = json.loads(line)
    if result["id"] is None or not person.is_in_text(str(result["id"])):
        return line
    error = RequestError("bad_request", _ROW_ERASED).to_json()
    return json.dumps({"row": result["row"], "line": result["line"], "id": None, **error}).encode()


def _save_changed(job: Job) -> None:
    if job.status == Status.SOLVING:  # Its worker would write back what it has read.
        job.status, job.claim, job.queued_at, job.tries = Status.PENDING, None, None, 0
    job.save()
