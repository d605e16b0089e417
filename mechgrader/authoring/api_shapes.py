from typing import Any

from rest_framework import serializers

from mechgrader.api import shapes
from mechgrader.jobs.api import Job


def _source(**options: Any) -> serializers.CharField:
    return serializers.CharField(
        allow_blank=True, trim_whitespace=False, help_text="The exercise file's text.", **options
    )


class OwnExerciseSummary(shapes.Shape):
    id = serializers.IntegerField()
    slug = serializers.CharField(allow_null=True, help_text="Null until it is published.")
    title = serializers.CharField()
    revision = serializers.IntegerField(help_text="Of the draft.")
    saved_at = serializers.DateTimeField()
    shared = serializers.BooleanField()
    archived = serializers.BooleanField()


class DraftFault(shapes.Shape):
    message = serializers.CharField()
    key = serializers.CharField(allow_blank=True)
    line = serializers.IntegerField(allow_null=True)


class EarlierDraft(shapes.Shape):
    id = serializers.IntegerField()
    saved_at = serializers.DateTimeField()


class OwnExerciseDetail(OwnExerciseSummary):
    draft = _source()
    fault = DraftFault(allow_null=True, help_text="Why the draft does not load.")
    earlier_drafts = EarlierDraft(many=True)


class NewOwnExercise(shapes.Shape):
    """With neither field, it starts from the template."""

    copy = serializers.CharField(required=False, help_text="A key from exercises/.")
    draft = _source(required=False)


class OwnExerciseChange(shapes.Shape):
    draft = _source(required=False)
    revision = serializers.IntegerField(
        required=False, help_text="The one last seen. Unless it is the present one, the old text is kept."
    )
    shared = serializers.BooleanField(required=False)
    archived = serializers.BooleanField(required=False)


class OwnExerciseDeleted(shapes.Shape):
    deleted = serializers.IntegerField(help_text="Its id.")


class PreviewedStep(shapes.Shape):
    name = serializers.CharField()
    working = serializers.CharField()
    why = serializers.CharField(allow_blank=True)


class PreviewedVariant(shapes.SolveReply):
    title = serializers.CharField()
    statement = serializers.CharField(help_text="As plain text.")
    statement_html = serializers.CharField()
    figure = serializers.CharField(allow_blank=True, help_text="SVG.")
    questions = shapes.Question(many=True)
    solution = PreviewedStep(many=True)
    plots = serializers.DictField(child=serializers.CharField(), help_text="The solution's figures, as SVG.")


class DraftPreview(shapes.Shape):
    fault = DraftFault(allow_null=True)
    preview = PreviewedVariant(allow_null=True)


class AuditFault(shapes.Shape):
    message = serializers.CharField()
    line = serializers.IntegerField(allow_null=True)
    fatal = serializers.BooleanField(help_text="It rules out publishing.")


class AuditRefusal(shapes.Shape):
    reason = serializers.CharField()
    count = serializers.IntegerField()


class AuditOutcome(shapes.Shape):
    question = serializers.CharField()
    yes = shapes.fraction_field()


class AuditReport(shapes.Shape):
    variants = serializers.IntegerField()
    distinct = serializers.IntegerField()
    possible = serializers.IntegerField(help_text="An estimate.")
    refused = serializers.IntegerField()
    refusals = AuditRefusal(many=True)
    outcomes = AuditOutcome(many=True)
    faults = AuditFault(many=True)


class AuditJob(Job):
    result = serializers.DictField(allow_null=True, help_text="The report, in both languages.")


class DraftAudit(shapes.Shape):
    job = AuditJob(allow_null=True, help_text="Null if the draft as it is now has no audit.")
    report = AuditReport(allow_null=True)


class Publication(shapes.Shape):
    revision = serializers.IntegerField(required=False, help_text="Refuse if the draft is another by now.")
    accept_faults = serializers.BooleanField(default=False)


class SetUsingVersion(shapes.Shape):
    id = serializers.IntegerField()
    title = serializers.CharField()
    course = serializers.IntegerField()


class PublishedVersion(shapes.Shape):
    number = serializers.IntegerField()
    published_at = serializers.DateTimeField()
    sets = SetUsingVersion(many=True)
    other_sets = serializers.IntegerField(help_text="How many sets of colleagues' courses use it.")
