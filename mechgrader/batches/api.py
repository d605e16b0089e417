from uuid import UUID

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from exercises.definition.errors import RequestError, quoted
from exercises.grading.exchange import parse_language
from exercises.language import LANGUAGES
from mechgrader.api import shapes
from mechgrader.api.access import IsInstructor, caller
from mechgrader.api.base import ApiView, failures
from mechgrader.api.parsing import sent_file
from mechgrader.authoring.library import find_version
from mechgrader.batches import downloads, rows, services
from mechgrader.jobs import models
from mechgrader.jobs.api import Job, describe_job

_JSON_LINES = ("application/x-ndjson", "application/jsonl", "application/jsonlines")
_FORM_AROUND = 64 * 1024  # bytes
_FILE = {"type": "string", "format": "binary"}


@extend_schema_field({"type": ["string", "number", "null"]})
class OwnId(serializers.JSONField):
    pass


class BatchRequest(shapes.GradeRequest):
    id = OwnId(required=False, help_text="The caller's own. It comes back in the row's result.")


class BatchResult(shapes.Shape):
    row = serializers.IntegerField(help_text="Its place in the batch, from 1.")
    line = serializers.IntegerField(help_text="Where it starts in what was sent.")
    id = OwnId()
    score = shapes.fraction_field(required=False)
    results = serializers.DictField(child=shapes.Result(), required=False)
    error = shapes.Error(required=False, help_text="In place of `score` and `results`.")


class BatchView(ApiView):
    permission_classes = [IsInstructor]

    def batch(self, id: UUID) -> models.Job:
        return get_object_or_404(services.batches_of(caller(self.request)), pk=id)


class Batches(BatchView):
    @extend_schema(operation_id="list_batches", responses={200: Job(many=True), **failures(403, 404)})
    def get(self, request: Request) -> Response:
        """The caller's batches, newest first. Each is kept for a week after it ends."""
        return self.paged(services.batches_of(caller(request)), describe_job)

    @extend_schema(
        operation_id="start_batch",
        parameters=[
            OpenApiParameter("exercise", description="For the rows that name none."),
            OpenApiParameter("language", enum=LANGUAGES, description="For the rows that name none."),
        ],
        request={
            "application/json": BatchRequest(many=True),
            "application/octet-stream": OpenApiTypes.BINARY,
            "multipart/form-data": {"type": "object", "properties": {"file": _FILE}, "required": ["file"]},
        },
        responses={
            **failures(403),
            202: Job,
            409: OpenApiResponse(shapes.ErrorReply, "`too_many_jobs` or `quota_exceeded`."),
            413: OpenApiResponse(shapes.ErrorReply, "More than 10,000 rows, 20 MB, or 5 MB for a table."),
        },
    )
    def post(self, request: Request) -> Response:
        """Grade many requests: a JSON list, JSON lines, or a table as CSV, TSV or xlsx."""
        defaults = _defaults(request)
        if request.stream and int(request.headers["Content-Length"]) > rows.MOST_BYTES + _FORM_AROUND:
            raise rows.too_many_bytes()
        job = services.start_batch(
            owner=caller(request),
            content=sent_file(request)[1],
            defaults=defaults,
            as_lines=request.content_type.partition(";")[0].strip().lower() in _JSON_LINES,
        )
        return Response(
            describe_job(job), status=202, headers={"Location": reverse("api:batch", args=[job.pk])}
        )


def _defaults(request: Request) -> dict[str, str]:
    query, defaults = request.query_params, {}
    if "exercise" in query:
        find_version(caller(request), query["exercise"])
        defaults["exercise"] = query["exercise"]
    if "language" in query:
        defaults["language"] = parse_language(query["language"])
    return defaults


class Batch(BatchView):
    @extend_schema(operation_id="get_batch", responses={200: Job, **failures(403, 404)})
    def get(self, request: Request, id: UUID) -> Response:
        """How far it is. Once it has finished, `result` counts the rows `graded` and the `errors`."""
        return Response(describe_job(self.batch(id)))

    @extend_schema(operation_id="delete_batch", responses={204: None, **failures(403, 404)})
    def delete(self, request: Request, id: UUID) -> Response:
        """Stop it if it is running, and delete it with its results."""
        services.delete_batch(self.batch(id))
        return Response(status=204)


class BatchResults(BatchView):
    @extend_schema(
        operation_id="list_batch_results", responses={200: BatchResult(many=True), **failures(403, 404)}
    )
    def get(self, request: Request, id: UUID) -> Response:
        """The rows that are done so far, in the order in which they were sent."""
        return self.paged(rows.Results(self.batch(id)), dict)


class BatchDownload(BatchView):
    @extend_schema(
        operation_id="download_batch",
        parameters=[
            OpenApiParameter("form", location="path", enum=list(downloads.MEDIA_TYPES)),
            OpenApiParameter("language", enum=LANGUAGES, description="For the separators of a CSV file."),
        ],
        responses={
            **{
                (200, kind): OpenApiResponse(OpenApiTypes.BINARY, "The file.")
                for kind in downloads.MEDIA_TYPES.values()
            },
            409: OpenApiResponse(shapes.ErrorReply, "`not_finished` or `too_many_columns`."),
            **failures(403, 404),
        },
    )
    def get(self, request: Request, id: UUID, form: str) -> FileResponse:
        """Every result of a finished batch, as a file."""
        job = self.batch(id)
        if form not in downloads.MEDIA_TYPES:
            message = f"{quoted(form)} is not one of {', '.join(downloads.MEDIA_TYPES)}."
            raise RequestError("unknown_format", message)
        return downloads.download(job, form, self.language)
