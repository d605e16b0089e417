"""A rig whose spring holds a follower on a cam, with an encoder on the shaft and an LVDT on the follower.

The return mirrors the rise, and starts half a turn after the rise starts. Primes are d/dα.
"""

from dataclasses import dataclass
from math import pi, sqrt
from typing import Annotated

import numpy as np

from solvers.cam_cycle import CamCycle
from solvers.errors import MechanismError, finite_result, require_not_negative, require_positive
from solvers.extremes import maximum, minimum
from solvers.motion_laws import find_law
from solvers.registry import registered
from solvers.si import (
    Angle,
    Angles,
    AngularSpeed,
    Array,
    Force,
    Forces,
    Length,
    Lengths,
    Mass,
    Stiffness,
    Voltage,
)

# Half a turn, with room for one typed as 3.1416 rad.
_LONGEST_RISE = pi * 1.0001


@dataclass(frozen=True)
class CamTestRig:
    encoder_gain: Annotated[float, "V/rad"]
    lvdt_gain: Annotated[float, "V/m"]
    jump_speed: AngularSpeed
    min_contact_force: Force
    separates: bool


@dataclass(frozen=True)
class CamPoint:
    """y and −y″ at one point of the cam."""

    lift: Length
    deceleration: Annotated[float, "m/rad^2"]


@dataclass(frozen=True)
class TurnForces:
    """The contact force is the inertia force mω²y″ less the reversed spring force −k(preload + y)."""

    cam_angle: Angles
    lift: Lengths
    inertia_force: Forces
    reversed_spring_force: Forces
    contact_force: Forces


def rig_cycle(law: str, lift: float, rise_angle: float) -> CamCycle:
    require_positive(rise_angle=rise_angle)
    if rise_angle > _LONGEST_RISE:
        raise MechanismError(
            "rise_angle must be at most 180°, because the return starts half a turn after the rise",
            "rise_angle",
        )
    angle = min(rise_angle, pi)
    return CamCycle(find_law(law), lift, angle, pi - angle, angle)


@finite_result
def solve(
    *,
    encoder_min_voltage: Voltage,
    encoder_max_voltage: Voltage,
    lvdt_min_voltage: Voltage,
    lvdt_max_voltage: Voltage,
    lvdt_range: Length,
    law: str,
    lift: Length,
    rise_angle: Angle,
    mass: Mass,
    spring_stiffness: Stiffness,
    preload: Length,
    cam_speed: AngularSpeed,
) -> CamTestRig:
    """Each gain is a span of voltage over the span that it measures. Without gravity and friction,

        N = k(preload + y) + mω²y″

    is the contact force, negative where the follower would leave the cam. The jump speed is the least ω at
    which N reaches zero: the least √(k(preload + y)/(−m y″)) where y″ < 0.

    >>> encoder = {"encoder_min_voltage": 0, "encoder_max_voltage": 5}
    >>> lvdt = {"lvdt_min_voltage": 1, "lvdt_max_voltage": 9, "lvdt_range": 0.01}
    >>> cam = {"law": "harmonic", "lift": 0.01, "rise_angle": pi / 2, "cam_speed": 20}
    >>> rig = solve(**encoder, **lvdt, **cam, mass=1, spring_stiffness=900, preload=0.01)
    >>> round(rig.jump_speed, 6), round(rig.min_contact_force, 6), rig.separates
    (30.0, 9.0, False)
    """
    require_positive(lvdt_range=lvdt_range)
    weakest = weakest_point(law, lift, rise_angle, mass, spring_stiffness, preload, cam_speed)
    jump = jump_point(law, lift, rise_angle, preload)
    jump_speed = sqrt(spring_stiffness * (preload + jump.lift) / (mass * jump.deceleration))
    spring_force = spring_stiffness * (preload + weakest.lift)
    return CamTestRig(
        encoder_gain=_span("encoder", encoder_min_voltage, encoder_max_voltage) / (2 * pi),
        lvdt_gain=_span("lvdt", lvdt_min_voltage, lvdt_max_voltage) / lvdt_range,
        jump_speed=jump_speed,
        min_contact_force=spring_force - mass * cam_speed**2 * weakest.deceleration,
        separates=cam_speed > jump_speed,
    )


def _span(sensor: str, lowest: float, highest: float) -> float:
    if not lowest < highest:
        low, high = f"{sensor}_min_voltage", f"{sensor}_max_voltage"
        raise MechanismError(f"{high} must be greater than {low}", high, low)
    return highest - lowest


@registered
@finite_result
def jump_point(law: str, lift: Length, rise_angle: Angle, preload: Length) -> CamPoint:
    """Where contact is first lost as the speed grows: the greatest −y″/(preload + y)."""
    require_not_negative(preload=preload)
    cycle = rig_cycle(law, lift, rise_angle)
    unit = cycle.law

    def demand(tau: Array) -> Array:
        # Without preload the spring is slack at the foot of the rise, where the follower only speeds up.
        braking = -unit.acceleration(tau)
        return np.where(braking > 0, braking / (preload / lift + unit.position(tau)), 0.0)

    if preload / lift == np.inf:
        raise MechanismError("lift is too small beside preload to compute with", "lift", "preload")
    return _point(cycle, cycle.rise_angle * maximum(demand, unit.corners).at)


@registered
@finite_result
def weakest_point(
    law: str,
    lift: Length,
    rise_angle: Angle,
    mass: Mass,
    spring_stiffness: Stiffness,
    preload: Length,
    cam_speed: AngularSpeed,
) -> CamPoint:
    """Where the contact force is least at this speed. At a low speed that is in the rest."""
    cycle = rig_cycle(law, lift, rise_angle)
    _check_follower(mass, spring_stiffness, preload, cam_speed)
    inertia = mass * cam_speed**2

    def force(angle: Array) -> Array:
        return spring_stiffness * cycle.position(angle) + inertia * cycle.acceleration(angle)

    if not np.isfinite((spring_stiffness + inertia / cycle.rise_angle**2) * lift * 100):
        raise OverflowError
    return _point(cycle, minimum(force, cycle.corners).at)


def _point(cycle: CamCycle, angle: float) -> CamPoint:
    return CamPoint(float(cycle.position(angle)), 0.0 - float(cycle.acceleration(angle)))


def _check_follower(mass: float, spring_stiffness: float, preload: float, cam_speed: float) -> None:
    require_positive(mass=mass, spring_stiffness=spring_stiffness)
    require_not_negative(preload=preload, cam_speed=cam_speed)


@registered
@finite_result
def over_a_turn(
    law: str,
    lift: Length,
    rise_angle: Angle,
    mass: Mass,
    spring_stiffness: Stiffness,
    preload: Length,
    cam_speed: AngularSpeed,
) -> TurnForces:
    """The forces on a follower that keeps to the cam. Contact is lost where the two forces cross."""
    motion = rig_cycle(law, lift, rise_angle).curves()
    _check_follower(mass, spring_stiffness, preload, cam_speed)
    inertia = mass * cam_speed**2 * motion.acceleration
    spring = spring_stiffness * (preload + motion.position)
    return TurnForces(motion.angle, motion.position, inertia, -spring, spring + inertia)
