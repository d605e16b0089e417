"""The forms that a curve's answer takes, each to a table of numbers."""

import base64
import json
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from exercises.grading.families import Files
from exercises.language import Language, Text
from exercises.quantities.errors import UnreadableError
from exercises.tables.errors import TableError
from exercises.tables.limits import MOST_BYTES, MOST_CELLS, MOST_ROWS
from exercises.tables.numbers import Column, Numbers, read_numbers
from solvers.si import Array

_SOURCES = ("x", "pairs", "table", "file", "upload")
_JSON_START = re.compile(r"\s*(\{|\[\s*[\[\]])")

_FORMS = Text(
    'Give the curve as a table of numbers, as "x" and "y" lists, or as a list of [x, y] pairs.',
    'Fornisci la curva come tabella di numeri, come liste "x" e "y", o come lista di coppie [x, y].',
)
_BAD_JSON = Text(
    "The answer starts as JSON, but is not valid JSON.", "La risposta inizia come JSON, ma non è JSON valido."
)
_TWO_SOURCES = Text(
    'The curve is given twice, as "{first}" and as "{second}". Keep one.',
    'La curva è data due volte, come "{first}" e come "{second}". Tienine una.',
)
_NOT_NUMBERS = Text('"{key}" must be a list of numbers.', '"{key}" deve essere una lista di numeri.')
_NOT_TEXT = Text('"{key}" must be text.', '"{key}" deve essere un testo.')
_UNEQUAL = Text(
    '"x" has {xs} values and "y" has {ys}. Give one y for each x.',
    '"x" ha {xs} valori e "y" ne ha {ys}. Serve una y per ogni x.',
)
_NOT_BASE64 = Text(
    '"file" must be the file\'s content in base64.', '"file" deve essere il contenuto del file in base64.'
)
_TOO_MANY = Text(
    f"A curve may have {MOST_ROWS:,} points at most.",
    f"Una curva può avere al massimo {MOST_ROWS:,} punti.".replace(",", "."),
)
_TOO_LARGE = Text(
    f"A curve may take {MOST_BYTES // 10**6} MB at most.",
    f"Una curva può occupare al massimo {MOST_BYTES // 10**6} MB.",
)


def fields_of(answer: object) -> Mapping[str, Any]:
    """Any form of the answer, as the object that it stands for."""
    if isinstance(answer, str) and _JSON_START.match(answer):
        if len(answer) > 2 * MOST_BYTES:
            raise UnreadableError(_TOO_LARGE)
        # Parsed, a long row of brackets takes many times the room of its text.
        if answer.count("[") + answer.count("{") > 2 * MOST_ROWS or answer.count(",") > 2 * MOST_CELLS:
            raise UnreadableError(_TOO_MANY)
        try:
            answer = json.loads(answer)
        except (ValueError, RecursionError):
            if answer.lstrip().startswith("{"):
                raise UnreadableError(_BAD_JSON) from None
    if isinstance(answer, str):
        return {"table": answer}
    if isinstance(answer, list):
        return {"pairs": answer}
    if not isinstance(answer, dict):
        raise UnreadableError(_FORMS)
    return answer


def is_empty(fields: Mapping[str, Any]) -> bool:
    """An object with other content but no data is a mistake to point out, and not a blank."""
    return all(_is_absent(value) for key, value in fields.items() if not key.endswith(("_column", "_unit")))


def numbers_of(fields: Mapping[str, Any], language: Language, files: Files) -> Numbers:
    given = [key for key in _SOURCES if not _is_absent(fields.get(key))]
    if not given:
        raise UnreadableError(_FORMS)
    if len(given) > 1:
        raise UnreadableError(_TWO_SOURCES.fill(first=given[0], second=given[1]))
    [key] = given
    if key == "x":
        return _from_lists(fields["x"], fields.get("y"))
    if key == "pairs":
        return _from_pairs(fields[key])
    text = text_at(fields, key)
    if len(text) > 2 * MOST_BYTES:
        raise UnreadableError(_TOO_LARGE)
    content = {"table": _encoded, "file": _from_base64, "upload": files}[key](text)
    try:
        return read_numbers(content, language=language)
    except TableError as error:
        raise UnreadableError(error.message) from None


def text_at(fields: Mapping[str, Any], key: str) -> str:
    value = fields.get(key)
    if value is not None and not isinstance(value, str):
        raise UnreadableError(_NOT_TEXT.fill(key=key))
    return value or ""


def _is_absent(value: object) -> bool:
    return value is None or value == [] or (isinstance(value, str) and (not value or value.isspace()))


def _encoded(text: str) -> bytes:
    return text.encode(errors="replace")


def _from_base64(text: str) -> bytes:
    try:
        return base64.b64decode("".join(text.split()), validate=True)
    except ValueError:
        raise UnreadableError(_NOT_BASE64) from None


def _from_pairs(pairs: object) -> Numbers:
    if not isinstance(pairs, list) or not all(
        type(pair) in (list, tuple) and len(pair) == 2 for pair in pairs
    ):
        raise UnreadableError(_FORMS)
    return _from_lists([pair[0] for pair in pairs], [pair[1] for pair in pairs])


def _from_lists(xs: object, ys: object) -> Numbers:
    x, y = _array("x", xs), _array("y", ys)
    if len(x) != len(y):
        raise UnreadableError(_UNEQUAL.fill(xs=len(x), ys=len(y)))
    return Numbers((Column("", "", x), Column("", "", y)), np.arange(1, len(x) + 1), ())


def _array(key: str, values: object) -> Array:
    """JSON has no NaN, so programs write null for it."""
    if not isinstance(values, list):
        raise UnreadableError(_NOT_NUMBERS.fill(key=key))
    if len(values) > MOST_ROWS:
        raise UnreadableError(_TOO_MANY)
    kinds = set(map(type, values)) - {int, type(None)}
    if not all(issubclass(kind, float) for kind in kinds):
        raise UnreadableError(_NOT_NUMBERS.fill(key=key))
    try:
        return np.array(values, dtype=float)
    except OverflowError:
        raise UnreadableError(_NOT_NUMBERS.fill(key=key)) from None
