"""A two-pad disc brake on a pinion's shaft stops a flywheel on the wheel's shaft. The gears lose nothing."""

from dataclasses import dataclass
from math import cos, pi

import numpy as np

from solvers.errors import MechanismError, finite_result, require_not_negative, require_positive
from solvers.registry import registered
from solvers.si import (
    Angle,
    AngularAcceleration,
    AngularSpeed,
    AngularSpeeds,
    Force,
    Length,
    Mass,
    Powers,
    Ratio,
    Time,
    Times,
    Torque,
)

# Room for the rounding of lengths converted from other units.
_TOOTH_SLACK = 1e-6


@dataclass(frozen=True)
class GearedBrake:
    wheel_teeth: int
    deceleration: AngularAcceleration
    flywheel_torque: Torque
    brake_torque: Torque
    pad_force: Force
    tooth_force: Force
    casing_torque: Torque


@dataclass(frozen=True)
class Stop:
    time: Times
    flywheel_speed: AngularSpeeds
    brake_speed: AngularSpeeds
    brake_power: Powers


def _wheel_teeth(centre_distance: float, module: float, pinion_teeth: float) -> int:
    require_positive(centre_distance=centre_distance, module=module, pinion_teeth=pinion_teeth)
    if pinion_teeth % 1:
        raise MechanismError("pinion_teeth must be a whole number", "pinion_teeth")
    teeth = 2 * centre_distance / module - pinion_teeth
    if round(teeth) < 1 or abs(teeth - round(teeth)) > _TOOTH_SLACK:
        raise MechanismError(
            "the gears cannot mesh: 2·centre_distance/module − pinion_teeth must be a positive whole number, "
            f"and is {teeth:.9g}",
            "centre_distance",
            "module",
            "pinion_teeth",
        )
    return round(teeth)


def _flywheel_torque(mass: float, gyration_radius: float, initial_speed: float, stop_time: float) -> float:
    require_positive(
        mass=mass, gyration_radius=gyration_radius, initial_speed=initial_speed, stop_time=stop_time
    )
    return mass * gyration_radius**2 * initial_speed / stop_time


@finite_result
def solve(
    *,
    mass: Mass,
    gyration_radius: Length,
    initial_speed: AngularSpeed,
    centre_distance: Length,
    module: Length,
    pressure_angle: Angle,
    pinion_teeth: int,
    pad_inner_radius: Length,
    pad_outer_radius: Length,
    friction: Ratio,
    stop_time: Time,
) -> GearedBrake:
    """The loads during a uniform stop, all as sizes, in SI units. Only the flywheel has inertia.

        z₂ = 2d/module − z₁        C₂ = mass ρ² ω₀/stop time        C₁ = C₂ z₁/z₂

    Under uniform wear each pad is pressed with C₁/(f (Rᵢ + Rₑ)). The teeth push along the line of action
    with C₁/(r₁ cos θ). The shafts turn opposite ways, so the casing carries C₁ + C₂.

    >>> brake = solve(
    ...     mass=100, gyration_radius=0.1, initial_speed=10, centre_distance=0.15, module=0.003,
    ...     pressure_angle=pi / 9, pinion_teeth=23, pad_inner_radius=0.15, pad_outer_radius=0.2,
    ...     friction=0.25, stop_time=3,
    ... )
    >>> brake.wheel_teeth, round(brake.pad_force, 2)
    (77, 11.38)
    """
    wheel_teeth = _wheel_teeth(centre_distance, module, pinion_teeth)
    flywheel_torque = _flywheel_torque(mass, gyration_radius, initial_speed, stop_time)
    require_positive(friction=friction, pad_outer_radius=pad_outer_radius)
    require_not_negative(pad_inner_radius=pad_inner_radius)
    if pad_inner_radius >= pad_outer_radius:
        raise MechanismError(
            "pad_inner_radius must be less than pad_outer_radius", "pad_inner_radius", "pad_outer_radius"
        )
    if not 0 < pressure_angle < pi / 2:
        raise MechanismError("pressure_angle must lie between 0° and 90°", "pressure_angle")
    brake_torque = flywheel_torque * pinion_teeth / wheel_teeth
    return GearedBrake(
        wheel_teeth=wheel_teeth,
        deceleration=initial_speed / stop_time,
        flywheel_torque=flywheel_torque,
        brake_torque=brake_torque,
        pad_force=brake_torque / (friction * (pad_inner_radius + pad_outer_radius)),
        tooth_force=brake_torque / (module * pinion_teeth / 2 * cos(pressure_angle)),
        casing_torque=brake_torque + flywheel_torque,
    )


@registered
@finite_result
def stop(
    mass: Mass,
    gyration_radius: Length,
    initial_speed: AngularSpeed,
    centre_distance: Length,
    module: Length,
    pinion_teeth: int,
    stop_time: Time,
) -> Stop:
    """Each shaft's speed, positive in its own sense, and the power that the brake turns into heat.

    >>> curves = stop(100, 0.1, 10, 0.15, 0.003, 20, 2)
    >>> round(float(curves.brake_speed[0]), 9), round(float(curves.brake_power[0]), 9)
    (40.0, 50.0)
    """
    speed_ratio = _wheel_teeth(centre_distance, module, pinion_teeth) / pinion_teeth
    torque = _flywheel_torque(mass, gyration_radius, initial_speed, stop_time)
    elapsed = np.linspace(0, 1, 51)
    speed = initial_speed * (1 - elapsed)
    return Stop(
        time=stop_time * elapsed,
        flywheel_speed=speed,
        brake_speed=speed * speed_ratio,
        brake_power=torque * speed,
    )
