"""The catalog, solving, grading and curves: the routes that need no course."""

from django.db import Error, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiExample, OpenApiResponse, extend_schema
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from exercises.definition.budget import time_budget
from exercises.definition.downloads import MEDIA_TYPES, download
from exercises.definition.drawing import make_variant
from exercises.definition.errors import RequestError
from exercises.definition.model import Exercise
from exercises.definition.rendering import refusing_extremes
from exercises.definition.statement import describe_exercise
from exercises.definition.variant import Variant
from exercises.grading import exchange
from exercises.grading.exchange import grade_reply, parse_curve_request, parse_request, solve_reply
from exercises.language import Language, Text
from exercises.store.models import ExerciseVersion
from exercises.store.uploads import files_of
from exercises.store.variants import requested_variant
from mechgrader.accounts.models import User
from mechgrader.api import shapes
from mechgrader.api.access import IsInstructor, caller
from mechgrader.api.base import LANGUAGE_PARAMETER, ApiView, failures
from mechgrader.api.errors import error_response
from mechgrader.authoring.library import find_version, key_of, versions_for

CURVE_SECONDS = 8
_CURVE = Text("Drawing this curve", "Tracciare questa curva")


class InstructorView(ApiView):
    permission_classes = [IsInstructor]


class ExerciseList(InstructorView):
    @extend_schema(
        operation_id="list_exercises",
        parameters=[LANGUAGE_PARAMETER],
        responses={200: shapes.Exercise(many=True), **failures(403, 404)},
    )
    def get(self, request: Request) -> Response:
        """The catalog: the built-in exercises, the caller's own, and those that colleagues share."""
        user = caller(request)
        return self.paged(versions_for(user), lambda version: _described(version, user, self.language))


class ExerciseDetail(InstructorView):
    @extend_schema(
        operation_id="get_exercise",
        parameters=[LANGUAGE_PARAMETER],
        responses={200: shapes.Exercise, **failures(403, 404)},
    )
    def get(self, request: Request, slug: str) -> Response:
        """One exercise, with its parameters, questions and curves."""
        try:
            version = find_version(caller(request), slug)
        except RequestError:
            raise NotFound(f"There is no exercise called {slug}.", "unknown_exercise") from None
        return Response(_described(version, caller(request), self.language))


def _described(version: ExerciseVersion, user: User, language: Language) -> dict[str, object]:
    return {**describe_exercise(version.exercise, language), "slug": key_of(version, user)}


class Solve(InstructorView):
    @extend_schema(
        operation_id="solve",
        request=shapes.SolveRequest,
        responses={200: shapes.SolveReply, **failures(403, 413)},
        examples=[
            OpenApiExample(
                "A heavier load",
                {"exercise": "screw-jack", "parameters": {"mass": "250 kg", "friction": 0.12}},
                request_only=True,
            )
        ],
    )
    def post(self, request: Request) -> Response:
        """The reference answers. Parameters left out come from the seed, or else from the worked values."""
        asked = parse_request(request.data, grading=False)
        return Response({**solve_reply(*_solved(asked, caller(request))), "exercise": asked.exercise})


class Grade(InstructorView):
    @extend_schema(
        operation_id="grade",
        request=shapes.GradeRequest,
        responses={200: shapes.GradeReply, **failures(403, 413)},
        examples=[
            OpenApiExample(
                "In Italian",
                {
                    "exercise": "screw-jack",
                    "seed": 7,
                    "language": "it",
                    "answers": {"raise_torque": "1,78 Nm"},
                },
                request_only=True,
            )
        ],
    )
    def post(self, request: Request) -> Response:
        """Mark answers without recording them. An invalid answer earns nothing, and the rest are marked."""
        asked = parse_request(request.data, grading=True)
        user = caller(request)
        return Response(grade_reply(*_solved(asked, user), asked, files_of(user.pk)))


def _solved(asked: exchange.Request, user: User) -> tuple[Exercise, Variant]:
    version = find_version(user, asked.exercise)
    exercise = asked.applied_to(version.exercise)
    return exercise, requested_variant(
        version=version, seed=asked.seed, parameters=asked.parameters, questions=exercise.chosen
    )


class Curves(InstructorView):
    @extend_schema(
        operation_id="download_curve",
        request=shapes.CurveRequest,
        responses={
            **{
                (200, kind): OpenApiResponse(OpenApiTypes.BINARY, "The file.")
                for kind in MEDIA_TYPES.values()
            },
            **failures(403, 413),
        },
        examples=[
            OpenApiExample(
                "A plot for a report",
                {"exercise": "screw-jack", "curve": "efficiency", "format": "svg", "seed": 7},
                request_only=True,
            )
        ],
    )
    def post(self, request: Request) -> HttpResponse:
        """One curve as a file. Parameters left out come from the seed, or else from the worked values."""
        asked = parse_curve_request(request.data)
        exercise = find_version(caller(request), asked.exercise).exercise
        # Not by a worker: curves are never stored, so the solver runs here in any case.
        with time_budget(CURVE_SECONDS, _CURVE), refusing_extremes():
            variant = make_variant(exercise, seed=asked.seed, parameters=asked.parameters)
            file = download(exercise, variant.values, asked.curve, asked.file_format, asked.language)
        return HttpResponse(file.content, headers=file.headers)


@csrf_exempt
@require_safe
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return error_response(503, "database_unavailable", "The database did not answer.")
    return JsonResponse({"status": "ok"})
