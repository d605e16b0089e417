"""One rise of a cam that turns at a steady speed and drives a purely inertial follower, without losses.

The follower may slide or swing. Its `travel` and `inertia` are then a length and a mass, or an angle and a
moment of inertia, and the equations are the same.
"""

from dataclasses import dataclass
from math import pi

from solvers.errors import MechanismError, require_not_negative, require_positive
from solvers.motion_laws import Law
from solvers.si import Angles, Array, Power, Powers, Ratio, Ratios, Time, Times, Torque, Torques

# A turn, with room for one typed as 6.2832 rad.
LONGEST_RISE = 2 * pi * 1.0001


@dataclass(frozen=True)
class RisePeaks:
    """The answers that have the same units for either follower."""

    rise_time: Time
    velocity_coefficient: Ratio
    acceleration_coefficient: Ratio
    torque_coefficient: Ratio
    peak_power: Power
    peak_torque: Torque


@dataclass(frozen=True)
class RiseCurves:
    """The curves that have the same units for either follower. The `law_` ones are Y, Y′, Y″, Y‴ and Y′Y″."""

    tau: Ratios
    time: Times
    cam_angle: Angles
    law_position: Ratios
    law_velocity: Ratios
    law_acceleration: Ratios
    law_jerk: Ratios
    law_power: Ratios
    power: Powers
    torque: Torques


@dataclass(frozen=True)
class Rise:
    """With h the travel and T = rise angle/ω, the follower takes the power P = inertia·h²Y′Y″/T³.

    The cam supplies it with the torque P/ω. Both are negative while the follower slows down.

    >>> from solvers.motion_laws import constant_acceleration
    >>> rise = Rise(constant_acceleration(), travel=3, rise_angle=2, cam_speed=4, inertia=0.5)
    >>> rise.time, rise.peaks().peak_power, rise.peaks().peak_torque
    (0.5, 288.0, 72.0)
    """

    law: Law
    travel: float
    rise_angle: float
    cam_speed: float
    inertia: float

    def __post_init__(self) -> None:
        require_positive(rise_angle=self.rise_angle, cam_speed=self.cam_speed)
        require_not_negative(inertia=self.inertia)
        if self.rise_angle > LONGEST_RISE:
            raise MechanismError("rise_angle must not be more than one turn of the cam", "rise_angle")

    @property
    def time(self) -> float:
        return self.rise_angle / self.cam_speed

    @property
    def speed_scale(self) -> float:
        """h/T, which turns Y′ into a speed."""
        return self.travel / self.time

    @property
    def acceleration_scale(self) -> float:
        """h/T², which turns Y″ into an acceleration."""
        return self.speed_scale / self.time

    @property
    def power_scale(self) -> float:
        return self.inertia * self.speed_scale * self.acceleration_scale

    def peaks(self) -> RisePeaks:
        found = self.law.coefficients
        power = found.torque * self.power_scale
        return RisePeaks(
            self.time, found.velocity, found.acceleration, found.torque, power, power / self.cam_speed
        )

    def curves(self) -> RiseCurves:
        unit = self.law.curves()
        law_power: Array = unit.velocity * unit.acceleration
        return RiseCurves(
            tau=unit.tau,
            time=self.time * unit.tau,
            cam_angle=self.rise_angle * unit.tau,
            law_position=unit.position,
            law_velocity=unit.velocity,
            law_acceleration=unit.acceleration,
            law_jerk=unit.jerk,
            law_power=law_power,
            power=self.power_scale * law_power,
            torque=self.power_scale / self.cam_speed * law_power,
        )
