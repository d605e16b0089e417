"""Reading request bodies, within limits."""

import json
import math
from collections.abc import Iterable
from typing import IO, Any

from django.conf import settings
from django.utils.http import parse_header_parameters
from rest_framework.exceptions import APIException, ParseError
from rest_framework.negotiation import BaseContentNegotiation
from rest_framework.parsers import BaseParser, MultiPartParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request

from exercises.store.uploads import check_size

DEEPEST = 16
# Answers can hold curves. One of 10,000 points takes 0.4 MB, or 0.7 MB if the JSON is indented.
ROUTES_WITH_ANSWERS = {"grade", "submissions"}
MOST_BYTES_WITH_ANSWERS = 4 * 1024 * 1024


class TooLargeError(APIException):
    status_code = 413
    default_code = "too_large"


class BoundedJSONParser(BaseParser):
    media_type = "application/json"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Any:
        has_answers = parser_context["request"].resolver_match.url_name in ROUTES_WITH_ANSWERS
        limit = MOST_BYTES_WITH_ANSWERS if has_answers else settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        body = stream.read(limit + 1)
        if len(body) > limit:
            raise TooLargeError(f"A request body can have at most {limit} bytes.")
        return parse_json(body)


def parse_json(body: bytes) -> Any:
    """Raises ParseError `bad_json`."""
    try:
        data = json.loads(body, parse_float=_finite_or_text, parse_constant=_refuse_constant)
        _check_depth(data)
    except RecursionError:
        raise ParseError(f"The JSON is nested more than {DEEPEST} deep.", "bad_json") from None
    except ValueError as error:
        raise ParseError(f"The body is not valid JSON: {error}", "bad_json") from None
    return data


class AlwaysJSON(BaseContentNegotiation):
    """There is one format, so a missing or careless Content-Type or Accept is no reason to refuse."""

    def select_parser(self, request: Request, parsers: Iterable[BaseParser]) -> BaseParser:
        return next(iter(parsers))

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type


def sent_file(request: Request) -> tuple[str, bytes]:
    """The name and content of a form's one file, or else of the body, whatever its Content-Type.

    Raises UploadRefusedError.
    """
    stream = request.stream
    if stream is None:
        raise ParseError("The body is empty. Send the file as the body, or in a multipart form.", "no_file")
    if request.content_type.lower().startswith("multipart/form-data"):
        form = MultiPartParser().parse(stream, request.content_type, request.parser_context)
        files = [file for _field, listed in form.files.lists() for file in listed]
        try:
            if len(files) != 1:
                raise ParseError(f"The form must have one file, and it has {len(files)}.", "no_file")
            check_size(files[0].size)
            return files[0].name, files[0].read()
        finally:
            for file in files:
                file.close()
    check_size(int(request.headers["Content-Length"]))
    try:
        named = parse_header_parameters(request.headers.get("Content-Disposition", ""))[1]
    except (LookupError, ValueError):  # The name is in an encoding that does not exist.
        named = {}
    return request.query_params.get("name", named.get("filename", "")), stream.read()


def _finite_or_text(number: str) -> float | str:
    """1e999 stays as it was written: infinity could not be sent back as JSON."""
    value = float(number)
    return value if math.isfinite(value) else number


def _refuse_constant(name: str) -> None:
    raise ValueError(f"{name} is not a number")


def _check_depth(data: object) -> None:
    level = [data]
    for _depth in range(DEEPEST + 1):
        level = [
            child
            for node in level
            if isinstance(node, dict | list)
            for child in (node.values() if isinstance(node, dict) else node)
        ]
    if level:
        raise RecursionError
