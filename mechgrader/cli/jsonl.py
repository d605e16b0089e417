"""`--jsonl`: one request a line in, one reply a line out, in order."""

import io
import json
from collections.abc import Iterator
from functools import lru_cache
from typing import IO, Any

from exercises.definition.drawing import make_variant
from exercises.definition.errors import DefinitionError, RequestError
from exercises.definition.model import Exercise
from exercises.definition.variant import Variant
from exercises.encoding import decode, wide_encoding
from exercises.grading.exchange import Request, grade_reply, parse_request, solve_reply
from exercises.grading.families import with_references
from exercises.language import Language
from mechgrader.cli.lookup import find_exercise

# Room for the largest table, in base64.
MAX_LINE = 70_000_000


def answer_lines(source: Any, sink: IO[str], *, grading: bool, language: Language) -> None:
    """Each reply is flushed, so that another program can hold a conversation. Blank lines are passed over."""
    for line in _lines(source):
        if line is None or line.strip():
            print(json.dumps(_reply_to_line(line, grading, language)), file=sink, flush=True)


def solved(request: Request) -> tuple[Exercise, Variant]:
    exercise = request.applied_to(find_exercise(request.exercise))
    return exercise, _variant(exercise, request.seed, json.dumps(request.parameters))


def reply_to(request: Request, *, grading: bool) -> dict[str, Any]:
    exercise, variant = solved(request)
    return grade_reply(exercise, variant, request) if grading else solve_reply(exercise, variant)


def error_reply(error: Exception) -> dict[str, Any]:
    if not isinstance(error, RequestError):
        error = RequestError(
            "bad_exercise" if isinstance(error, DefinitionError) else "bad_request", str(error)
        )
    return error.to_json()


@lru_cache(maxsize=1024)
def _variant(exercise: Exercise, seed: int | None, parameters: str) -> Variant:
    return with_references(exercise, make_variant(exercise, seed=seed, parameters=json.loads(parameters)))


def _reply_to_line(line: str | None, grading: bool, language: Language) -> dict[str, Any]:
    try:
        data = _parse(line)
        if isinstance(data, dict) and data.get("language") is None:
            data["language"] = language
        return reply_to(parse_request(data, grading=grading), grading=grading)
    except (RequestError, DefinitionError) as error:
        return error_reply(error)
    except RecursionError:
        return error_reply(RequestError("bad_json", "The line is nested too deeply."))
    except Exception as error:  # a failure of ours is no verdict, and must not cost the other lines theirs
        return error_reply(RequestError("server_error", f"mechgrader failed on this line: {error!r}"))


def _parse(line: str | None) -> Any:
    if line is None:
        raise RequestError("too_large", f"A line may have {MAX_LINE:,} characters at most.")
    try:
        return json.loads(line.strip())
    except ValueError as error:
        raise RequestError("bad_json", f"The line is not valid JSON: {error}.") from None


def _lines(source: io.BufferedReader) -> Iterator[str | None]:
    """None stands for a line that is too long."""
    wide = wide_encoding(source.peek(400))
    # Latin-1 keeps the bytes, so that each line is decoded by itself and a bad one spoils no other.
    stream = io.TextIOWrapper(source, encoding=wide or "latin-1", errors="replace")
    while line := stream.readline(MAX_LINE + 1):
        if len(line) <= MAX_LINE or line.endswith("\n"):
            yield decode(line.encode() if wide else line.encode("latin-1"))
            continue
        while line and not line.endswith("\n"):
            line = stream.readline(MAX_LINE)
        yield None
