"""Erasing a student. Nobody else's mark depends on their rows."""

from dataclasses import dataclass
from typing import Any

from django.contrib.sessions.models import Session
from django.db import connection, transaction

from exercises.store.models import AssignedRecording, ExerciseVersion, Upload, Variant
from mechgrader.accounts.models import User
from mechgrader.courses.models import Course, Role
from mechgrader.courses.services import lock_course
from mechgrader.jobs.models import Job
from mechgrader.privacy import job_traces, traces
from mechgrader.privacy.holdings import OWN, own_rows
from mechgrader.privacy.identity import identity_of
from mechgrader.refusals import RefusedError
from mechgrader.rosters.models import RosterFile
from mechgrader.rosters.people import lock_rosters
from mechgrader.throttling.models import Counter


@dataclass(frozen=True)
class Erased:
    """How much of the staff's went too, since it named the student."""

    files: int
    pdfs: int


def check_erasable(user: User) -> None:
    """Raises RefusedError `is_staff` or `relied_on`."""
    roles = user.enrolments.filter(dropped_at=None).exclude(role=Role.STUDENT).select_related("course")
    if role := roles.first():
        message = f"{user.username} is on the staff of “{role.course}”. Only students can be erased."
        raise RefusedError("is_staff", message)
    if user.is_instructor or user.is_staff or user.is_superuser:
        raise RefusedError("is_staff", f"{user.username} is an instructor. Only students can be erased.")
    if ExerciseVersion.objects.filter(owner=user) or AssignedRecording.objects.filter(upload__owner=user):
        message = f"{user.username} has published an exercise or assigned a recording, which others may need."
        raise RefusedError("relied_on", message)


def erase(user: User) -> Erased:
    """All or nothing. Raises as `check_erasable`."""
    check_erasable(user)
    person = identity_of(user)
    # Searched first, since on SQLite every submission waits for the transaction.
    sessions, entries = traces.sessions_of(person), traces.log_entries_with(user.pk)
    batches = job_traces.batches_with(person)
    class_lists, answer_tables = traces.class_lists_with(person), traces.answer_tables_with(person)
    _overwrite_deleted_rows()
    with transaction.atomic():
        user = _lock(user)
        check_erasable(user)
        person = identity_of(user)
        pdfs = job_traces.pdf_jobs_with(person)
        _delete(Job, pdfs)
        _delete(Session, sessions)
        _delete(RosterFile, class_lists)
        _delete(Upload, answer_tables)
        Counter.objects.all().delete()  # Their keys are digests, which do not tell whose each is.
        job_traces.leave_invitations(person)
        job_traces.leave_batches(person, batches)
        traces.leave_log(person, entries)
        traces.scrub_notes(person)
        variants = list(user.problems.values_list("variant", flat=True))
        for label in OWN:
            own_rows(label, user).only("pk").delete()
        _delete(Variant, variants)
        user.delete()
    return Erased(files=len(class_lists) + len(answer_tables), pdfs=len(pdfs))


def compact() -> None:
    """Write the database's files anew, without old copies of rows. The site waits meanwhile."""
    on_sqlite = connection.vendor == "sqlite"
    with connection.cursor() as cursor:
        for statement in ("VACUUM", "PRAGMA wal_checkpoint(TRUNCATE)") if on_sqlite else ("VACUUM FULL",):
            cursor.execute(statement)


def _lock(user: User) -> User:
    """In the order of an import and of a submission, so that none of them deadlocks with this."""
    lock_rosters()
    for course in Course.objects.filter(enrolments__user=user).order_by("pk"):
        lock_course(course)
    list(user.problems.select_for_update().order_by("pk").values_list("pk"))
    locked = User.objects.select_for_update().filter(pk=user.pk).first()
    if locked is None:
        raise RefusedError("not_found", f"{user.username} has already been erased.")
    return locked


def _overwrite_deleted_rows() -> None:
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA secure_delete=ON")


def _delete(model: type[Any], keys: list[Any]) -> None:
    for start in range(0, len(keys), 500):
        model.objects.filter(pk__in=keys[start : start + 500]).only("pk").delete()
