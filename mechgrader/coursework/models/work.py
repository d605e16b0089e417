"""What a student is given and sends, and its marks."""

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from exercises.definition.model import Exercise
from exercises.store.fields import ExactJSONField
from exercises.store.models import Variant, WriteOnce
from mechgrader.accounts.models import User
from mechgrader.courses.models import Course
from mechgrader.coursework.models.sets import Item, ProblemSet


class Problem(models.Model):
    """One student's variant of an item. Show it to them through `standing.standing_of`."""

    item = models.ForeignKey(Item, models.CASCADE, related_name="problems")
    student = models.ForeignKey(User, models.CASCADE, related_name="problems")
    variant = models.OneToOneField(Variant, models.PROTECT, related_name="problem")
    # A later extension or extra attempt must not let the student copy from the solution.
    solution_seen_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["item", "student"], name="one_problem_a_student")]

    def __str__(self) -> str:
        return f"problem {self.pk}"

    @property
    def problem_set(self) -> ProblemSet:
        return self.item.problem_set

    @property
    def exercise(self) -> Exercise:
        return self.item.exercise


class Draft(models.Model):
    """What is in the student's fields now."""

    problem = models.OneToOneField(Problem, models.CASCADE, primary_key=True, related_name="draft")
    answers = ExactJSONField()
    typed_at = ExactJSONField(default=dict)  # By question: see `drafts`.
    saved_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"draft of problem {self.pk}"


class Source(models.TextChoices):
    STUDENT = "student", _("Sent by the student")
    TIME_UP = "time_up", _("The draft, when time ran out")
    PAPER = "paper", _("Entered from paper")


class Submission(WriteOnce):
    """What the student sent, exactly as typed.

    One that the grader failed on has no attempt number and no grade: it costs nothing, and shows what
    was sent and when.
    """

    problem = models.ForeignKey(Problem, models.PROTECT, related_name="submissions")
    attempt = models.PositiveSmallIntegerField(null=True)
    answers = ExactJSONField()
    language = models.CharField(max_length=8)
    submitted_at = models.DateTimeField()
    # SHA-256 of the idempotency key, or empty.
    key_digest = models.CharField(max_length=64, blank=True)
    # Whether the first reply left out the marks, so that a repeated request gets the same one.
    feedback_withheld = models.BooleanField(default=False)
    source = models.CharField(max_length=16, choices=Source, default=Source.STUDENT)
    entered_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["problem", "attempt"], name="one_submission_an_attempt"),
            models.UniqueConstraint(
                fields=["problem", "key_digest"], condition=~Q(key_digest=""), name="one_submission_a_key"
            ),
        ]

    def __str__(self) -> str:
        return f"submission {self.pk}"


class Grade(models.Model):
    """The marks for a submission, and the rules that gave them. Of its grades, the current one counts."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="grades")
    score = models.FloatField()
    marks = ExactJSONField()
    rules = ExactJSONField()
    is_current = models.BooleanField(default=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["submission"], condition=Q(is_current=True), name="one_current_grade"
            ),
            models.CheckConstraint(condition=Q(score__range=(0, 1)), name="score_is_a_fraction"),
        ]

    def __str__(self) -> str:
        return f"grade {self.pk}"


class Override(WriteOnce):
    """A mark set by staff, in the place of the attempts'. The latest counts; without a score, it lifts it."""

    problem = models.ForeignKey(Problem, models.PROTECT, related_name="overrides")
    score = models.FloatField(null=True)
    reason = models.CharField(max_length=500)
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.CheckConstraint(
                condition=Q(score=None) | Q(score__range=(0, 1)), name="override_is_a_fraction"
            )
        ]

    def __str__(self) -> str:
        return f"override {self.pk}"


class Practice(models.Model):
    """A student's turn at a variant that counts for nothing. Classmates practise on the same variants."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="practices")
    student = models.ForeignKey(User, models.CASCADE, related_name="practices")
    variant = models.ForeignKey(Variant, models.PROTECT, related_name="practices")
    answers = ExactJSONField(default=dict)
    typed_at = ExactJSONField(default=dict)  # By question: see `drafts`.
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["student", "variant"], name="one_turn_a_variant")]

    def __str__(self) -> str:
        return f"practice {self.pk}"

    @property
    def exercise(self) -> Exercise:
        return self.variant.exercise
