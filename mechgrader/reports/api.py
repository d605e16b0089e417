"""The gradebook, overrides and exports over HTTP, for a course's instructors and assistants."""

from dataclasses import asdict
from typing import Any

from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from exercises.definition.errors import RequestError, quoted
from mechgrader.api import shapes
from mechgrader.api.access import caller
from mechgrader.api.base import LANGUAGE_PARAMETER, ApiView, failures
from mechgrader.courses.models import Course
from mechgrader.courses.queries import courses_staffed
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.queries import sets_staffed
from mechgrader.reports import api_shapes, describing
from mechgrader.reports.exports import MEDIA_TYPES, cautions_of, download
from mechgrader.reports.gradebook import FLAGS, gradebook_of
from mechgrader.reports.overrides import override_log, override_mark
from mechgrader.reports.records import problems_of, records_of
from mechgrader.reports.students import dropped_from, listed_or_404

_FLAG_NAMES = [flag.name for flag in FLAGS]
_SORTS = "name, student_number, total, set-ID or item-ID, with a minus before it for descending"
_GRADEBOOK: dict[str, Any] = {
    "parameters": [
        LANGUAGE_PARAMETER,
        OpenApiParameter("search", description="Words of a name, a username or a student number."),
        OpenApiParameter("flag", enum=_FLAG_NAMES, description="Only the students with such a cell."),
        OpenApiParameter("sort", default="name", description=f"One of {_SORTS}."),
        OpenApiParameter("page", int),
        OpenApiParameter("page_size", int),
    ],
    "responses": {200: api_shapes.GradebookPage, **failures(404)},
}
_FORMS: dict[str, Any] = {
    "parameters": [LANGUAGE_PARAMETER],
    "responses": {200: api_shapes.ExportForms, **failures(404)},
}
_FILE: dict[str, Any] = {
    "parameters": [
        LANGUAGE_PARAMETER,
        OpenApiParameter("form", location=OpenApiParameter.PATH, enum=list(MEDIA_TYPES)),
    ],
    "responses": {
        **{(200, kind): OpenApiResponse(OpenApiTypes.BINARY, "The file.") for kind in MEDIA_TYPES.values()},
        **failures(404),
    },
}


class CourseGradebook(ApiView):
    @extend_schema(operation_id="get_course_gradebook", **_GRADEBOOK)
    def get(self, request: Request, id: int) -> Response:
        """Each student's final scores in every set."""
        return _gradebook(self, _course(request, id), None)


class SetGradebook(ApiView):
    @extend_schema(operation_id="get_set_gradebook", **_GRADEBOOK)
    def get(self, request: Request, id: int) -> Response:
        """Each student's final scores in one set."""
        problem_set = _set(request, id)
        return _gradebook(self, problem_set.course, problem_set)


class DroppedStudents(ApiView):
    @extend_schema(
        operation_id="list_dropped_students",
        responses={200: api_shapes.DroppedStudent(many=True), **failures(404)},
    )
    def get(self, request: Request, id: int) -> Response:
        """They are in no gradebook or export, but their work can be read by their id."""
        return self.paged(
            dropped_from(_course(request, id)),
            lambda each: (
                describing.describe_student(each.user, each.student_id) | {"dropped_at": each.dropped_at}
            ),
        )


class StudentWork(ApiView):
    @extend_schema(
        operation_id="get_student_work",
        parameters=[LANGUAGE_PARAMETER],
        responses={200: api_shapes.StudentWork, **failures(404)},
    )
    def get(self, request: Request, id: int, student: int) -> Response:
        """All that one student sent for a set, exactly as typed, with its grades and overrides."""
        problem_set = _set(request, id)
        enrolment = listed_or_404(problem_set.course, student)
        (record,) = records_of(enrolment.user, [problem_set])
        return Response(describing.describe_work(enrolment, record, self.language))


class OverrideLog(ApiView):
    @extend_schema(
        operation_id="list_overrides", responses={200: api_shapes.MarkOverride(many=True), **failures(404)}
    )
    def get(self, request: Request, id: int) -> Response:
        """Every override in the course, and every lifting of one, newest first."""
        return self.paged(override_log(_course(request, id)), describing.describe_override)


