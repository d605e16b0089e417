"""Paper over HTTP, for a course's instructors and assistants."""

from collections.abc import Iterable
from typing import Any
from uuid import UUID

from django.db.models import prefetch_related_objects
from django.http import Http404, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from exercises.definition.errors import RequestError, quoted
from exercises.store.uploads import UploadRefusedError
from mechgrader.api import shapes
from mechgrader.api.access import caller
from mechgrader.api.base import LANGUAGE_PARAMETER, ApiView, failures
from mechgrader.api.errors import error_response
from mechgrader.api.parsing import sent_file
from mechgrader.coursework.models import ProblemSet, Submission
from mechgrader.coursework.queries import sets_staffed
from mechgrader.paper import api_shapes, describing
from mechgrader.paper.builds import builds_of, start_build
from mechgrader.paper.downloads import MEDIA_TYPES, download
from mechgrader.paper.entries import Entry, places_on, plan_entry, record_entries
from mechgrader.paper.sheets import Directory
from mechgrader.paper.tables import TEMPLATE_TYPES, not_on_sheet, plan_import, template_file

_FILE = OpenApiResponse(OpenApiTypes.BINARY, "The file.")
_REFUSED = {409: OpenApiResponse(shapes.ErrorReply, "It cannot be done. The code and the message say why.")}
_FORM = {"type": "object", "properties": {"file": {"type": "string", "format": "binary"}}}


class Files(ApiView):
    @extend_schema(
        operation_id="list_paper_files", responses={200: api_shapes.PaperFile(many=True), **failures(404)}
    )
    def get(self, request: Request, id: int) -> Response:
        """The set's PDFs, newest first."""
        return self.paged(builds_of(_set(request, id)), describing.describe_build)

    @extend_schema(
        operation_id="make_paper_file",
        request=api_shapes.PaperFileRequest,
        responses={202: api_shapes.PaperFile, **_REFUSED, **failures(404, 413)},
    )
    def post(self, request: Request, id: int) -> Response:
        """Start making sheets, a key or worked solutions. Ask `jobs/{id}/` how far it is."""
        problem_set, asked = _set(request, id), _checked(api_shapes.PaperFileRequest, request.data)
        self.speak(asked["language"])
        asked["student"] = Directory(problem_set).student(asked["student"]) if asked["student"] else None
        job = start_build(problem_set=problem_set, owner=caller(request), **asked)
        headers = {"Location": reverse("api:job", args=[job.pk])}
        return Response(describing.describe_build(job), status=202, headers=headers)


class File(ApiView):
    @extend_schema(
        operation_id="download_paper_file",
        responses={**{(200, kind): _FILE for kind in MEDIA_TYPES.values()}, **_REFUSED, **failures(404)},
    )
    def get(self, request: Request, id: int, job: UUID) -> HttpResponseBase:
        """The PDF or the zip that a job made."""
        return download(get_object_or_404(builds_of(_set(request, id)), pk=job))


class SheetAnswers(ApiView):
    @extend_schema(
        operation_id="get_paper_sheet",
        parameters=[api_shapes.PaperIdentity, LANGUAGE_PARAMETER],
        responses={200: api_shapes.PaperSheet, **_REFUSED, **failures(404)},
    )
    def get(self, request: Request, id: int) -> Response:
        """Whose a sheet is, what it asks, and what has been entered from it."""
        problem_set = _set(request, id)
        named = {name: text for name, text in request.query_params.items() if name != "language"}
        holder = Directory(problem_set).find(**_checked(api_shapes.PaperIdentity, named))
        return Response(describing.describe_sheet(holder, places_on(problem_set, holder)))

    @extend_schema(
        operation_id="enter_paper_answers",
        request=api_shapes.PaperAnswersRequest,
        responses={
            200: OpenApiResponse(api_shapes.PaperEntries, "There was nothing new to record."),
            201: api_shapes.PaperEntries,
            422: OpenApiResponse(api_shapes.PaperEntriesRefused, "`invalid_answers`. Nothing was recorded."),
            **_REFUSED,
            **failures(404, 413),
        },
    )
    def post(self, request: Request, id: int) -> HttpResponse:
        """Record or correct the answers on one sheet."""
        problem_set, asked = _set(request, id), _checked(api_shapes.PaperAnswersRequest, request.data)
        self.speak(asked["language"])
        holder = Directory(problem_set).find(
            **{name: asked[name] for name in ("code", "username", "student_id")}
        )
        places = {str(place.number): place for place in places_on(problem_set, holder)}
        if lacking := asked["answers"].keys() - places.keys():
            raise not_on_sheet(min(lacking))
        entries = [
            plan_entry(places[number], given, self.language) for number, given in asked["answers"].items()
        ]
        if any(entry.is_due and entry.unreadable for entry in entries) and not asked["accept_unreadable"]:
            return _unreadable(describing.describe_entries(holder, entries, {}))
        recorded = _record(request, problem_set, entries)
        return Response(
            describing.describe_entries(holder, entries, recorded), status=201 if recorded else 200
        )


