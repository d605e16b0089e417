"""A cam lifts a translating follower by the unsymmetric constant-acceleration law."""

from dataclasses import dataclass
from typing import Annotated

from solvers.cam_rise import Rise, RiseCurves, RisePeaks
from solvers.errors import finite_result, require_not_negative, require_positive
from solvers.motion_laws import constant_acceleration
from solvers.registry import registered
from solvers.si import (
    Acceleration,
    Accelerations,
    Angle,
    AngularSpeed,
    Array,
    Length,
    Lengths,
    Mass,
    Ratio,
    Speed,
    Speeds,
)


@dataclass(frozen=True)
class CamMotionLaw(RisePeaks):
    deceleration_coefficient: Ratio
    peak_speed: Speed
    peak_acceleration: Acceleration
    peak_deceleration: Acceleration
    peak_geometric_acceleration: Annotated[float, "m/rad^2"]


@dataclass(frozen=True)
class FollowerCurves(RiseCurves):
    """The geometric curves are derivatives by the cam angle, and so do not depend on the cam's speed."""

    position: Lengths
    speed: Speeds
    acceleration: Accelerations
    geometric_speed: Annotated[Array, "m/rad"]
    geometric_acceleration: Annotated[Array, "m/rad^2"]


def _rise(
    accel_end: float, decel_start: float, lift: float, rise_angle: float, cam_speed: float, mass: float
) -> Rise:
    require_positive(lift=lift)
    require_not_negative(mass=mass)
    return Rise(constant_acceleration(accel_end, decel_start), lift, rise_angle, cam_speed, mass)


@finite_result
def solve(
    *,
    accel_end: Ratio,
    decel_start: Ratio,
    lift: Length,
    rise_angle: Angle,
    cam_speed: AngularSpeed,
    mass: Mass,
) -> CamMotionLaw:
    """The law's coefficients and the peaks of the rise, all positive, in SI units.

    The follower speeds up until the fraction τv of the rise, and slows down from τw:

        cv = 2/(1 + τw − τv)      ca⁺ = cv/τv      ca⁻ = cv/(1 − τw)      ck = cv ca⁺

    With T = rise angle/ω the peaks are cv h/T, ca⁺h/T² and ca⁻h/T², and ca⁺h/rise angle² by the cam angle.
    The largest power that the cam gives is m h² ck/T³, and its torque is that over ω.

    >>> cam = solve(accel_end=0.25, decel_start=0.5, lift=0.01, rise_angle=2, cam_speed=20, mass=1)
    >>> cam.velocity_coefficient, round(cam.peak_acceleration, 9), round(cam.peak_power, 9)
    (1.6, 6.4, 1.024)
    """
    rise = _rise(accel_end, decel_start, lift, rise_angle, cam_speed, mass)
    found = rise.law.coefficients
    return CamMotionLaw(
        **vars(rise.peaks()),
        deceleration_coefficient=found.deceleration,
        peak_speed=found.velocity * rise.speed_scale,
        peak_acceleration=found.acceleration * rise.acceleration_scale,
        peak_deceleration=found.deceleration * rise.acceleration_scale,
        peak_geometric_acceleration=found.acceleration * lift / rise_angle**2,
    )


@registered
@finite_result
def curves(
    accel_end: Ratio, decel_start: Ratio, lift: Length, rise_angle: Angle, cam_speed: AngularSpeed, mass: Mass
) -> FollowerCurves:
    """The rise from rest to rest. A point is repeated wherever the acceleration jumps.

    >>> rise = curves(0.25, 0.5, 0.01, 2, 20, 1)
    >>> float(rise.time[-1]), float(rise.position[-1])
    (0.1, 0.01)
    """
    rise = _rise(accel_end, decel_start, lift, rise_angle, cam_speed, mass)
    shared = rise.curves()
    return FollowerCurves(
        **vars(shared),
        position=lift * shared.law_position,
        speed=rise.speed_scale * shared.law_velocity,
        acceleration=rise.acceleration_scale * shared.law_acceleration,
        geometric_speed=lift / rise_angle * shared.law_velocity,
        geometric_acceleration=lift / rise_angle**2 * shared.law_acceleration,
    )
