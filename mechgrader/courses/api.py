"""Courses over HTTP."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import ValidationError
from django.shortcuts import get_object_or_404
from django.urls import reverse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response

from exercises.definition.errors import RequestError, quoted
from mechgrader.api import shapes
from mechgrader.api.access import IsInstructor, caller
from mechgrader.api.base import ApiView, failures
from mechgrader.courses import models
from mechgrader.courses.queries import courses_staffed, courses_taught
from mechgrader.courses.services import CourseChanges, create_course, renew_join_code, update_course
from mechgrader.courses.views import public_address


class NewCourse(shapes.Shape):
    name = serializers.CharField(max_length=200)
    time_zone = serializers.CharField(required=False, help_text="Such as Europe/Rome. UTC at first.")
    practice_enabled = serializers.BooleanField(required=False)
    explorer_access = serializers.ChoiceField(models.ExplorerAccess.values, required=False)


class CourseChange(NewCourse):
    joining_open = serializers.BooleanField(required=False)


class StaffedCourse(shapes.Shape):
    id = serializers.IntegerField()
    name = serializers.CharField()
    time_zone = serializers.CharField()
    practice_enabled = serializers.BooleanField()
    explorer_access = serializers.ChoiceField(models.ExplorerAccess.values)
    joining_open = serializers.BooleanField()
    is_assistant = serializers.BooleanField(help_text="Whether the caller is only that.")
    join_link = serializers.CharField(allow_null=True, help_text="Null for an assistant.")


def checked(shape: type[shapes.Shape], data: Any, *, partial: bool = False) -> dict[str, Any]:
    """The values of a request. A misspelt name is refused rather than passed over."""
    if not isinstance(data, Mapping):
        raise RequestError("bad_request", "The body must be a JSON object.")
    given = shape(data=data, partial=partial)
    if unknown := set(data) - set(given.fields):
        raise RequestError("bad_request", f"There is no field {quoted(min(unknown))}.")
    if not given.is_valid():
        raise _bad_request(given.errors)
    return dict(given.validated_data)


@contextmanager
def faults_as_bad_requests() -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        raise _bad_request(ValidationError(error.update_error_dict({})).message_dict) from None


def _bad_request(errors: Mapping[str, Any]) -> RequestError:
    def text(causes: Any) -> str:
        if isinstance(causes, Mapping):
            return text(list(causes.values()))
        return " ".join(map(text, causes)) if isinstance(causes, list) else str(causes)

    parts = (f"{name}: {text(causes)}".removeprefix("__all__: ") for name, causes in errors.items())
    return RequestError("bad_request", " ".join(parts))


def course_taught(request: Request, id: int) -> models.Course:
    return get_object_or_404(courses_taught(caller(request)), pk=id)


def _describe(request: Request, course: models.Course, *, is_assistant: bool = False) -> dict[str, object]:
    link = public_address(request, reverse("join", args=[course.join_code]))
    return {
        "id": course.pk,
        **{name: getattr(course, name) for name in CourseChanges.__annotations__},
        "is_assistant": is_assistant,
        "join_link": None if is_assistant else link,
    }


class Courses(ApiView):
    @extend_schema(operation_id="list_courses", responses={200: StaffedCourse(many=True), **failures(404)})
    def get(self, request: Request) -> Response:
        """Those that you teach or assist in, newest first."""
        taught = set(courses_taught(caller(request)).values_list("pk", flat=True))
        return self.paged(
            courses_staffed(caller(request)),
            lambda course: _describe(request, course, is_assistant=course.pk not in taught),
        )

    @extend_schema(
        operation_id="create_course", request=NewCourse, responses={201: StaffedCourse, **failures(403, 413)}
    )
    def post(self, request: Request) -> Response:
        if not caller(request).is_instructor:
            raise PermissionDenied(IsInstructor.message, IsInstructor.code)
        with faults_as_bad_requests():
            course = create_course(instructor=caller(request), **checked(NewCourse, request.data))
        return Response(_describe(request, course), status=201)


class CourseDetail(ApiView):
    @extend_schema(operation_id="get_course", responses={200: StaffedCourse, **failures(404)})
    def get(self, request: Request, id: int) -> Response:
        course = get_object_or_404(courses_staffed(caller(request)), pk=id)
        is_taught = courses_taught(caller(request)).filter(pk=id).exists()
        return Response(_describe(request, course, is_assistant=not is_taught))

    @extend_schema(
        operation_id="change_course",
        request=CourseChange,
        responses={200: StaffedCourse, **failures(404, 413)},
    )
    def patch(self, request: Request, id: int) -> Response:
        """Change the fields that are given."""
        course = course_taught(request, id)
        with faults_as_bad_requests():
            update_course(course=course, **checked(CourseChange, request.data, partial=True))
        return Response(_describe(request, course))


class JoinLink(ApiView):
    @extend_schema(
        operation_id="renew_join_link", request=None, responses={200: StaffedCourse, **failures(404)}
    )
    def post(self, request: Request, id: int) -> Response:
        """Replace the join link. Those who have joined stay."""
        return Response(_describe(request, renew_join_code(course=course_taught(request, id))))
