"""A student's answer to a curve in SI. Nothing here sees the reference, so its errors reveal nothing."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from exercises.definition.curve_question import CurveQuestion
from exercises.grading.curve_answer import fields_of, numbers_of, text_at
from exercises.grading.curve_columns import axes_of, likely_columns
from exercises.grading.curve_samples import coarse_step
from exercises.grading.families import Files, no_files
from exercises.language import LANGUAGES, Language, Text
from exercises.quantities.amounts import is_ratio
from exercises.quantities.display import format_number
from exercises.quantities.errors import UnreadableError
from exercises.tables.numbers import Numbers
from solvers.si import Array

LEAST_POINTS = 20
# Far past any machine, and far from overflow in the sums of marking.
_LARGEST = 1e100

_ONE_COLUMN = Text(
    "There is only one column of numbers. Give two: “{x}” and “{y}”.",
    "C'è una sola colonna di numeri. Ne servono due: «{x}» e «{y}».",
)
_SAME_COLUMN = Text(
    "The same column is chosen for both axes. Choose two.",
    "È stata scelta la stessa colonna per i due assi. Scegline due diverse.",
)
_TOO_FEW = Text(
    "A curve needs at least {least} points at different values of “{x}”, and this has {count}.",
    "Una curva richiede almeno {least} punti con valori diversi di «{x}», e questa ne ha {count}.",
)
_UNIT_REQUIRED = Text(
    "Give the unit of “{label}”, in the column's header or as {key}.",
    "Indica l'unità di «{label}», nell'intestazione della colonna o come {key}.",
)
_LEFT_OUT = Text(
    "Rows left out because a value is missing or not finite: {count}, the first at line {line}.",
    "Righe escluse perché un valore manca o non è finito: {count}, la prima alla riga {line}.",
)
_COARSE = Text(
    "“{y}” is rounded to steps of {step}, which is coarse for the tolerance. "
    "Save more digits, or use a smaller unit.",
    "I valori di «{y}» sono arrotondati a passi di {step}, troppo per la tolleranza. "
    "Salva più cifre, oppure usa un'unità più piccola.",
)
_SORTED = Text("The rows were put in order of “{x}”.", "Le righe sono state ordinate per «{x}».")


@dataclass(frozen=True)
class Selection:
    """Columns count from 1. An empty unit stands for the header's, or else the question's."""

    x_column: int
    y_column: int
    x_unit: str
    y_unit: str


@dataclass(frozen=True)
class ReadCurve:
    """Finite points in SI, in order of x."""

    x: Array
    y: Array
    notes: tuple[Text, ...]
    x_factor: float = 1.0  # the units that it was written in, in SI
    y_factor: float = 1.0


def suggest_columns(question: CurveQuestion, numbers: Numbers) -> Selection:
    """A first choice for the student to look at. Where several columns would do, it is the leftmost."""
    _require_two_columns(question, numbers)
    xs, ys = likely_columns(question, numbers.columns)
    x = xs[0]
    y = next(index for index in ys if index != x)
    x_axis, y_axis = axes_of(question)
    x_unit, y_unit = x_axis.unit_of(numbers.columns[x]), y_axis.unit_of(numbers.columns[y])
    return Selection(x + 1, y + 1, x_unit or question.x_unit.text, y_unit or question.y_unit.text)


def select_curve(
    question: CurveQuestion, numbers: Numbers, selection: Selection, language: Language
) -> ReadCurve:
    _require_two_columns(question, numbers)
    x_axis, y_axis = axes_of(question)
    x_index = x_axis.named(selection.x_column, numbers.columns)
    y_index = y_axis.named(selection.y_column, numbers.columns)
    if x_index == y_index:
        raise UnreadableError(_SAME_COLUMN)
    x_column, y_column = numbers.columns[x_index], numbers.columns[y_index]
    x_unit = selection.x_unit.strip() or x_axis.unit_of(x_column)
    y_unit = selection.y_unit.strip() or y_axis.unit_of(y_column)
    x, y = x_axis.in_si(x_column.values, x_unit), y_axis.in_si(y_column.values, y_unit)
    notes = list(numbers.notes)
    usable = (np.abs(x) < _LARGEST) & (np.abs(y) < _LARGEST)
    if not usable.all():
        notes.append(_LEFT_OUT.fill(count=int((~usable).sum()), line=int(numbers.lines[usable.argmin()])))
        x, y = x[usable], y[usable]
    if step := coarse_step(y_column.values[usable], question.tolerance):
        shown = Text(*(format_number(step, language) for language in LANGUAGES))
        notes.append(_COARSE.fill(y=question.y_label, step=shown))
    if (np.diff(x) < 0).any():
        # Backwards, the two sides of a jump come in the other order too.
        order = np.arange(len(x))[::-1] if (np.diff(x) <= 0).all() else np.argsort(x, kind="stable")
        x, y = x[order], y[order]
        notes.append(_SORTED.fill(x=question.x_label))
    if (count := min(len(x), 1) + np.count_nonzero(np.diff(x))) < LEAST_POINTS:
        raise UnreadableError(_TOO_FEW.fill(least=LEAST_POINTS, x=question.x_label, count=count))
    return ReadCurve(x, y, tuple(notes), x_axis.factor(x_unit), y_axis.factor(y_unit))


def read_curve(
    question: CurveQuestion,
    answer: object,
    language: Language,
    files: Files = no_files,
    *,
    units_required: bool = False,
) -> ReadCurve:
    """The answer is any JSON value, or its text."""
    fields = fields_of(answer)
    numbers = numbers_of(fields, language, files)
    selection = _selection(question, numbers, fields)
    if units_required:
        chosen = (selection.x_column, selection.x_unit), (selection.y_column, selection.y_unit)
        for axis, (column, unit) in zip(axes_of(question), chosen, strict=True):
            if not (unit.strip() or axis.unit_of(numbers.columns[column - 1]) or is_ratio(axis.unit)):
                raise UnreadableError(_UNIT_REQUIRED.fill(label=axis.label, key=f"{axis.key}_unit"))
    return select_curve(question, numbers, selection, language)


def _selection(question: CurveQuestion, numbers: Numbers, fields: Mapping[str, Any]) -> Selection:
    _require_two_columns(question, numbers)
    columns, (x_axis, y_axis) = numbers.columns, axes_of(question)
    x, y = (
        None if (given := fields.get(f"{axis.key}_column")) in (None, "") else axis.named(given, columns)
        for axis in (x_axis, y_axis)
    )
    xs, ys = likely_columns(question, columns, x, y)
    x, y = x_axis.only(xs, columns), y_axis.only(ys, columns)
    return Selection(x + 1, y + 1, text_at(fields, "x_unit"), text_at(fields, "y_unit"))


def _require_two_columns(question: CurveQuestion, numbers: Numbers) -> None:
    if len(numbers.columns) < 2:
        raise UnreadableError(_ONE_COLUMN.fill(x=question.x_label, y=question.y_label))
