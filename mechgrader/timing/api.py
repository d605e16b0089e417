"""A student's sets and their clocks, and the instructor's extensions, over HTTP."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.core.exceptions import ValidationError
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils import timezone
from drf_spectacular.utils import OpenApiExample, OpenApiResponse, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from exercises.definition.errors import RequestError
from mechgrader.api import shapes
from mechgrader.api.access import caller
from mechgrader.api.base import ApiView, failures
from mechgrader.coursework import api_shapes
from mechgrader.coursework.api import describe_schedule
from mechgrader.coursework.forms import MomentField
from mechgrader.coursework.overview import SetOverview, set_overviews
from mechgrader.coursework.queries import sets_taken, sets_taught
from mechgrader.timing.extensions import Granted, extensions_in, grant_extensions, remove_extension
from mechgrader.timing.starting import start_clock


class _Moment(serializers.DateTimeField):
    def to_internal_value(self, value: Any) -> datetime:
        """As the page reads it: the stock field takes a time that the clocks skip or repeat."""
        moment: datetime = MomentField().clean(str(value))
        return moment


class OwnSet(api_shapes.ProblemSet):
    problems = serializers.ListField(
        child=serializers.IntegerField(), help_text="Ids, in order. Empty until it opens and is started."
    )
    points_earned = serializers.FloatField(allow_null=True, help_text="Null while there is no mark to show.")
    points_possible = serializers.FloatField(help_text="Zero until it opens.")


class ClockRequest(shapes.Shape):
    language = shapes.language_field("For reading the drafts' numbers when time runs out.")


class ExtensionRequest(shapes.Shape):
    students = serializers.ListField(child=serializers.IntegerField(), help_text="The ids of their accounts.")
    due_at = _Moment(
        required=False, allow_null=True, help_text="Without an offset, it is in the course's time zone."
    )
    extra_minutes = serializers.IntegerField(required=False, min_value=0, help_text="In all.")
    extra_attempts = serializers.IntegerField(required=False, min_value=0, help_text="For each problem.")
    reason = serializers.CharField(required=False, allow_blank=True)


class Extension(shapes.Shape):
    student = serializers.IntegerField()
    username = serializers.CharField()
    due_at = serializers.DateTimeField(allow_null=True)
    extra_minutes = serializers.IntegerField()
    extra_attempts = serializers.IntegerField()
    reason = serializers.CharField()
    granted_by = serializers.CharField(allow_null=True, help_text="A username.")
    granted_at = serializers.DateTimeField()
    solutions_seen = serializers.IntegerField(help_text="The student cannot improve those problems.")
    out_of_time = serializers.BooleanField(help_text="Their clock has stopped, and cannot start again.")


class GrantedExtensions(shapes.Shape):
    extensions = Extension(many=True)


class OwnSets(ApiView):
    @extend_schema(operation_id="list_my_sets", responses={200: OwnSet(many=True), **failures(404)})
    def get(self, request: Request) -> Response:
        """Your problem sets, with your own dates: open, upcoming and closed."""
        page = self.paginate_queryset(sets_taken(caller(request))) or ()
        return self.get_paginated_response(list(map(_describe_set, set_overviews(caller(request), page))))


class Start(ApiView):
    @extend_schema(
        operation_id="start_set",
        request=ClockRequest,
        responses={
            200: OwnSet,
            409: OpenApiResponse(
                shapes.ErrorReply, "`not_timed`, `not_open`, `closed`, `time_up`, `not_ready`."
            ),
            **failures(404, 413),
        },
    )
    def post(self, request: Request, id: int) -> Response:
        """Start your clock in a timed set. It cannot be paused, and sending this again changes nothing."""
        student = caller(request)
        problem_set = get_object_or_404(sets_taken(student), pk=id)
        self.speak(_read(ClockRequest, request)["language"])
        start_clock(problem_set=problem_set, student=student, language=self.language)
        return Response(_describe_set(set_overviews(student, [problem_set])[0]))


class Extensions(ApiView):
    @extend_schema(operation_id="list_extensions", responses={200: Extension(many=True), **failures(404)})
    def get(self, request: Request, id: int) -> Response:
        """The extensions in a set that you teach."""
        problem_set = get_object_or_404(sets_taught(caller(request)), pk=id)
        return self.paged(extensions_in(problem_set), _describe_extension)

    @extend_schema(
        operation_id="grant_extensions",
        request=ExtensionRequest,
        responses={200: GrantedExtensions, **failures(404, 413)},
        examples=[
            OpenApiExample("Two students", {"students": [7, 12], "extra_attempts": 1}, request_only=True)
        ],
    )
    def post(self, request: Request, id: int) -> Response:
        """Grant or change these students' extensions, all or none. A field left out stays as it was."""
        problem_set = get_object_or_404(sets_taught(caller(request)), pk=id)
        with timezone.override(problem_set.course.zone):
            grant = _read(ExtensionRequest, request)
        ids = set(grant.pop("students"))
        try:
            grant_extensions(problem_set=problem_set, student_ids=ids, by=caller(request), **grant)
        except ValidationError as error:
            raise _bad_request(ValidationError(error.update_error_dict({})).message_dict) from None
        theirs = (each for each in extensions_in(problem_set) if each.extension.student_id in ids)
        return Response({"extensions": list(map(_describe_extension, theirs))})


class ExtensionDetail(ApiView):
    @extend_schema(operation_id="remove_extension", responses={200: Extension, **failures(404)})
    def delete(self, request: Request, id: int, student_id: int) -> Response:
        """The set's own terms apply again, also to attempts already made. It gives what was removed."""
        problem_set = get_object_or_404(sets_taught(caller(request)), pk=id)
        theirs = [each for each in extensions_in(problem_set) if each.extension.student_id == student_id]
        if not theirs or not remove_extension(problem_set=problem_set, student_id=student_id):
            raise Http404
        return Response(_describe_extension(theirs[0]))


def _read(shape: type[shapes.Shape], request: Request) -> dict[str, Any]:
    """A misspelt field is refused, not taken for one left out."""
    given = shape(data=request.data)
    if not given.is_valid():
        raise _bad_request(given.errors)
    if unknown := sorted(set(request.data) - set(given.fields)):
        raise _bad_request({ascii(unknown[0][:60]): ["There is no such field."]})
    return dict(given.validated_data)


def _bad_request(errors: Mapping[str, Any]) -> RequestError:
    name, causes = next(iter(errors.items()))
    cause = next(iter(causes.values()))[0] if isinstance(causes, dict) else causes[0]
    return RequestError(
        "bad_request", cause if name in {"__all__", "non_field_errors"} else f"{name}: {cause}"
    )


def _describe_set(entry: SetOverview) -> dict[str, object]:
    return {
        **describe_schedule(entry.schedule),
        "problems": [standing.problem.pk for standing in entry.standings],
        "points_earned": entry.points_earned,
        "points_possible": entry.points_possible,
    }


def _describe_extension(granted: Granted) -> dict[str, object]:
    extension = granted.extension
    return {
        "student": extension.student_id,
        "username": extension.student.username,
        "due_at": extension.due_at,
        "extra_minutes": extension.extra_minutes,
        "extra_attempts": extension.extra_attempts,
        "reason": extension.reason,
        "granted_by": extension.granted_by and extension.granted_by.username,
        "granted_at": extension.granted_at,
        "solutions_seen": granted.solutions_seen,
        "out_of_time": granted.out_of_time,
    }
