"""Password links by email. The workers send them, as the job "invitations"."""

import logging
import smtplib
import time
from collections.abc import Collection
from contextlib import suppress
from datetime import timedelta

from django.conf import settings
from django.core import mail
from django.core.mail.backends.base import BaseEmailBackend
from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from mechgrader.accounts.models import User, fold_username
from mechgrader.courses.models import Course
from mechgrader.jobs.models import Job
from mechgrader.jobs.running import SLICE, checkpoint, finish
from mechgrader.jobs.services import start_job
from mechgrader.refusals import RefusedError
from mechgrader.rosters.addresses import address_message
from mechgrader.rosters.links import Issued, issue_links, seal_of
from mechgrader.rosters.models import PasswordLink
from mechgrader.rosters.people import WITHOUT_PASSWORD, can_be_mailed, lock_rosters, members_of

logger = logging.getLogger(__name__)

KIND = "invitations"
# How many links somebody can be sent on request, within each span.
MOST_REQUESTS = {timedelta(minutes=5): 1, timedelta(days=1): 5}
MOST_ACCOUNTS = 5  # That share an address.


def uninvited(course: Course) -> list[User]:
    """Those with an address, and with neither a password nor a mailed link that still works."""
    links = PasswordLink.objects.filter(
        user__enrolments__course=course, printed_by=None, expires_at__gt=timezone.now()
    )
    seals = set(links.values_list("seal", flat=True))
    users = [member.user for member in members_of(course).filter(WITHOUT_PASSWORD, dropped_at=None)]
    return [user for user in users if can_be_mailed(user) and seal_of(user) not in seals]


def invite(*, course: Course, instructor: User, user_ids: Collection[int] | None = None) -> Job:
    """Mail a link to those members, or else to the uninvited.

    Raises RefusedError `no_mail`, `no_address`, `nobody_to_invite` or `too_many_jobs`.
    """
    _check_mail()
    if user_ids is None:
        users = uninvited(course)
    else:
        wanted = set(user_ids)
        members = members_of(course).filter(dropped_at=None)
        users = [m.user for m in members if m.user_id in wanted and can_be_mailed(m.user)]
        if len(users) != len(wanted):
            message = _("A link can be mailed only to a member whose account has a usable address.")
            raise RefusedError("no_address", message)
    if not users:
        raise RefusedError("nobody_to_invite", _("Everyone with an address has a password or an invitation."))
    arguments = {"users": [user.pk for user in users], "only_uninvited": user_ids is None}
    return start_job(kind=KIND, owner=instructor, course=course, arguments=arguments, total=len(users))


def request_reset(name_or_address: str) -> None:
    """For whoever forgot their password. It does not tell whether there is such an account."""
    text = name_or_address.strip()
    if not text or not text.isprintable():
        return
    users = User.objects.filter(Q(folded_username=fold_username(text)) | Q(email__iexact=text))
    for user in users.order_by("pk")[:MOST_ACCOUNTS]:
        if can_be_mailed(user):
            with suppress(RefusedError):
                mail_own_link(user, is_signed_in=False)


@transaction.atomic
def mail_own_link(user: User, *, is_signed_in: bool) -> None:
    """Whoever is signed in may have it sent to an address in doubt, and so confirm that.

    Raises RefusedError `no_mail`, `no_address`, `too_soon` or `too_many_jobs`.
    """
    _check_mail()
    if not user.email:
        raise RefusedError("no_address", _("Your account has no email address."))
    _start_own_job(user, {"vouched_for": user.email if is_signed_in else None})


@transaction.atomic
def mail_new_address(user: User, address: str) -> None:
    """It becomes the account's once the link is used. Raises RefusedError, as `mail_own_link` does."""
    _check_mail()
    _start_own_job(user, {"new_address": address})


def _start_own_job(user: User, arguments: dict[str, object]) -> None:
    lock_rosters()
    earlier = user.jobs.filter(kind=KIND, course=None)
    for span, most in MOST_REQUESTS.items():
        if earlier.filter(created_at__gt=timezone.now() - span).count() >= most:
            raise RefusedError("too_soon", _("A link was sent a short while ago. Try again later."))
    start_job(kind=KIND, owner=user, arguments={"users": [user.pk], **arguments}, total=1)


