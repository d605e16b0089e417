"""The JSON of the test rig's routes, described for the OpenAPI schema."""

from rest_framework import serializers

from mechgrader.api import shapes

UNTIL_READY = "Null until it is ready."


class RecordingRequest(shapes.VariantRequest):
    pass


class AnalysisRequest(shapes.Shape):
    upload = serializers.UUIDField(help_text="The id that uploads/ gave the file.")
    seed = serializers.IntegerField(min_value=0, max_value=2**63 - 1, required=False, allow_null=True)
    parameters = shapes.parameters_field(required=False)
    sample_rate = serializers.FloatField(
        min_value=1,
        max_value=1e7,
        required=False,
        allow_null=True,
        help_text="In Hz, for a file without times.",
    )
    language = shapes.language_field("For the notes, the plots and the cause of a refusal.")


class StagePlot(shapes.Shape):
    name = serializers.CharField()
    title = serializers.CharField()
    svg = serializers.CharField()


class Analysis(shapes.Shape):
    id = serializers.UUIDField()
    url = serializers.CharField(help_text="The path at which to ask for it again.")
    ready = serializers.BooleanField()
    exercise = serializers.CharField()
    parameters = shapes.parameters_field()
    answers = serializers.DictField(child=shapes.Reference(), allow_null=True, help_text=UNTIL_READY)
    notes = serializers.ListField(child=serializers.CharField(), help_text="What was assumed or mended.")
    plots = StagePlot(many=True)
