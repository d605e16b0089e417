"""One-time links with which somebody chooses their password."""

import hashlib
import secrets
from collections.abc import Collection, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from mechgrader.accounts.models import User
from mechgrader.accounts.services import change_password, readable_password
from mechgrader.courses.models import Course, Enrolment
from mechgrader.refusals import RefusedError
from mechgrader.rosters.models import PasswordLink
from mechgrader.rosters.people import WITHOUT_PASSWORD, address_may_open, lock_rosters, managed_by, members_of

INVITATION_LIFE = timedelta(days=14)
RESET_LIFE = timedelta(days=2)


class Issued(NamedTuple):
    user: User
    path: str
    expires_at: datetime
    digest: str


def issue_links(users: Sequence[User], *, printed_by: User | None, vouched_for: bool = False) -> list[Issued]:
    """This is the only time that they can be read. Earlier ones last until any of them is used."""
    issued, rows = [], []
    for user in users:
        token = readable_password(secrets.token_bytes(32))
        expires_at = timezone.now() + (RESET_LIFE if user.has_usable_password() else INVITATION_LIFE)
        digest = _digest(token)
        issued.append(Issued(user, reverse("choose-password", args=[token]), expires_at, digest))
        rows.append(
            PasswordLink(
                user=user,
                digest=digest,
                seal=seal_of(user),
                printed_by=printed_by,
                vouched_for=vouched_for,
                expires_at=expires_at,
            )
        )
    PasswordLink.objects.bulk_create(rows, batch_size=1000)
    return issued


def printable(course: Course, instructor: User) -> QuerySet[Enrolment]:
    return members_of(course).filter(dropped_at=None, user__in=managed_by(instructor))


@transaction.atomic
def print_links(*, course: Course, instructor: User, user_ids: Collection[int] | None = None) -> list[Issued]:
    """For those users, or else for all who have no password yet. Raises RefusedError `not_managed`."""
    lock_rosters()
    members = printable(course, instructor)
    if user_ids is None:
        return issue_links([m.user for m in members.filter(WITHOUT_PASSWORD)], printed_by=instructor)
    wanted = set(user_ids)
    users = [member.user for member in members if member.user_id in wanted]
    if len(users) != len(wanted):
        message = _(
            "You can have a link only for a student whose account began in your course, "
            "and who is in nobody else’s."
        )
        raise RefusedError("not_managed", message)
    return issue_links(users, printed_by=instructor)


def find_link(token: str) -> PasswordLink | None:
    """If it still works. One that an instructor may hold stops when the account is not theirs alone."""
    links = PasswordLink.objects.filter(expires_at__gt=timezone.now(), user__is_active=True)
    link = links.select_related("user", "printed_by").filter(digest=_digest(token.strip().lower())).first()
    if link is None or link.seal != seal_of(link.user):
        return None
    if link.printed_by:
        return link if managed_by(link.printed_by).filter(pk=link.user_id).exists() else None
    return link if link.vouched_for or address_may_open(link.user) else None


@transaction.atomic
def use_link(*, token: str, password: str) -> User:
    """Raises ValidationError for a weak password, and RefusedError `link_spent`."""
    lock_rosters()
    link = find_link(token)
    if link is None:
        raise RefusedError("link_spent", _("This link no longer works."))
    user = link.user
    change_password(user=user, password=password)
    user.email_in_doubt = link.printed_by is not None
    user.save(update_fields=["email_in_doubt"])
    user.password_links.all().delete()
    return user


def seal_of(user: User) -> str:
    return _digest(f"{user.password}\n{user.email.lower()}")


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()
