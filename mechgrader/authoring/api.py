"""Writing, auditing and publishing exercises over HTTP."""

from typing import Any

from django.core.exceptions import BadRequest
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from exercises.definition.errors import RequestError, quoted
from exercises.definition.loading import MAX_BYTES
from exercises.definition.rendering import render
from exercises.definition.statement import describe_questions
from exercises.grading.exchange import solve_reply
from exercises.language import Language
from exercises.store.variants import requested_variant
from mechgrader.api.access import caller
from mechgrader.api.base import LANGUAGE_PARAMETER, ApiView, failures
from mechgrader.api.parsing import TooLargeError, sent_file
from mechgrader.api.routes import InstructorView
from mechgrader.api.shapes import ErrorReply, Shape
from mechgrader.authoring import api_shapes as shapes
from mechgrader.authoring import drafts, publishing
from mechgrader.authoring.checking import DraftError, Preview, load_draft, preview_draft
from mechgrader.authoring.exporting import MEDIA_TYPE, file_reply
from mechgrader.authoring.jobs import audit_of, describe_audit, start_audit
from mechgrader.authoring.library import find_version
from mechgrader.authoring.models import OwnExercise
from mechgrader.coursework.models import Item
from mechgrader.coursework.queries import sets_staffed
from mechgrader.jobs.api import describe_job
from mechgrader.pages.catalog import parse_seed

_REFUSED = {409: OpenApiResponse(ErrorReply, "The rules do not allow it now. The code says why.")}
_FILE = {"application/octet-stream": OpenApiTypes.BINARY}
_FORM_BYTES = 4096  # around the file
_SEED = OpenApiParameter("seed", int, description="Without one, the worked values.")


class Exercises(InstructorView):
    @extend_schema(
        operation_id="list_own_exercises",
        responses={200: shapes.OwnExerciseSummary(many=True), **failures(403, 404)},
    )
    def get(self, request: Request) -> Response:
        """The caller's own exercises, published or not."""
        return self.paged(drafts.exercises_of(caller(request)), _summary)

    @extend_schema(
        operation_id="create_own_exercise",
        request=shapes.NewOwnExercise,
        responses={201: shapes.OwnExerciseDetail, **_REFUSED, **failures(403, 413)},
    )
    def post(self, request: Request) -> Response:
        """Start one from the template, from a text, or as a copy."""
        sent, user = _sent(request, shapes.NewOwnExercise), caller(request)
        if "copy" not in sent:
            return Response(_detail(drafts.create_exercise(owner=user, source=sent.get("draft"))), 201)
        if "draft" in sent:
            raise RequestError("bad_request", "Give copy or draft, not both.")
        version = find_version(user, sent["copy"])
        return Response(_detail(drafts.copy_exercise(owner=user, version=version)), 201)


class Imports(InstructorView):
    @extend_schema(
        operation_id="import_exercise",
        request=_FILE,
        responses={201: shapes.OwnExerciseDetail, **_REFUSED, **failures(403, 413)},
    )
    def post(self, request: Request) -> Response:
        """Start one from a file, in whatever encoding: the body, or a form's one file."""
        source = _sent_text(request)
        return Response(_detail(drafts.create_exercise(owner=caller(request), source=source)), 201)


class Exercise(InstructorView):
    @extend_schema(
        operation_id="get_own_exercise",
        parameters=[LANGUAGE_PARAMETER],
        responses={200: shapes.OwnExerciseDetail, **failures(403, 404)},
    )
    def get(self, request: Request, id: int) -> Response:
        """Its draft, and the first fault in it."""
        return Response(_detail(_own(request, id)))

    @extend_schema(
        operation_id="change_own_exercise",
        request=shapes.OwnExerciseChange,
        responses={200: shapes.OwnExerciseDetail, **_REFUSED, **failures(403, 404, 413)},
    )
    def patch(self, request: Request, id: int) -> Response:
        """Save the draft, share it or archive it."""
        exercise, sent = _own(request, id), _sent(request, shapes.OwnExerciseChange)
        if "draft" in sent:
            drafts.save_draft(exercise=exercise, source=sent["draft"], revision=sent.get("revision"))
        publishing.set_reach(exercise=exercise, shared=sent.get("shared"), archived=sent.get("archived"))
        return Response(_detail(exercise))

    @extend_schema(
        operation_id="delete_own_exercise",
        responses={200: shapes.OwnExerciseDeleted, **_REFUSED, **failures(403, 404)},
    )
    def delete(self, request: Request, id: int) -> Response:
        """With all its versions. Refused as `in_use` while a set or a student's work has one."""
        publishing.delete_exercise(_own(request, id))
        return Response({"deleted": id})


class File(InstructorView):
    @extend_schema(
        operation_id="export_exercise",
        parameters=[
            OpenApiParameter("version", int, description="A version's number."),
            OpenApiParameter("kept", int, description="An earlier draft's id."),
        ],
        responses={
            (200, MEDIA_TYPE): OpenApiResponse(OpenApiTypes.BINARY, "The file."),
            **failures(403, 404),
        },
    )
    def get(self, request: Request, id: int) -> HttpResponse:
        """The draft, a version or an earlier draft, in UTF-8."""
        return file_reply(_own(request, id), request.query_params)

    @extend_schema(
        operation_id="replace_draft",
        request=_FILE,
        responses={200: shapes.OwnExerciseDetail, **_REFUSED, **failures(403, 404, 413)},
    )
    def put(self, request: Request, id: int) -> Response:
        """Replace the draft by a file. The old text is kept among the earlier drafts."""
        exercise = _own(request, id)
        drafts.save_draft(exercise=exercise, source=_sent_text(request), revision=None)
        return Response(_detail(exercise))


