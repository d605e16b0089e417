"""Removing a person from what is not theirs: sessions, the staff's files, log and notes."""

import base64
import json
import zlib
from collections.abc import Iterable
from typing import Any

from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.db.models import Q, QuerySet
from django.urls import reverse

from mechgrader.accounts.models import User
from mechgrader.courses.models import Enrolment, Role
from mechgrader.coursework.models import Extension, Override, Practice, Problem
from mechgrader.coursework.views.live import UNSENT
from mechgrader.jobs.models import Job
from mechgrader.privacy.holdings import loose_uploads
from mechgrader.privacy.identity import NOBODY, Identity
from mechgrader.regrading.models import Regrade
from mechgrader.rosters.models import RosterFile
from mechgrader.stafflog.models import Entry


def sessions_of(person: Identity) -> list[str]:
    """Theirs, those in which their answers wait for them to sign in, and those with a message about them."""
    paths = {
        reverse(route, args=[pk])
        for route, model in (("problem", Problem), ("practice", Practice))
        for pk in model.objects.filter(student=person.user_id).values_list("pk", flat=True)
    }
    keys = []
    for key, signed in Session.objects.values_list("pk", "session_data").iterator():
        held = _unsigned(signed)
        if (
            held.get(SESSION_KEY) == str(person.user_id)
            or held.get(UNSENT, {}).get("path") in paths
            or person.is_in_text(json.dumps(json.loads(held.get("_messages", "[]")), ensure_ascii=False))
        ):
            keys.append(key)
    return keys


def _unsigned(signed: str) -> dict[str, Any]:
    """Django would not read a session from before a change of secret key, but anyone else could."""
    payload = signed.partition(":")[0]
    try:
        data = base64.urlsafe_b64decode(payload.removeprefix(".") + "==")
        return dict(json.loads(zlib.decompress(data) if payload.startswith(".") else data))
    except (ValueError, TypeError, zlib.error):
        return {}


def class_lists_with(person: Identity) -> list[Any]:
    return _naming(person, RosterFile.objects.all())


def answer_tables_with(person: Identity) -> list[Any]:
    staff = Enrolment.objects.exclude(role=Role.STUDENT).values("user")
    instructors = User.objects.filter(is_instructor=True)
    return _naming(person, loose_uploads().filter(Q(owner__in=staff) | Q(owner__in=instructors)))


def _naming(person: Identity, files: QuerySet[Any]) -> list[Any]:
    return [
        pk
        for pk in list(files.values_list("pk", flat=True))
        for name, content in files.filter(pk=pk).values_list("name", "content")
        if person.is_in_text(name.rpartition(".")[0] or name) or person.is_in_file(bytes(content))
    ]


def log_entries_with(user_id: int) -> list[Entry]:
    """What they did while on the staff, and what the staff did about them."""
    courses = Enrolment.objects.filter(user=user_id).values("course")
    entries = Entry.objects.filter(Q(actor_id=user_id) | Q(course__in=courses)).order_by("pk")
    return [entry for entry in entries.iterator() if user_id in (entry.actor_id, *entry.people)]


def leave_log(person: Identity, entries: Iterable[Entry]) -> None:
    """Each entry stays. Even their id goes, since an old export or backup would give it a name."""
    for entry in entries:
        changes: dict[str, Any] = {"people": [NOBODY if pk == person.user_id else pk for pk in entry.people]}
        if entry.actor_id == person.user_id:
            changes |= {"actor_id": NOBODY, "token_id": None}
        Entry.objects.filter(pk=entry.pk).update(**changes)


def scrub_notes(person: Identity) -> None:
    """Where the staff, or a failure, named them in the words about somebody else."""
    courses = person.course_ids
    _scrub(person, Override.objects.filter(problem__item__problem_set__course__in=courses), "reason")
    _scrub(person, Extension.objects.filter(problem_set__course__in=courses), "reason")
    _scrub(person, Regrade.objects.filter(problem_set__course__in=courses), "error")
    _scrub(person, Job.objects.filter(course__in=courses), "error")


def _scrub(person: Identity, rows: QuerySet[Any], field: str) -> None:
    for text in set(rows.values_list(field, flat=True)):
        if person.is_in_text(text):
            rows.filter(**{field: text}).update(**{field: person.scrubbed(text)})
