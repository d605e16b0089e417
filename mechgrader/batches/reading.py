"""Cutting a body into rows. Each row's JSON is left for the worker to read, so a bad one spoils no other."""

import codecs
import json
import re
from collections.abc import Iterator
from itertools import islice

from exercises.definition.errors import RequestError
from exercises.encoding import wide_encoding
from mechgrader.api.parsing import DEEPEST, MOST_BYTES_WITH_ANSWERS
from mechgrader.batches.rows import Row
from mechgrader.batches.tables import table_rows

_LIST = re.compile(rb'\s*+\[\s*+(?:[{\[\]"\d-]|null|true|false|$)')
_OBJECT = re.compile(rb'\{\s*+["}]')
_LINE = re.compile(rb"\S[^\r\n]*+")
_SPACE = re.compile(r"[ \t\r\n]*+")
# Only the ends of values are wanted, so numbers are not converted.
_DECODER = json.JSONDecoder(parse_int=len, parse_float=len)
_WINDOWS = (2_000, 30_000, 500_000, MOST_BYTES_WITH_ANSWERS)


def read_batch(content: bytes, *, as_lines: bool = False) -> tuple[Iterator[Row], list[str]]:
    """The rows, and a table's columns. Raises RequestError and TooLargeError, also while iterating.

    The content decides the format, unless the caller said that it is JSON lines.
    """
    wide = wide_encoding(content)
    text = (content.decode(wide, "replace").encode() if wide else content).removeprefix(codecs.BOM_UTF8)
    if not as_lines and _LIST.match(text):
        return _listed(text), []
    top = [line[0].strip() for line in islice(_LINE.finditer(text[:100_000]), 5)]
    if not top and not text.strip():
        return iter(()), []
    if top[:1] == [b"{"]:
        raise RequestError("bad_json", "Send a JSON list of requests, or one whole request on each line.")
    if as_lines or (not text.startswith(b"PK\3\4") and any(map(_OBJECT.match, top))):
        return _lines(text), []
    return table_rows(content)


def _lines(text: bytes) -> Iterator[Row]:
    line, counted = 1, 0
    for found in _LINE.finditer(text):
        line += text.count(b"\n", counted, found.start()) or text.count(b"\r", counted, found.start())
        counted = found.end()
        yield Row(line, found[0])


def _listed(content: bytes) -> Iterator[Row]:
    """Item by item: read whole, a list can take twenty times its size in memory."""
    text = content.decode("latin-1")  # One character a byte, so places are the same in both.
    place = _after_space(text, text.index("[") + 1)
    line, counted = 1, 0
    more = not text.startswith("]", place)
    while more:
        line, counted = line + text.count("\n", counted, place), place
        end = _end_of_value(text, place, line)
        yield Row(line, content[place:end].replace(b"\n", b" "))
        place = _after_space(text, end)
        if more := text.startswith(",", place):
            place = _after_space(text, place + 1)
    if not text.startswith("]", place) or _after_space(text, place + 1) < len(text):
        line += text.count("\n", counted, place)
        raise RequestError("bad_json", f"Line {line}: the list lacks a comma, or does not end with its ].")


def _end_of_value(text: str, start: int, line: int) -> int:
    for window in _WINDOWS:
        try:
            return start + _DECODER.raw_decode(text[start : start + window])[1]
        except RecursionError:
            cause = f"it is nested more than {DEEPEST} deep"
            break
        except json.JSONDecodeError as error:
            cause = error.msg.removesuffix(" at").removesuffix(" starting").lower()
    else:
        if len(text) - start > MOST_BYTES_WITH_ANSWERS:
            cause += f", or it has more than {MOST_BYTES_WITH_ANSWERS} bytes"
    raise RequestError("bad_json", f"The request that starts on line {line} is not valid JSON: {cause}.")


def _after_space(text: str, place: int) -> int:
    space = _SPACE.match(text, place)
    return space.end() if space else place
