import uuid
from collections.abc import Sequence
from typing import Any

from django.conf import settings
from django.db import models
from django.db.models import Q

from exercises.definition import variant as definition
from exercises.definition.loading import load_exercise
from exercises.definition.model import Exercise
from exercises.store.fields import ExactJSONField


class WriteOnce(models.Model):
    """A record that is added and never edited."""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError(f"A stored {self._meta.verbose_name} never changes; add a new one.")
        super().save(*args, **kwargs)


class ExerciseVersion(WriteOnce):
    """An exercise's source as it once was. Built-in exercises have no owner."""

    slug = models.SlugField(max_length=100)
    number = models.PositiveIntegerField()
    source = models.TextField()
    digest = models.CharField(max_length=128)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["owner", "slug", "number"], name="owned_version_number"),
            models.UniqueConstraint(
                fields=["slug", "number"], condition=Q(owner=None), name="builtin_version_number"
            ),
            models.UniqueConstraint(
                fields=["slug", "digest"], condition=Q(owner=None), name="builtin_version_source"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.slug} version {self.number}"

    @property
    def exercise(self) -> Exercise:
        return load_exercise(self.source, origin=str(self))


class Upload(WriteOnce):
    """A file exactly as it was sent."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.CharField(max_length=200, blank=True)
    digest = models.CharField(max_length=64)
    size = models.PositiveIntegerField()
    content = models.BinaryField()
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["owner", "digest"], name="one_upload_a_content")]

    def __str__(self) -> str:
        return f"upload {self.pk}"


class Pool(models.Model):
    """Variants that must all differ, such as those of one course."""

    def __str__(self) -> str:
        return f"pool {self.pk}"


class Status(models.TextChoices):
    PENDING = "pending"
    SOLVING = "solving"
    SOLVED = "solved"
    FAILED = "failed"


OWED = (Status.PENDING, Status.SOLVING)
TIMED = Q(solve_seconds__isnull=False)


class Work(models.Model):
    """Something for a worker to do. Until it is solved, the row is the record of work owed."""

    status = models.CharField(max_length=16, choices=Status, default=Status.PENDING)
    queued_at = models.DateTimeField(null=True)
    claim = models.UUIDField(null=True)
    claimed_at = models.DateTimeField(null=True)
    tries = models.PositiveSmallIntegerField(default=0)
    error_code = models.CharField(max_length=40, blank=True)

    class Meta:
        abstract = True

    @property
    def is_solved(self) -> bool:
        return self.status == Status.SOLVED

    @property
    def has_failed(self) -> bool:
        return self.status == Status.FAILED


class Analysis(Work):
    """An uploaded recording, analysed with an exercise's parameters. It goes when its upload does."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    upload = models.ForeignKey(Upload, models.CASCADE, related_name="+")
    version = models.ForeignKey(ExerciseVersion, models.PROTECT, related_name="+")
    parameters = ExactJSONField()  # All of them, as written.
    sample_rate = models.FloatField(null=True)  # In Hz, for a file without times.
    request_digest = models.CharField(max_length=64, unique=True)
    requested_at = models.DateTimeField()
    error = ExactJSONField(null=True)  # By language.
    report = ExactJSONField(null=True)
    solve_seconds = models.FloatField(null=True)  # For the metrics.

    class Meta:
        verbose_name_plural = "analyses"
        indexes = [
            models.Index(fields=["status", "queued_at"], name="analyses_owed"),
            models.Index(fields=["claimed_at"], condition=TIMED, name="analyses_timed"),
        ]

    def __str__(self) -> str:
        return f"analysis {self.pk}"


class AssignedRecording(WriteOnce):
    """An uploaded recording that stands in for simulated ones, with its givens and its analysis."""

    upload = models.ForeignKey(Upload, models.PROTECT, related_name="+")
    parameters = ExactJSONField()
    report = ExactJSONField()

    def __str__(self) -> str:
        return f"assigned recording {self.pk}"


class Variant(Work):
    """One set of numbers for one version.

    A pooled variant is drawn at random and kept. An unpooled one answers a request, and is pruned.
    The seed and the solution are secret from students.
    """

    version = models.ForeignKey(ExerciseVersion, models.PROTECT, related_name="variants")
    # The version's, repeated so that a constraint can span all the versions of an exercise.
    slug = models.SlugField(max_length=100, db_index=False)
    pool = models.ForeignKey(Pool, models.PROTECT, null=True, related_name="variants")
    seed = models.BigIntegerField(null=True)
    ranges = ExactJSONField(default=dict)
    requested_parameters = ExactJSONField(default=dict)
    questions = ExactJSONField(null=True)  # Their names; null for the exercise's usual ones.
    # With one, the numbers are the recording's and nothing is drawn.
    recording = models.ForeignKey(AssignedRecording, models.PROTECT, null=True, related_name="+")
    request_digest = models.CharField(max_length=64, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    error = models.TextField(blank=True)

    fingerprint = models.TextField(blank=True)
    solution = ExactJSONField(null=True)
    solve_seconds = models.FloatField(null=True)  # For the metrics.

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["pool", "slug", "fingerprint"],
                condition=Q(status="solved"),
                name="pooled_variants_differ",
            ),
            models.UniqueConstraint(
                fields=["request_digest"], condition=Q(pool=None), name="one_variant_a_request"
            ),
            models.CheckConstraint(
                condition=~Q(status="solved") | Q(solution__isnull=False), name="solved_has_solution"
            ),
        ]
        indexes = [
            models.Index(fields=["status", "queued_at"], name="variants_owed"),
            models.Index(fields=["created_at"], condition=Q(pool=None), name="variants_to_prune"),
            models.Index(fields=["claimed_at"], condition=TIMED, name="variants_timed"),
        ]

    def __str__(self) -> str:
        return f"variant {self.pk} of {self.slug}"

    @property
    def exercise(self) -> Exercise:
        return self.version.exercise.asking(self.questions)

    def solved(self) -> definition.Variant:
        """The numbers and references, for `present`, `mark` and `worked_solution`."""
        if not self.is_solved:
            raise ValueError(f"{self} is {self.status}.")
        return definition.Variant.from_stored(self.solution)


def variants_among(ids: Sequence[int], status: Status) -> models.QuerySet[Variant]:
    """Those of the ids that have this status, found by their keys.

    Asked for the status itself, PostgreSQL walks its index through a whole class that it has not yet counted.
    """
    return Variant.objects.filter(pk__in=ids).exclude(
        status__in=[other for other in Status if other != status]
    )
