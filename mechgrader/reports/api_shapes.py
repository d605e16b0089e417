"""The JSON of the gradebook's routes, described for the OpenAPI schema."""

from rest_framework import serializers

from mechgrader.api import shapes
from mechgrader.reports.overrides import LONGEST_REASON


class GradebookStudent(shapes.Shape):
    id = serializers.IntegerField()
    username = serializers.CharField()
    first_name = serializers.CharField(allow_blank=True)
    last_name = serializers.CharField(allow_blank=True)
    student_number = serializers.CharField(allow_blank=True)


class DroppedStudent(GradebookStudent):
    dropped_at = serializers.DateTimeField()


class GradebookItem(shapes.Shape):
    id = serializers.IntegerField()
    position = serializers.IntegerField()
    exercise = serializers.CharField(help_text="A slug.")
    title = serializers.CharField()
    points = serializers.FloatField()


class GradebookSet(shapes.Shape):
    id = serializers.IntegerField()
    title = serializers.CharField()
    points_possible = serializers.FloatField()
    items = GradebookItem(many=True)


class GradebookCell(shapes.Shape):
    item = serializers.IntegerField()
    problem = serializers.IntegerField(
        allow_null=True, help_text="Null if the student did not draw the item."
    )
    attempts_used = serializers.IntegerField()
    score = shapes.fraction_field(allow_null=True, help_text="Final. Null with no attempt and no override.")
    points = serializers.FloatField()
    late = serializers.BooleanField()
    overridden = serializers.BooleanField()
    grading_failed = serializers.BooleanField()
    invalid_answer = serializers.BooleanField()
    not_prepared = serializers.BooleanField(help_text="The student has no numbers, so could not answer.")


class GradebookSetScore(shapes.Shape):
    id = serializers.IntegerField()
    points = serializers.FloatField()
    cells = GradebookCell(many=True)


class GradebookRow(shapes.Shape):
    student = GradebookStudent()
    points = serializers.FloatField()
    sets = GradebookSetScore(many=True)


class GradebookPage(shapes.Shape):
    count = serializers.IntegerField()
    next = serializers.URLField(allow_null=True)
    previous = serializers.URLField(allow_null=True)
    results = GradebookRow(many=True)
    sets = GradebookSet(many=True)
    points_possible = serializers.FloatField()


class MarkOverrideRequest(shapes.Shape):
    points = serializers.FloatField(allow_null=True, min_value=0, help_text="Null lifts the override.")
    reason = serializers.CharField(max_length=LONGEST_REASON)


class MarkOverride(shapes.Shape):
    id = serializers.IntegerField()
    set = serializers.IntegerField()
    problem = serializers.IntegerField()
    student = serializers.IntegerField()
    score = shapes.fraction_field(allow_null=True, help_text="Null where it lifts the override.")
    points = serializers.FloatField(allow_null=True)
    reason = serializers.CharField()
    author = serializers.CharField(allow_null=True, help_text="A username.")
    created_at = serializers.DateTimeField()


class RecordedGrade(shapes.GradeReply):
    created_at = serializers.DateTimeField()


class RecordedSubmission(shapes.Shape):
    id = serializers.IntegerField()
    attempt = serializers.IntegerField(allow_null=True, help_text="Null if the grader failed on it.")
    submitted_at = serializers.DateTimeField()
    source = serializers.CharField(help_text="`student`, `time_up` or `paper`.")  # type: ignore[assignment]
    entered_by = serializers.CharField(allow_null=True, help_text="A username.")
    language = serializers.CharField(help_text="In which its numbers were read.")
    answers = shapes.answers_field()
    days_late = serializers.IntegerField(help_text="Days begun; 0 if it was in time.")
    penalty = shapes.fraction_field(help_text="The share of its score that it loses.")
    counts = serializers.BooleanField(help_text="It gives the problem's score, unless that is overridden.")
    grade = RecordedGrade(allow_null=True)
    replaced_grades = RecordedGrade(many=True)


class RecordedProblem(shapes.Shape):
    id = serializers.IntegerField()
    item = GradebookItem()
    parameters = shapes.parameters_field(allow_null=True)
    score = shapes.fraction_field(allow_null=True, help_text="Final.")
    earned = shapes.fraction_field(allow_null=True, help_text="What the attempts give, without an override.")
    points = serializers.FloatField()
    submissions = RecordedSubmission(many=True)
    overrides = MarkOverride(many=True)


class StudentWork(shapes.Shape):
    student = GradebookStudent()
    dropped_at = serializers.DateTimeField(allow_null=True)
    points = serializers.FloatField()
    points_possible = serializers.FloatField()
    problems = RecordedProblem(many=True)


class ExportWarning(shapes.Error):
    names = serializers.ListField(child=serializers.CharField(), help_text="The students or sets concerned.")


class ExportForm(shapes.Shape):
    name = serializers.CharField()
    url = serializers.CharField()
    warnings = ExportWarning(many=True)


class ExportForms(shapes.Shape):
    forms = ExportForm(many=True)
