"""The record of a regrade: first as a preview, and then as what an undo needs."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from exercises.definition.model import Exercise
from exercises.store.fields import ExactJSONField
from exercises.store.models import ExerciseVersion
from mechgrader.accounts.models import User
from mechgrader.coursework.models import Item, Problem, ProblemSet
from mechgrader.jobs.models import Job


class Phase(models.TextChoices):
    PREVIEWING = "previewing", _("Preparing the preview")
    PREVIEWED = "previewed", _("Preview")
    DISCARDED = "discarded", _("Discarded")
    APPLYING = "applying", _("Being applied")
    APPLIED = "applied", _("Applied")
    UNDOING = "undoing", _("Being undone")
    UNDONE = "undone", _("Undone")


AT_WORK = (Phase.PREVIEWING, Phase.APPLYING, Phase.UNDOING)
PREVIEWS = (Phase.PREVIEWING, Phase.PREVIEWED)


class Regrade(models.Model):
    problem_set = models.ForeignKey(ProblemSet, models.CASCADE, related_name="regrades")
    phase = models.CharField(max_length=16, choices=Phase, default=Phase.PREVIEWING)
    job = models.OneToOneField(Job, models.SET_NULL, null=True, related_name="+")  # That of the latest phase.
    error = models.TextField(blank=True)  # Why the job was refused. It outlives the job.
    never_lower = models.BooleanField(default=False)
    previewed_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    previewed_at = models.DateTimeField(auto_now_add=True)
    applied_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    applied_at = models.DateTimeField(null=True)
    undone_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    undone_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"regrade {self.pk}"

    @property
    def is_running(self) -> bool:
        return self.phase in AT_WORK and self.job is not None and not self.job.has_failed

    @property
    def has_stopped(self) -> bool:
        """Its job failed. Each item is then wholly as it was, or wholly done."""
        return self.phase in AT_WORK and not self.is_running


class RegradedItem(models.Model):
    """One item's part in a regrade. It is applied, and undone, in one transaction."""

    regrade = models.ForeignKey(Regrade, models.CASCADE, related_name="parts")
    item = models.ForeignKey(Item, models.CASCADE, related_name="+")
    basis = ExactJSONField()  # What the preview took from the item: see `basis_of`.
    old_version = models.ForeignKey(ExerciseVersion, models.PROTECT, related_name="+")
    new_version = models.ForeignKey(ExerciseVersion, models.PROTECT, related_name="+")
    new_questions = ExactJSONField(null=True)
    applied_at = models.DateTimeField(null=True)
    undone_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["regrade", "item"], name="one_part_an_item")]

    def __str__(self) -> str:
        return f"item {self.item_id} in regrade {self.regrade_id}"

    @property
    def moves(self) -> bool:
        return self.old_version_id != self.new_version_id

    @property
    def is_in_force(self) -> bool:
        return self.applied_at is not None and self.undone_at is None

    @property
    def is_outdated(self) -> bool:
        return bool(self.basis != basis_of(self.item))

    @property
    def exercise(self) -> Exercise:
        return self.new_version.exercise.asking(self.new_questions)


def basis_of(item: Item) -> dict[str, object]:
    return {
        "version": item.version_id,
        "questions": item.questions,
        "rules": item.stored_rules,
        "ranges": item.ranges,
        "points": float(item.points),
        "scoring": str(item.problem_set.scoring),
    }


class ProblemChange(models.Model):
    """What a regrade would do to one student's problem, or has done."""

    part = models.ForeignKey(RegradedItem, models.CASCADE, related_name="changes")
    problem = models.ForeignKey(Problem, models.CASCADE, related_name="+")
    # For taking back to the old version what came after the regrade. Such rows last only during the undo.
    undoing = models.BooleanField(default=False)
    # Final points. `protected` is `after` if no score is lowered.
    before = models.FloatField(default=0)
    after = models.FloatField(default=0)
    protected = models.FloatField(default=0)
    overridden = models.BooleanField(default=False)
    notable = models.BooleanField(default=False)  # Whether the instructor has anything to see here.
    seen = ExactJSONField()  # The variant, submissions and grades that it was worked out from.
    remarks = ExactJSONField(default=list)  # See `remarking.Remark`.
    marks = ExactJSONField(default=dict)  # By submission, until they become grades.
    # With another version: the new one until it is applied, and then the old.
    solution = ExactJSONField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["part", "undoing", "problem"], name="one_change_a_problem")
        ]

    def __str__(self) -> str:
        return f"change to problem {self.problem_id}"
