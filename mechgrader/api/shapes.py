"""The JSON of the API, described for the OpenAPI schema. `exercises.grading.exchange` does the checking."""

from typing import Any, get_args

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from exercises.definition.downloads import MEDIA_TYPES
from exercises.definition.model import Kind
from exercises.grading.verdicts import Verdict
from exercises.language import LANGUAGES

KINDS = (*get_args(Kind), "diagram", "curve")
FORMATS = list(MEDIA_TYPES)
VERDICTS = [verdict.value for verdict in Verdict]
STRUCTURES = [{"type": "object"}, {"type": "array", "items": {}}]  # Diagrams and curves.


class Shape(serializers.Serializer[Any]):
    pass


@extend_schema_field({"oneOf": [{"type": "string"}, {"type": "number"}]})
class ParameterValue(serializers.JSONField):
    pass


@extend_schema_field({"oneOf": [{"type": "string"}, {"type": "number"}, {"type": "boolean"}, *STRUCTURES]})
class AnswerValue(serializers.JSONField):
    pass


@extend_schema_field({"oneOf": [{"type": "number"}, {"type": "boolean"}, *STRUCTURES]})
class ReferenceValue(serializers.JSONField):
    pass


def parameters_field(**options: Any) -> serializers.DictField:
    words = 'By name. One with a dimension is text with its unit, such as "250 kg".'
    return serializers.DictField(child=ParameterValue(), help_text=words, **options)


def answers_field() -> serializers.DictField:
    words = "By question, as a person would type them. A question left out is blank."
    return serializers.DictField(child=AnswerValue(allow_null=True), help_text=words)


def language_field(purpose: str = "For reading numbers, and for feedback.") -> serializers.ChoiceField:
    return serializers.ChoiceField(LANGUAGES, default="en", help_text=purpose)


def fraction_field(**options: Any) -> serializers.FloatField:
    return serializers.FloatField(min_value=0, max_value=1, **options)


class Error(Shape):
    code = serializers.CharField(help_text="Stable, for programs.")
    message = serializers.CharField(help_text="The cause, for people.")


class ErrorReply(Shape):
    error = Error()


class Question(Shape):
    name = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    kind = serializers.ChoiceField(KINDS)
    unit = serializers.CharField(allow_blank=True, help_text="The unit of a bare number.")
    weight = serializers.FloatField()
    instructions = serializers.CharField(required=False, allow_blank=True)
    details = serializers.DictField(required=False, help_text="For a diagram, a curve or a measurement.")


class Parameter(Shape):
    name = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    unit = serializers.CharField(allow_blank=True)
    worked = ParameterValue(help_text="Its value when there is no seed.")
    choices = serializers.ListField(child=serializers.CharField(), help_text="Empty for a number.")


class Curve(Shape):
    name = serializers.CharField()
    title = serializers.CharField()
    formats = serializers.ListField(
        child=serializers.CharField(), help_text="Those that curves/ gives it in."
    )


class Exercise(Shape):
    slug = serializers.CharField(help_text="Its key in requests. A colleague's ends in -- and a number.")
    title = serializers.CharField()
    summary = serializers.CharField()
    parameters = Parameter(many=True)
    questions = Question(many=True)
    optional_questions = Question(many=True, help_text="Asked only where they are chosen.")
    curves = Curve(many=True)


class VariantRequest(Shape):
    exercise = serializers.CharField(help_text="A slug from exercises/.")
    seed = serializers.IntegerField(min_value=0, max_value=2**63 - 1, required=False, allow_null=True)
    parameters = parameters_field(required=False)


class SolveRequest(VariantRequest):
    ask = serializers.ListField(
        child=serializers.CharField(),
        required=False,
        help_text='Questions in place of the usual ones, or ["all"]. An optional one that is answered is '
        "asked without it.",
    )


class Reference(Shape):
    value = ReferenceValue()
    unit = serializers.CharField(required=False, allow_blank=True, help_text="Absent for yes or no.")


class SolveReply(Shape):
    exercise = serializers.CharField()
    parameters = parameters_field()
    answers = serializers.DictField(child=Reference())


class GradeRequest(SolveRequest):
    language = language_field()
    answers = answers_field()


class CurveRequest(VariantRequest):
    curve = serializers.CharField(help_text="The name of one of the exercise's curves.")
    format = serializers.ChoiceField(FORMATS, default="csv", help_text="Only a shape comes as DXF.")
    language = language_field("For the labels, and for the separators of a CSV file.")


class Result(Shape):
    verdict = serializers.ChoiceField(VERDICTS)
    credit = fraction_field()
    diagnosis = serializers.CharField(allow_null=True, help_text="The known mistake that explains it.")
    message = serializers.CharField(allow_blank=True)


class GradeReply(Shape):
    score = fraction_field()
    results = serializers.DictField(child=Result())
