"""The coupler of Roberts' linkage along its whole swing, whatever drives it.

Points are complex numbers x + jy, with y up and the origin midway between the rockers' pivots.
"""

from dataclasses import dataclass, replace
from math import acos, pi

import numpy as np

from solvers.errors import MechanismError, require_not_negative, require_positive
from solvers.four_bar import FourBar, Points
from solvers.si import Array

# The closure has no derivatives at a dead point itself, and none to trust just beside a parallelogram's.
_SHORT_OF_DEAD_POINT = 1 - 1e-6
_HANDOVER_SPEED_RATIO = 2
# A whole circuit of a four-bar has at most four dead points of each rocker.
_MOST_STRETCHES = 9
_APPROACH = np.sin(np.linspace(0, pi / 2, 65))


@dataclass(frozen=True)
class Poses:
    """The tilt is anticlockwise from level. Derivatives are by the lean."""

    tilt: Array
    tilt_first: Array
    tip: Points
    tip_first: Points
    tip_second: Points


@dataclass(frozen=True)
class _Stretch:
    """A part of the swing, in which the loop's driver turns from `angle` in the sense ±1."""

    loop: FourBar
    angle: float
    sense: int
    tilt: float
    joint_to_tip: complex  # along the coupler and across it

    def length(self) -> float:
        dead_point = self.loop.driver_limits(self.angle)[self.sense > 0]
        return min(abs(dead_point - self.angle), 2 * pi) * _SHORT_OF_DEAD_POINT

    def poses(self, turned: Array) -> Points:
        """A row for each field of `Poses`."""
        closure = self.loop.close(self.angle + self.sense * np.append(0, turned))
        coupler, rocker = closure.coupler, closure.driver_joint - self.loop.driver_pivot
        to_tip = self.joint_to_tip * np.exp(1j * coupler.angle)
        rows = [
            self.tilt + coupler.angle - coupler.angle[0],
            self.sense * coupler.first,
            closure.driver_joint + to_tip,
            self.sense * 1j * (rocker + coupler.first * to_tip),
            (1j * coupler.second - coupler.first**2) * to_tip - rocker,
        ]
        return np.array(rows)[:, 1:]


class Swing:
    """Poses are indexed by the lean, which is zero at the centre and runs to ± `most_lean`.

    A positive lean is the left rocker's clockwise turn, and a negative one gives the mirror image. Where a
    rocker slows towards a dead point and turns back, the lean can be extended by the other rocker's turn.

    >>> central = Swing(rocker=5, coupler=2, stem=1, pivot_spacing=8).at(np.zeros(1))
    >>> round(float(central.tip[0].imag), 9)
    3.0
    """

    def __init__(self, rocker: float, coupler: float, stem: float, pivot_spacing: float) -> None:
        require_positive(rocker=rocker, coupler=coupler, pivot_spacing=pivot_spacing)
        require_not_negative(stem=stem)
        names = ("rocker", "coupler", "pivot_spacing")
        if abs(pivot_spacing - coupler) >= 2 * rocker * _SHORT_OF_DEAD_POINT:
            raise MechanismError(
                "the linkage cannot be assembled, because the rockers are too short to hold the coupler "
                "above their pivots: increase rocker, or bring coupler and pivot_spacing closer together",
                *names,
            )
        loop = FourBar(
            driver_pivot=-pivot_spacing / 2,
            follower_pivot=pivot_spacing / 2,
            driver=rocker,
            coupler=coupler,
            follower=rocker,
            branch="left",
            parameters=names,
        )
        central_angle = acos((pivot_spacing - coupler) / (2 * rocker))
        self._stretches: list[tuple[float, _Stretch]] = []
        self._next: _Stretch | None = _Stretch(loop, central_angle, -1, 0.0, complex(coupler / 2, -stem))
        self.most_lean = 0.0
        self.extend()

    def extend(self) -> bool:
        """Follow the swing through one more stretch. False if it goes no further."""
        if self._next is None or len(self._stretches) == _MOST_STRETCHES:
            return False
        self._stretches.append((self.most_lean, self._next))
        length, self._next = _hand_over(self._next)
        self.most_lean += length
        return True

    def at(self, lean: Array) -> Poses:
        size, side = np.abs(lean), np.where(lean < 0, -1.0, 1.0)
        rows = np.empty((5, size.size), dtype=complex)
        which = np.searchsorted([start for start, _ in self._stretches], size, side="right") - 1
        for index, (start, stretch) in enumerate(self._stretches):
            if (within := which == index).any():
                rows[:, within] = stretch.poses(size[within] - start)
        tip, tip_first, tip_second = side * rows[2:].real + 1j * rows[2:].imag
        return Poses(side * rows[0].real, rows[1].real, tip, side * tip_first, tip_second)


def _hand_over(stretch: _Stretch) -> tuple[float, _Stretch | None]:
    """How long a stretch is, and the one that the other rocker drives from its end, if there is one."""
    loop, turned = stretch.loop, stretch.length() * _APPROACH
    closure = loop.close(stretch.angle + stretch.sense * turned)
    outrun = np.abs(closure.follower.first) > _HANDOVER_SPEED_RATIO
    if not outrun[-1] or outrun.all():
        return float(turned[-1]), None
    index = turned.size - int(outrun[::-1].argmin())
    start, end = closure.follower_joint[index], closure.driver_joint[index]
    on_the_left = ((end - start) / (loop.driver_pivot - start)).imag > 0
    return float(turned[index]), _Stretch(
        replace(
            loop,
            driver_pivot=loop.follower_pivot,
            follower_pivot=loop.driver_pivot,
            branch="left" if on_the_left else "right",
        ),
        angle=float(closure.follower.angle[index]),
        sense=stretch.sense if closure.follower.first[index] > 0 else -stretch.sense,
        tilt=stretch.tilt + float(closure.coupler.angle[index] - closure.coupler.angle[0]),
        joint_to_tip=stretch.joint_to_tip.conjugate(),
    )
