"""Entries in words, with people's names as they are now."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from mechgrader.accounts.models import User
from mechgrader.courses.models import Course, Role
from mechgrader.pages.access import page_language
from mechgrader.stafflog.models import Entry
from mechgrader.stafflog.words import WORDS

MOST_NAMED = 10


@dataclass(frozen=True)
class Line:
    entry: Entry
    actor: str
    words: str
    subject: str
    people: str


def log_of(course: Course) -> QuerySet[Entry]:
    return Entry.objects.filter(course=course).order_by("-pk")


def actions_of(user: User) -> QuerySet[Entry]:
    return Entry.objects.filter(actor_id=user.pk).order_by("-pk")


def in_words(entries: Iterable[Entry]) -> list[Line]:
    entries = list(entries)
    users = User.objects.in_bulk({pk for e in entries for pk in (e.actor_id, *e.people[:MOST_NAMED])})

    def name(pk: int) -> str:
        if pk not in users:
            return _("Erased account %(id)d") % {"id": pk}
        # With the username, since an instructor can change a name.
        full_name, username = users[pk].get_full_name(), users[pk].username
        return f"{full_name} ({username})" if full_name else username

    def people(entry: Entry) -> str:
        names = ", ".join(name(pk) for pk in entry.people[:MOST_NAMED])
        if len(entry.people) > MOST_NAMED:
            names += " " + _("and %(count)d more") % {"count": len(entry.people) - MOST_NAMED}
        return f"{names} · {Role(entry.role).label}" if entry.role else names

    return [
        Line(
            entry,
            name(entry.actor_id),
            str(WORDS.get(entry.action, entry.action)),
            entry.subject.get(page_language(), ""),
            people(entry),
        )
        for entry in entries
    ]
