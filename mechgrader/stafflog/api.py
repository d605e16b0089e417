"""The staff log over HTTP."""

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrader.api.access import caller
from mechgrader.api.base import LANGUAGE_PARAMETER, ApiView, failures
from mechgrader.api.shapes import Shape
from mechgrader.courses.queries import courses_taught
from mechgrader.stafflog.models import Entry
from mechgrader.stafflog.reading import Line, actions_of, in_words, log_of


class StaffAction(Shape):
    id = serializers.IntegerField()
    at = serializers.DateTimeField()
    actor = serializers.IntegerField(help_text="The id of the account that did it.")
    actor_name = serializers.CharField()
    token = serializers.IntegerField(allow_null=True, help_text="The token's number. Null on a page.")
    action = serializers.CharField(help_text="Stable, for programs, such as `set_deleted`.")
    words = serializers.CharField(help_text="The action, for people.")
    course = serializers.IntegerField(allow_null=True)
    set = serializers.IntegerField(allow_null=True, help_text="It may have been deleted since.")
    subject = serializers.CharField(allow_blank=True, help_text="The set or exercise, as it was called then.")
    people = serializers.ListField(child=serializers.IntegerField(), help_text="To whom it was done.")
    role = serializers.CharField(allow_blank=True, help_text="That they were given.")


_REPLIES = {200: StaffAction(many=True), **failures(404)}


class _LogView(ApiView):
    def listed(self, entries: QuerySet[Entry]) -> Response:
        lines = in_words(self.paginate_queryset(entries) or ())
        return self.get_paginated_response([_describe(line) for line in lines])


class StaffLog(_LogView):
    @extend_schema(operation_id="list_staff_actions", parameters=[LANGUAGE_PARAMETER], responses=_REPLIES)
    def get(self, request: Request, id: int) -> Response:
        """What the course's staff have changed and downloaded, newest first. For its instructors."""
        return self.listed(log_of(get_object_or_404(courses_taught(caller(request)), pk=id)))


class OwnActions(_LogView):
    @extend_schema(operation_id="list_own_actions", parameters=[LANGUAGE_PARAMETER], responses=_REPLIES)
    def get(self, request: Request) -> Response:
        """What you have done as staff, in any course or in none, newest first."""
        return self.listed(actions_of(caller(request)))


def _describe(line: Line) -> dict[str, object]:
    entry = line.entry
    return {
        "id": entry.pk,
        "at": entry.at,
        "actor": entry.actor_id,
        "actor_name": line.actor,
        "token": entry.token_id,
        "action": entry.action,
        "words": line.words,
        "course": entry.course_id,
        "set": entry.set_id,
        "subject": line.subject,
        "people": entry.people,
        "role": entry.role,
    }
