"""Trying an item on numbers that no student has. Nothing is recorded."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from exercises.definition.downloads import MEDIA_TYPES
from exercises.definition.statement import describe_questions
from exercises.grading.exchange import parse_request, solve_reply
from exercises.language import Language
from mechgrader.api.access import caller
from mechgrader.api.base import LANGUAGE_PARAMETER, ApiView, failures
from mechgrader.api.shapes import ErrorReply, GradeReply
from mechgrader.planning.api import shapes
from mechgrader.planning.models import Preview
from mechgrader.planning.previewing import preview_marks, preview_of, preview_statement, recording_file
from mechgrader.planning.queries import items_staffed
from mechgrader.rig.api import DECIMAL_PARAMETER
from mechgrader.rig.downloads import ANY_FILE, has_recording

_FILE = OpenApiResponse(OpenApiTypes.BINARY, "The file.")


class PreviewDetail(ApiView):
    @extend_schema(
        operation_id="get_preview",
        parameters=[LANGUAGE_PARAMETER],
        responses={200: shapes.ItemPreview, **failures(404)},
    )
    def get(self, request: Request, id: int) -> Response:
        """Your numbers for an item, with their answers. Ask again until `ready`."""
        return Response(_describe(_preview(request, id), self.language))

    @extend_schema(
        operation_id="renew_preview", request=None, responses={201: shapes.ItemPreview, **failures(404)}
    )
    def post(self, request: Request, id: int) -> Response:
        """Take new numbers."""
        return Response(_describe(_preview(request, id, anew=True), self.language), status=201)


class PreviewMarks(ApiView):
    @extend_schema(
        operation_id="mark_preview",
        request=shapes.PreviewAnswers,
        responses={200: GradeReply, 409: OpenApiResponse(ErrorReply, "`not_ready`."), **failures(404, 413)},
    )
    def post(self, request: Request, id: int) -> Response:
        """Mark answers to your numbers by the item's rules."""
        preview = _preview(request, id)
        body: object = request.data
        if isinstance(body, dict):
            body = {**body, "exercise": preview.variant.slug}
        asked = parse_request(body, grading=True)
        self.speak(asked.language)
        return Response(preview_marks(preview, asked.answers, asked.language).to_json(asked.language))


class PreviewRecording(ApiView):
    @extend_schema(
        operation_id="get_preview_recording",
        parameters=[DECIMAL_PARAMETER],
        responses={(200, MEDIA_TYPES["csv"]): _FILE, (200, ANY_FILE): _FILE, **failures(404)},
    )
    def get(self, request: Request, id: int) -> HttpResponse:
        """The recording that goes with your numbers."""
        return recording_file(_preview(request, id), request.query_params)


def _preview(request: Request, id: int, *, anew: bool = False) -> Preview:
    return preview_of(get_object_or_404(items_staffed(caller(request)), pk=id), caller(request), anew=anew)


def _describe(preview: Preview, language: Language) -> dict[str, object]:
    state = {"id": preview.pk, "ready": preview.variant.is_solved, "failure": preview.variant.error or None}
    statement = preview_statement(preview, language)
    if statement is None:
        return state | {
            "statement": None,
            "parameters": None,
            "questions": [],
            "answers": None,
            "recording": None,
        }
    rules, variant = preview.item.rules, preview.variant.solved()
    questions = describe_questions(preview.exercise, language, tolerances=rules.tolerances)
    recording = reverse("api:preview-recording", args=[preview.item_id])
    return state | {
        "statement": statement.text,
        "parameters": variant.parameters,
        "questions": [
            question | {"tolerance": row.tolerance, "weight": rules.weights.get(row.name, question["weight"])}
            for question, row in zip(questions, statement.questions, strict=True)
        ],
        "answers": solve_reply(preview.exercise, variant)["answers"],
        "recording": recording if has_recording(preview.variant) else None,
    }
