"""Motion laws: Y(τ) on 0 ≤ τ ≤ 1, from rest at 0 to rest at 1.

For a lift h in time T: y = hY, ẏ = hY′/T, ÿ = hY″/T². A return is the rise run backwards, y = hY(1 − τ).
Each law is given by the shape of Y″, which is integrated twice and scaled so that Y(1) = 1.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from math import pi

import numpy as np
from numpy.typing import ArrayLike

from solvers import piecewise
from solvers.errors import MechanismError, require_not_negative
from solvers.extremes import maximum, minimum
from solvers.piecewise import Side, Wave, piece
from solvers.registry import registered
from solvers.si import Array, Ratio, Ratios

# The shortest phase of a law, as a fraction of the move.
SHORTEST_PHASE = 1e-9
# A shorter phase is given as many steps of a curve as this one, so that a sine is not drawn as a chord.
_SHORT_PHASE = 0.12


@dataclass(frozen=True)
class Coefficients:
    """cv = max Y′, ca⁺ = max Y″, ca⁻ = max(−Y″) and ck = max(Y′Y″)."""

    velocity: Ratio
    acceleration: Ratio
    deceleration: Ratio
    torque: Ratio


@dataclass(frozen=True)
class Curves:
    """Y and its derivatives. τ is repeated at each corner, so that a jump is drawn as a vertical step."""

    tau: Ratios
    position: Ratios
    velocity: Ratios
    acceleration: Ratios
    jerk: Ratios


@dataclass(frozen=True, eq=False)
class Law:
    """One law. `tables[n]` is the nth derivative of Y, in the layout of `solvers.piecewise`.

    The follower rests outside 0 ≤ τ ≤ 1. At a corner within, values are those just after it.

    >>> find_law("polynomial-345").position([-1, 0.5, 2]).round(12)
    array([0. , 0.5, 1. ])
    """

    tables: Array

    @property
    def corners(self) -> tuple[float, ...]:
        """Where the formula changes, with 0 and 1. The law is smooth between them."""
        return (*self.tables[0, :, piecewise.START].tolist(), 1.0)

    def position(self, tau: ArrayLike) -> Array:
        return self._derivative(0, tau)

    def velocity(self, tau: ArrayLike) -> Array:
        return self._derivative(1, tau)

    def acceleration(self, tau: ArrayLike) -> Array:
        return self._derivative(2, tau)

    def jerk(self, tau: ArrayLike) -> Array:
        """Y‴, without the impulse where the acceleration jumps."""
        return self._derivative(3, tau)

    @cached_property
    def coefficients(self) -> Coefficients:
        corners = self.corners
        return Coefficients(
            velocity=_tidy(maximum(self.velocity, corners).value),
            acceleration=_tidy(maximum(self.acceleration, corners).value),
            deceleration=_tidy(-minimum(self.acceleration, corners).value),
            torque=_tidy(maximum(lambda tau: self.velocity(tau) * self.acceleration(tau), corners).value),
        )

    def curves(self, steps: int = 200) -> Curves:
        """The law from the rest before it to the rest after it.

        The points are `steps` equal steps, the corners, and finer steps across any short phase.
        """
        corners = np.array(self.corners)
        short = np.diff(corners) < _SHORT_PHASE
        finer = np.linspace(corners[:-1][short], corners[1:][short], round(_SHORT_PHASE * steps) + 1)
        after = np.unique(np.concatenate([np.linspace(0, 1, steps + 1), corners, finer.ravel()]))
        tau = np.concatenate([corners, after])
        order = np.argsort(tau, kind="stable")
        values = (
            np.concatenate([self._limit(n, corners, "left"), self._limit(n, after, "right")])[order]
            for n in range(4)
        )
        return Curves(tau[order], *values)

    def _derivative(self, order: int, tau: ArrayLike) -> Array:
        points = np.asarray(tau, dtype=float)
        inside = piecewise.evaluate(self.tables[order], points.clip(0, 1))
        return _resting(order, inside, before=points < 0, after=points > 1)

    def _limit(self, order: int, tau: Array, side: Side) -> Array:
        inside = piecewise.evaluate(self.tables[order], tau, side)
        return _resting(order, inside, (tau == 0) & (side == "left"), (tau == 1) & (side == "right"))


def _resting(order: int, inside: Array, before: ArrayLike, after: ArrayLike) -> Array:
    return np.where(after, float(order == 0), np.where(before, 0.0, inside))


def _tidy(value: float) -> float:
    """Drop rounding noise, so that a coefficient of 2 is 2."""
    return float(f"{value:.14g}")


def _from_acceleration(*pieces: Array) -> Law:
    shape = np.array(pieces)
    velocity = piecewise.integral(shape)
    position = piecewise.integral(velocity)
    scale = 1 / piecewise.value_at(position, 1.0)
    derivatives = (position, velocity, shape, piecewise.derivative(shape))
    tables = np.array([piecewise.scaled(table, scale) for table in derivatives])
    tables.flags.writeable = False
    return Law(tables)


@lru_cache(maxsize=1024)
def constant_acceleration(accel_end: float = 0.5, decel_start: float = 0.5) -> Law:
    """Y″ = cv/τv up to τv = `accel_end`, 0 up to τw = `decel_start`, then −cv/(1 − τw).

    >>> constant_acceleration(1 / 3, 1 / 3).coefficients
    Coefficients(velocity=2.0, acceleration=6.0, deceleration=3.0, torque=12.0)
    """
    for name, value in (("accel_end", accel_end), ("decel_start", decel_start)):
        if not SHORTEST_PHASE <= value <= 1 - SHORTEST_PHASE:
            raise MechanismError(f"{name} must lie between 0 and 1, and be neither", name)
    if accel_end - decel_start > SHORTEST_PHASE:
        raise MechanismError("accel_end must not come after decel_start", "accel_end", "decel_start")
    speeding_up = piece(0, [1 / accel_end])
    if decel_start - accel_end < SHORTEST_PHASE:
        return _from_acceleration(speeding_up, piece(accel_end, [-1 / (1 - accel_end)]))
    return _from_acceleration(speeding_up, piece(accel_end), piece(decel_start, [-1 / (1 - decel_start)]))


@lru_cache(maxsize=1024)
def modified_trapezoid(sine_fraction: float = 0.25, cosine_fraction: float = 0.25) -> Law:
    """Y″ rises as a sine over a/2, holds, reverses as a half cosine over c, holds, and returns over a/2.

    a is `sine_fraction` and c is `cosine_fraction`. Either may be zero, and a + c is at most 1.

    >>> round(modified_trapezoid(0.2, 0.3).coefficients.acceleration, 4)
    4.7327
    """
    require_not_negative(sine_fraction=sine_fraction, cosine_fraction=cosine_fraction)
    a, c = sine_fraction, cosine_fraction
    hold = (1 - a - c) / 2
    if hold < -SHORTEST_PHASE:
        raise MechanismError(
            "sine_fraction and cosine_fraction must not add up to more than 1",
            "sine_fraction",
            "cosine_fraction",
        )
    pieces = []
    if a >= SHORTEST_PHASE:
        pieces += [piece(0, waves=[Wave(pi / a, sine=1)]), piece(1 - a / 2, waves=[Wave(pi / a, cosine=-1)])]
    if c >= SHORTEST_PHASE:
        pieces += [piece((1 - c) / 2, waves=[Wave(pi / c, cosine=1)])]
    if hold >= SHORTEST_PHASE:
        pieces += [piece(a / 2, [1]), piece((1 + c) / 2, [-1])]
    pieces.sort(key=lambda row: row[piecewise.START])
    # A phase too short to keep may have come first.
    pieces[0][piecewise.START] = 0
    return _from_acceleration(*pieces)


_LAWS: dict[str, Callable[[], Law]] = {
    "constant-acceleration": constant_acceleration,
    "cycloidal": lambda: _from_acceleration(piece(0, waves=[Wave(2 * pi, sine=1)])),
    "harmonic": lambda: _from_acceleration(piece(0, waves=[Wave(pi, cosine=1)])),
    "biharmonic": lambda: _from_acceleration(piece(0, waves=[Wave(pi, cosine=1), Wave(2 * pi, cosine=-1)])),
    "polynomial-345": lambda: _from_acceleration(piece(0, [0, 60, -180, 120])),
    "polynomial-4567": lambda: _from_acceleration(piece(0, [0, 0, 420, -1680, 2100, -840])),
    "modified-trapezoid": modified_trapezoid,
    "modified-sine": lambda: _from_acceleration(
        piece(0, waves=[Wave(4 * pi, sine=1)]),
        piece(1 / 8, waves=[Wave(4 * pi / 3, cosine=1)]),
        piece(7 / 8, waves=[Wave(4 * pi, cosine=-1)]),
    ),
}

LAW_NAMES: tuple[str, ...] = tuple(_LAWS)


@cache
def find_law(name: str, parameter: str = "law") -> Law:
    """The law of that name, in its default shape. An error blames the caller's `parameter`."""
    if name not in _LAWS:
        raise MechanismError(f"{parameter} must be one of {', '.join(LAW_NAMES)}", parameter)
    return _LAWS[name]()


@registered
def coefficients(law: str) -> Coefficients:
    """The coefficients of a law in its default shape, computed once.

    >>> coefficients("constant-acceleration")
    Coefficients(velocity=2.0, acceleration=4.0, deceleration=4.0, torque=8.0)
    """
    return find_law(law).coefficients
