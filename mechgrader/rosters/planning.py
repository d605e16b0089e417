"""What an import would do. Nothing here writes."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from django.db.models import TextChoices
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from mechgrader.accounts.models import User
from mechgrader.courses.models import Course, Enrolment, Role
from mechgrader.pages.access import page_language
from mechgrader.rosters.accounts import free_usernames, match_accounts, wanted_username
from mechgrader.rosters.matching import Match, match_members
from mechgrader.rosters.people import as_listed, managed_by, members_of
from mechgrader.rosters.reading.person import DETAILS, Person
from mechgrader.rosters.reading.roster import Roster

ACCOUNT_DETAILS = ("first_name", "last_name", "email")


class Outcome(TextChoices):
    NEW = "new", gettext_lazy("New to the course")
    RESTORED = "restored", gettext_lazy("Dropped before, and restored")
    CHANGED = "changed", gettext_lazy("With changes")
    UNCHANGED = "unchanged", gettext_lazy("Without changes")
    STAFF = "staff", gettext_lazy("Staff, who stay as they are")


class Change(NamedTuple):
    field: str  # A detail, or a platform whose identifiers change.
    before: str
    after: str


class BadRow(NamedTuple):
    line: int  # 0 for the file as a whole.
    message: str


@dataclass
class Step:
    """What happens to one row. `person` is how the course will list them."""

    person: Person
    outcome: Outcome
    username: str = ""
    account: User | None = None  # None if it is to be made.
    member: Enrolment | None = None
    updates_account: bool = False
    changes: list[Change] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Plan:
    steps: list[Step]
    missing: list[Enrolment]  # The course's students who are in no row.
    faults: list[BadRow]
    likely: int  # How many rows have a likely match, accepted or not.

    def having(self, outcome: Outcome) -> list[Step]:
        return [step for step in self.steps if step.outcome == outcome]

    @property
    def digest(self) -> str:
        """Tells whether this is still the plan that the instructor was shown."""
        steps = [(s.person, s.outcome.value, s.username, s.account and s.account.pk) for s in self.steps]
        return hashlib.sha256(ascii((steps, [member.pk for member in self.missing])).encode()).hexdigest()


def plan_import(*, course: Course, instructor: User, roster: Roster, accept_likely: bool = False) -> Plan:
    plan = plan_people(
        course=course, instructor=instructor, people=roster.people, accept_likely=accept_likely
    )
    unread = [BadRow(fault.line, fault.cause[page_language()]) for fault in roster.faults]
    return replace(plan, faults=sorted(unread + plan.faults))


def plan_people(*, course: Course, instructor: User, people: Sequence[Person], accept_likely: bool) -> Plan:
    members = list(members_of(course))
    matches = match_members(people, members, accept_likely=accept_likely)
    match_accounts(matches, course=course, instructor=instructor, accept_likely=accept_likely)
    managed = set(managed_by(instructor).filter(enrolments__course=course).values_list("pk", flat=True))
    steps = [_step(match, managed) for match in matches if not match.fault]
    newcomers = [step for step in steps if step.account is None]
    for step, username in zip(newcomers, free_usernames([step.person for step in newcomers]), strict=True):
        step.username = username
        if username != (wanted := wanted_username(step.person)):
            step.notes.append(_("The username %(username)s is taken.") % {"username": wanted})
    matched = {match.member.pk for match in matches if match.member}
    return Plan(
        steps=steps,
        missing=[m for m in members if m.role == Role.STUDENT and not m.dropped_at and m.pk not in matched],
        faults=[BadRow(match.person.line, match.fault) for match in matches if match.fault],
        likely=sum(match.has_likely for match in matches),
    )


def _step(match: Match, managed: set[int]) -> Step:
    person, member, notes = match.person, match.member, match.notes
    if member is None:
        if match.account:
            notes.append(_("Has an account already, which stays as it is."))
        username = match.account.username if match.account else ""
        return Step(person, Outcome.NEW, username, match.account, notes=notes)
    user, before = member.user, as_listed(member)
    if member.role != Role.STUDENT:
        return Step(replace(before, line=person.line), Outcome.STAFF, user.username, user, member)
    after = _merged(before, person)
    changes = _changes(before, after)
    updates_account = user.pk in managed and any(
        getattr(user, name) != getattr(after, name) for name in ACCOUNT_DETAILS
    )
    if user.pk not in managed and any(change.field in ACCOUNT_DETAILS for change in changes):
        notes.append(_("The account is not this course’s alone, so it keeps its own name and email."))
    outcome = Outcome.CHANGED if changes or updates_account else Outcome.UNCHANGED
    outcome = Outcome.RESTORED if member.dropped_at else outcome
    return Step(after, outcome, user.username, user, member, updates_account, changes, notes)


def _merged(before: Person, row: Person) -> Person:
    """A blank cell erases nothing, and nor does a spreadsheet that dropped a number's leading zeros."""

    def newer(old: str, new: str) -> str:
        return old if not new or (old.isdigit() and old.lstrip("0") == new) else new

    details = {name: newer(getattr(before, name), getattr(row, name)) for name in DETAILS}
    if row.last_name and not row.first_name and row.last_name != before.last_name:
        details["first_name"] = ""  # The one cell is the whole name.
    platform_ids = dict(before.platform_ids)
    for platform, cells in row.platform_ids.items():
        old = platform_ids.get(platform, {})
        platform_ids[platform] = {**old, **{name: newer(old.get(name, ""), c) for name, c in cells.items()}}
    return Person(**details, platform_ids=platform_ids, line=row.line)


def _changes(before: Person, after: Person) -> list[Change]:
    pairs = {name: (getattr(before, name), getattr(after, name)) for name in DETAILS}
    for platform, cells in after.platform_ids.items():
        old = before.platform_ids.get(platform, {})
        changed = [name for name in sorted(cells) if old.get(name) != cells[name]]
        texts = [", ".join(filter(None, (ids.get(name) for name in changed))) for ids in (old, cells)]
        pairs[platform] = (texts[0], texts[1])
    return [Change(name, old, new) for name, (old, new) in pairs.items() if old != new]
