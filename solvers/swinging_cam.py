"""The geometry of a disc cam with a roller on a swinging arm.

Points are complex numbers, x + iy with y up. The cam turns clockwise about the origin, so a point of the
fixed frame is taken into the cam's own by e^(iα). The arm swings anticlockwise. Primes are d/dα.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solvers.cam_cycle import CamCycle
from solvers.disc_cam import Points
from solvers.errors import require_not_negative, require_positive
from solvers.si import Array


@dataclass(frozen=True)
class SwingingCam:
    """The cycle's lift is the swing ψ. `arm` goes from the `pivot` to the roller's centre, at rest.

    >>> from solvers.motion_laws import find_law
    >>> cam = SwingingCam(CamCycle(find_law("harmonic"), 0.5, 1, 1, 1), -50 + 40j, 50, roller_radius=5)
    >>> cam.prime_radius, cam.profile_points([0]).imag
    (40.0, array([35.]))
    """

    cycle: CamCycle
    pivot: complex
    arm: complex
    roller_radius: float

    def __post_init__(self) -> None:
        require_positive(arm=abs(self.arm), prime_radius=self.prime_radius)
        require_not_negative(roller_radius=self.roller_radius)

    @property
    def prime_radius(self) -> float:
        return abs(self.pivot + self.arm)

    def roller_centre(self, angle: ArrayLike) -> Points:
        """In the fixed frame: Z = pivot + arm·e^(iψ)."""
        return np.asarray(self.pivot + self.arm * np.exp(1j * self.cycle.position(angle)), dtype=complex)

    def contact_point(self, angle: ArrayLike) -> Points:
        """In the fixed frame: a roller's radius from its centre, along the common normal."""
        centre = self.roller_centre(angle)
        normal = common_normal(self.pivot, centre - self.pivot, self.cycle.velocity(angle))
        return np.asarray(centre - self.roller_radius * normal / np.abs(normal), dtype=complex)

    def pitch_points(self, angle: ArrayLike) -> Points:
        """The roller's centre in the cam's frame."""
        return np.asarray(self.roller_centre(angle) * np.exp(1j * np.asarray(angle)), dtype=complex)

    def profile_points(self, angle: ArrayLike) -> Points:
        """The contact point in the cam's frame."""
        return np.asarray(self.contact_point(angle) * np.exp(1j * np.asarray(angle)), dtype=complex)

    def pitch_curvature(self, angle: ArrayLike) -> Array:
        """1/ρ₀, positive where the pitch curve Z e^(iα) is convex."""
        centre, rate = self.roller_centre(angle), self.cycle.velocity(angle)
        arm = centre - self.pivot
        tangent = 1j * common_normal(self.pivot, arm, rate)
        bend = (1j * self.cycle.acceleration(angle) - rate**2 - 2 * rate) * arm - centre
        return np.asarray((tangent.conj() * bend).imag / np.abs(tangent) ** 3)


def common_normal(pivot: complex | Points, arm: Points, swing_rate: Array) -> Points:
    """Z + ψ′·arm, of any length: it points from the cam into the roller. `arm` is where the arm now lies."""
    return np.asarray(pivot + (1 + swing_rate) * arm, dtype=complex)


def pressure_angle(pivot: complex | Points, arm: Points, swing_rate: Array) -> Array:
    """The size of the angle between the common normal and the way that the roller's centre moves."""
    return np.abs(np.angle(common_normal(pivot, arm, swing_rate) / (1j * arm)))
