"""A geared motor turns an inertial load through a move, a dwell and a second move in the same sense."""

from dataclasses import dataclass

import numpy as np

from solvers.errors import MechanismError, finite_result, require_not_negative, require_positive
from solvers.motion_laws import Law, find_law
from solvers.registry import registered
from solvers.si import (
    Angle,
    Angles,
    AngularAcceleration,
    AngularAccelerations,
    AngularSpeed,
    AngularSpeeds,
    Array,
    Inertia,
    Ratio,
    Time,
    Times,
    Torque,
)


@dataclass(frozen=True)
class DriveTorque:
    first_peak_speed: AngularSpeed
    first_peak_acceleration: AngularAcceleration
    second_peak_speed: AngularSpeed
    second_peak_acceleration: AngularAcceleration
    output_torque: Torque
    motor_torque: Torque


@dataclass(frozen=True)
class Cycle:
    time: Times
    position: Angles
    speed: AngularSpeeds
    acceleration: AngularAccelerations


@dataclass(frozen=True)
class _Move:
    angle: float
    time: float
    law: Law

    @property
    def peak_speed(self) -> float:
        return self.law.coefficients.velocity * self.angle / self.time

    @property
    def peak_acceleration(self) -> float:
        return self.law.coefficients.acceleration * self.angle / self.time**2

    @property
    def peak_deceleration(self) -> float:
        return self.law.coefficients.deceleration * self.angle / self.time**2

    def curves(self, start_time: float, start_angle: float) -> Array:
        unit = self.law.curves()
        return np.array(
            [
                start_time + self.time * unit.tau,
                start_angle + self.angle * unit.position,
                self.angle / self.time * unit.velocity,
                self.angle / self.time**2 * unit.acceleration,
            ]
        )


def _move(which: str, angle: float, time: float, law: str) -> _Move:
    require_positive(**{f"{which}_angle": angle, f"{which}_time": time})
    return _Move(angle, time, find_law(law, f"{which}_law"))


@finite_result
def solve(
    *,
    first_angle: Angle,
    first_time: Time,
    first_law: str,
    dwell_time: Time,
    second_angle: Angle,
    second_time: Time,
    second_law: str,
    load_inertia: Inertia,
    drive_inertia: Inertia,
    gear_ratio: Ratio,
    efficiency: Ratio,
) -> DriveTorque:
    """The peaks of both moves and the torques that they need, all as sizes, in SI units.

    A move of h in time T peaks at the speed cv h/T and the acceleration max(ca⁺, ca⁻) h/T². Both inertias
    are at the output shaft and add up to J, and i is the motor's speed over the output's. Losses work
    against the motor while it drives and help it while it brakes, so with a⁺ and a⁻ the largest
    acceleration and deceleration of either move:

        output torque = J max(a⁺, a⁻)        motor torque = (J/i) max(a⁺/η, a⁻η)

    >>> drive = solve(
    ...     first_angle=1, first_time=1, first_law="constant-acceleration", dwell_time=2,
    ...     second_angle=2, second_time=1, second_law="constant-acceleration",
    ...     load_inertia=0.75, drive_inertia=0.25, gear_ratio=20, efficiency=0.8,
    ... )
    >>> drive.output_torque, drive.motor_torque
    (8.0, 0.5)
    """
    first = _move("first", first_angle, first_time, first_law)
    second = _move("second", second_angle, second_time, second_law)
    require_not_negative(dwell_time=dwell_time, load_inertia=load_inertia, drive_inertia=drive_inertia)
    require_positive(gear_ratio=gear_ratio, efficiency=efficiency)
    if efficiency > 1:
        raise MechanismError("efficiency must not be greater than 1", "efficiency")
    inertia = load_inertia + drive_inertia
    acceleration = max(first.peak_acceleration, second.peak_acceleration)
    deceleration = max(first.peak_deceleration, second.peak_deceleration)
    return DriveTorque(
        first_peak_speed=first.peak_speed,
        first_peak_acceleration=max(first.peak_acceleration, first.peak_deceleration),
        second_peak_speed=second.peak_speed,
        second_peak_acceleration=max(second.peak_acceleration, second.peak_deceleration),
        output_torque=inertia * max(acceleration, deceleration),
        motor_torque=inertia / gear_ratio * max(acceleration / efficiency, deceleration * efficiency),
    )


@registered
@finite_result
def cycle(
    first_angle: Angle,
    first_time: Time,
    first_law: str,
    dwell_time: Time,
    second_angle: Angle,
    second_time: Time,
    second_law: str,
) -> Cycle:
    """The load's motion from rest to rest. A time is repeated wherever the acceleration may jump.

    >>> motion = cycle(1, 1, "cycloidal", 2, 3, 1, "harmonic")
    >>> float(motion.time[-1]), float(motion.position[-1])
    (4.0, 4.0)
    """
    first = _move("first", first_angle, first_time, first_law)
    second = _move("second", second_angle, second_time, second_law)
    require_not_negative(dwell_time=dwell_time)
    return Cycle(*np.hstack([first.curves(0, 0), second.curves(first_time + dwell_time, first_angle)]))
