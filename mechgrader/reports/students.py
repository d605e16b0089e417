"""A course's students, under the names that its list gives them. An account's own may differ, or be empty."""

import copy
import unicodedata
from collections.abc import Iterable, Mapping

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from mechgrader.accounts.models import User
from mechgrader.courses.models import Course, Enrolment, Role

# Letters that Unicode does not take apart, and apostrophes, which people type in many ways or not at all.
_PLAINER = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
    | dict.fromkeys("'’‘ʼ`")
)


def enrolments_of(course: Course) -> QuerySet[Enrolment]:
    """Of students, the dropped ones too."""
    return Enrolment.objects.filter(course=course, role=Role.STUDENT)


def listed(enrolments: QuerySet[Enrolment]) -> list[Enrolment]:
    """By surname, each with its `user` as listed."""
    found = list(enrolments.select_related("user"))
    for enrolment in found:
        enrolment.user = as_listed(enrolment.user, enrolment.listed)
    return sorted(found, key=lambda enrolment: by_name(enrolment.user))


def listed_or_404(course: Course, student_id: int) -> Enrolment:
    enrolment = get_object_or_404(enrolments_of(course).select_related("user"), user__pk=student_id)
    enrolment.user = as_listed(enrolment.user, enrolment.listed)
    return enrolment


def listed_among(course: Course, student_ids: Iterable[int]) -> dict[int, User]:
    return {each.user_id: each.user for each in listed(enrolments_of(course).filter(user__in=student_ids))}


def dropped_from(course: Course) -> list[Enrolment]:
    return listed(enrolments_of(course).exclude(dropped_at=None))


def as_listed(user: User, listing: Mapping[str, str]) -> User:
    """For showing, and never for saving."""
    for name in ("first_name", "last_name", "email"):
        if name in listing and listing[name] != getattr(user, name):
            user = copy.copy(user)
            setattr(user, name, listing[name])
    return user


def by_name(student: User) -> tuple[str, str, str]:
    return folded(student.last_name or student.display_name), folded(student.first_name), student.username


def folded(text: str) -> str:
    """
    >>> folded("Niccolò D’ESEMPIO Łøß")
    'niccolo desempio loss'
    """
    text = text.casefold()
    if not text.isascii():
        parts = unicodedata.normalize("NFKD", text).casefold()
        text = "".join(part for part in parts if unicodedata.category(part) not in ("Mn", "Cf"))
    return text.translate(_PLAINER)
