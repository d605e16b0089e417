"""A course's members, and which accounts an instructor has a say over.

Accounts are site-wide. Listing somebody in a course must give no way into anything else of theirs.
"""

from django.conf import settings
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db import connection
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.db.models.functions import Lower

from mechgrader.accounts.models import User
from mechgrader.courses.models import Course, Enrolment, Role
from mechgrader.courses.queries import courses_taught
from mechgrader.rosters.reading.person import Person

WITHOUT_PASSWORD = Q(user__password__startswith=UNUSABLE_PASSWORD_PREFIX)
_LOCK_NUMBER = int.from_bytes(b"rosters")


def members_of(course: Course) -> QuerySet[Enrolment]:
    """In every role, and the dropped too."""
    members = course.enrolments.select_related("user")
    return members.order_by(Lower("user__last_name"), Lower("user__first_name"), "user__folded_username")


def as_listed(member: Enrolment) -> Person:
    """What the course knows of them: what its list said, or else what their account does."""
    user = member.user
    own = {"first_name": user.first_name, "last_name": user.last_name, "email": user.email}
    return Person(
        **(own | member.listed),
        student_id=member.student_id,
        section=member.section,
        platform_ids=member.platform_ids,
    )


def managed_by(instructor: User) -> QuerySet[User]:
    """The accounts that began in one of their courses, and were never anything but their students'.

    Only these may they rename, give another address, or be shown a password link for.
    """
    taught = courses_taught(instructor).values("pk")
    enrolments = Enrolment.objects.filter(user=OuterRef("pk"))
    return User.objects.filter(
        Exists(enrolments.filter(made_account=True)),
        ~Exists(enrolments.exclude(course__in=taught, role=Role.STUDENT)),
        is_active=True,
        is_instructor=False,
        is_staff=False,
        is_superuser=False,
    )


def can_be_mailed(user: User) -> bool:
    return bool(settings.MAIL_IS_SET_UP and user.email and user.is_active) and address_may_open(user)


def address_may_open(user: User) -> bool:
    """An address in doubt may be an instructor's own, so it opens only what that instructor could."""
    if not (user.email_in_doubt and user.has_usable_password()):
        return True
    makers = Enrolment.objects.filter(
        course__in=user.enrolments.filter(made_account=True).values("course"), role=Role.INSTRUCTOR
    )
    return any(managed_by(maker.user).filter(pk=user.pk).exists() for maker in makers.select_related("user"))


def lock_rosters() -> None:
    """Until commit. Whose an account is depends on every course, so rosters change one at a time.

    SQLite has only one writer in any case.
    """
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_LOCK_NUMBER])
