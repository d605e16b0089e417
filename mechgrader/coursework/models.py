import math
from datetime import datetime
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, ProhibitNullCharactersValidator
from django.db import models
from django.db.models import F, Q
from django.forms import FloatField
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from exercises.definition.model import Exercise
from exercises.grading.rules import Rules
from exercises.store.fields import ExactJSONField
from exercises.store.models import AssignedRecording, ExerciseVersion, Variant, WriteOnce
from exercises.store.variants import Order
from mechgrader.accounts.models import User
from mechgrader.courses.models import Course

MOST_ATTEMPTS = 100


class FeedbackRelease(models.TextChoices):
    AT_ONCE = "at_once", _("After each attempt")
    AFTER_DUE = "after_due", _("After the due date")


class SolutionRelease(models.TextChoices):
    AFTER_DUE = "after_due", _("After the due date")
    WHEN_FINISHED = "when_finished", _("Once the student has full marks or no attempts left")
    NEVER = "never", _("Never")


class ProblemSet(models.Model):
    """Without `due_at` it stays open."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="problem_sets")
    title = models.CharField(max_length=200, validators=[ProhibitNullCharactersValidator()])
    opens_at = models.DateTimeField(default=timezone.now)
    due_at = models.DateTimeField(null=True, blank=True)
    attempts_allowed = models.PositiveSmallIntegerField(
        default=3, validators=[MinValueValidator(1), MaxValueValidator(MOST_ATTEMPTS)]
    )
    feedback_release = models.CharField(
        max_length=16, choices=FeedbackRelease, default=FeedbackRelease.AT_ONCE
    )
    solution_release = models.CharField(
        max_length=16, choices=SolutionRelease, default=SolutionRelease.WHEN_FINISHED
    )
    follow_through_credit = models.FloatField(
        default=1.0, validators=[MinValueValidator(0.0), MaxValueValidator(1.0)]
    )
    units_required = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=Q(due_at=None) | Q(due_at__gt=F("opens_at")), name="due_after_opening"
            ),
            models.CheckConstraint(
                condition=Q(follow_through_credit__range=(0, 1)), name="follow_through_is_a_fraction"
            ),
        ]

    def __str__(self) -> str:
        return self.title

    def clean(self) -> None:
        # NaN passes the validators, since it is neither below nor above anything.
        if isinstance(self.follow_through_credit, float) and math.isnan(self.follow_through_credit):
            raise ValidationError({"follow_through_credit": FloatField.default_error_messages["invalid"]})
        if self.due_at is None:
            if "after_due" in (self.feedback_release, self.solution_release):
                raise ValidationError(
                    {"due_at": _("Set a due date: feedback or solutions are to show after it.")}
                )
        elif self.opens_at and self.due_at <= self.opens_at:
            raise ValidationError({"due_at": _("The due date must come after the opening date.")})

    def has_opened(self, now: datetime | None = None) -> bool:
        return self.opens_at <= (now or timezone.now())

    def has_closed(self, now: datetime | None = None) -> bool:
        return self.due_at is not None and self.due_at < (now or timezone.now())


class Item(models.Model):
    """An exercise's place in a problem set."""

    problem_set = models.ForeignKey(ProblemSet, models.CASCADE, related_name="items")
    version = models.ForeignKey(ExerciseVersion, models.PROTECT, related_name="+")
    position = models.PositiveSmallIntegerField()  # From 1.
    points = models.DecimalField(
        max_digits=6, decimal_places=2, default=Decimal(10), validators=[MinValueValidator(Decimal(0))]
    )
    questions = ExactJSONField(null=True, blank=True)  # Their names; null for the exercise's usual ones.
    # In the place of each student's simulated one.
    recording = models.ForeignKey(AssignedRecording, models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["problem_set", "position"], name="one_item_a_place")]

    def __str__(self) -> str:
        return f"{self.problem_set}, {self.position}"

    @property
    def exercise(self) -> Exercise:
        return self.version.exercise.asking(self.questions)

    @property
    def order(self) -> Order:
        return Order(self.version, self.questions, self.recording_id)

    @property
    def practice_order(self) -> Order:
        """Never on an assigned recording: practice would mark guesses at its answers for nothing."""
        return Order(self.version, self.questions)

    @property
    def rules(self) -> Rules:
        return Rules(
            follow_through_credit=self.problem_set.follow_through_credit,
            units_required=self.problem_set.units_required,
        )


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
