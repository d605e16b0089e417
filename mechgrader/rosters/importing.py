"""Carrying out an import: all of it or none. Callers find the course through `courses_taught`."""

from collections.abc import Sequence
from datetime import timedelta

from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from mechgrader.accounts.models import User, fold_username
from mechgrader.courses.models import Course, Enrolment, Role
from mechgrader.courses.services import lock_course
from mechgrader.coursework.dealing import assign_to_newcomers
from mechgrader.refusals import RefusedError
from mechgrader.rosters.models import GradebookColumns, PasswordLink, RosterFile
from mechgrader.rosters.people import lock_rosters, managed_by
from mechgrader.rosters.planning import ACCOUNT_DETAILS, Outcome, Plan, Step, plan_import
from mechgrader.rosters.reading.cells import tidy
from mechgrader.rosters.reading.person import Person
from mechgrader.rosters.reading.roster import Roster

KEEP_FILES = timedelta(days=1)
MOST_FILES = 5  # For one person.
LISTED_FIELDS = ("listed", "student_id", "section", "platform_ids")
_BATCH = 1000


class BadRowsError(RefusedError):
    def __init__(self, plan: Plan) -> None:
        super().__init__("bad_rows", _("Nothing was imported. Correct these rows, and try again."))
        self.faults = plan.faults


@transaction.atomic
def import_roster(
    *,
    course: Course,
    instructor: User,
    roster: Roster,
    accept_likely: bool = False,
    drop_missing: bool = False,
    expected: str | None = None,
) -> Plan:
    """Gives what was done. Raises BadRowsError, and RefusedError `plan_changed` if not as `expected`."""
    lock_rosters()
    lock_course(course)
    plan = plan_import(course=course, instructor=instructor, roster=roster, accept_likely=accept_likely)
    if plan.faults:
        raise BadRowsError(plan)
    if expected is not None and expected != plan.digest:
        raise _plan_changed()
    carry_out(course, instructor, plan.steps)
    if drop_missing:
        for start in range(0, len(plan.missing), _BATCH):
            batch = [member.pk for member in plan.missing[start : start + _BATCH]]
            Enrolment.objects.filter(pk__in=batch).update(dropped_at=timezone.now())
    if roster.grade_items:
        headers = ["".join(filter(str.isprintable, header)) for header in roster.grade_items]
        GradebookColumns.objects.update_or_create(
            course=course, platform=roster.platform, defaults={"headers": headers}
        )
    return plan


def carry_out(course: Course, instructor: User, steps: Sequence[Step], role: str = Role.STUDENT) -> None:
    """Call it with the rosters and the course locked. Each step gets its member."""
    arriving = [step for step in steps if step.outcome == Outcome.NEW]
    made = _make_accounts([step for step in arriving if step.account is None])
    known = set(managed_by(instructor).values_list("pk", flat=True)) if len(made) < len(arriving) else set()
    newcomers = []
    for step in arriving:
        is_ours = step.account is None and role == Role.STUDENT
        is_stranger = step.account is not None and step.account.pk not in known
        step.account = step.account or made[step.username]
        step.member = Enrolment(course=course, user=step.account, role=role, made_account=is_ours)
        if is_stranger:
            step.member.listed = {"email": ""}  # Else the course would be shown the account's own.
        set_listing(step.member, step.person)
        newcomers.append(step.member)
    Enrolment.objects.bulk_create(newcomers, batch_size=_BATCH)
    for step in steps:
        if step.member and step.outcome in {Outcome.CHANGED, Outcome.RESTORED}:
            set_listing(step.member, step.person)
            step.member.dropped_at = None
            step.member.save(update_fields=[*LISTED_FIELDS, "dropped_at"])
            if step.updates_account:
                update_account(step.member.user, step.person)
    joining = [step.member for step in steps if step.outcome in {Outcome.NEW, Outcome.RESTORED}]
    if students := [member.user_id for member in joining if member and member.role == Role.STUDENT]:
        assign_to_newcomers(course, students)


def set_listing(member: Enrolment, person: Person) -> None:
    names = ("first_name", "last_name") if person.name else ()
    had_email = "email" in member.listed
    member.listed = {"username": person.username, **{name: getattr(person, name) for name in names}}
    if person.email or had_email:
        member.listed["email"] = person.email
    member.student_id, member.section = person.student_id, person.section
    member.platform_ids = person.platform_ids


def update_account(user: User, person: Person) -> None:
    """Only for an account that the instructor manages."""
    user.email_in_doubt |= user.email.lower() != person.email.lower()
    for name in ACCOUNT_DETAILS:
        setattr(user, name, getattr(person, name))
    user.save(update_fields=[*ACCOUNT_DETAILS, "email_in_doubt"])


def keep_file(*, course: Course, owner: User, name: str, content: bytes) -> RosterFile:
    """For the preview. It takes the place of their oldest, if they have too many."""
    name = "".join(filter(str.isprintable, tidy("section", name)))[:200]
    file = RosterFile.objects.create(course=course, owner=owner, name=name, content=content)
    older = RosterFile.objects.filter(owner=owner).order_by("-created_at").values_list("pk", flat=True)
    RosterFile.objects.filter(pk__in=list(older[MOST_FILES:])).delete()
    return file


def drop_leftovers(_restarted: bool = False) -> None:
    RosterFile.objects.filter(created_at__lt=timezone.now() - KEEP_FILES).delete()
    PasswordLink.objects.filter(expires_at__lt=timezone.now()).delete()


def _make_accounts(steps: Sequence[Step]) -> dict[str, User]:
    users = {}
    for step in steps:
        user = users[step.username] = User(
            username=step.username,
            folded_username=fold_username(step.username),
            email_in_doubt=True,
            **{name: getattr(step.person, name) for name in ACCOUNT_DETAILS},
        )
        user.set_unusable_password()
    try:
        User.objects.bulk_create(users.values(), batch_size=_BATCH)
    except IntegrityError:  # Somebody has just registered one of the usernames.
        raise _plan_changed() from None
    return users


def _plan_changed() -> RefusedError:
    return RefusedError(
        "plan_changed",
        _("Nothing was imported, because the preview has changed. Check it, and import again."),
    )
