"""Which of a course's members each row of a list is."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from mechgrader.accounts.models import User, fold_username
from mechgrader.courses.models import Enrolment
from mechgrader.rosters.people import as_listed
from mechgrader.rosters.reading.person import Key, Person, same_name, without_zeros, words


@dataclass(eq=False)
class Match:
    """A row, and what has been found for it."""

    person: Person
    member: Enrolment | None = None
    account: User | None = None  # One from outside the course.
    has_likely: bool = False  # It has a match that only the instructor can vouch for.
    notes: list[str] = field(default_factory=list)
    fault: str = ""

    @property
    def is_open(self) -> bool:
        return not (self.member or self.account or self.fault)


class Directory:
    """Members, by whatever a row may have in common with them."""

    def __init__(self, members: Iterable[Enrolment]) -> None:
        self._entries: dict[Key, list[tuple[Enrolment, Person]]] = defaultdict(list)
        for member in sorted(members, key=lambda member: member.dropped_at is not None):
            known = as_listed(member)
            handles = _handles(known, member.user.username)
            for key in (*known.identifiers.items(), *handles, known.name_key):
                self._entries[key].append((member, known))

    def find(self, keys: Iterable[Key]) -> list[tuple[Enrolment, Person]]:
        return list({entry[0].pk: entry for key in keys for entry in self._entries.get(key, ())}.values())

    def by_identifier(self, person: Person) -> list[tuple[Enrolment, Person]]:
        return self.find(person.identifiers.items())

    def by_handle(self, person: Person) -> list[tuple[Enrolment, Person]]:
        return self.find(_handles(person))


def match_members(
    people: Sequence[Person], members: Sequence[Enrolment], *, accept_likely: bool
) -> list[Match]:
    """Each member goes to one row at most, and the surest evidence comes first."""
    matches = [Match(person) for person in people]
    taken: dict[int, Match] = {}
    # An account that was dropped unused may be the twin of one that its owner registered.
    unused = {m.pk for m in members if m.dropped_at and not m.user.has_usable_password()}
    in_use = Directory(member for member in members if member.pk not in unused)
    names = Counter(person.name_key for person in people)
    for directory in (in_use, Directory(member for member in members if member.pk in unused)):
        steps: tuple[Callable[[Match, Directory, dict[int, Match]], None], ...] = (_identify, _recognise)
        for step in steps:
            for match in matches:
                if match.is_open:
                    step(match, directory, taken)
        for match in matches:
            if match.is_open and match.person.name and names[match.person.name_key] == 1:
                _by_name(match, directory, taken, accept_likely)
    for match in matches:
        _check_against_the_rest(match, in_use, taken)
    return matches


def differences(one: Person, other: Person) -> set[str]:
    """The kinds of identifier that both have, with different values."""
    theirs = other.identifiers
    return {kind for kind, value in one.identifiers.items() if theirs.get(kind, value) != value}


def _handles(person: Person, *more: str) -> list[Key]:
    """What somebody might choose as a username, or another list give as one."""
    texts = [person.username, person.email, person.student_id, *more]
    texts += [text.partition("@")[0] for text in texts]
    return [("handle", text) for text in dict.fromkeys(without_zeros(fold_username(t)) for t in texts if t)]


def _take(match: Match, member: Enrolment, taken: dict[int, Match]) -> None:
    match.member, taken[member.pk] = member, match


def _identify(match: Match, directory: Directory, taken: dict[int, Match]) -> None:
    """By an identifier. Another office may give the same one to somebody else, so the name must fit."""
    person = match.person
    fitting = [(member, known) for member, known in directory.by_identifier(person) if _fits(person, known)]
    free = [member for member, _known in fitting if member.pk not in taken]
    if free:
        _take(match, min(free, key=lambda member: member.dropped_at is not None), taken)
    elif fitting:
        member, known = fitting[0]
        match.fault = _("This row and line %(line)d both match %(name)s, who is in the course.") % {
            "line": taken[member.pk].person.line,
            "name": known.label,
        }


def _fits(person: Person, known: Person) -> bool:
    differing = differences(person, known)
    if not (person.name and known.name):
        return len(differing) < 2
    if same_name(person, known):
        return True
    if person.email and known.email and not differing & {"email", "student_id"}:
        return True
    return not differing and any(len(word) > 2 for word in set(words(person.name)) & set(words(known.name)))


def _recognise(match: Match, directory: Directory, taken: dict[int, Match]) -> None:
    """By a username that is the row's number or address, as with those who came by the join link."""
    person = match.person
    for member, known in directory.by_handle(person):
        differing = differences(person, known)
        if member.pk in taken or "student_id" in differing:
            continue
        is_alike = not (person.name and known.name) or _in_short(person) == _in_short(known)
        if same_name(person, known) or (is_alike and not differing):
            _take(match, member, taken)
            return


def _in_short(person: Person) -> tuple[str, list[str]]:
    """The initial and the surname, which a nickname usually keeps."""
    return "".join(words(person.first_name))[:1], words(person.last_name)


def _by_name(match: Match, directory: Directory, taken: dict[int, Match], accept_likely: bool) -> None:
    person = match.person
    namesakes = [
        (member, known)
        for member, known in directory.find([person.name_key])
        if member.pk not in taken and "student_id" not in differences(person, known)
    ]
    if len(namesakes) > 1 and not person.identifiers:
        match.fault = _("The course has several people of this name. Add a column that tells them apart.")
    if len(namesakes) != 1:
        return
    member, known = namesakes[0]
    if not person.identifiers or (member.listed and not known.identifiers):
        _take(match, member, taken)
        return
    match.has_likely = True
    match.notes.append(
        _("Likely match: %(username)s, who is in the course under this name.")
        % {"username": member.user.username}
    )
    if accept_likely:
        _take(match, member, taken)


def _check_against_the_rest(match: Match, directory: Directory, taken: dict[int, Match]) -> None:
    """Compare the row with the members who are in no row."""

    def others(found: list[tuple[Enrolment, Person]]) -> list[tuple[Enrolment, Person]]:
        return [
            (member, known) for member, known in found if member.pk not in taken and not member.dropped_at
        ]

    person = match.person
    if match.fault:
        return
    for member, known in others(directory.by_identifier(person)):
        kind = next(
            kind for kind, value in person.identifiers.items() if known.identifiers.get(kind) == value
        )
        match.fault = _(
            "“%(value)s” already belongs to %(name)s (%(username)s) in this course. "
            "Correct the row, or correct or drop that person on the roster."
        ) % {
            "value": getattr(person, kind, person.identifiers[kind]),
            "name": known.label,
            "username": member.user.username,
        }
        return
    if match.has_likely or (match.member and match.member.user.has_usable_password()):
        return
    alike = directory.by_handle(person) + (directory.find([person.name_key]) if person.name else [])
    for member, known in others(alike):
        if not member.listed:
            match.notes.append(
                _("%(name)s joined by the link as %(username)s, and is taken to be somebody else.")
                % {"name": known.label or member.user.username, "username": member.user.username}
            )
            return
