"""Functions made of pieces that are each a polynomial plus sinusoids, held as one table of floats.

A row is a piece. With u the distance from its start, its value is

    Σ pₖ uᵏ + Σ (sⱼ sin ωⱼu + cⱼ cos ωⱼu)

and its columns are start, p₀ … p₇, then ω, s, c for each of two waves. The family is closed under
differentiation and integration, and a plain array can be handed to compiled code.
"""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from solvers.si import Array

START = 0
POLYNOMIAL = 1
TERMS = 8
WAVES = POLYNOMIAL + TERMS
COLUMNS = WAVES + 2 * 3

_POLYNOMIAL = slice(POLYNOMIAL, WAVES)
_FREQUENCY, _SINE, _COSINE = (slice(WAVES + offset, COLUMNS, 3) for offset in range(3))
_POWERS = np.arange(1.0, TERMS)

Side = Literal["left", "right"]


class Wave(NamedTuple):
    frequency: float
    sine: float = 0.0
    cosine: float = 0.0


def piece(start: float, polynomial: Sequence[float] = (), waves: Sequence[Wave] = ()) -> Array:
    """One row. The polynomial's coefficients go from the constant upwards."""
    row = np.zeros(COLUMNS)
    row[START] = start
    row[_POLYNOMIAL][: len(polynomial)] = polynomial
    row[WAVES:][: 3 * len(waves)] = [number for wave in waves for number in wave]
    return row


def evaluate(table: Array, x: Array, side: Side = "right") -> Array:
    """The values at `x`. Where two pieces meet, `side` says whose limit is taken.

    >>> step = np.array([piece(0, [1]), piece(2, [5, 1])])
    >>> evaluate(step, np.array([1, 2, 3])), evaluate(step, np.array([2]), "left")
    (array([1., 5., 6.]), array([1.]))
    """
    columns = table.T[:, np.searchsorted(table[1:, START], x, side)]
    u = x - columns[START]
    used = np.abs(table).max(axis=0).tolist()
    total = np.zeros(np.shape(u))
    for column in reversed(range(POLYNOMIAL, WAVES)):
        if any(used[column:WAVES]):
            total = total * u + columns[column]
    for column in range(WAVES, COLUMNS, 3):
        if used[column]:
            phase = columns[column] * u
            total = total + columns[column + 1] * np.sin(phase) + columns[column + 2] * np.cos(phase)
    return total


def value_at(table: Array, x: float) -> float:
    """`evaluate` for one point, in loops and indexing alone so that a compiler can take it as it is."""
    row = 0
    while row + 1 < table.shape[0] and x >= table[row + 1, START]:
        row += 1
    u = x - table[row, START]
    total = 0.0
    for column in range(WAVES - 1, POLYNOMIAL - 1, -1):
        total = total * u + table[row, column]
    for column in range(WAVES, COLUMNS, 3):
        if table[row, column] != 0:
            phase = table[row, column] * u
            total += table[row, column + 1] * math.sin(phase) + table[row, column + 2] * math.cos(phase)
    return float(total)


def scaled(table: Array, factor: float) -> Array:
    result = table.copy()
    for amplitudes in (_POLYNOMIAL, _SINE, _COSINE):
        result[:, amplitudes] *= factor
    return result


def derivative(table: Array) -> Array:
    """The slope of each piece. The impulse at a jump is left out."""
    result = table.copy()
    result[:, POLYNOMIAL : WAVES - 1] = table[:, POLYNOMIAL + 1 : WAVES] * _POWERS
    result[:, WAVES - 1] = 0
    result[:, _SINE] = -table[:, _COSINE] * table[:, _FREQUENCY]
    result[:, _COSINE] = table[:, _SINE] * table[:, _FREQUENCY]
    return result


def integral(table: Array) -> Array:
    """The continuous antiderivative that is zero at the first piece's start.

    >>> round(value_at(integral(np.array([piece(0, waves=[Wave(1, sine=1)])])), math.pi), 12)
    2.0
    """
    if table[:, WAVES - 1].any():
        raise ValueError(f"the integral needs more than {TERMS} polynomial terms")
    result = table.copy()
    result[:, POLYNOMIAL + 1 : WAVES] = table[:, POLYNOMIAL : WAVES - 1] / _POWERS
    frequency = np.where(table[:, _FREQUENCY] == 0, 1.0, table[:, _FREQUENCY])
    result[:, _SINE] = table[:, _COSINE] / frequency
    result[:, _COSINE] = -table[:, _SINE] / frequency
    result[:, POLYNOMIAL] = -result[:, _COSINE].sum(axis=1)
    for row in range(1, len(result)):
        result[row, POLYNOMIAL] += value_at(result[:row], result[row, START])
    return result
