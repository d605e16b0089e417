"""Recordings and their analysis over HTTP."""

from typing import Any
from uuid import UUID

from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework.permissions import BasePermission
from rest_framework.request import Request

from exercises.definition.downloads import MEDIA_TYPES
from exercises.definition.errors import RequestError
from exercises.figures.export import svg_file
from exercises.grading.exchange import parse_request
from exercises.language import Language
from exercises.quantities.errors import UnreadableError
from exercises.store.analyses import analyses_of, cause_of, request_analysis, wait_for
from exercises.store.models import Analysis
from exercises.store.solving import SOLVER_FAILED
from exercises.store.uploads import find_upload
from exercises.store.versions import builtin_version
from mechgrader.api import shapes
from mechgrader.api.access import IsInstructor, caller
from mechgrader.api.base import LANGUAGE_PARAMETER, ApiView, failures
from mechgrader.api.errors import error_response
from mechgrader.rig import access, api_shapes
from mechgrader.rig.downloads import ANY_FILE, recording_of, requested_recording

DECIMAL_PARAMETER = OpenApiParameter(
    "decimal", enum=["comma"], description="A simulated recording with semicolons and decimal commas."
)
_FILE = OpenApiResponse(OpenApiTypes.BINARY, "The file.")
_ANALYSIS_REPLIES = {
    200: api_shapes.Analysis,
    202: OpenApiResponse(api_shapes.Analysis, "It is not ready. Ask again at its `url`."),
    403: OpenApiResponse(shapes.ErrorReply, "The caller may not explore cam-test-rig, or lacks the scope."),
    422: OpenApiResponse(shapes.ErrorReply, "The recording is refused. The message names the cause."),
}


class ProblemRecording(ApiView):
    @extend_schema(
        operation_id="download_problem_recording",
        parameters=[DECIMAL_PARAMETER],
        responses={(200, MEDIA_TYPES["csv"]): _FILE, (200, ANY_FILE): _FILE, **failures(404)},
    )
    def get(self, request: Request, id: int) -> HttpResponse:
        """The recording that a problem's measurements are made on, for its student or their instructor."""
        problem = get_object_or_404(access.problems_in_reach(caller(request)), pk=id)
        return recording_of(problem, request.query_params)


class Recordings(ApiView):
    permission_classes = [IsInstructor]

    @extend_schema(
        operation_id="download_recording",
        parameters=[DECIMAL_PARAMETER],
        request=api_shapes.RecordingRequest,
        responses={(200, MEDIA_TYPES["csv"]): _FILE, **failures(403, 413)},
        examples=[OpenApiExample("By seed", {"exercise": access.EXERCISE, "seed": 7}, request_only=True)],
    )
    def post(self, request: Request) -> HttpResponse:
        """The simulated recording that solve/ and grade/ measure for the same seed and parameters."""
        asked = parse_request(request.data, grading=False)
        return requested_recording(asked.exercise, asked.seed, dict(asked.parameters), request.query_params)


class MayAnalyse(BasePermission):
    message = "This route is for instructors, and for students who may explore cam-test-rig now."
    code = "forbidden"

    def has_permission(self, request: Request, view: Any) -> bool:
        return request.user.is_authenticated and access.may_analyse(caller(request))


class Analyses(ApiView):
    permission_classes = [MayAnalyse]

    @extend_schema(
        operation_id="analyse_recording",
        request=api_shapes.AnalysisRequest,
        responses={**failures(413), **_ANALYSIS_REPLIES},
    )
    def post(self, request: Request) -> HttpResponse:
        """Analyse an upload. Parameters left out come from the seed, or else from the worked values."""
        body: Any = request.data
        asked = parse_request(
            {**body, "exercise": access.EXERCISE} if isinstance(body, dict) else body, grading=False
        )
        self.speak(asked.language)
        if not isinstance(body.get("upload"), str):
            raise RequestError("bad_request", "upload: send the file to /api/v1/uploads/, and give its id.")
        try:
            upload = find_upload(caller(request).pk, body["upload"])
        except UnreadableError as error:
            return error_response(400, "unknown_upload", error.message[self.language])
        analysis = request_analysis(
            upload=upload,
            version=builtin_version(access.EXERCISE),
            seed=asked.seed,
            parameters=asked.parameters,
            sample_rate=_sample_rate(body.get("sample_rate")),
        )
        return _reply(wait_for(analysis, access.WAIT), self.language)


class AnalysisDetail(ApiView):
    permission_classes = [MayAnalyse]

    @extend_schema(
        operation_id="get_analysis",
        parameters=[LANGUAGE_PARAMETER],
        responses={**failures(404), **_ANALYSIS_REPLIES},
    )
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """One of your analyses."""
        return _reply(get_object_or_404(analyses_of(caller(request).pk), pk=id), self.language)


def _sample_rate(given: Any) -> float | None:
    if given is None:
        return None
    if type(given) not in (int, float) or not 1 <= given <= 1e7:
        raise RequestError("bad_request", "sample_rate: give a number of hertz, from 1 to 10000000.")
    return float(given)


def _reply(analysis: Analysis, language: Language) -> HttpResponse:
    from exercises.grading.measurement_recording import report_from_stored
    from exercises.recordings.report import rig_reply

    if analysis.has_failed:
        status = 503 if analysis.error_code == SOLVER_FAILED else 422
        return error_response(status, analysis.error_code, cause_of(analysis)[language])
    url = reverse("api:analysis", args=[analysis.pk]) + ("" if language == "en" else f"?language={language}")
    body = {"id": analysis.pk, "url": url, "ready": analysis.is_solved}
    if not analysis.is_solved:
        body |= {"exercise": access.EXERCISE, "parameters": analysis.parameters}
        body |= {"answers": None, "notes": [], "plots": []}
        return JsonResponse(body, status=202, headers={"Location": url, "Retry-After": "1"})
    report = report_from_stored(analysis.report)
    plots = [
        {"name": name, "title": plot.title, "svg": svg_file(plot, language).decode()}
        for name, plot in report.plots[language].items()
    ]
    return JsonResponse({**body, **rig_reply(report, analysis.parameters, language), "plots": plots})
