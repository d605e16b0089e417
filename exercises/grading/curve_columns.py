"""Which of a table's columns are the curve's, and in what units."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from exercises.definition.curve_question import DECIBELS, CurveQuestion
from exercises.language import Text
from exercises.quantities.amounts import is_ratio
from exercises.quantities.errors import UnreadableError, excerpt
from exercises.quantities.reading import read_quantity
from exercises.quantities.units import Unit
from exercises.tables.numbers import Column
from solvers.si import Array

_NO_UNIT = ("-", "–", "—", "1", "/", "adim", "adim.", "adimensionale", "dimensionless", "none")
_MOST_NAMED = 12
_IN_BRACKETS = re.compile(r"(.*?)(\s*)\(([^()]+)\)")
_FORMULA = re.compile(r"d.*/d.*|[xyz]/[xyz]|1/[ρr].*")  # dy/dt, x/y and 1/ρ explain a name
# A whole header that can only be a unit. Letters such as s, h and m are symbols too.
_BARE_UNIT = re.compile(r"rpm|giri/min|hz|[cm]?m/s|mm|(?:rad|deg|gradi|°)(?:/s)?", re.IGNORECASE)
_PRIMES = str.maketrans({"′": "'", "’": "'", "″": "''", '"': "''", "‴": "'''"})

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
    names: frozenset[str]  # what a header may call it, made plain

    def in_si(self, values: Array, unit: str) -> Array:
        """A gain may come in decibels or as a ratio, whichever the question has."""
        with np.errstate(all="ignore"):
            converted = values * self.factor(unit)
            if unit and _is_decibels(unit) != (self.unit == DECIBELS):
                return 10 ** (converted / 20) if _is_decibels(unit) else 20 * np.log10(converted)
        return converted

    def unit_of(self, column: Column) -> str:
        """The header's unit, or one that ends its name. In a header all in capitals, case means nothing."""
        unit = column.unit or self._split(column.name)[1]
        return (
            unit.lower() if unit.isupper() and not self._takes(unit) and self._takes(unit.lower()) else unit
        )

    def factor(self, written: str) -> float:
        """What one of the unit is in SI. The empty text is the question's unit."""
        text = written.strip()
        if not text:
            return self.unit.factor
        if (text.casefold() in _NO_UNIT or _is_decibels(text)) and is_ratio(self.unit):
            return 1.0
        try:
            if text.casefold() in _NO_UNIT:
                raise UnreadableError(_NOT_A_UNIT.fill(unit=text))
            reading = read_quantity(f"1 {text}", unit=self.unit, language="en")
            if reading.number != 1 or reading.unit is None:
                raise UnreadableError(_NOT_A_UNIT.fill(unit=excerpt(text)))
        except UnreadableError as error:
            raise UnreadableError(_ABOUT.fill(label=self.label) + error.message) from None
        return reading.value

    def fits(self, column: Column) -> bool:
        return self._takes(self.unit_of(column))

    def is_named_by(self, column: Column) -> bool:
        return not self.names.isdisjoint({_plain(column.name), _plain(self._split(column.name)[0])})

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

    def _takes(self, unit: str) -> bool:
        try:
            self.factor(unit)
        except UnreadableError:
            return False
        return True

    def _split(self, name: str) -> tuple[str, str]:
        """A name, and the unit after it. In y_m and x_in the ending may well be a subscript."""
        if bracketed := _IN_BRACKETS.fullmatch(name):
            # A unit that is misspelt must be refused, and not passed over as y(t) or "Speed (load)" is.
            stem, gap, inside = bracketed.groups()
            is_unit = "/" in inside or (gap and (self._takes(inside) or self._takes(inside.lower())))
            return stem, inside if is_unit and not _FORMULA.fullmatch(inside) else ""
        if _BARE_UNIT.fullmatch(name) and self._takes(name.lower()):
            return "", name.lower()
        name = name.rstrip("_")  # MATLAB's readtable turns "v (m/s)" into v_m_s_.
        for joint in list(re.finditer(r"[_ /]", name[:60]))[:4]:
            stem, ending = name[: joint.start()], name[joint.end() :].replace("_per_", "/")
            if len(ending) > 1 or _plain(stem) in self.names:
                for unit in (ending.replace("_", "/"), ending.replace("_", " ")):
                    if stem and unit not in ("", "in", "min", *_NO_UNIT) and self._takes(unit):
                        return stem, unit
        return name, ""


