"""A motion law laid out over one turn of a cam: rise, top dwell, return, rest.

The cam angle α counts from the start of the rise. Primes are d/dα: at a cam speed ω, ẏ = ωy′ and ÿ = ω²y″.
"""

from dataclasses import dataclass
from math import ceil
from math import tau as TURN

import numpy as np
from numpy.typing import ArrayLike

from solvers.errors import MechanismError, require_not_negative, require_positive
from solvers.motion_laws import Law
from solvers.si import Angles, Array

# Phases that fill the turn may miss its end by this much, from rounding.
_ROUNDING = 1e-9
# Beside a whole turn, a shorter move is lost in the rounding of the cam angle.
_SHORTEST_MOVE = 1e-6


@dataclass(frozen=True)
class CycleCurves:
    """y, y′ and y″ from α = 0 to 2π. α is repeated at each corner, so that a jump is drawn as a step."""

    angle: Angles
    position: Array
    velocity: Array
    acceleration: Array


@dataclass(frozen=True)
class CamCycle:
    """The return is the rise run backwards, and the rest takes what is left of the turn.

    `lift` is a length, or an angle for a swinging follower. The cycle repeats beyond 0 and 2π.

    >>> from solvers.motion_laws import find_law
    >>> cycle = CamCycle(find_law("cycloidal"), lift=10, rise_angle=1, top_dwell_angle=1, return_angle=2)
    >>> cycle.position([0.5, 1.5, 3, 5]).round(9), cycle.velocity([0.5, 3]).round(9)
    (array([ 5., 10.,  5.,  0.]), array([ 20., -10.]))
    """

    law: Law
    lift: float
    rise_angle: float
    top_dwell_angle: float
    return_angle: float

    def __post_init__(self) -> None:
        require_positive(lift=self.lift, rise_angle=self.rise_angle, return_angle=self.return_angle)
        require_not_negative(top_dwell_angle=self.top_dwell_angle)
        for name, angle in (("rise_angle", self.rise_angle), ("return_angle", self.return_angle)):
            if angle < _SHORTEST_MOVE:
                raise MechanismError(f"{name} is too small a part of the turn to compute with", name)
        if self.return_start + self.return_angle > TURN + _ROUNDING:
            raise MechanismError(
                "the rise, the top dwell and the return must fit in one turn of the cam",
                "rise_angle",
                "top_dwell_angle",
                "return_angle",
            )

    @classmethod
    def from_times(
        cls,
        law: Law,
        lift: float,
        rise_time: float,
        top_dwell_time: float,
        return_time: float,
        rest_time: float,
    ) -> "CamCycle":
        """The cycle of a cam that turns once, steadily, in the four times together."""
        require_positive(rise_time=rise_time, return_time=return_time)
        require_not_negative(top_dwell_time=top_dwell_time, rest_time=rest_time)
        speed = TURN / (rise_time + top_dwell_time + return_time + rest_time)
        for name, time in (("rise_time", rise_time), ("return_time", return_time)):
            if not _SHORTEST_MOVE <= speed * time < 2 * TURN:
                raise MechanismError(f"{name} is too small a part of the turn to compute with", name)
        return cls(law, lift, speed * rise_time, speed * top_dwell_time, speed * return_time)

    @property
    def return_start(self) -> float:
        return self.rise_angle + self.top_dwell_angle

    @property
    def rest_start(self) -> float:
        end = self.return_start + self.return_angle
        # A sliver of rest left by rounding would count as a dwell in the extremes.
        return end if end < TURN - _ROUNDING else TURN

    @property
    def rise_corners(self) -> Array:
        return np.array([self.rise_angle * corner for corner in self.law.corners])

    @property
    def return_corners(self) -> Array:
        return self._on_return(np.array(self.law.corners))[::-1]

    @property
    def corners(self) -> Array:
        """Where the formula changes, with 0 and 2π, as `solvers.extremes` takes them."""
        return np.unique(np.concatenate([self.rise_corners, self.return_corners, [TURN]]))

    def position(self, angle: ArrayLike) -> Array:
        tau, _ = self._progress(angle)
        return self.lift * self.law.position(tau)

    def velocity(self, angle: ArrayLike) -> Array:
        """y′, per radian."""
        tau, rate = self._progress(angle)
        return self.lift * rate * self.law.velocity(tau)

    def acceleration(self, angle: ArrayLike) -> Array:
        """y″, per radian squared."""
        tau, rate = self._progress(angle)
        return self.lift * rate**2 * self.law.acceleration(tau)

    def curves(self, steps: int = 100, dwell_step: float = TURN / 120) -> CycleCurves:
        """One turn, with `steps` steps in each move and points at most `dwell_step` apart in the dwells."""
        unit = self.law.curves(steps)
        rows = np.array([unit.position, unit.velocity, unit.acceleration])
        orders = np.arange(3)[:, None]
        phases = [
            np.vstack([self.rise_angle * unit.tau, rows / self.rise_angle**orders]),
            _dwell(self.rise_angle, self.return_start, 1.0, dwell_step)[:, :-1],
            np.vstack([self._on_return(unit.tau), rows / (-self.return_angle) ** orders])[:, ::-1],
            _dwell(self.rest_start, TURN, 0.0, dwell_step),
        ]
        table = np.hstack(phases)
        return CycleCurves(table[0], *(self.lift * table[1:]))

    def _on_return(self, tau: Array) -> Array:
        return np.interp(tau, [0, 1], [self.rest_start, self.return_start])

    def _progress(self, angle: ArrayLike) -> tuple[Array, Array]:
        """The law's τ, and dτ/dα. A dwell holds τ at an end of the law."""
        alpha = np.asarray(angle, dtype=float) % TURN
        returning = alpha >= self.return_start
        tau = np.where(
            returning, 1 - (alpha - self.return_start) / self.return_angle, alpha / self.rise_angle
        )
        moving = np.where(returning, alpha < self.rest_start, alpha < self.rise_angle)
        return tau.clip(0, 1), moving / np.where(returning, -self.return_angle, self.rise_angle)


def _dwell(start: float, end: float, level: float, step: float) -> Array:
    """Rows of α, Y and its two derivatives, after `start` and up to `end`."""
    angle = np.linspace(start, end, ceil((end - start) / step) + 1)[1:]
    return np.vstack([angle, np.full_like(angle, level), np.zeros((2, angle.size))])