class Template(ApiView):
    @extend_schema(
        operation_id="download_paper_template",
        parameters=[
            LANGUAGE_PARAMETER,
            OpenApiParameter("form", location=OpenApiParameter.PATH, enum=list(TEMPLATE_TYPES)),
        ],
        responses={**{(200, kind): _FILE for kind in TEMPLATE_TYPES.values()}, **failures(404)},
    )
    def get(self, request: Request, id: int, form: str) -> HttpResponse:
        """A table to fill in, with a row for each student and a column for each typed answer."""
        problem_set = _set(request, id)
        if form not in TEMPLATE_TYPES:
            raise Http404
        return template_file(problem_set, form)


class Imports(ApiView):
    @extend_schema(
        operation_id="import_paper_answers",
        parameters=[api_shapes.PaperImportOptions],
        request={"multipart/form-data": _FORM, "application/octet-stream": OpenApiTypes.BINARY},
        responses={
            200: OpenApiResponse(api_shapes.PaperImport, "A preview, or there was nothing new to record."),
            201: api_shapes.PaperImport,
            422: OpenApiResponse(api_shapes.PaperImportRefused, "`bad_table` or `invalid_answers`."),
            **_REFUSED,
            **failures(404, 413),
        },
    )
    def post(self, request: Request, id: int) -> HttpResponse:
        """Record a table of answers, all or nothing."""
        problem_set = _set(request, id)
        options = _checked(api_shapes.PaperImportOptions, request.query_params.dict())
        self.speak(options["language"])
        try:
            plan = plan_import(problem_set, sent_file(request)[1])
        except UploadRefusedError as error:
            return error_response(413, error.code, error.message[self.language])
        if plan.faults:
            message = f"{_('Nothing was recorded.')} {plan.faults[0].message}"
            return error_response(422, "bad_table", message, **describing.describe_plan(plan, {}))
        if plan.unreadable and not options["preview"] and not options["accept_unreadable"]:
            return _unreadable(describing.describe_plan(plan, {}))
        recorded = {} if options["preview"] else _record(request, problem_set, plan.entries)
        return Response(describing.describe_plan(plan, recorded), status=201 if recorded else 200)


def _set(request: Request, id: int) -> ProblemSet:
    return get_object_or_404(sets_staffed(caller(request)), pk=id)


def _checked(shape: type[shapes.Shape], data: Any) -> dict[str, Any]:
    """A misspelt field is refused: `previw` must not record anything."""
    form = shape(data=data)
    if not isinstance(data, dict):
        raise RequestError("bad_request", "The body must be a JSON object.")
    if unknown := data.keys() - form.fields.keys():
        known = ", ".join(form.fields)
        raise RequestError(
            "bad_request", f"There is no field {quoted(min(unknown))}. The fields are {known}."
        )
    if not form.is_valid():
        name, causes = next(iter(form.errors.items()))
        cause = causes[0] if isinstance(causes, list) else "Give an object of answers for each exercise."
        raise RequestError("bad_request", f"{name}: {cause}")
    return dict(form.validated_data)


def _record(request: Request, problem_set: ProblemSet, entries: Iterable[Entry]) -> dict[int, Submission]:
    recorded = record_entries(problem_set=problem_set, entries=entries, by=caller(request))
    prefetch_related_objects(recorded, "grades")
    return {submission.problem_id: submission for submission in recorded}


def _unreadable(described: dict[str, Any]) -> HttpResponse:
    message = _(
        "Some answers cannot be read. Correct them, or send accept_unreadable: they then earn nothing."
    )
    return JsonResponse({"error": {"code": "invalid_answers", "message": message}, **described}, status=422)
