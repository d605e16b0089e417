"""The insight page as JSON."""

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from exercises.language import Language
from mechgrader.api import shapes
from mechgrader.api.access import caller
from mechgrader.api.base import LANGUAGE_PARAMETER, ApiView, failures
from mechgrader.coursework.queries import sets_staffed
from mechgrader.insight.analysis import QuestionInsight, insight_into


class InsightMistake(shapes.Shape):
    diagnosis = serializers.CharField(allow_null=True, help_text="Null for the unexplained wrong answers.")
    words = serializers.CharField()
    students = serializers.IntegerField(help_text="Those who made it in any attempt.")
    share = shapes.fraction_field()


class InsightExample(shapes.Shape):
    student = serializers.IntegerField()
    submission = serializers.IntegerField()


class InsightRatioGroup(shapes.Shape):
    ratio = serializers.FloatField(help_text="The answer over the reference: the group's median.")
    hint = serializers.CharField(allow_blank=True)
    students = serializers.IntegerField()
    share = shapes.fraction_field()
    examples = InsightExample(many=True)


class InsightQuestion(shapes.Shape):
    """Shares are of the students who submitted the problem."""

    name = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    kind = serializers.ChoiceField(shapes.KINDS)
    right_first = shapes.fraction_field()
    right_last = shapes.fraction_field()
    follow_through_last = shapes.fraction_field()
    blank_last = shapes.fraction_field()
    attempts_to_right = serializers.FloatField(allow_null=True, help_text="The mean, of those who got there.")
    discrimination = serializers.FloatField(allow_null=True, help_text="Null where it is withheld.")
    flagged = serializers.BooleanField(help_text="Nearly everyone fails it.")
    mistakes = InsightMistake(many=True)
    groups = InsightRatioGroup(many=True)


class InsightItem(shapes.Shape):
    id = serializers.IntegerField()
    position = serializers.IntegerField()
    title = serializers.CharField()
    students = serializers.IntegerField(help_text="Those who submitted.")
    mean_attempts = serializers.FloatField(allow_null=True)
    questions = InsightQuestion(many=True, help_text="Empty until someone has submitted.")


class Insight(shapes.Shape):
    students = serializers.IntegerField(help_text="In the course.")
    items = InsightItem(many=True)


class SetInsight(ApiView):
    @extend_schema(
        operation_id="get_insight", parameters=[LANGUAGE_PARAMETER], responses={200: Insight, **failures(404)}
    )
    def get(self, request: Request, id: int) -> Response:
        """How the class did on each question of a set, and the mistakes that it made. For staff."""
        insight = insight_into(get_object_or_404(sets_staffed(caller(request)), pk=id))
        items = [
            {
                "id": each.item.pk,
                "position": each.item.position,
                "title": each.item.exercise.title[self.language],
                "students": each.students,
                "mean_attempts": each.mean_attempts,
                "questions": [_describe(question, self.language) for question in each.questions],
            }
            for each in insight.items
        ]
        return Response({"students": insight.students, "items": items})


def _describe(question: QuestionInsight, language: Language) -> dict[str, object]:
    return {
        **vars(question),
        "label": question.label[language],
        "mistakes": [mistake._asdict() for mistake in question.mistakes],
        "groups": [
            {
                **group._asdict(),
                "examples": [
                    {"student": each.student_id, "submission": each.submission_id} for each in group.examples
                ],
            }
            for group in question.groups
        ],
    }