class DraftPreview(InstructorView):
    @extend_schema(
        operation_id="preview_draft",
        parameters=[_SEED, LANGUAGE_PARAMETER],
        responses={200: shapes.DraftPreview, **failures(403, 404)},
    )
    def get(self, request: Request, id: int) -> Response:
        """The draft's statement, questions and solution, or else its fault."""
        try:
            made = preview_draft(_own(request, id), _seed(request), self.language)
        except DraftError as error:
            return Response({"fault": _fault(error), "preview": None})
        return Response({"fault": None, "preview": _previewed(made, self.language)})


class Audit(InstructorView):
    @extend_schema(
        operation_id="get_audit",
        parameters=[LANGUAGE_PARAMETER],
        responses={200: shapes.DraftAudit, **failures(403, 404)},
    )
    def get(self, request: Request, id: int) -> Response:
        """The audit of the draft as it is now."""
        job = audit_of(_own(request, id))
        report = describe_audit(job, self.language) if job and job.is_solved else None
        return Response({"job": job and describe_job(job), "report": report})

    @extend_schema(
        operation_id="start_audit",
        request=None,
        responses={202: shapes.AuditJob, **_REFUSED, **failures(403, 404)},
    )
    def post(self, request: Request, id: int) -> Response:
        """Audit the draft on a worker."""
        return Response(describe_job(start_audit(_own(request, id))), 202)


class Versions(InstructorView):
    @extend_schema(
        operation_id="list_versions",
        responses={200: shapes.PublishedVersion(many=True), **failures(403, 404)},
    )
    def get(self, request: Request, id: int) -> Response:
        """Newest first, with the sets that use each."""
        return self.paged(publishing.uses_of(_own(request, id)), _use)

    @extend_schema(
        operation_id="publish_exercise",
        request=shapes.Publication,
        responses={201: shapes.PublishedVersion, **_REFUSED, **failures(403, 404)},
    )
    def post(self, request: Request, id: int) -> Response:
        """Publish the draft, once its audit has finished."""
        version = publishing.publish(exercise=_own(request, id), **_sent(request, shapes.Publication))
        return Response(_use(publishing.Use(version, [], 0)), 201)


class ItemExercise(ApiView):
    @extend_schema(
        operation_id="preview_item_exercise",
        parameters=[_SEED, LANGUAGE_PARAMETER],
        responses={200: shapes.PreviewedVariant, **failures(404)},
    )
    def get(self, request: Request, id: int) -> Response:
        """For a course's staff: the version that an item of a set uses, whoever wrote it."""
        version = get_object_or_404(Item, pk=id, problem_set__in=sets_staffed(caller(request))).version
        exercise = version.exercise.asking(version.exercise.offered)
        variant = requested_variant(version=version, seed=_seed(request), questions=exercise.chosen)
        made = Preview(exercise, variant, *render(exercise, variant, self.language))
        return Response(_previewed(made, self.language))


def _own(request: Request, pk: int) -> OwnExercise:
    return get_object_or_404(drafts.exercises_of(caller(request)), pk=pk)


def _sent(request: Request, shape: type[Shape]) -> dict[str, Any]:
    sent = shape(data=request.data)
    if not isinstance(request.data, dict):
        raise RequestError("bad_request", "A request must be a JSON object.")
    if unknown := sorted(request.data.keys() - sent.fields.keys()):
        raise RequestError(
            "bad_request", f"Unknown field {quoted(unknown[0])}; there are {', '.join(sent.fields)}."
        )
    if not sent.is_valid():
        raise RequestError("bad_request", " ".join(f"{name}: {why[0]}" for name, why in sent.errors.items()))
    return dict(sent.validated_data)


def _sent_text(request: Request) -> str:
    length = request.headers.get("Content-Length", "")
    if length.isdecimal() and int(length) > MAX_BYTES + _FORM_BYTES:
        raise TooLargeError(f"An exercise file can have at most {MAX_BYTES} bytes.")
    return drafts.text_of_file(sent_file(request)[1])


def _seed(request: Request) -> int | None:
    try:
        return parse_seed(request.query_params.get("seed", ""))
    except BadRequest as error:
        raise RequestError("bad_request", str(error)) from None


def _summary(exercise: OwnExercise) -> dict[str, Any]:
    fields = {name: getattr(exercise, name) for name in ("id", "revision", "saved_at", "shared", "archived")}
    return {**fields, "slug": exercise.slug or None, "title": drafts.title_of(exercise)}


def _detail(exercise: OwnExercise) -> dict[str, Any]:
    fault = None
    try:
        load_draft(exercise)
    except DraftError as error:
        fault = _fault(error)
    earlier = list(exercise.kept_drafts.values("id", "saved_at"))
    return {**_summary(exercise), "draft": exercise.draft, "fault": fault, "earlier_drafts": earlier}


def _fault(error: DraftError) -> dict[str, Any]:
    return {"message": error.message, "key": error.key, "line": error.line}


def _previewed(made: Preview, language: Language) -> dict[str, Any]:
    return {
        **solve_reply(made.exercise, made.variant),
        "title": made.statement.title,
        "statement": made.statement.text,
        "statement_html": made.statement.html,
        "figure": made.statement.figure,
        "questions": describe_questions(made.exercise, language),
        "solution": [
            {"name": step.name, "working": " ".join(step.parts_text), "why": step.why_text}
            for step in made.solution.steps
        ],
        "plots": {plot.name: plot.svg for plot in made.solution.plots},
    }


def _use(use: publishing.Use) -> dict[str, Any]:
    return {
        "number": use.version.number,
        "published_at": use.version.created_at,
        "sets": [{"id": each.pk, "title": each.title, "course": each.course_id} for each in use.sets],
        "other_sets": use.other_sets,
    }
