"""Uploading a file over HTTP, to name it in a curve's answer."""

import math

from django.http import Http404, HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from exercises.language import LANGUAGES, Language
from exercises.quantities.errors import UnreadableError
from exercises.store.models import Upload
from exercises.store.uploads import UploadRefusedError, find_upload, store_upload
from exercises.tables.errors import TableError
from exercises.tables.numbers import Numbers
from mechgrader.api import shapes
from mechgrader.api.access import caller
from mechgrader.api.base import ApiView, failures
from mechgrader.api.errors import error_response
from mechgrader.api.parsing import sent_file
from mechgrader.curves.preview import FIRST_ROWS
from mechgrader.curves.tables import table_in, table_of

LANGUAGE = OpenApiParameter(
    "language", enum=LANGUAGES, default="en", description="For reading numbers, and for messages."
)
UNREADABLE = OpenApiResponse(shapes.ErrorReply, "`unreadable_file`. The message names the cause.")
FORM = {
    "type": "object",
    "properties": {"file": {"type": "string", "format": "binary"}},
    "required": ["file"],
}


class UploadColumn(shapes.Shape):
    number = serializers.IntegerField(min_value=1, help_text="For `x_column` and `y_column`.")
    name = serializers.CharField(allow_blank=True)
    unit = serializers.CharField(allow_blank=True, help_text="As the header has it.")
    first = serializers.ListField(
        child=serializers.FloatField(allow_null=True), help_text="Its first values. Null for a missing one."
    )


class UploadReply(shapes.Shape):
    id = serializers.UUIDField(help_text='An answer names it as {"upload": id}.')
    name = serializers.CharField(allow_blank=True)
    size = serializers.IntegerField(help_text="In bytes.")
    rows = serializers.IntegerField()
    columns = UploadColumn(many=True)
    notes = serializers.ListField(child=serializers.CharField(), help_text="On how the file was read.")


class UploadView(ApiView):
    def handle_exception(self, exc: Exception) -> HttpResponse:  # type: ignore[override]
        if isinstance(exc, UploadRefusedError):
            return error_response(
                413 if exc.code == "too_large" else 409, exc.code, exc.message[self.language]
            )
        if isinstance(exc, TableError | UnreadableError):
            return error_response(422, "unreadable_file", exc.message[self.language])
        return super().handle_exception(exc)


class Uploads(UploadView):
    @extend_schema(
        operation_id="upload",
        parameters=[LANGUAGE, OpenApiParameter("name", description="Of a file that is sent as the body.")],
        request={"multipart/form-data": FORM, "application/octet-stream": OpenApiTypes.BINARY},
        responses={
            **failures(),
            201: UploadReply,
            409: OpenApiResponse(shapes.ErrorReply, "`quota_exceeded`."),
            413: OpenApiResponse(shapes.ErrorReply, "The file is larger than 50 MB."),
            422: UNREADABLE,
        },
    )
    def post(self, request: Request) -> Response:
        """Store a table of numbers, and say what was read. The same content again gets the same id."""
        self.speak(request.query_params.get("language", "en"))
        name, content = sent_file(request)
        numbers = table_in(content, self.language)
        upload = store_upload(owner_id=caller(request).pk, name=name, content=content)
        return Response(_describe(upload, numbers, self.language), status=201)


class UploadDetail(UploadView):
    @extend_schema(
        operation_id="get_upload",
        parameters=[LANGUAGE],
        responses={200: UploadReply, 422: UNREADABLE, **failures(404)},
    )
    def get(self, request: Request, id: str) -> Response:
        """What is read from one of your uploads."""
        try:
            upload = find_upload(caller(request).pk, id)
        except UnreadableError:
            raise Http404 from None
        return Response(_describe(upload, table_of(upload, self.language), self.language))


def _describe(upload: Upload, numbers: Numbers, language: Language) -> dict[str, object]:
    return {
        "id": str(upload.pk),
        "name": upload.name,
        "size": upload.size,
        "rows": len(numbers.lines),
        "columns": [
            {
                "number": number,
                "name": column.name,
                "unit": column.unit,
                "first": [
                    value if math.isfinite(value) else None for value in column.values[:FIRST_ROWS].tolist()
                ],
            }
            for number, column in enumerate(numbers.columns, start=1)
        ],
        "notes": [note[language] for note in numbers.notes],
    }
