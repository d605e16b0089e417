"""What an instructor assigns."""

import math
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from typing import Any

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
from exercises.store.models import AssignedRecording, ExerciseVersion
from exercises.store.variants import Order
from mechgrader.accounts.models import User
from mechgrader.courses.models import Course

MOST_ATTEMPTS = 100
MOST_MINUTES = 10_000
PENALTIES = ("late_penalty", "late_penalty_per_day")
FRACTION = [MinValueValidator(0.0), MaxValueValidator(1.0)]


class FeedbackRelease(models.TextChoices):
    AT_ONCE = "at_once", _("After each attempt")
    AFTER_DUE = "after_due", _("After the due date")


class SolutionRelease(models.TextChoices):
    AFTER_DUE = "after_due", _("After the due date")
    WHEN_FINISHED = "when_finished", _("Once the student has full marks or no attempts left")
    NEVER = "never", _("Never")


class Scoring(models.TextChoices):
    BEST = "best", _("The best attempt")
    LAST = "last", _("The last attempt")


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
    follow_through_credit = models.FloatField(default=1.0, validators=FRACTION)
    units_required = models.BooleanField(default=False)
    scoring = models.CharField(max_length=8, choices=Scoring, default=Scoring.BEST)
    # Late work is taken until then, and loses a share at once and another for each day begun.
    late_until = models.DateTimeField(null=True, blank=True)
    late_penalty = models.FloatField(default=0.0, validators=FRACTION)
    late_penalty_per_day = models.FloatField(default=0.0, validators=FRACTION)
    # In minutes, for the whole set, from when the student starts it.
    time_limit = models.PositiveIntegerField(
        null=True, blank=True, validators=[MinValueValidator(1), MaxValueValidator(MOST_MINUTES)]
    )
    # Off, they withhold this set's exercises. On, the course's settings decide.
    practice_enabled = models.BooleanField(default=True)
    explorer_enabled = models.BooleanField(default=True)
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
        if faults := dict(self._faults()):
            raise ValidationError(faults)

    def _faults(self) -> Iterator[tuple[str, Any]]:
        for name in ("follow_through_credit", *PENALTIES):
            # NaN passes the validators, since it is neither below nor above anything.
            if isinstance(share := getattr(self, name), float) and math.isnan(share):
                yield name, FloatField.default_error_messages["invalid"]
        # As timestamps: two dates of one zone are compared by the clock, which runs twice through an hour.
        if self.due_at is None:
            if "after_due" in (self.feedback_release, self.solution_release):
                yield "due_at", _("Set a due date: feedback or solutions are to show after it.")
            elif self.late_until:
                yield "due_at", _("Set a due date: work is late only after it.")
        else:
            if self.opens_at and self.due_at.timestamp() <= self.opens_at.timestamp():
                yield "due_at", _("The due date must come after the opening date.")
            if self.late_until and self.late_until.timestamp() <= self.due_at.timestamp():
                yield "late_until", _("Late work must end after the due date.")
        if self.late_until is None and any(getattr(self, name) for name in PENALTIES):
            yield "late_until", _("Say until when late work is taken, or set its penalties to 0.")

    def has_opened(self, now: datetime | None = None) -> bool:
        return self.opens_at <= (now or timezone.now())

    def has_closed(self, now: datetime | None = None) -> bool:
        return self.due_at is not None and self.due_at < (now or timezone.now())


class Extension(models.Model):
    """Other terms for one student."""

    problem_set = models.ForeignKey(ProblemSet, models.CASCADE, related_name="extensions")
    student = models.ForeignKey(User, models.CASCADE, related_name="extensions")
    due_at = models.DateTimeField(null=True, blank=True)
    extra_minutes = models.PositiveIntegerField(default=0, validators=[MaxValueValidator(MOST_MINUTES)])
    extra_attempts = models.PositiveSmallIntegerField(
        default=0, validators=[MaxValueValidator(MOST_ATTEMPTS)]
    )
    reason = models.CharField(max_length=500, blank=True, validators=[ProhibitNullCharactersValidator()])
    granted_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    granted_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["problem_set", "student"], name="one_extension_a_student")
        ]

    def __str__(self) -> str:
        return f"extension {self.pk}"


class ItemPool(models.Model):
    """Items of equal points, of which each student gets `draw`."""

    problem_set = models.ForeignKey(ProblemSet, models.CASCADE, related_name="item_pools")
    draw = models.PositiveSmallIntegerField(validators=[MinValueValidator(1)])

    def __str__(self) -> str:
        return f"item pool {self.pk}"


class Item(models.Model):
    """An exercise's place in a problem set."""

    problem_set = models.ForeignKey(ProblemSet, models.CASCADE, related_name="items")
    version = models.ForeignKey(ExerciseVersion, models.PROTECT, related_name="+")
    position = models.PositiveSmallIntegerField()  # From 1.
    points = models.DecimalField(
        max_digits=6, decimal_places=2, default=Decimal(10), validators=[MinValueValidator(Decimal(0))]
    )
    questions = ExactJSONField(null=True, blank=True)  # Their names; null for the exercise's usual ones.
    item_pool = models.ForeignKey(ItemPool, models.CASCADE, null=True, blank=True, related_name="items")
    # The instructor's changes: two by question and one by parameter, each written as in an exercise file.
    tolerances = ExactJSONField(default=dict, blank=True)
    weights = ExactJSONField(default=dict, blank=True)
    ranges = ExactJSONField(default=dict, blank=True)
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
        return Order(self.version, self.questions, self.recording_id, self.ranges)

    @property
    def practice_order(self) -> Order:
        """Never on an assigned recording: practice would mark guesses at its answers for nothing."""
        return Order(self.version, self.questions, ranges=self.ranges)

    @property
    def rules(self) -> Rules:
        return Rules.from_stored(self.stored_rules, self.exercise)

    @property
    def stored_rules(self) -> dict[str, Any]:
        """As a grade records them."""
        changes = {"tolerances": self.tolerances, "weights": self.weights}
        return {
            "follow_through_credit": self.problem_set.follow_through_credit,
            "units_required": self.problem_set.units_required,
            **{name: change for name, change in changes.items() if change},
        }
