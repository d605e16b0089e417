"""Accounts for the rows that are new to the course: one that exists elsewhere, or a new username."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from itertools import chain, count

from django.conf import settings
from django.db.models import OuterRef, Subquery
from django.db.models.functions import Lower
from django.utils.translation import gettext as _

from mechgrader.accounts.models import User, fold_username
from mechgrader.courses.models import Course, Enrolment
from mechgrader.courses.queries import courses_taught
from mechgrader.rosters.matching import Directory, Match, differences
from mechgrader.rosters.reading.person import Person, same_name, words

_BATCH = 5000
_LONGEST_STEM = 140


def match_accounts(
    matches: Sequence[Match], *, course: Course, instructor: User, accept_likely: bool
) -> None:
    """Anyone can register any username, and any instructor list any address, so neither is proof alone."""
    waiting = [match for match in matches if match.is_open]
    if not waiting:
        return
    known_before = Directory(_in_own_courses(instructor, course))
    by_email, by_username = _accounts_like([match.person for match in waiting])
    taken = set(course.enrolments.values_list("user_id", flat=True))
    for match in waiting:
        person = match.person
        addressed = by_email.get(person.email.lower(), [])
        sure = [
            *(user for user in addressed if _owns_address(user) and may_be(person, user)),
            *(
                member.user
                for member, known in known_before.by_identifier(person)
                if same_name(person, known) and "student_id" not in differences(person, known)
            ),
        ]
        named = by_username.get(fold_username(wanted_username(person)), [])
        likely = [u for u in addressed + named if u.has_usable_password() and same_name(person, _holder(u))]
        sure, likely = ([u for u in users if u.pk not in taken and u.is_active] for users in (sure, likely))
        if sure:
            match.account = sure[0]
        elif likely:
            match.has_likely = True
            note = _("Likely match: the account %(username)s, of the same name, outside this course.")
            match.notes.append(note % {"username": likely[0].username})
            match.account = likely[0] if accept_likely else None
        if match.account:
            taken.add(match.account.pk)


def may_be(person: Person, user: User) -> bool:
    """Nothing in their names says otherwise."""
    return not (person.name and user.get_full_name()) or same_name(person, _holder(user))


def wanted_username(person: Person) -> str:
    """
    >>> wanted_username(Person(email="D'Esempio@example.edu")), wanted_username(Person("Zoë", "Di Prova"))
    ('desempio@example.edu', 'zoe.di.prova')
    """
    for text in (person.username, person.email.lower(), person.student_id, ".".join(words(person.name))):
        if allowed := re.sub(r"[^\w.@+-]", "", unicodedata.normalize("NFKC", text)):
            return allowed[:_LONGEST_STEM]
    return "student"


def free_usernames(people: Sequence[Person]) -> list[str]:
    """One for each. Where the wanted one is taken, it gets a number."""
    if not people:
        return []
    taken = set(User.objects.values_list("folded_username", flat=True))
    usernames = []
    for person in people:
        wanted = wanted_username(person)
        choices = chain([wanted], (f"{wanted}-{number}" for number in count(2)))
        usernames.append(next(choice for choice in choices if fold_username(choice) not in taken))
        taken.add(fold_username(usernames[-1]))
    return usernames


def _holder(user: User) -> Person:
    return Person(user.first_name, user.last_name)


def _owns_address(user: User) -> bool:
    """Once an account without a password is in two instructors' courses, only a mail can open it."""
    return not user.email_in_doubt or (settings.MAIL_IS_SET_UP and not user.has_usable_password())


def _in_own_courses(instructor: User, course: Course) -> list[Enrolment]:
    """Only courses that they began: anyone can make them a co-instructor of a planted class."""
    founder = Enrolment.objects.filter(course=OuterRef("pk")).order_by("pk").values("user")[:1]
    own = courses_taught(instructor).annotate(founder=Subquery(founder)).filter(founder=instructor.pk)
    others = own.exclude(pk=course.pk).values("pk")
    return list(Enrolment.objects.filter(course__in=others).select_related("user").order_by("-pk"))


def _accounts_like(people: Sequence[Person]) -> tuple[dict[str, list[User]], dict[str, list[User]]]:
    """By address in lower case, and by folded username."""
    by_email: dict[str, list[User]] = defaultdict(list)
    by_username: dict[str, list[User]] = defaultdict(list)
    users = User.objects.annotate(address=Lower("email")).order_by("pk")
    for start in range(0, len(people), _BATCH):
        batch = people[start : start + _BATCH]
        for user in users.filter(address__in={person.email.lower() for person in batch} - {""}):
            by_email[user.email.lower()].append(user)
        for user in users.filter(folded_username__in={fold_username(wanted_username(p)) for p in batch}):
            by_username[user.folded_username].append(user)
    return by_email, by_username
