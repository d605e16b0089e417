"""The loop of a planar four-bar linkage, closed in closed form for any number of positions at once."""

from cmath import isfinite, phase
from dataclasses import dataclass
from math import acos, degrees, inf, pi, remainder
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solvers.errors import MechanismError, require_positive
from solvers.si import Array

Points = NDArray[np.complex128]


@dataclass(frozen=True)
class Rotation:
    """A link's angle, and its first and second derivatives with respect to the driver's angle."""

    angle: Array
    first: Array
    second: Array


@dataclass(frozen=True)
class Closure:
    driver_joint: Points
    follower_joint: Points
    coupler: Rotation
    follower: Rotation


@dataclass(frozen=True, kw_only=True)
class FourBar:
    """A driver and a follower turn on fixed pivots, and a coupler joins their free ends.

    Points are complex numbers x + jy, and angles run from x towards y. The driver and the follower point away
    from their pivots, and the coupler from the driver to the follower. `branch` is the side on which the
    follower's joint lies, looking from the driver's joint to the follower's pivot. `parameters` are the
    caller's own names for the dimensions, for the error to tell the user what to change.

    >>> linkage = FourBar(driver_pivot=0, follower_pivot=3, driver=1, coupler=3, follower=1, branch="left")
    >>> parallelogram = linkage.close([1.0, 2.0])
    >>> parallelogram.follower.angle.round(9), parallelogram.follower.first.round(9)
    (array([1., 2.]), array([1., 1.]))
    """

    driver_pivot: complex
    follower_pivot: complex
    driver: float
    coupler: float
    follower: float
    branch: Literal["left", "right"]
    parameters: tuple[str, ...] = ("driver", "coupler", "follower")

    def __post_init__(self) -> None:
        require_positive(driver=self.driver, coupler=self.coupler, follower=self.follower)
        if self._frame == 0 or not isfinite(self._frame):
            raise self._refusal("the fixed pivots must be a finite distance apart")

    def close(self, driver_angle: ArrayLike) -> Closure:
        """Solve a e^(jθ) + b e^(jφ) − c e^(jψ) = frame for φ and ψ, and differentiate it twice by θ.

        The results have the shape of `driver_angle`. Angles are not wrapped: they are continuous in θ, and
        may lie whole turns from the principal value. A dead point, where the coupler and the follower are in
        line and the derivatives are infinite, is refused like a position that cannot be assembled.
        """
        angle = np.asarray(driver_angle, dtype=float)
        driver = self.driver * np.exp(1j * angle)
        diagonal = np.abs(self._frame - driver)
        b, c = self.coupler, self.follower
        # Heron's formula for the triangle of coupler, follower and diagonal: 16 times its area squared.
        heron = ((b + c) ** 2 - diagonal**2) * (diagonal**2 - (b - c) ** 2)
        if not (heron > 0).all():
            raise self._cannot_assemble(float(angle[~(heron > 0)][0]))
        # Each form measures from the longer of the two links, so that the arctangent never wraps.
        if self.driver < abs(self._frame):
            heading = phase(self._frame) + np.angle(1 - driver / self._frame)
        else:
            heading = angle + pi + np.angle(1 - self._frame / driver)
        height = np.sqrt(heron) if self.branch == "left" else -np.sqrt(heron)
        coupler_angle = heading + np.arctan2(height, b**2 - c**2 + diagonal**2)
        follower_angle = heading + np.arctan2(height, b**2 - c**2 - diagonal**2)
        coupler, follower = b * np.exp(1j * coupler_angle), c * np.exp(1j * follower_angle)

        def balance(known: Points) -> tuple[Array, Array]:
            """The real u and v for which known + u·coupler − v·follower = 0, by Cramer's rule."""
            return 2 * (known * follower.conj()).imag / height, 2 * (known * coupler.conj()).imag / height

        coupler_first, follower_first = balance(driver)
        coupler_second, follower_second = balance(
            1j * (driver + coupler * coupler_first**2 - follower * follower_first**2)
        )
        return Closure(
            driver_joint=self.driver_pivot + driver,
            follower_joint=self.follower_pivot + follower,
            coupler=Rotation(coupler_angle, coupler_first, coupler_second),
            follower=Rotation(follower_angle, follower_first, follower_second),
        )

    def driver_limits(self, around: float) -> tuple[float, float]:
        """The dead points below and above the driver angle `around`; ±∞ if the driver turns right round.

        >>> bars = FourBar(driver_pivot=0, follower_pivot=4, driver=3, coupler=2, follower=3, branch="left")
        >>> round(degrees(bars.driver_limits(1.0)[1]), 9)
        90.0
        """
        self.close(around)
        frame = abs(self._frame)
        folded, stretched = (
            (self.driver**2 + frame**2 - diagonal**2) / (2 * self.driver * frame)
            for diagonal in (self.coupler - self.follower, self.coupler + self.follower)
        )
        from_frame = remainder(around - phase(self._frame), 2 * pi)
        dead_points = [
            side * acos(min(max(cosine, -1), 1)) + turn - from_frame
            for cosine in (folded, stretched)
            if abs(cosine) <= 1 + 1e-12  # a parallelogram lies flat at ±1, give or take rounding
            for side in (-1, 1)
            for turn in (-2 * pi, 0, 2 * pi)
        ]
        return (
            around + max((point for point in dead_points if point < 0), default=-inf),
            around + min((point for point in dead_points if point >= 0), default=inf),
        )

    @property
    def _frame(self) -> complex:
        return self.follower_pivot - self.driver_pivot

    def _cannot_assemble(self, angle: float) -> MechanismError:
        diagonal = abs(self._frame - self.driver * np.exp(1j * angle))
        too_far = diagonal > max(self.coupler, self.follower)
        cause = "are too short to meet" if too_far else "differ too much in length to meet"
        return self._refusal(
            f"the linkage cannot be assembled with its driving link at {degrees(angle):.4g}°, "
            f"because the other two links {cause}"
        )

    def _refusal(self, reason: str) -> MechanismError:
        return MechanismError(f"{reason}: change {' or '.join(self.parameters)}", *self.parameters)
