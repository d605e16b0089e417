"""The geometry of a disc cam with a centred translating roller.

Points are complex numbers, x + iy with y up, in the cam's own frame. The cam turns clockwise, so at the cam
angle α the follower's axis lies α anticlockwise from x. Primes are d/dα.
"""

from dataclasses import dataclass
from math import pi

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solvers.cam_cycle import CamCycle
from solvers.errors import MechanismError, require_not_negative, require_positive
from solvers.si import Array

Points = NDArray[np.complex128]

_SAME_ANGLE = 1e-10


@dataclass(frozen=True)
class DiscCam:
    """`prime_radius` reaches the roller's centre at rest. A `roller_radius` of zero is a knife edge.

    >>> from solvers.motion_laws import find_law
    >>> cam = DiscCam(CamCycle(find_law("harmonic"), 10, 1, 1, 1), prime_radius=40, roller_radius=5)
    >>> cam.pitch_points([0, pi / 2]).round(9), cam.profile_points([0, pi / 2]).round(9)
    (array([40. +0.j,  0.+50.j]), array([35. +0.j,  0.+45.j]))
    """

    cycle: CamCycle
    prime_radius: float
    roller_radius: float

    def __post_init__(self) -> None:
        require_positive(prime_radius=self.prime_radius)
        require_not_negative(roller_radius=self.roller_radius)
        if self.roller_radius >= self.prime_radius:
            raise MechanismError(
                "the roller reaches the cam's axis: roller_radius must be less than prime_radius",
                "roller_radius",
                "prime_radius",
            )

    def pitch_radius(self, angle: ArrayLike) -> Array:
        """r₀ = prime radius + y."""
        return self.prime_radius + self.cycle.position(angle)

    def pressure_angle(self, angle: ArrayLike) -> Array:
        """θ = atan(y′/r₀), positive in the rise and negative in the return."""
        return np.arctan2(self.cycle.velocity(angle), self.pitch_radius(angle))

    def pitch_curvature(self, angle: ArrayLike) -> Array:
        """1/ρ₀, positive where the pitch curve is convex."""
        return polar_curvature(
            self.pitch_radius(angle), self.cycle.velocity(angle), self.cycle.acceleration(angle)
        )

    def pitch_points(self, angle: ArrayLike) -> Points:
        """The roller's centre: r₀ e^(iα)."""
        return np.asarray(self.pitch_radius(angle) * np.exp(1j * np.asarray(angle)), dtype=complex)

    def profile_points(self, angle: ArrayLike) -> Points:
        """The contact point: (r₀ − R e^(−iθ)) e^(iα). Where the cam is undercut, these points form a loop."""
        normal = np.exp(1j * (np.asarray(angle) - self.pressure_angle(angle)))
        return np.asarray(self.pitch_points(angle) - self.roller_radius * normal, dtype=complex)

    def outline_angles(self, steps: int = 60, dwell_step: float = pi / 60) -> Array:
        """Distinct cam angles from 0 to 2π, spaced as in `CamCycle.curves`, for drawing the cam."""
        angle = self.cycle.curves(steps, dwell_step).angle
        return angle[np.diff(angle, append=np.inf) > _SAME_ANGLE]


def polar_curvature(radius: Array, slope: Array, bend: Array) -> Array:
    """(r² − r r″ + 2r′²)/(r² + r′²)^1.5, from r, r′ and r″."""
    return np.asarray((radius**2 - radius * bend + 2 * slope**2) / np.hypot(radius, slope) ** 3)


def turned(points: Points, cam_angle: float, follower_direction: float = pi / 2) -> Points:
    """The cam's points in the fixed frame, once it has turned by `cam_angle`. The follower is upright.

    >>> turned(np.array([2j]), pi / 2)
    array([0.+2.j])
    """
    return np.asarray(points * np.exp(1j * (follower_direction - cam_angle)), dtype=complex)
