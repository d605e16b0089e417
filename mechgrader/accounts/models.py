import unicodedata
from enum import StrEnum
from typing import Any, ClassVar

from django.contrib.auth import models as auth
from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext as _


def fold_username(username: str) -> str:
    """The form in which usernames are compared. SQLite's own folding stops at ASCII.

    >>> fold_username("NICCOLÒ") == fold_username("niccolò")
    True
    """
    return unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", username).casefold())


class UserManager(auth.UserManager["User"]):
    def named(self, username: str) -> models.QuerySet["User"]:
        """The user with this name in any case, if there is one."""
        if not username.isprintable():
            return self.none()
        return self.filter(folded_username=fold_username(username))

    def get_by_natural_key(self, username: str | None) -> "User":
        return self.named(username or "").get()

    def create_superuser(
        self, username: str, email: str | None = None, password: str | None = None, **extra_fields: Any
    ) -> "User":
        return super().create_superuser(username, email, password, **{"is_instructor": True, **extra_fields})


class User(auth.AbstractUser):
    """`is_instructor` allows making courses and solving any numbers. A role in a course is an Enrolment."""

    is_instructor = models.BooleanField(default=False)
    folded_username = models.TextField(unique=True, editable=False)
    # An instructor gave the address, and nothing shows yet that whoever signs in can read its mail.
    email_in_doubt = models.BooleanField(default=False)

    objects: ClassVar[UserManager] = UserManager()

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.folded_username = fold_username(self.username)
        if "username" in (kwargs.get("update_fields") or ()):
            kwargs["update_fields"] = [*kwargs["update_fields"], "folded_username"]
        # `set_password` leaves this behind, except when it only hashes the same password anew.
        if self._state.adding or getattr(self, "_password", None) is None:
            super().save(*args, **kwargs)
            return
        with transaction.atomic():
            super().save(*args, **kwargs)
            # Whoever had the account for a while may have made one.
            self.api_tokens.all().delete()

    def clean(self) -> None:
        super().clean()
        if self.username and User.objects.named(self.username).exclude(pk=self.pk).exists():
            raise ValidationError({"username": _("That username is taken.")})

    @property
    def display_name(self) -> str:
        return self.get_full_name() or self.username


class Scope(StrEnum):
    """What a token may be used for. `mechgrader.api.access` gives the routes of each."""

    SUBMIT = "submit"
    GRADE = "grade"
    READ_COURSES = "read-courses"
    MANAGE_COURSES = "manage-courses"


class ApiToken(models.Model):
    """Only the digest is kept. `hint` is the token's start, enough to tell it from the others."""

    user = models.ForeignKey(User, models.CASCADE, related_name="api_tokens")
    digest = models.CharField(max_length=64, unique=True)
    hint = models.CharField(max_length=16)
    created_at = models.DateTimeField(auto_now_add=True)
    name = models.CharField(max_length=100, blank=True, default="", db_default="")
    # A list of Scope values. Null is all that the user may do.
    scopes = models.JSONField(null=True, blank=True)
    expires_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return f"{self.hint}…"

    @property
    def has_expired(self) -> bool:
        return self.expires_at is not None and self.expires_at <= timezone.now()
