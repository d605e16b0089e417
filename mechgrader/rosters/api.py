"""Rosters over HTTP."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from exercises.store.uploads import UploadRefusedError
from exercises.tables.errors import TableError
from mechgrader.api.access import caller
from mechgrader.api.base import ApiView, failures
from mechgrader.api.errors import error_response
from mechgrader.api.parsing import sent_file
from mechgrader.api.shapes import ErrorReply
from mechgrader.courses.api import checked, course_taught, faults_as_bad_requests
from mechgrader.courses.models import Enrolment, Role
from mechgrader.courses.queries import courses_staffed
from mechgrader.courses.views import public_address
from mechgrader.curves.api import FORM
from mechgrader.jobs.api import Job, describe_job
from mechgrader.rosters import api_shapes as shapes
from mechgrader.rosters.importing import BadRowsError, import_roster
from mechgrader.rosters.links import print_links
from mechgrader.rosters.mailing import invite
from mechgrader.rosters.members import add_member, update_member
from mechgrader.rosters.people import as_listed, members_of
from mechgrader.rosters.planning import Plan, plan_import
from mechgrader.rosters.reading.headers import FIELDS
from mechgrader.rosters.reading.person import Person
from mechgrader.rosters.reading.roster import MOST_BYTES, TOO_LARGE, Corrections, Roster, read_roster

FILE = {"multipart/form-data": FORM, "application/octet-stream": OpenApiTypes.BINARY}
FILE_FAILURES = {
    **failures(404),
    413: OpenApiResponse(ErrorReply, "The file is larger than 10 MB."),
    422: OpenApiResponse(shapes.RosterRefusal, "`unreadable_file`, or from an import `bad_rows`."),
}


def _conflict(codes: str) -> dict[int, OpenApiResponse]:
    return {409: OpenApiResponse(ErrorReply, codes), **failures(404, 413)}


def _listed(person: Person, username: str) -> dict[str, object]:
    return {**person.details, "username": username, "platform_ids": person.platform_ids}


def _describe(member: Enrolment) -> dict[str, object]:
    return {
        "id": member.user_id,
        **_listed(as_listed(member), member.user.username),
        "role": member.role,
        "dropped": member.dropped_at is not None,
        "has_password": member.user.has_usable_password(),
    }


class Members(ApiView):
    @extend_schema(operation_id="list_members", responses={200: shapes.Member(many=True), **failures(404)})
    def get(self, request: Request, id: int) -> Response:
        """Everyone in the course, by name: staff and the dropped too."""
        return self.paged(members_of(get_object_or_404(courses_staffed(caller(request)), pk=id)), _describe)

    @extend_schema(
        operation_id="add_member",
        request=shapes.NewMember,
        responses={201: shapes.Member, **_conflict("`already_member` or `cannot_sign_in`.")},
    )
    def post(self, request: Request, id: int) -> Response:
        """Add one person. A username that exists names that account."""
        course, details = course_taught(request, id), checked(shapes.NewMember, request.data)
        role = details.pop("role", Role.STUDENT)
        with faults_as_bad_requests():
            member = add_member(course=course, instructor=caller(request), details=details, role=role)
        return Response(_describe(member), status=201)


class MemberDetail(ApiView):
    @extend_schema(operation_id="get_member", responses={200: shapes.Member, **failures(404)})
    def get(self, request: Request, id: int, user_id: int) -> Response:
        course = get_object_or_404(courses_staffed(caller(request)), pk=id)
        return Response(_describe(get_object_or_404(members_of(course), user__pk=user_id)))

    @extend_schema(
        operation_id="change_member",
        request=shapes.MemberChange,
        responses={200: shapes.Member, **_conflict("`last_instructor` or `cannot_sign_in`.")},
    )
    def patch(self, request: Request, id: int, user_id: int) -> Response:
        """Correct their details, change their role, or drop or restore them. Their work is kept."""
        member = get_object_or_404(members_of(course_taught(request, id)), user__pk=user_id)
        details = checked(shapes.MemberChange, request.data)
        role, dropped = details.pop("role", None), details.pop("dropped", None)
        with faults_as_bad_requests():
            member = update_member(
                member=member, instructor=caller(request), details=details, role=role, dropped=dropped
            )
        return Response(_describe(member))


class RosterFileView(ApiView):
    def handle_exception(self, exc: Exception) -> HttpResponse:  # type: ignore[override]
        if isinstance(exc, UploadRefusedError):
            return error_response(413, exc.code, TOO_LARGE[self.language])
        if isinstance(exc, TableError):
            return error_response(422, "unreadable_file", exc.message[self.language])
        if isinstance(exc, BadRowsError):
            return error_response(422, exc.code, exc.message, faults=[row._asdict() for row in exc.faults])
        return super().handle_exception(exc)

    def read(self, request: Request, options: dict[str, Any]) -> Roster:
        self.speak(options["language"])
        _name, content = sent_file(request)
        if len(content) > MOST_BYTES:
            raise UploadRefusedError("too_large", TOO_LARGE)
        columns = {name: options[name] for name in FIELDS if name in options}
        return read_roster(
            content, Corrections(options.get("header_line"), columns, options.get("surname_first"))
        )

    def reply(self, roster: Roster, plan: Plan) -> Response:
        rows = [
            {
                "line": step.person.line,
                "outcome": step.outcome.value,
                **_listed(step.person, step.username),
                "changes": [change._asdict() for change in step.changes],
                "notes": step.notes,
            }
            for step in plan.steps
        ]
        return Response(
            {
                "platform": roster.platform,
                "header_line": roster.layout.header_line,
                "headers": roster.headers,
                "columns": {name: at + 1 for name, at in roster.layout.columns.items()},
                "surname_first": roster.layout.surname_first,
                "notes": [note[self.language] for note in roster.notes],
                "rows": rows,
                "missing": [_describe(member) for member in plan.missing],
                "faults": [row._asdict() for row in plan.faults],
                "likely": plan.likely,
                "digest": plan.digest,
            }
        )


class RosterPreview(RosterFileView):
    @extend_schema(
        operation_id="preview_roster",
        parameters=[shapes.PreviewOptions],
        request=FILE,
        responses={200: shapes.RosterPlan, **FILE_FAILURES},
    )
    def post(self, request: Request, id: int) -> Response:
        """What importing this class list would do. Nothing is changed."""
        course, options = course_taught(request, id), checked(shapes.PreviewOptions, request.GET.dict())
        roster = self.read(request, options)
        plan = plan_import(
            course=course, instructor=caller(request), roster=roster, accept_likely=options["accept_likely"]
        )
        return self.reply(roster, plan)


class RosterImport(RosterFileView):
    @extend_schema(
        operation_id="import_roster",
        parameters=[shapes.ImportOptions],
        request=FILE,
        responses={200: shapes.RosterPlan, **_conflict("`plan_changed`."), **FILE_FAILURES},
    )
    def post(self, request: Request, id: int) -> Response:
        """Import a class list, whole or not at all, and say what was done."""
        course, options = course_taught(request, id), checked(shapes.ImportOptions, request.GET.dict())
        roster = self.read(request, options)
        plan = import_roster(
            course=course,
            instructor=caller(request),
            roster=roster,
            accept_likely=options["accept_likely"],
            drop_missing=options["drop_missing"],
            expected=options.get("expected"),
        )
        return self.reply(roster, plan)


class Invitations(ApiView):
    @extend_schema(
        operation_id="send_invitations",
        request=shapes.Recipients,
        responses={202: Job, **_conflict("`no_mail`, `no_address`, `nobody_to_invite` or `too_many_jobs`.")},
    )
    def post(self, request: Request, id: int) -> Response:
        """Mail links for choosing a password. The job's result has `sent`, and the `refused` usernames."""
        course, given = course_taught(request, id), checked(shapes.Recipients, request.data)
        self.speak(given["language"])
        job = invite(course=course, instructor=caller(request), user_ids=given.get("users"))
        return Response(describe_job(job), status=202)


class PrintedLinks(ApiView):
    @extend_schema(
        operation_id="make_password_links",
        request=shapes.Recipients,
        responses={201: shapes.PasswordLinks, **_conflict("`not_managed`.")},
    )
    def post(self, request: Request, id: int) -> Response:
        """One-time links to hand out. They cannot be read again."""
        course, given = course_taught(request, id), checked(shapes.Recipients, request.data)
        self.speak(given["language"])
        links = [
            {
                "user": link.user.pk,
                "username": link.user.username,
                "url": public_address(request, link.path),
                "expires_at": link.expires_at,
            }
            for link in print_links(course=course, instructor=caller(request), user_ids=given.get("users"))
        ]
        return Response({"links": links}, status=201, headers={"Cache-Control": "no-store"})
