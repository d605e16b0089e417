"""Changing one member by hand. Callers find the course through `courses_taught`."""

from collections.abc import Mapping

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from mechgrader.accounts.models import User
from mechgrader.courses.models import Course, Enrolment, Role
from mechgrader.courses.queries import courses_taught
from mechgrader.courses.services import lock_course
from mechgrader.coursework.dealing import assign_to_newcomers
from mechgrader.pages.access import page_language
from mechgrader.refusals import RefusedError
from mechgrader.rosters.accounts import may_be, wanted_username
from mechgrader.rosters.importing import LISTED_FIELDS, carry_out, set_listing, update_account
from mechgrader.rosters.matching import Directory
from mechgrader.rosters.people import as_listed, can_be_mailed, lock_rosters, managed_by, members_of
from mechgrader.rosters.planning import Step, plan_people
from mechgrader.rosters.reading.cells import fault_in, tidy
from mechgrader.rosters.reading.person import Person


@transaction.atomic
def add_member(
    *, course: Course, instructor: User, details: Mapping[str, str], role: str = Role.STUDENT
) -> Enrolment:
    """As one row of an import, except that a username names the account that has it.

    Raises ValidationError, keyed by detail, and RefusedError `already_member` or `cannot_sign_in`.
    """
    person = _checked(Person(), details)
    if not person.label:
        raise ValidationError(_("Give a name, a username, an email or a student number."))
    lock_rosters()
    lock_course(course)
    plan = plan_people(course=course, instructor=instructor, people=[person], accept_likely=False)
    if plan.faults:
        raise ValidationError(plan.faults[0].message)
    [step] = plan.steps
    if step.member:
        raise _already_member(step.member)
    if person.username:
        _use_named_account(course, instructor, step)
    if role != Role.STUDENT and not step.account and not (settings.MAIL_IS_SET_UP and person.email):
        raise _cannot_sign_in()
    carry_out(course, instructor, [step], role)
    member = members_of(course).get(user__username=step.username)
    if role != Role.STUDENT:
        _check_way_in(member.user)
        _release_account(member.user)
    return member


@transaction.atomic
def update_member(
    *,
    member: Enrolment,
    instructor: User,
    details: Mapping[str, str] | None = None,
    role: str | None = None,
    dropped: bool | None = None,
) -> Enrolment:
    """Change what is given. Dropping keeps all their work.

    Raises ValidationError, and RefusedError `last_instructor` or `cannot_sign_in`.
    """
    lock_rosters()
    course = lock_course(member.course)
    member = members_of(course).get(pk=member.pk)
    if details:
        _relist(member, instructor, _checked(as_listed(member), details))
    if role and role != member.role:
        if member.role == Role.STUDENT:
            _check_way_in(member.user)
            _release_account(member.user)
        member.role = role
    if dropped is not None and dropped != bool(member.dropped_at):
        member.dropped_at = timezone.now() if dropped else None
    member.save(update_fields=[*LISTED_FIELDS, "role", "dropped_at"])
    instructors = members_of(course).filter(role=Role.INSTRUCTOR, dropped_at=None)
    if not any(other.user.has_usable_password() or other.user == instructor for other in instructors):
        raise RefusedError("last_instructor", _("A course must keep one instructor who can sign in."))
    if member.role == Role.STUDENT and not member.dropped_at:
        assign_to_newcomers(course, [member.user_id])
    return member


def _checked(person: Person, details: Mapping[str, str]) -> Person:
    tidied = {name: tidy(name, value) for name, value in details.items()}
    faults = {name: fault_in(name, value) for name, value in tidied.items()}
    if any(faults.values()):
        raise ValidationError({name: fault[page_language()] for name, fault in faults.items() if fault})
    return Person(**(person.details | tidied), platform_ids=person.platform_ids, line=0)


def _use_named_account(course: Course, instructor: User, step: Step) -> None:
    named = User.objects.named(wanted_username(step.person)).first()
    if named is None or named == step.account:
        return
    if not (named.is_active and named.has_usable_password() and may_be(step.person, named)):
        raise ValidationError({"username": _("Somebody else has this username.")})
    if member := members_of(course).filter(user=named).first():
        raise _already_member(member)
    is_known = named.enrolments.filter(course__in=courses_taught(instructor)).exists()
    if named.get_full_name() and not step.person.name and not is_known:
        # A username alone would let any instructor read who is behind each one.
        raise ValidationError({"last_name": _("This username has an account. Give its owner’s name too.")})
    step.account, step.username = named, named.username


def _relist(member: Enrolment, instructor: User, person: Person) -> None:
    before = as_listed(member)
    if person == before:
        return
    others = Directory(members_of(member.course).filter(dropped_at=None).exclude(pk=member.pk))
    for kind, value in person.identifiers.items() - before.identifiers.items():
        for other, _known in others.find([(kind, value)]):
            message = _("%(name)s already has this one.") % {"name": other.user.display_name}
            raise ValidationError({kind: message})
    set_listing(member, person)
    if managed_by(instructor).filter(pk=member.user_id).exists():
        update_account(member.user, person)


def _check_way_in(user: User) -> None:
    """Staff get no printed links."""
    if not (user.has_usable_password() or can_be_mailed(user)):
        raise _cannot_sign_in()


def _release_account(user: User) -> None:
    """For good, so that making staff a student again does not open their account to the instructor."""
    user.enrolments.update(made_account=False)


def _cannot_sign_in() -> RefusedError:
    message = _(
        "Staff need a password of their own, or an invitation by email. "
        "Let them sign in as a student first, and then change their role."
    )
    return RefusedError("cannot_sign_in", message)


def _already_member(member: Enrolment) -> RefusedError:
    message = (
        _("%(name)s was dropped from this course. Restore them on the roster.")
        if member.dropped_at
        else _("%(name)s is already in this course.")
    )
    return RefusedError("already_member", message % {"name": member.user.display_name})
