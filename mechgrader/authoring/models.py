from django.db import models
from django.db.models import Q

from exercises.store.models import ExerciseVersion
from mechgrader.accounts.models import User
from mechgrader.jobs.models import Job


class OwnExercise(models.Model):
    """An instructor's exercise: its draft, and who may use the versions that have its owner and slug."""

    owner = models.ForeignKey(User, models.CASCADE, related_name="own_exercises")
    slug = models.SlugField(max_length=100, blank=True, db_index=False)  # Fixed by the first version.
    draft = models.TextField(blank=True)
    revision = models.PositiveIntegerField(default=1)  # Of the draft, to tell a save from a stale tab.
    saved_at = models.DateTimeField()
    # The built-in exercise that it descends from, whose explorer may give its answers away.
    copy_of = models.SlugField(max_length=100, blank=True, db_index=False)
    shared = models.BooleanField(default=False)
    archived = models.BooleanField(default=False)
    audit = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["owner", "slug"], condition=~Q(slug=""), name="one_exercise_a_slug"
            )
        ]

    def __str__(self) -> str:
        return self.slug or f"exercise {self.pk}"

    @property
    def versions(self) -> models.QuerySet[ExerciseVersion]:
        """Newest first."""
        return ExerciseVersion.objects.filter(owner=self.owner_id, slug=self.slug).order_by("-number")


class KeptDraft(models.Model):
    """A text that was replaced by someone who may not have seen it: another tab, or an import."""

    exercise = models.ForeignKey(OwnExercise, models.CASCADE, related_name="kept_drafts")
    source = models.TextField(blank=True)
    saved_at = models.DateTimeField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"kept draft {self.pk}"
