"""Changing one's own email address."""

from uuid import UUID

from django.conf import settings
from django.core import mail
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from mechgrader.accounts.models import User
from mechgrader.jobs.models import Job
from mechgrader.rosters.links import RESET_LIFE, seal_of
from mechgrader.rosters.people import lock_rosters


def token_for(job: Job, user: User) -> str:
    """Void once the password or the address changes, and so once it is used."""
    return salted_hmac(__name__, f"{job.pk} {seal_of(user)}", algorithm="sha256").hexdigest()[:32]


def address_message(job: Job, user: User) -> mail.EmailMessage:
    """Its link works only for the user, signed in: a mistyped address must not give the account away."""
    paragraphs = [
        _("To make this the address of the account %(username)s, open this link and sign in:")
        % {"username": user.username},
        settings.SITE_URL + reverse("new-address", args=[job.pk, token_for(job, user)]),
        _("The link works once, for %(days)d days.") % {"days": RESET_LIFE.days},
    ]
    subject = _("Confirm your address for mechgrader")
    return mail.EmailMessage(subject, "\n\n".join(paragraphs) + "\n", to=[job.arguments["new_address"]])


def awaited_address(*, user: User, job_id: UUID, token: str) -> str | None:
    """The address that the link was sent to, if the link still works."""
    job = user.jobs.filter(pk=job_id, created_at__gt=timezone.now() - RESET_LIFE).first()
    if job is None or not constant_time_compare(token, token_for(job, user)):
        return None
    address: str | None = job.arguments.get("new_address")
    return address


@transaction.atomic
def set_own_address(*, user: User, address: str) -> None:
    """One that they have shown to be theirs, or "" for none.

    With an address of their own they need no instructor to get in, and none may change it again.
    """
    lock_rosters()
    user.email, user.email_in_doubt = address, False
    user.save(update_fields=["email", "email_in_doubt"])
    if address:
        user.enrolments.update(made_account=False)