class Overrides(ApiView):
    @extend_schema(
        operation_id="override_mark",
        request=api_shapes.MarkOverrideRequest,
        responses={
            201: api_shapes.MarkOverride,
            409: OpenApiResponse(shapes.ErrorReply, "`not_overridden` or `no_points`."),
            **failures(404, 413),
        },
    )
    def post(self, request: Request, id: int, problem: int) -> Response:
        """Set a problem's points by hand, or lift that."""
        found = get_object_or_404(problems_of(_set(request, id)), pk=problem)
        points, reason = _points_and_reason(request.data)
        try:
            override = override_mark(problem=found, points=points, reason=reason, author=caller(request))
        except ValidationError as error:
            causes = (f"{name}: {' '.join(texts)}" for name, texts in error.message_dict.items())
            raise RequestError("bad_request", " ".join(causes)) from None
        return Response(describing.describe_override(override), status=201)


class CourseExports(ApiView):
    @extend_schema(operation_id="check_course_exports", **_FORMS)
    def get(self, request: Request, id: int) -> Response:
        """The forms of export, with the students and columns that each platform will not match."""
        return _forms(request, _course(request, id), None)


class SetExports(ApiView):
    @extend_schema(operation_id="check_set_exports", **_FORMS)
    def get(self, request: Request, id: int) -> Response:
        """The forms of export, with the students and columns that each platform will not match."""
        problem_set = _set(request, id)
        return _forms(request, problem_set.course, problem_set)


class CourseExport(ApiView):
    @extend_schema(operation_id="export_course", **_FILE)
    def get(self, request: Request, id: int, form: str) -> HttpResponse:
        """The scores of every set, as a file."""
        return download(_course(request, id), None, form)


class SetExport(ApiView):
    @extend_schema(operation_id="export_set", **_FILE)
    def get(self, request: Request, id: int, form: str) -> HttpResponse:
        """The scores of one set, as a file."""
        problem_set = _set(request, id)
        return download(problem_set.course, problem_set, form)


def _course(request: Request, id: int) -> Course:
    return get_object_or_404(courses_staffed(caller(request)), pk=id)


def _set(request: Request, id: int) -> ProblemSet:
    return get_object_or_404(sets_staffed(caller(request)), pk=id)


def _gradebook(view: ApiView, course: Course, problem_set: ProblemSet | None) -> Response:
    book, query = gradebook_of(course, problem_set), view.request.query_params
    flag, sort = query.get("flag", ""), query.get("sort") or "name"
    if flag and flag not in _FLAG_NAMES:
        raise RequestError("bad_request", f"flag: {quoted(flag)} is not one of {', '.join(_FLAG_NAMES)}.")
    if sort.removeprefix("-") not in book.orders:
        raise RequestError("bad_request", f"sort: {quoted(sort)} is not one of {_SORTS}.")
    entries = book.select(search=query.get("search", ""), flag=flag, sort=sort)
    reply = view.paged(entries, lambda entry: describing.describe_entry(book, entry))
    reply.data["sets"] = [describing.describe_set(table, view.language) for table in book.tables]
    reply.data["points_possible"] = book.points_possible
    return reply


def _forms(request: Request, course: Course, problem_set: ProblemSet | None) -> Response:
    cautions = cautions_of(course, problem_set)
    forms = [
        {"name": name, "url": f"{request.path}{name}/", "warnings": [*map(asdict, cautions.get(name, ()))]}
        for name in MEDIA_TYPES
    ]
    return Response({"forms": forms})


def _points_and_reason(body: object) -> tuple[float | None, str]:
    """Points that are left out or misspelt must not pass for a lifting."""
    match body:
        case {"points": bool()}:
            pass
        case {"points": int() | float() | None as points, "reason": str(reason)}:
            return points, reason
    raise RequestError(
        "bad_request", "Send points (a number, or null to lift the override) and reason (text)."
    )
