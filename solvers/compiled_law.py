"""One smooth piece of a motion law, for the innermost loop of a simulation.

It is held as plain floats, since numba counts references to an array at every call, and it gives Y, Y′ and
Y″ together, from one sine and cosine. Both make it several times as quick as `integration.value_at`.
"""

from math import cos, sin

from solvers.compiling import compiled
from solvers.piecewise import POLYNOMIAL, START, WAVES
from solvers.si import Array

Wave = tuple[float, float, float]
# Its start, the polynomial from the highest power down, and two waves.
Piece = tuple[float, tuple[float, ...], Wave, Wave]


@compiled
def piece_of(positions: Array, row: int) -> tuple[Piece, float]:
    """That row of a law's table of Y, and the τ at which it ends."""
    p, w = positions[row, POLYNOMIAL:WAVES], positions[row, WAVES:]
    polynomial = (p[7], p[6], p[5], p[4], p[3], p[2], p[1], p[0])
    end = positions[row + 1, START] if row + 1 < len(positions) else 1.0
    return (positions[row, START], polynomial, (w[0], w[1], w[2]), (w[3], w[4], w[5])), end


@compiled
def law_at(piece: Piece, tau: float) -> tuple[float, float, float]:
    """Y, Y′ and Y″."""
    u = tau - piece[0]
    value = slope = bend = 0.0
    for coefficient in piece[1]:
        value, slope, bend = value * u + coefficient, slope * u + value, bend * u + slope
    bend *= 2
    for frequency, sine, cosine in (piece[2], piece[3]):
        if frequency != 0:
            s, c = sin(frequency * u), cos(frequency * u)
            value += sine * s + cosine * c
            slope += frequency * (sine * c - cosine * s)
            bend -= frequency**2 * (sine * s + cosine * c)
    return value, slope, bend
