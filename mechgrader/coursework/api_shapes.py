"""The JSON of a student's routes, described for the OpenAPI schema."""

from rest_framework import serializers

from mechgrader.api import shapes

WITHHELD = "Null while feedback is withheld."


class Course(shapes.Shape):
    id = serializers.IntegerField()
    name = serializers.CharField()


class ProblemSet(shapes.Shape):
    id = serializers.IntegerField()
    title = serializers.CharField()
    course = Course()
    opens_at = serializers.DateTimeField()
    due_at = serializers.DateTimeField(allow_null=True)
    units_required = serializers.BooleanField()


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


class SubmissionRequest(shapes.Shape):
    answers = shapes.answers_field()
    language = shapes.language_field()


class Submission(shapes.Shape):
    id = serializers.IntegerField()
    attempt = serializers.IntegerField(min_value=1)
    submitted_at = serializers.DateTimeField()
    answers = shapes.answers_field()
    score = shapes.fraction_field(allow_null=True, help_text=WITHHELD)
    results = serializers.DictField(child=shapes.Result(), allow_null=True, help_text=WITHHELD)


class UnmarkedReply(shapes.ErrorReply):
    results = serializers.DictField(
        child=shapes.Result(), required=False, help_text="The invalid ones alone."
    )
