"""Makes one table of the named arrays in a MATLAB or NumPy file, or in pasted output."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exercises.quantities.errors import excerpt
from exercises.tables import limits, messages
from exercises.tables.columns import Column, Integers, Numbers, finished
from exercises.tables.errors import TableError
from exercises.tables.labels import name_and_unit


@dataclass(frozen=True, slots=True)
class Variable:
    """`values` is None for what is not an array of numbers. `lines` has a line for each row, if pasted."""

    name: str
    values: NDArray[Any] | None = None
    is_complex: bool = False
    lines: Integers | None = None

    @property
    def sides(self) -> tuple[int, ...]:
        """One for a vector and two for a matrix; none for anything else."""
        if self.values is None or not self.values.size:
            return ()
        sides = tuple(side for side in self.values.shape if side > 1)
        return sides if len(sides) <= 2 else ()


def numbers_of(variables: Sequence[Variable]) -> Numbers:
    """The longest arrays that give two columns or more. A saved workspace has much else besides."""
    length = _table_length([variable for variable in variables if variable.sides])
    chosen = [variable for variable in variables if length in variable.sides]
    limits.check_size(length, sum(int(np.prod(variable.sides)) // length for variable in chosen))
    fields = Counter(variable.name.rpartition(".")[2] for variable in chosen)
    columns = []
    for variable in chosen:
        if variable.is_complex:
            raise TableError(messages.COMPLEX.fill(name=excerpt(variable.name or "array")))
        field = variable.name.rpartition(".")[2]
        name = field if fields[field] == 1 and field.isidentifier() else variable.name
        columns += _columns(variable, name if len(chosen) > 1 or len(variable.sides) == 1 else "", length)
    notes = []
    if any(variable.sides[0] != length for variable in chosen):
        notes.append(messages.TURNED)
    if passed := [variable.name or "?" for variable in variables if length not in variable.sides]:
        notes.append(messages.VARIABLES_PASSED.fill(length=length, names=messages.listed(passed)))
    lines = chosen[0].lines
    return finished(
        columns, np.arange(1, length + 1) if lines is None or len(lines) != length else lines, notes
    )


def _table_length(arrays: list[Variable]) -> int:
    if not arrays:
        raise TableError(messages.NO_VECTORS)
    vectors = {array.sides[0] for array in arrays if len(array.sides) == 1}
    widths: Counter[int] = Counter()
    for array in arrays:
        length = max(array.sides)
        widths[length] += int(np.prod(array.sides)) // length
    longest = max(widths)
    # A small matrix of constants must not stand in for two vectors that differ by a point, as after diff.
    tables = [length for length, width in widths.items() if width > 1 and (length > 9 or length == longest)]
    if tables or len(vectors) == 1:
        return max(tables, default=longest)
    by_length = sorted(arrays, key=lambda array: -max(array.sides))
    names = [f"{array.name[:25]} ({max(array.sides)})" for array in by_length]
    raise TableError(messages.LENGTHS_DIFFER.fill(names=messages.listed(names)))


def _columns(variable: Variable, label: str, length: int) -> list[Column]:
    name, unit = name_and_unit(label)
    with np.errstate(all="ignore"):
        values = np.asarray(variable.values).reshape(variable.sides).astype(np.float64)
    if values.ndim == 1:
        return [Column(name, unit, values)]
    return [
        Column(name and f"{name} {place}", unit, np.ascontiguousarray(column))
        for place, column in enumerate(values.T if len(values) == length else values, 1)
    ]
