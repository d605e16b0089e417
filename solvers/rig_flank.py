"""A follower's mean turn, and one flank of a cam fitted to its points."""

from dataclasses import dataclass, replace
from functools import cache
from math import pi
from math import tau as TURN

import numpy as np

from solvers.motion_laws import find_law
from solvers.rig_signals import moving_sum
from solvers.si import Angle, Angles, Array, Length, Lengths

# On each side of a point.
_SMOOTHING = np.radians(1.5)
_TAU = np.linspace(0, 1, 201)


@dataclass(frozen=True, eq=False)
class MeanTurn:
    """One point for each slice of the turn that has samples, in order of angle."""

    angle: Angles
    lift: Lengths
    samples: Array
    lift_noise: Length  # of one sample
    angle_noise: Angle  # of the mean of the turns

    def smoothed(self, values: Array) -> Array:
        return moving_sum(values * self.samples, self._reach) / moving_sum(self.samples, self._reach)

    def noise(self, slope: Array) -> Lengths:
        """Of a smoothed lift."""
        return np.hypot(
            self.lift_noise / np.sqrt(moving_sum(self.samples, self._reach)), self.angle_noise * slope
        )

    @property
    def _reach(self) -> int:
        return round(float(_SMOOTHING) * self.angle.size / TURN)


@dataclass(frozen=True)
class Flank:
    """A move between two levels. A return has its foot at its end, and a negative `angle`."""

    law: str
    foot: Angle
    angle: Angle
    rest: Length
    lift: Length

    def progress(self, angle: Angles) -> Array:
        """τ. Most of the rest of the turn counts as coming after the flank, where its landing is."""
        before = min(self.angle, 0) - (TURN - abs(self.angle)) / 4
        return ((angle - self.foot - before) % TURN + before) / self.angle

    def position(self, angle: Angles) -> Lengths:
        return self.rest + self.lift * find_law(self.law).position(self.progress(angle))

    def slope(self, angle: Angles) -> Array:
        return self.lift / self.angle * find_law(self.law).velocity(self.progress(angle))

    @property
    def mirrored(self) -> "Flank":
        return replace(self, foot=self.foot + pi + self.angle, angle=-self.angle)


@cache
def fastest_at(law: str) -> float:
    """The τ at which the law stops speeding the follower up."""
    return float(_TAU[find_law(law).velocity(_TAU).argmax()])


def through_crossings(angle: Angles, lift: Lengths, flank: Flank, sense: int) -> Flank:
    """The flank that passes a tenth and half of its lift where the follower does, going down from the top."""
    order = (int(lift.argmax()) - sense * np.arange(lift.size)) % lift.size
    behind = (sense * (angle[order[0]] - angle[order])) % TURN
    share = (lift[order] - flank.rest) / flank.lift
    crossings = []
    for level in (0.1, 0.5):
        below = max(int((share < level).argmax()), 1)
        crossings.append(np.interp(level, share[[below, below - 1]], behind[[below, below - 1]]))
    low, half = np.interp([0.1, 0.5], find_law(flank.law).position(_TAU), _TAU)
    length = float(np.clip((crossings[0] - crossings[1]) / (half - low), 0.01, 1.2 * pi))
    foot = float(angle[order[0]] - sense * (crossings[1] + half * length))
    return replace(flank, foot=foot, angle=sense * length)


def least_squares(
    flank: Flank, angle: Angles, lift: Lengths, weights: Array, *, steps: int = 1, free_levels: bool = False
) -> Flank:
    """Gauss–Newton steps, each kept small, on the foot and the angle, and on the levels if they are free."""
    root = np.sqrt(weights)
    for _ in range(steps):
        tau = flank.progress(angle)
        shape, speed = find_law(flank.law).position(tau), find_law(flank.law).velocity(tau)
        columns = [-speed, -speed * tau, np.ones_like(tau), shape][: 4 if free_levels else 2]
        miss = (lift - flank.rest) / flank.lift - shape
        change = np.zeros(4)
        change[: len(columns)] = np.linalg.lstsq((np.array(columns) * root).T, miss * root, rcond=1e-6)[0]
        shift, stretch, rise, growth = (change / max(1, np.abs(change).max() / 0.2)).tolist()
        flank = Flank(
            flank.law,
            flank.foot + shift * flank.angle,
            flank.angle * (1 + stretch),
            flank.rest + rise * flank.lift,
            flank.lift * (1 + growth),
        )
    return flank