def send_invitations(job: Job) -> None:
    """A worker that dies between a mail and its checkpoint sends that one again. Either link works."""
    ids = job.arguments["users"]
    job.state = {"sent": 0, "refused": [], **job.state}
    try:
        with mail.get_connection() as connection:
            deadline = time.monotonic() + SLICE
            while job.done < len(ids):
                _send(job, User.objects.filter(pk=ids[job.done]).first(), connection)
                with checkpoint(job):
                    job.done += 1
                if time.monotonic() > deadline:
                    break
    except OSError as error:  # smtplib's errors are among them.
        logger.warning("The mail server failed: %r", error)
        if job.done < len(ids):
            message = _(
                "The mail server could not be used after %(sent)d messages; the server’s log has the cause. "
                "Sending again goes on from there."
            )
            raise RefusedError("mail_failed", message % {"sent": job.state["sent"]}) from None
    if job.done == len(ids):
        with checkpoint(job):
            finish(job, job.state)


def _check_mail() -> None:
    if not settings.MAIL_IS_SET_UP:
        raise RefusedError("no_mail", _("This site is not set up to send email."))


def _is_owed(job: Job, user: User) -> bool:
    """Things may have changed since the job was made."""
    if job.course and not members_of(job.course).filter(user=user, dropped_at=None).exists():
        return False
    if job.arguments.get("only_uninvited"):
        # By another job, after a second press of the button.
        mailed = user.password_links.filter(
            printed_by=None, seal=seal_of(user), expires_at__gt=timezone.now()
        )
        if user.has_usable_password() or (job.tries == 1 and mailed.exists()):
            return False
    return can_be_mailed(user) or _is_vouched_for(job, user)


def _is_vouched_for(job: Job, user: User) -> bool:
    return bool(user.email) and job.arguments.get("vouched_for") == user.email


def _send(job: Job, user: User | None, connection: BaseEmailBackend) -> None:
    if user and "new_address" in job.arguments:
        try:
            job.state["sent"] += connection.send_messages([address_message(job, user)])
        except (smtplib.SMTPRecipientsRefused, ValueError):
            job.state["refused"].append(user.username)
        return
    if user is None or not _is_owed(job, user):
        return
    [link] = issue_links([user], printed_by=None, vouched_for=_is_vouched_for(job, user))
    is_sent = False
    try:
        is_sent = bool(connection.send_messages([_message(link, job.course)]))
    except (smtplib.SMTPRecipientsRefused, ValueError):
        job.state["refused"].append(user.username)
    finally:
        if is_sent:
            job.state["sent"] += 1
        else:
            PasswordLink.objects.filter(digest=link.digest).delete()


def _message(link: Issued, course: Course | None) -> mail.EmailMessage:
    """Plain text. Its address comes from the settings, never from a request."""
    user = link.user
    values = {
        "name": _one_line(user.display_name),
        "username": user.username,
        "course": _one_line(course.name) if course else "",
        "days": round((link.expires_at - timezone.now()) / timedelta(days=1)),
    }
    if course and not user.has_usable_password():
        subject = _("Your account for %(course)s")
        opening = _("You have been added to the course %(course)s on mechgrader.")
    else:
        subject = _("Choose a password for mechgrader")
        opening = _("A link was requested for your account. If you do not need it, ignore this message.")
    paragraphs = [
        _("Hello %(name)s,") % values,
        opening % values,
        _("Your username is %(username)s. Choose your password here:") % values,
        settings.SITE_URL + link.path,
        _("The link works once, for %(days)d days.") % values,
    ]
    # A mail program would decode "=?…?=" in a subject.
    subject = (subject % values).replace("=?", "= ?")
    return mail.EmailMessage(subject, "\n\n".join(paragraphs) + "\n", to=[user.email])


def _one_line(text: str) -> str:
    return "".join(filter(str.isprintable, " ".join(text.split())))
