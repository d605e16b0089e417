"""What was read from a file, as the page shows it. Nothing here knows the reference."""

import json
import math
from dataclasses import dataclass

from django.utils.text import Truncator

from exercises.figures.plot import plot_svg
from exercises.grading.curve_overlay import student_plot
from exercises.language import Language
from exercises.quantities.display import format_number
from exercises.quantities.errors import UnreadableError
from exercises.tables.numbers import Column
from mechgrader.curves.choosing import Choice

FIRST_ROWS = 5
MOST_COLUMNS_SHOWN = 12
MOST_COLUMNS_OFFERED = 200


@dataclass(frozen=True)
class AxisFields:
    key: str
    label: str
    column: int
    unit: str
    usual_unit: str


def preview_of(choice: Choice, language: Language) -> dict[str, object]:
    question, numbers, selection = choice.question, choice.numbers, choice.selection
    axes = [
        AxisFields(
            "x", question.x_label[language], selection.x_column, selection.x_unit, question.x_unit.text
        ),
        AxisFields(
            "y", question.y_label[language], selection.y_column, selection.y_unit, question.y_unit.text
        ),
    ]

    def first_and_chosen(most: int) -> list[tuple[int, Column]]:
        wanted = {*range(1, min(most, len(numbers.columns)) + 1), selection.x_column, selection.y_column}
        return [(number, numbers.columns[number - 1]) for number in sorted(wanted)]

    shown, count = first_and_chosen(MOST_COLUMNS_SHOWN), len(numbers.lines)
    context: dict[str, object] = {
        "choice": choice,
        "shown": json.dumps(choice.fields),
        "axes": axes,
        "options": [(number, _heading(column)) for number, column in first_and_chosen(MOST_COLUMNS_OFFERED)],
        "headings": [
            (number, _heading(column), [axis.label for axis in axes if axis.column == number])
            for number, column in shown
        ],
        "rows": [
            (int(numbers.lines[row]), [_cell(column.values[row], language) for _number, column in shown])
            for row in (range(count) if count <= FIRST_ROWS else [*range(FIRST_ROWS), count - 1])
        ],
        "skips_rows": count > FIRST_ROWS + 1,
        "row_count": count,
        "column_count": len(numbers.columns),
        "notes": numbers.notes,
    }
    try:
        curve = choice.curve()
    except UnreadableError as error:
        return {**context, "fault": error.message}
    return {
        **context,
        "notes": curve.notes,
        "svg": plot_svg(student_plot(question, curve, language), language),
    }


def _heading(column: Column) -> str:
    name, unit = (Truncator(text[:100]).chars(30) for text in (column.name, column.unit))
    return f"{name} ({unit})".strip() if unit else name


def _cell(value: float, language: Language) -> str:
    return format_number(float(value), language, 6) if math.isfinite(value) else "–"