def axes_of(question: CurveQuestion) -> tuple[Axis, Axis]:
    x_names, y_names = (
        frozenset(map(_plain, (label.en, label.it, *names))) - {""}
        for label, names in ((question.x_label, question.x_names), (question.y_label, question.y_names))
    )
    return (
        Axis("x", question.x_label, question.x_unit, x_names),
        Axis("y", question.y_label, question.y_unit, y_names),
    )


def likely_columns(
    question: CurveQuestion, columns: Sequence[Column], x: int | None = None, y: int | None = None
) -> tuple[list[int], list[int]]:
    """The columns that the headers leave open for x and for y, given those already chosen."""
    x_axis, y_axis = axes_of(question)
    among = list(range(_has_row_numbers(columns), len(columns)))
    if len(among) == 2 and x is None and y is None:
        first, second = among if not _is_y_then_x(x_axis, y_axis, *columns[-2:]) else among[::-1]
        return [first], [second]
    xs = _candidates(x_axis, columns, among, but=y) if x is None else [x]
    ys = _candidates(y_axis, columns, among, but=xs[0] if len(xs) == 1 else None) if y is None else [y]
    if len(xs) > 1 and len(ys) == 1:
        xs = _candidates(x_axis, columns, among, but=ys[0])
    return xs, ys


def _candidates(axis: Axis, columns: Sequence[Column], among: list[int], but: int | None) -> list[int]:
    free = [index for index in among if index != but]
    fitting = [index for index in free if axis.fits(columns[index])] or free
    return [index for index in fitting if axis.is_named_by(columns[index])] or fitting


def _is_y_then_x(x_axis: Axis, y_axis: Axis, first: Column, second: Column) -> bool:
    """MATLAB saves variables in alphabetical order, so the order of named columns says little."""
    if not (x_axis.fits(second) and y_axis.fits(first)):
        return False
    if not (x_axis.fits(first) and y_axis.fits(second)):
        return True
    by_letter = (first.name.casefold(), second.name.casefold()) == ("y", "x") and "y" not in x_axis.names
    if by_letter or (x_axis.is_named_by(second) and y_axis.is_named_by(first)):
        return True
    # One name is not enough by itself: a student's θ may be the cam's angle or the pressure angle.
    if not (first.name and second.name) or x_axis.is_named_by(first) or _ways(second) != {1}:
        return False
    return x_axis.is_named_by(second) or _ways(first) == {1, -1}


def _ways(column: Column) -> set[int]:
    """1 if it ever rises, and -1 if it ever falls."""
    earlier, later = column.values[:-1], column.values[1:]
    return {way for way, steps in ((1, later > earlier), (-1, later < earlier)) if steps.any()}


def _has_row_numbers(columns: Sequence[Column]) -> bool:
    """pandas and R write them first, with no name."""
    first, *others = columns
    unnamed = first.name in ("", "index", "Unnamed: 0") and not first.unit
    return (
        unnamed
        and len(others) > 1
        and all(other.name for other in others)
        and bool((np.diff(first.values) == 1).all())
    )


def _is_decibels(unit: str) -> bool:
    return unit.strip().casefold() == "db"


def _plain(name: str) -> str:
    return re.sub(r"[\s_\-.()\[\]]+", "", name.casefold().translate(_PRIMES))


def _listed(indices: Sequence[int], columns: Sequence[Column]) -> str:
    shown = [
        f"{index + 1} ({excerpt(columns[index].name)})" if columns[index].name else str(index + 1)
        for index in indices[:_MOST_NAMED]
    ]
    return ", ".join(shown) + ", …" * (len(indices) > _MOST_NAMED)
