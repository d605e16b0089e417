import uuid

from django.db import models

from exercises.store.fields import ExactJSONField
from exercises.store.models import Work
from mechgrader.accounts.models import User
from mechgrader.courses.models import Course


class Job(Work):
    """`kind` is a key of the setting JOB_KINDS. Between slices the job is pending, with its `state` saved."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    kind = models.CharField(max_length=40)
    owner = models.ForeignKey(User, models.CASCADE, related_name="jobs")
    course = models.ForeignKey(Course, models.CASCADE, null=True, related_name="jobs")
    language = models.CharField(max_length=8)
    arguments = ExactJSONField(default=dict)
    state = ExactJSONField(default=dict)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    result = ExactJSONField(null=True)
    error = models.TextField(blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    finished_at = models.DateTimeField(null=True)

    class Meta:
        indexes = [models.Index(fields=["status", "queued_at"], name="jobs_owed")]

    def __str__(self) -> str:
        return f"{self.kind} job {self.pk}"

    @property
    def is_finished(self) -> bool:
        return self.is_solved or self.has_failed

    @property
    def percent(self) -> int:
        return 100 if self.is_solved else min(100 * self.done // max(self.total, 1), 99)


class Part(models.Model):
    """A piece of a job's input or output. Files are kept here, since workers share no disk with the site."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="parts")
    name = models.CharField(max_length=40)
    number = models.PositiveIntegerField()
    content = models.BinaryField()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["job", "name", "number"], name="one_part_a_place")]

    def __str__(self) -> str:
        return f"{self.name} {self.number} of job {self.job_id}"
