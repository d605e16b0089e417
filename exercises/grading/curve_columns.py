"""Which of a table's columns are the curve's, and in what units."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from exercises.definition.curve_question import CurveQuestion
from exercises.language import Text
from exercises.quantities.amounts import is_ratio
from exercises.quantities.errors import UnreadableError, excerpt
from exercises.quantities.reading import read_quantity
from exercises.quantities.units import Unit
from exercises.tables.numbers import Column

_NO_UNIT = ("-", "–", "—", "1", "/", "adim", "adim.", "adimensionale", "dimensionless", "none")
_MOST_NAMED = 12

_NOT_A_UNIT = Text("“{unit}” is not a unit.", "«{unit}» non è un'unità di misura.")
_ABOUT = Text("{label}:", "{label}:")
_NO_SUCH_COLUMN = Text(
    "There is no column “{name}”. The columns are {columns}.",
    "Non c'è una colonna «{name}». Le colonne sono {columns}.",
)
_SEVERAL_COLUMNS = Text(
    "More than one column could hold “{label}”: {columns}. Choose one ({key}).",
    "Più di una colonna potrebbe contenere «{label}»: {columns}. Scegline una ({key}).",
)


@dataclass(frozen=True)
class Axis:
    key: str
    label: Text
    unit: Unit
    names: tuple[str, ...]

    def factor(self, written: str) -> float:
        """What one of the unit is in SI. The empty text is the question's unit."""
        text = written.strip()
        if not text:
            return self.unit.factor
        if text.casefold() in _NO_UNIT and is_ratio(self.unit):
            return 1.0
        try:
            reading = read_quantity(f"1 {text}", unit=self.unit, language="en")
            if reading.number != 1 or reading.unit is None:
                raise UnreadableError(_NOT_A_UNIT.fill(unit=excerpt(text)))
        except UnreadableError as error:
            raise UnreadableError(_ABOUT.fill(label=self.label) + error.message) from None
        return reading.value

    def fits(self, column: Column) -> bool:
        try:
            self.factor(column.unit)
        except UnreadableError:
            return False
        return True

    def is_named_by(self, column: Column) -> bool:
        names = {_plain(name) for name in (self.label.en, self.label.it, *self.names)}
        return bool(column.name) and _plain(column.name) in names

    def named(self, given: object, columns: Sequence[Column]) -> int:
        """The index of the column that a header's name or a number from 1 stands for."""
        text = f"{given:g}" if type(given) is float else str(given).strip()
        if isinstance(given, str):
            for same in (str, _plain):
                found = [
                    index
                    for index, column in enumerate(columns)
                    if column.name and same(text) in (same(column.name), same(f"{column.name} {column.unit}"))
                ]
                if found:
                    return self.only(found, columns)
        if re.fullmatch(r"[0-9]{1,9}", text) and 1 <= int(text) <= len(columns):
            return int(text) - 1
        everything = _listed(range(len(columns)), columns)
        raise UnreadableError(_NO_SUCH_COLUMN.fill(name=excerpt(text), columns=everything))

    def only(self, found: Sequence[int], columns: Sequence[Column]) -> int:
        if len(found) > 1:
            choices = _listed(found, columns)
            raise UnreadableError(
                _SEVERAL_COLUMNS.fill(label=self.label, columns=choices, key=f"{self.key}_column")
            )
        return found[0]


def axes_of(question: CurveQuestion) -> tuple[Axis, Axis]:
    return (
        Axis("x", question.x_label, question.x_unit, question.x_names),
        Axis("y", question.y_label, question.y_unit, question.y_names),
    )


def candidates(axis: Axis, columns: Sequence[Column], among: Sequence[int]) -> list[int]:
    """The columns that the headers leave open for this axis."""
    fitting = [index for index in among if axis.fits(columns[index])] or list(among)
    return [index for index in fitting if axis.is_named_by(columns[index])] or fitting


def likely_columns(
    question: CurveQuestion, columns: Sequence[Column], x: int | None = None, y: int | None = None
) -> tuple[list[int], list[int]]:
    """The candidates for x and for y, given those already chosen."""
    x_axis, y_axis = axes_of(question)
    xs = [x] if x is not None else candidates(x_axis, columns, [i for i in range(len(columns)) if i != y])[:1]
    ys = [y] if y is not None else candidates(y_axis, columns, [i for i in range(len(columns)) if i != xs[0]])
    return xs, ys


def _plain(name: str) -> str:
    return re.sub(r"[\s_\-.()\[\]]+", "", name.casefold())


def _listed(indices: Sequence[int], columns: Sequence[Column]) -> str:
    shown = [
        f"{index + 1} ({excerpt(columns[index].name)})" if columns[index].name else str(index + 1)
        for index in indices[:_MOST_NAMED]
    ]
    return ", ".join(shown) + ", …" * (len(indices) > _MOST_NAMED)
