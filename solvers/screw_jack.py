"""A turning square-thread screw lifts a guided nut and its load. Only the thread has friction."""

from dataclasses import dataclass
from math import atan, pi, radians, tan

import numpy as np

from solvers.errors import MechanismError, finite_result, require_not_negative, require_positive
from solvers.registry import registered
from solvers.si import (
    GRAVITY,
    Angle,
    Angles,
    Energy,
    Length,
    Mass,
    Power,
    Ratio,
    Ratios,
    Speed,
    Torque,
    Torques,
)

# Practical screws lie below this, and the efficiency has all but levelled off by then.
_USUAL_HELIX_RANGE = radians(30)


@dataclass(frozen=True)
class ScrewJack:
    helix_angle: Angle
    friction_angle: Angle
    self_locking: bool
    raise_torque: Torque
    lower_torque: Torque
    efficiency: Ratio
    power: Power
    energy: Energy


@dataclass(frozen=True)
class HelixSweep:
    helix_angle: Angles
    efficiency: Ratios
    raise_torque: Torques
    lower_torque: Torques


def _thread_angles(friction: float, mean_radius: float, lead: float) -> tuple[float, float]:
    require_not_negative(friction=friction)
    require_positive(mean_radius=mean_radius, lead=lead)
    helix_angle, friction_angle = atan(lead / (2 * pi * mean_radius)), atan(friction)
    if helix_angle + friction_angle >= pi / 2:
        raise MechanismError(
            "the thread jams, because the helix and friction angles add up to 90° or more: "
            "reduce lead or friction, or increase mean_radius",
            "lead",
            "friction",
            "mean_radius",
        )
    return helix_angle, friction_angle


@finite_result
def solve(
    *, friction: Ratio, mass: Mass, mean_radius: Length, lead: Length, speed: Speed, height: Length
) -> ScrewJack:
    """The thread as an inclined plane, in SI units. With the weight Q, α = atan(p/2πr) and φ = atan f:

        raise torque = Q r tan(α + φ)      lower torque = Q r tan(φ − α)      η = tan α / tan(α + φ)

    The lowering torque is positive when the motor drives the load down, which is when the screw is
    self-locking, and negative when it holds the load back. Power and energy are for raising.

    >>> jack = solve(friction=0.1, mass=100, mean_radius=0.01, lead=0.005, speed=0.1, height=1)
    >>> round(jack.raise_torque, 3), jack.self_locking
    (1.776, True)
    """
    helix_angle, friction_angle = _thread_angles(friction, mean_radius, lead)
    require_positive(mass=mass)
    require_not_negative(speed=speed, height=height)
    moment = mass * GRAVITY * mean_radius
    raise_torque = moment * tan(helix_angle + friction_angle)
    return ScrewJack(
        helix_angle=helix_angle,
        friction_angle=friction_angle,
        self_locking=helix_angle < friction_angle,
        raise_torque=raise_torque,
        lower_torque=moment * tan(friction_angle - helix_angle),
        efficiency=tan(helix_angle) / tan(helix_angle + friction_angle),
        power=raise_torque * 2 * pi * speed / lead,
        energy=raise_torque * 2 * pi * height / lead,
    )


@registered
@finite_result
def against_helix_angle(friction: Ratio, mass: Mass, mean_radius: Length, lead: Length) -> HelixSweep:
    """The efficiency and torques of `solve` as the helix angle grows from zero.

    The range includes the screw's own angle and stops short of 90° − φ, where the thread jams. It includes
    α = φ, where the lowering torque changes sign, unless the thread jams first (f ≥ 1).

    >>> sweep = against_helix_angle(0.1, 100, 0.01, 0.005)
    >>> sweep.lower_torque[[0, -1]].round(2)
    array([ 0.98, -4.43])
    """
    own_angle, friction_angle = _thread_angles(friction, mean_radius, lead)
    require_positive(mass=mass)
    landmarks = [own_angle, friction_angle] if friction < 1 else [own_angle]
    furthest = max(landmarks)
    halfway_to_jamming = (furthest + pi / 2 - friction_angle) / 2
    end = min(max(_USUAL_HELIX_RANGE, 1.5 * furthest), halfway_to_jamming)
    angle = np.union1d(np.linspace(0, end, 181), landmarks)
    moment = mass * GRAVITY * mean_radius
    raising = np.tan(angle + friction_angle)
    return HelixSweep(
        helix_angle=angle,
        efficiency=np.tan(angle) / raising if friction else np.ones_like(angle),
        raise_torque=moment * raising,
        lower_torque=moment * np.tan(friction_angle - angle),
    )
