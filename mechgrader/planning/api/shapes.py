"""The JSON of the routes for problem sets. The request shapes check types; the services judge the values."""

from datetime import datetime
from typing import Any

from django.core.exceptions import ValidationError
from rest_framework import serializers

from mechgrader.api import shapes
from mechgrader.coursework import forms
from mechgrader.coursework.choices import MOST_ITEMS
from mechgrader.coursework.models import FeedbackRelease, Scoring, SolutionRelease


class Strict(shapes.Shape):
    """A misspelt option must not be passed over."""

    def to_internal_value(self, data: Any) -> Any:
        for name in data if isinstance(data, dict) else ():
            if name not in self.fields:
                raise serializers.ValidationError({ascii(name[:60]): [f"Use {', '.join(self.fields)}."]})
        return super().to_internal_value(data)


class Moment(serializers.DateTimeField):
    def __init__(self, **options: Any) -> None:
        super().__init__(help_text="Without an offset, it is in the course's time zone.", **options)

    def to_internal_value(self, value: Any) -> datetime:
        try:
            moment: datetime = forms.MomentField().clean(str(value))
        except ValidationError as error:
            raise serializers.ValidationError(error.messages) from None
        return moment


def _points(**options: Any) -> serializers.DecimalField:
    return serializers.DecimalField(6, 2, min_value=0, coerce_to_string=False, **options)


def _discard_drafts() -> serializers.BooleanField:
    return serializers.BooleanField(required=False, help_text="Go ahead even if students' drafts are lost.")


class SetChanges(Strict):
    title = serializers.CharField(required=False)
    opens_at = Moment(required=False)
    due_at = Moment(required=False, allow_null=True)
    late_until = Moment(required=False, allow_null=True)
    late_penalty = shapes.fraction_field(
        required=False, help_text="The share of a late attempt's score lost."
    )
    late_penalty_per_day = shapes.fraction_field(required=False, help_text="Added for each day begun.")
    time_limit = serializers.IntegerField(required=False, allow_null=True, help_text="In minutes.")
    attempts_allowed = serializers.IntegerField(required=False)
    scoring = serializers.ChoiceField(Scoring.values, required=False)
    feedback_release = serializers.ChoiceField(FeedbackRelease.values, required=False)
    solution_release = serializers.ChoiceField(SolutionRelease.values, required=False)
    follow_through_credit = shapes.fraction_field(required=False)
    units_required = serializers.BooleanField(required=False)
    practice_enabled = serializers.BooleanField(required=False)
    explorer_enabled = serializers.BooleanField(required=False)


class ItemSettings(Strict):
    points = _points(required=False)
    questions = serializers.ListField(child=serializers.CharField(), required=False, max_length=1000)
    tolerances = serializers.DictField(
        required=False, help_text='By question: text such as "1%" or "±2 mm", or such as {"figures": 3}.'
    )
    weights = serializers.DictField(child=serializers.FloatField(), required=False, help_text="By question.")
    ranges = serializers.DictField(
        required=False,
        help_text='By parameter, in its own unit: a list, {"from", "to", "step"}, or {"from", "to"} for the '
        "exercise's own values between them.",
    )


class NewItem(ItemSettings):
    exercise = serializers.CharField(help_text="A slug, or the key of a shared exercise.")
    analysis = serializers.UUIDField(required=False, help_text="To give everyone that analysis's recording.")


class ItemChanges(ItemSettings):
    position = serializers.IntegerField(required=False, help_text="From 1.")
    discard_drafts = _discard_drafts()


class Redrawing(Strict):
    discard_drafts = _discard_drafts()


class Pooling(Strict):
    draw = serializers.IntegerField(help_text="How many of its items each student gets.")
    positions = serializers.ListField(child=serializers.IntegerField(), max_length=MOST_ITEMS)
    points = _points(required=False, help_text="For each item. Without it, theirs must be equal.")


class NewPool(Pooling):
    discard_drafts = _discard_drafts()


class NewSet(SetChanges):
    title = serializers.CharField()
    items = serializers.ListField(child=NewItem(), max_length=MOST_ITEMS)
    pools = serializers.ListField(child=Pooling(), required=False, max_length=MOST_ITEMS)


class SetCopy(Strict):
    days = serializers.IntegerField(help_text="How far the dates move. Each keeps its time on the clock.")
    course = serializers.IntegerField(required=False, help_text="By default, the same one.")
    title = serializers.CharField(required=False)


class CourseCopy(Strict):
    name = serializers.CharField()
    days = serializers.IntegerField(help_text="How far the dates move. Each keeps its time on the clock.")


class SetItem(ItemSettings):
    id = serializers.IntegerField()
    position = serializers.IntegerField()
    exercise = serializers.CharField()
    version = serializers.IntegerField(help_text="The exercise's version number.")
    title = serializers.CharField()
    pool = serializers.IntegerField(allow_null=True)
    assigned_recording = serializers.BooleanField()


class CheckedItem(SetItem):
    warnings = serializers.ListField(child=serializers.CharField(), help_text="Where marks can be unfair.")
    possible_variants = serializers.IntegerField(allow_null=True, help_text="An estimate, if it has ranges.")
    has_submissions = serializers.BooleanField(help_text="Or overrides. A regrade applies new rules to them.")


class SetPool(shapes.Shape):
    id = serializers.IntegerField()
    draw = serializers.IntegerField()
    positions = serializers.ListField(child=serializers.IntegerField())


class SolvingProgress(shapes.Shape):
    total = serializers.IntegerField()
    solved = serializers.IntegerField()
    failed = serializers.IntegerField()
    pending = serializers.IntegerField()
    causes = serializers.ListField(child=serializers.CharField(), help_text="Of the first few failures.")


class SetSummary(SetChanges):
    id = serializers.IntegerField()
    course = serializers.IntegerField()


class SetInFull(SetSummary):
    items = SetItem(many=True)
    pools = SetPool(many=True)
    progress = SolvingProgress()
    has_submissions = serializers.BooleanField(help_text="Or overrides.")


class CopiedCourse(shapes.Shape):
    id = serializers.IntegerField()
    name = serializers.CharField()
    sets = SetSummary(many=True)


class PreviewQuestion(shapes.Question):
    tolerance = serializers.CharField(allow_blank=True, help_text="As the sheet shows it.")


class ItemPreview(shapes.Shape):
    id = serializers.IntegerField(help_text="It changes with the numbers.")
    ready = serializers.BooleanField(help_text="Until a worker has solved the variant, the rest is empty.")
    failure = serializers.CharField(allow_null=True, help_text="Why it could not be solved.")
    statement = serializers.CharField(allow_null=True)
    parameters = shapes.parameters_field(allow_null=True)
    questions = PreviewQuestion(many=True)
    answers = serializers.DictField(child=shapes.Reference(), allow_null=True)
    recording = serializers.CharField(allow_null=True, help_text="The path of the file to measure.")


class PreviewAnswers(shapes.Shape):
    answers = shapes.answers_field()
    language = shapes.language_field()
