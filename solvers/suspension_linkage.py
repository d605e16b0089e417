"""The four-bar of a bicycle's rear suspension: how far the shock shortens as the hub rises.

Points are complex numbers x + jz in the frame, with x rearward and z up. The chainstay OB pivots at the
origin and is level when unloaded, and the hub H is on its extension. The rocker pivots at P, straight above
O. The seatstay joins its arm PA to B, and the shock joins its arm PC to the point D of the frame.
"""

from cmath import rect
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import isfinite

import numpy as np
from numpy.typing import ArrayLike

from solvers.errors import MechanismError, finite_result, require_not_negative, require_positive
from solvers.four_bar import FourBar, Points
from solvers.si import Array

_GRID = np.linspace(0, 1, 129)
# Each zoom narrows the bracket 128 times. After three, w is straight across it to rounding error.
_ZOOMS = 3


@dataclass(frozen=True)
class Positions:
    """The moving joints, the compression w, the motion ratio i = dw/dh and its slope di/dh."""

    hub: Points
    chainstay_joint: Points
    rocker_joint: Points
    shock_joint: Points
    compression: Array
    motion_ratio: Array
    ratio_slope: Array


@dataclass(frozen=True)
class Sag:
    shock_sag: float
    wheel_sag: float
    motion_ratio: float
    ratio_slope: float


@dataclass(frozen=True)
class Linkage:
    """Angles run from x towards z. `rocker_bend` is from PA to PC, and `shock_mount_angle` is that of PD."""

    rocker: float
    seatstay: float
    chainstay: float
    pivot_spacing: float
    hub_overhang: float
    shock_arm: float
    rocker_bend: float
    shock_mount: float
    shock_mount_angle: float
    travel: float

    def __post_init__(self) -> None:
        require_positive(rocker=self.rocker, seatstay=self.seatstay, chainstay=self.chainstay)
        require_positive(pivot_spacing=self.pivot_spacing, travel=self.travel)
        require_positive(shock_arm=self.shock_arm, shock_mount=self.shock_mount)
        require_not_negative(hub_overhang=self.hub_overhang)
        for name in ("rocker_bend", "shock_mount_angle"):
            if not isfinite(getattr(self, name)):
                raise MechanismError(f"{name} must be a finite angle", name)
        if self.travel >= self.swingarm:
            raise MechanismError(
                "the hub cannot rise as far as its distance from the pivot: "
                "reduce travel, or increase chainstay",
                "travel",
                "chainstay",
            )

    @property
    def swingarm(self) -> float:
        """The length OH."""
        return self.chainstay + self.hub_overhang

    @property
    def rocker_pivot(self) -> complex:
        return 1j * self.pivot_spacing

    @property
    def shock_anchor(self) -> complex:
        return self.rocker_pivot + rect(self.shock_mount, self.shock_mount_angle)

    @cached_property
    def unloaded_length(self) -> float:
        rocker_angle = self._four_bar().close(0.0).follower.angle
        return float(abs(self._shock_arm_at(rocker_angle) + self.rocker_pivot - self.shock_anchor))

    def at(self, wheel_rise: ArrayLike) -> Positions:
        """With the chainstay at θ = asin(h/OH), w is the unloaded length of CD less its length there."""
        unloaded_length = self.unloaded_length
        angle = np.arcsin(np.asarray(wheel_rise, dtype=float) / self.swingarm)
        hub = self.swingarm * np.exp(1j * angle)
        closure = self._four_bar("travel").close(angle)
        rocker = closure.follower
        # Derivatives by h, of the rocker's angle and then of the shock's length.
        turn = rocker.first / hub.real
        turn_slope = (rocker.second + rocker.first * np.tan(angle)) / hub.real**2
        arm = self._shock_arm_at(rocker.angle)
        shock = arm + self.rocker_pivot - self.shock_anchor
        length = np.abs(shock)
        lever = arm.conj() * shock / length
        stretch = turn * lever.imag
        return Positions(
            hub=hub,
            chainstay_joint=closure.driver_joint,
            rocker_joint=closure.follower_joint,
            shock_joint=self.rocker_pivot + arm,
            compression=unloaded_length - length,
            motion_ratio=-stretch,
            ratio_slope=turn**2 * lever.real * (1 - lever.real / length) - turn_slope * lever.imag,
        )

    def _shock_arm_at(self, rocker_angle: Array) -> Points:
        return np.asarray(self.shock_arm * np.exp(1j * (rocker_angle + self.rocker_bend)))

    def _four_bar(self, *also_to_blame: str) -> FourBar:
        return FourBar(
            driver_pivot=0,
            follower_pivot=self.rocker_pivot,
            driver=self.chainstay,
            coupler=self.seatstay,
            follower=self.rocker,
            branch="right",
            parameters=(*also_to_blame, "rocker", "seatstay", "chainstay", "pivot_spacing"),
        )


@lru_cache(maxsize=8)
@finite_result
def find_sag(linkage: Linkage, shock_sag: float) -> Sag:
    """The least rise of the hub at which the shock is shortened by `shock_sag`.

    PB shortens steadily as the hub rises, so a linkage that closes at both ends of its travel, as it must
    here, closes all the way.
    """
    require_positive(shock_sag=shock_sag)
    rise = linkage.travel * _GRID
    compression = linkage.at(rise).compression
    if not compression.max() >= shock_sag:
        raise _never_sags(compression)
    for _ in range(_ZOOMS - 1):
        low, high = rise[_crossing(compression, shock_sag)]
        rise = low * (1 - _GRID) + high * _GRID
        compression = linkage.at(rise).compression
    pair = _crossing(compression, shock_sag)
    wheel_sag = float(np.interp(shock_sag, compression[pair], rise[pair]))
    there = linkage.at(wheel_sag)
    return Sag(shock_sag, wheel_sag, float(there.motion_ratio), float(there.ratio_slope))


def _crossing(compression: Array, level: float) -> slice:
    """The two points between which the compression first reaches `level`."""
    after = 1 + int(np.argmax(np.append(compression[1:-1] >= level, True)))
    return slice(after - 1, after + 1)


def _never_sags(compression: Array) -> MechanismError:
    if not compression[1:].max() > 0:
        return MechanismError(
            "the shock does not shorten as the hub rises: change rocker_bend or shock_mount_angle",
            "rocker_bend",
            "shock_mount_angle",
        )
    return MechanismError(
        "the suspension bottoms out under the weight alone, as the shock shortens by "
        f"{1000 * compression.max():.3g} mm at most: reduce shock_sag, or increase travel",
        "shock_sag",
        "travel",
    )
