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

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.downloads import MEDIA_TYPES, download
from exercises.definition.drawing import make_variant
from exercises.definition.model import Exercise
from exercises.definition.statement import describe_exercise
from exercises.definition.variant import Variant
from exercises.grading import exchange
from exercises.grading.exchange import grade_reply, parse_curve_request, parse_request, solve_reply
from exercises.store.uploads import files_of
from exercises.store.variants import requested_variant
from exercises.store.versions import builtin_version
from mechgrader.api import shapes
from mechgrader.api.access import IsInstructor, caller
from mechgrader.api.base import LANGUAGE_PARAMETER, ApiView, failures
from mechgrader.api.errors import error_response


class InstructorView(ApiView):
    permission_classes = [IsInstructor]


class ExerciseList(InstructorView):
    @extend_schema(
        operation_id="list_exercises",
        parameters=[LANGUAGE_PARAMETER],
        responses={200: shapes.Exercise(many=True), **failures(403, 404)},
    )
    def get(self, request: Request) -> Response:
        """The catalog."""
        return self.paged(builtin_slugs(), lambda s: describe_exercise(builtin_exercise(s), self.language))


class ExerciseDetail(InstructorView):
    @extend_schema(
        operation_id="get_exercise",
        parameters=[LANGUAGE_PARAMETER],
        responses={200: shapes.Exercise, **failures(403, 404)},
    )
    def get(self, request: Request, slug: str) -> Response:
        """One exercise, with its parameters, questions and curves."""
        if slug not in builtin_slugs():
            raise NotFound(f"There is no exercise called {slug}.", "unknown_exercise")
        return Response(describe_exercise(builtin_exercise(slug), self.language))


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
        return Response(solve_reply(*_solved(asked)))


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
        return Response(grade_reply(*_solved(asked), asked, files_of(caller(request).pk)))


def _solved(asked: exchange.Request) -> tuple[Exercise, Variant]:
    version = builtin_version(asked.exercise)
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
        exercise = builtin_exercise(asked.exercise)
        # Not by a worker: curves are never stored, so the solver runs here in any case.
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
