"""Problem sets, and copies of them and of courses."""

from django.shortcuts import get_object_or_404
from django.utils import timezone
from drf_spectacular.utils import OpenApiExample, OpenApiResponse, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrader.api.access import caller
from mechgrader.api.base import LANGUAGE_PARAMETER, failures
from mechgrader.api.shapes import ErrorReply
from mechgrader.courses.queries import courses_staffed, courses_taught
from mechgrader.coursework import problem_sets
from mechgrader.coursework.item_pools import Pooling
from mechgrader.coursework.queries import sets_staffed, sets_taught
from mechgrader.planning.api import shapes
from mechgrader.planning.api.base import (
    DISCARD_DRAFTS,
    WORK_AT_STAKE,
    PlanningView,
    choice_of,
    describe_options,
    describe_set,
    discards_drafts,
    read,
)
from mechgrader.planning.copying import copy_course, copy_set

EXAMPLE = {"title": "Week 1", "due_at": "2030-03-15T23:59", "items": [{"exercise": "screw-jack"}]}


class CourseSets(PlanningView):
    @extend_schema(operation_id="list_sets", responses={200: shapes.SetSummary(many=True), **failures(404)})
    def get(self, request: Request, id: int) -> Response:
        """A course's problem sets, by due date."""
        course = get_object_or_404(courses_staffed(caller(request)), pk=id)
        return self.paged(sets_staffed(caller(request)).filter(course=course), describe_options)

    @extend_schema(
        operation_id="create_set",
        request=shapes.NewSet,
        responses={201: shapes.SetInFull, **failures(404, 413)},
        examples=[OpenApiExample("One exercise", EXAMPLE, request_only=True)],
    )
    def post(self, request: Request, id: int) -> Response:
        """Make a set. The workers then prepare each student's numbers: see `progress`."""
        user = caller(request)
        course = get_object_or_404(courses_taught(user), pk=id)
        with timezone.override(course.zone):
            options = read(shapes.NewSet, request)
        exercises = [choice_of(item, user) for item in options.pop("items")]
        pools = [Pooling(**pool) for pool in options.pop("pools", ())]
        problem_set = problem_sets.create_problem_set(
            course=course, exercises=exercises, pools=pools, **options
        )
        return Response(describe_set(problem_set, user, self.language), status=201)


class SetDetail(PlanningView):
    @extend_schema(
        operation_id="get_set",
        parameters=[LANGUAGE_PARAMETER],
        responses={200: shapes.SetInFull, **failures(404)},
    )
    def get(self, request: Request, id: int) -> Response:
        """A set, with its items and how far the workers are with its numbers."""
        problem_set = get_object_or_404(sets_staffed(caller(request)), pk=id)
        return Response(describe_set(problem_set, caller(request), self.language))

    @extend_schema(
        operation_id="change_set",
        parameters=[LANGUAGE_PARAMETER],
        request=shapes.SetChanges,
        responses={200: shapes.SetInFull, **failures(404, 413)},
    )
    def patch(self, request: Request, id: int) -> Response:
        """Change the options that are given. Marks already given stay until a regrade."""
        problem_set = get_object_or_404(sets_taught(caller(request)), pk=id)
        with timezone.override(problem_set.course.zone):
            changes = read(shapes.SetChanges, request)
        problem_sets.update_problem_set(problem_set=problem_set, **changes)
        return Response(describe_set(problem_set, caller(request), self.language))

    @extend_schema(
        operation_id="delete_set",
        parameters=[DISCARD_DRAFTS],
        responses={204: None, **WORK_AT_STAKE, **failures(404)},
    )
    def delete(self, request: Request, id: int) -> Response:
        """Delete a set that has no submission and no override."""
        problem_set = get_object_or_404(sets_taught(caller(request)), pk=id)
        problem_sets.delete_problem_set(problem_set=problem_set, discard_drafts=discards_drafts(request))
        return Response(status=204)


class SetRetry(PlanningView):
    @extend_schema(operation_id="retry_set", request=None, responses={200: shapes.SetInFull, **failures(404)})
    def post(self, request: Request, id: int) -> Response:
        """Queue again the numbers that could not be prepared."""
        problem_set = get_object_or_404(sets_taught(caller(request)), pk=id)
        problem_sets.retry_solving(problem_set=problem_set)
        return Response(describe_set(problem_set, caller(request), self.language))


class SetCopies(PlanningView):
    @extend_schema(
        operation_id="copy_set",
        request=shapes.SetCopy,
        responses={201: shapes.SetInFull, **failures(404, 413)},
    )
    def post(self, request: Request, id: int) -> Response:
        """Copy a set, to its own course or to another that you teach."""
        user = caller(request)
        problem_set = get_object_or_404(sets_taught(user), pk=id)
        asked = read(shapes.SetCopy, request)
        course = get_object_or_404(courses_taught(user), pk=asked.pop("course", problem_set.course_id))
        copied = copy_set(problem_set=problem_set, course=course, **asked)
        return Response(describe_set(copied, user, self.language), status=201)


class CourseCopies(PlanningView):
    @extend_schema(
        operation_id="copy_course",
        request=shapes.CourseCopy,
        responses={
            201: shapes.CopiedCourse,
            409: OpenApiResponse(ErrorReply, "`not_instructor`."),
            **failures(404, 413),
        },
    )
    def post(self, request: Request, id: int) -> Response:
        """Copy a course's settings and sets to a new course, without its people or their work."""
        user = caller(request)
        course = get_object_or_404(courses_taught(user), pk=id)
        copied = copy_course(course=course, instructor=user, **read(shapes.CourseCopy, request))
        sets = [describe_options(problem_set) for problem_set in sets_taught(user).filter(course=copied)]
        return Response({"id": copied.pk, "name": copied.name, "sets": sets}, status=201)
