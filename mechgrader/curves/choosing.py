"""A student's choice of a file, its columns and their units, and the answer that it makes."""

import io
import json
import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from exercises.definition.curve_question import CurveQuestion
from exercises.grading.curve_columns import Axis, axes_of
from exercises.grading.curve_reading import ReadCurve, Selection, select_curve, suggest_columns
from exercises.language import LANGUAGES, Language
from exercises.store.models import Upload
from exercises.store.uploads import find_upload, store_upload
from exercises.tables.errors import TableError
from exercises.tables.numbers import Numbers
from mechgrader.curves.tables import LARGE_BYTES, table_of

LONGEST_UNIT = 60


@dataclass(frozen=True)
class Choice:
    question: CurveQuestion
    upload: Upload
    language: Language  # It settles how the file's numbers are read, whatever the page's is by now.
    numbers: Numbers
    selection: Selection

    @property
    def fields(self) -> dict[str, Any]:
        """What `choice_from` makes it again from."""
        return {"upload": str(self.upload.pk), **asdict(self.selection), "language": self.language}

    def curve(self) -> ReadCurve:
        """Raises UnreadableError."""
        return select_curve(self.question, self.numbers, self.selection, self.language)


def choice_from(
    fields: Mapping[str, Any], question: CurveQuestion, owner_id: int, language: Language
) -> Choice:
    """What the fields leave open is suggested. Raises UnreadableError or TableError."""
    upload = find_upload(owner_id, str(fields.get("upload")))
    language = next((known for known in LANGUAGES if known == fields.get("language")), language)
    numbers = table_of(upload, language)
    suggested = suggest_columns(question, numbers)

    def chosen(axis: Axis, column: int) -> tuple[int, str]:
        given = str(fields.get(f"{axis.key}_column"))
        if re.fullmatch("[0-9]{1,9}", given) and 1 <= int(given) <= len(numbers.columns):
            column = int(given)
        typed = str(fields.get(f"{axis.key}_unit") or "").strip()
        unit = typed or axis.unit_of(numbers.columns[column - 1]) or axis.unit.text
        return column, "".join(filter(str.isprintable, " ".join(unit.split())))[:LONGEST_UNIT]

    x_axis, y_axis = axes_of(question)
    x_column, x_unit = chosen(x_axis, suggested.x_column)
    y_column, y_unit = chosen(y_axis, suggested.y_column)
    return Choice(question, upload, language, numbers, Selection(x_column, y_column, x_unit, y_unit))


def with_units_of_new_columns(choice: Choice, shown: Mapping[str, Any]) -> Choice:
    """A unit that was left as shown goes with the old column, if the new one's header has its own."""
    changes: dict[str, Any] = {}
    for axis in axes_of(choice.question):
        key = axis.key
        column, unit = (choice.fields[f"{key}_{part}"] for part in ("column", "unit"))
        own = axis.unit_of(choice.numbers.columns[column - 1])
        if own and column != shown.get(f"{key}_column") and unit == shown.get(f"{key}_unit"):
            changes[f"{key}_unit"] = own
    return replace(choice, selection=replace(choice.selection, **changes))


def answer_text(choice: Choice) -> str:
    """What goes in the sheet's field. Raises UnreadableError or UploadRefusedError.

    The grader reads the upload anew at each check, in the language of that moment. So where the language
    matters, or the file is large, it is given an exact copy of the two columns, and "sent" names the file.
    """
    shown = {"name": choice.upload.name, "rows": len(choice.curve().x)}
    if choice.upload.size <= LARGE_BYTES and _is_the_same_in_any_language(choice):
        return json.dumps({"upload": str(choice.upload.pk), **asdict(choice.selection), **shown})
    content = io.BytesIO()
    np.save(content, _chosen_columns(choice.numbers, choice.selection), allow_pickle=False)
    copy = store_upload(
        owner_id=choice.upload.owner_id, name="", content=content.getvalue(), keep=choice.upload.pk
    )
    selection = replace(choice.selection, x_column=1, y_column=2)
    return json.dumps({"upload": str(copy.pk), **asdict(selection), **shown, "sent": choice.fields})


def _chosen_columns(numbers: Numbers, selection: Selection) -> np.ndarray:
    return np.column_stack([numbers.columns[n - 1].values for n in (selection.x_column, selection.y_column)])


def _is_the_same_in_any_language(choice: Choice) -> bool:
    shown = _chosen_columns(choice.numbers, choice.selection)
    try:
        others = [
            _chosen_columns(table_of(choice.upload, language), choice.selection) for language in LANGUAGES
        ]
    except (TableError, IndexError):
        return False
    return all(np.array_equal(shown, other, equal_nan=True) for other in others)
