from datetime import timedelta

from django.db import models
from django.db.models import Q

from mechgrader.accounts.models import User
from mechgrader.coursework.models import ProblemSet


class Sitting(models.Model):
    """A student's clock in a timed set. When it will stop is not stored, so it follows their terms."""

    problem_set = models.ForeignKey(ProblemSet, models.CASCADE, related_name="sittings")
    student = models.ForeignKey(User, models.CASCADE, related_name="sittings")
    started_at = models.DateTimeField()  # The last time: with more time, a stopped clock can start again.
    used_before = models.DurationField(default=timedelta)
    ended_at = models.DateTimeField(null=True)  # Set together with the submission of the drafts.
    language = models.CharField(max_length=8)  # In which the drafts are read: it decides what "1,776" is.

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["problem_set", "student"], name="one_sitting_a_student")
        ]
        indexes = [models.Index(fields=["problem_set"], condition=Q(ended_at=None), name="running_sittings")]

    def __str__(self) -> str:
        return f"sitting {self.pk}"

    @property
    def used(self) -> timedelta:
        """Until the clock last stopped."""
        used: timedelta = self.used_before
        return used + (self.ended_at - self.started_at if self.ended_at else timedelta())
