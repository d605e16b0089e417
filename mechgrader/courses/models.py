import secrets
import zoneinfo
from functools import cache

from django.core.exceptions import ValidationError
from django.core.validators import ProhibitNullCharactersValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from exercises.store.models import Pool
from mechgrader.accounts.models import User
from mechgrader.accounts.services import READABLE_CHARACTERS


def new_join_code() -> str:
    return "".join(secrets.choice(READABLE_CHARACTERS) for _position in range(12))


@cache
def time_zone_names() -> tuple[str, ...]:
    return tuple(sorted(zoneinfo.available_timezones() - {"localtime", "Factory"}))


def validate_time_zone(name: str) -> None:
    if name not in time_zone_names():
        raise ValidationError(_("Choose a time zone such as Europe/Rome."))


class ExplorerAccess(models.TextChoices):
    NEVER = "never", _("No")
    OUTSIDE_SETS = "outside_sets", _("Yes, except while a set with that exercise is open for them")
    ALWAYS = "always", _("Yes, even for the exercises of open sets")


class Course(models.Model):
    name = models.CharField(max_length=200, validators=[ProhibitNullCharactersValidator()])
    time_zone = models.CharField(max_length=64, default="UTC", validators=[validate_time_zone])
    join_code = models.CharField(max_length=32, unique=True, default=new_join_code)
    joining_open = models.BooleanField(default=True)
    practice_enabled = models.BooleanField(default=True)
    explorer_access = models.CharField(max_length=16, choices=ExplorerAccess, default=ExplorerAccess.NEVER)
    # Holds every assigned and practice variant of the course, so that no two are the same.
    pool = models.OneToOneField(Pool, models.PROTECT, related_name="+", editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name

    @property
    def zone(self) -> zoneinfo.ZoneInfo:
        return zoneinfo.ZoneInfo(self.time_zone)


class Role(models.TextChoices):
    STUDENT = "student", _("Student")
    ASSISTANT = "assistant", _("Assistant")
    INSTRUCTOR = "instructor", _("Instructor")


class Enrolment(models.Model):
    """One that is dropped gives no access and is in no list, but the person's work is kept."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="enrolments")
    user = models.ForeignKey(User, models.CASCADE, related_name="enrolments")
    role = models.CharField(max_length=16, choices=Role, default=Role.STUDENT)
    joined_at = models.DateTimeField(auto_now_add=True)
    dropped_at = models.DateTimeField(null=True, blank=True)
    student_id = models.CharField(max_length=100, blank=True)
    section = models.CharField(max_length=200, blank=True)
    # By platform, the roster's own identifying cells, such as {"canvas": {"ID": "4711"}}.
    platform_ids = models.JSONField(default=dict, blank=True)
    # The names, username and email that the course's list gives. The account's own may differ.
    listed = models.JSONField(default=dict, blank=True)
    # The account began as a student's in this course, from its list or its join link.
    made_account = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["course", "user"], name="one_role_a_course")]

    def __str__(self) -> str:
        return f"{self.user} in {self.course}"
