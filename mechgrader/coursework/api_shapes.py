"""The JSON of a student's routes, described for the OpenAPI schema."""

from rest_framework import serializers

from mechgrader.api import shapes
from mechgrader.coursework.models import Scoring, Source

WITHHELD = "Null while feedback is withheld."


class Course(shapes.Shape):
    id = serializers.IntegerField()
    name = serializers.CharField()


class Clock(shapes.Shape):
    minutes = serializers.IntegerField(help_text="Your time limit, with any extra time.")
    running = serializers.BooleanField()
    can_start = serializers.BooleanField(help_text="True again if more time is granted after the end.")
    ends_at = serializers.DateTimeField(allow_null=True, help_text="Null until you start.")
    now = serializers.DateTimeField(help_text="On the server's clock, which is the one that counts.")


class ProblemSet(shapes.Shape):
    id = serializers.IntegerField()
    title = serializers.CharField()
    course = Course()
    opens_at = serializers.DateTimeField()
    due_at = serializers.DateTimeField(allow_null=True, help_text="Your own, if you have an extension.")
    units_required = serializers.BooleanField()
    extended = serializers.BooleanField()
    closed = serializers.BooleanField(help_text="For you.")
    scoring = serializers.ChoiceField(Scoring.values, help_text="The attempt that counts.")
    late_until = serializers.DateTimeField(allow_null=True, help_text="Null if no late work is taken.")
    late_penalty = shapes.fraction_field(help_text="The share of its score that any late attempt loses.")
    late_penalty_per_day = shapes.fraction_field(help_text="And this, for each day begun.")
    clock = Clock(allow_null=True, help_text="Null if the set is not timed.")


class LateAttempt(shapes.Shape):
    attempt = serializers.IntegerField()
    penalty = shapes.fraction_field(help_text="The share of its score that it loses.")


class Problem(shapes.Shape):
    id = serializers.IntegerField()
    exercise = serializers.CharField(help_text="A slug.")
    title = serializers.CharField()
    problem_set = ProblemSet()
    ready = serializers.BooleanField(help_text="Until a worker has solved the variant, `parameters` is null.")
    parameters = shapes.parameters_field(allow_null=True)
    questions = shapes.Question(many=True)
    recording = serializers.CharField(
        allow_null=True, help_text="The path of the file to measure, once ready. Null if nothing is measured."
    )
    points = serializers.FloatField(help_text="What full marks are worth.")
    attempts_used = serializers.IntegerField()
    attempts_allowed = serializers.IntegerField()
    can_submit = serializers.BooleanField()
    best_score = shapes.fraction_field(allow_null=True, help_text=f"{WITHHELD} Null before any attempt.")
    draft = serializers.DictField(child=serializers.CharField(), help_text="The last text saved or sent.")
    number = serializers.IntegerField(min_value=1, help_text="Its place among your problems of the set.")
    score = shapes.fraction_field(
        allow_null=True, help_text=f"What counts, after any late penalty or override. {WITHHELD}"
    )
    overridden = serializers.BooleanField(help_text="Whether `score` was set by staff.")
    counted_attempt = serializers.IntegerField(allow_null=True, help_text=f"The best or the last. {WITHHELD}")
    late_attempts = LateAttempt(many=True, help_text="By your due date as it is now.")
    penalty_now = shapes.fraction_field(
        allow_null=True, help_text="The share that an attempt made now would lose. Null if none can be made."
    )


class SubmissionRequest(shapes.Shape):
    answers = shapes.answers_field()
    language = shapes.language_field()


class Submission(shapes.Shape):
    id = serializers.IntegerField()
    attempt = serializers.IntegerField(min_value=1)
    submitted_at = serializers.DateTimeField()
    answers = shapes.answers_field()
    source = serializers.ChoiceField(  # type: ignore[assignment]  # Declared fields leave the class.
        Source.values, help_text="`time_up` is the draft when time ran out."
    )
    score = shapes.fraction_field(allow_null=True, help_text=f"Before any late penalty. {WITHHELD}")
    results = serializers.DictField(child=shapes.Result(), allow_null=True, help_text=WITHHELD)


class UnmarkedReply(shapes.ErrorReply):
    results = serializers.DictField(
        child=shapes.Result(), required=False, help_text="The invalid ones alone."
    )
