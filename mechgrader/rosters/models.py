import uuid

from django.db import models

from mechgrader.accounts.models import User
from mechgrader.courses.models import Course


class GradebookColumns(models.Model):
    """The headers of a platform's grade items, as its last imported file had them: "Homework 1 (501)"."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="gradebook_columns")
    platform = models.CharField(max_length=16)  # canvas, moodle or blackboard
    headers = models.JSONField(default=list)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["course", "platform"], name="one_list_a_platform")]

    def __str__(self) -> str:
        return f"{self.platform} columns of course {self.course_id}"


class RosterFile(models.Model):
    """A class list between its upload and its import."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    course = models.ForeignKey(Course, models.CASCADE, related_name="+")
    owner = models.ForeignKey(User, models.CASCADE, related_name="+")
    name = models.CharField(max_length=200)
    content = models.BinaryField()
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name


class PasswordLink(models.Model):
    """Lets its bearer choose the user's password. Only the digest is kept."""

    user = models.ForeignKey(User, models.CASCADE, related_name="password_links")
    digest = models.CharField(max_length=64, unique=True)
    # Of the password and the email address that the user had, so that a change of either voids the link.
    seal = models.CharField(max_length=64)
    # The instructor who was shown it. None if it went to the user's mailbox.
    printed_by = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")
    # The user asked for it while signed in, so it may confirm an address that is in doubt.
    vouched_for = models.BooleanField(default=False)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"link for user {self.user_id}"
