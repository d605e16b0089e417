"""A bicycle's four-bar rear suspension: its motion ratio, its spring and damper, and its ride.

`solvers.suspension_linkage` has the geometry and its signs, and `solvers.suspension_ride` the forces.
"""

from dataclasses import dataclass
from math import pi, sqrt
from typing import Annotated

import numpy as np

from solvers.errors import MechanismError, finite_result, require_not_negative, require_positive
from solvers.motion_laws import find_law
from solvers.registry import registered
from solvers.second_order import SecondOrder
from solvers.si import (
    Angle,
    Angles,
    AngularSpeed,
    AngularSpeeds,
    Damping,
    Force,
    Length,
    Lengths,
    Mass,
    Ratio,
    Ratios,
    Stiffness,
    Time,
    Times,
)
from solvers.suspension_linkage import Linkage, find_sag
from solvers.suspension_ride import Suspension

# Natural periods shown after the climb.
_PERIODS_SHOWN = 2


@dataclass(frozen=True)
class BikeSuspension:
    shock_travel: Length
    wheel_sag: Length
    motion_ratio: Ratio
    sag_force: Force
    spring_stiffness: Stiffness
    preload_force: Force
    damping_coefficient: Damping
    saddle_peak: Length
    transmissibility: Ratio
    phase_lag: Angle


@dataclass(frozen=True)
class LinkageAtSag:
    shock_travel: Length
    wheel_sag: Length
    motion_ratio: Ratio
    ratio_slope: Annotated[float, "1/m"]


@dataclass(frozen=True)
class BumpPeak:
    saddle_peak: Length


@dataclass(frozen=True)
class TravelCurves:
    wheel_rise: Lengths
    compression: Lengths
    motion_ratio: Ratios


@dataclass(frozen=True)
class RoadResponse:
    """Heights above the rest position on a level road."""

    time: Times
    wheel: Lengths
    saddle: Lengths


@dataclass(frozen=True)
class FrequencyResponse:
    frequency: AngularSpeeds
    transmissibility: Ratios
    phase_lag: Angles


@finite_result
def solve(
    *,
    rocker: Length,
    seatstay: Length,
    chainstay: Length,
    pivot_spacing: Length,
    hub_overhang: Length,
    shock_arm: Length,
    rocker_bend: Angle,
    shock_mount: Length,
    shock_mount_angle: Angle,
    travel: Length,
    mass: Mass,
    shock_sag: Length,
    natural_frequency: AngularSpeed,
    damping_ratio: Ratio,
    bump_height: Length,
    bump_time: Time,
    road_frequency: AngularSpeed,
) -> BikeSuspension:
    """When the hub rises by h the shock shortens by w(h), and i = dw/dh. At sag, in SI units:

        F i = m g        k i² + F di/dh = m ωₙ²        preload = F − k w        β i² = 2ζωₙm

    The saddle's peak is that of the nonlinear model. Transmissibility and phase lag are of the linear one,
    (1 + 2jζr)/(1 − r² + 2jζr) with r = road frequency/ωₙ; the lag is positive when the saddle follows.

    >>> bike = solve(
    ...     rocker=0.09, seatstay=0.323, chainstay=0.32, pivot_spacing=0.15, hub_overhang=0.05,
    ...     shock_arm=0.055, rocker_bend=2.618, shock_mount=0.153, shock_mount_angle=4.4506, travel=0.05,
    ...     mass=50, shock_sag=0.005, natural_frequency=3.1416, damping_ratio=0.7,
    ...     bump_height=0.01, bump_time=0.05, road_frequency=1,
    ... )
    >>> round(bike.motion_ratio, 3), round(bike.spring_stiffness, -1), round(bike.saddle_peak, 4)
    (0.343, 5660.0, 0.012)
    """
    linkage = Linkage(
        *(rocker, seatstay, chainstay, pivot_spacing, hub_overhang),
        *(shock_arm, rocker_bend, shock_mount, shock_mount_angle, travel),
    )
    linear = _linear_model(natural_frequency, damping_ratio, road_frequency)
    sag = find_sag(linkage, shock_sag)
    suspension = Suspension(linkage, sag, mass, mass * linear.a0, mass * linear.a1)
    return BikeSuspension(
        shock_travel=float(linkage.at(travel).compression),
        wheel_sag=sag.wheel_sag,
        motion_ratio=sag.motion_ratio,
        sag_force=suspension.sag_force,
        spring_stiffness=suspension.spring_stiffness,
        preload_force=suspension.preload_force,
        damping_coefficient=suspension.damping_coefficient,
        saddle_peak=suspension.saddle_peak(bump_height, bump_time),
        transmissibility=float(linear.gain(road_frequency)),
        phase_lag=float(linear.phase_lag(road_frequency)),
    )


@registered
@finite_result
def linkage_at_sag(
    rocker: Length,
    seatstay: Length,
    chainstay: Length,
    pivot_spacing: Length,
    hub_overhang: Length,
    shock_arm: Length,
    rocker_bend: Angle,
    shock_mount: Length,
    shock_mount_angle: Angle,
    travel: Length,
    shock_sag: Length,
) -> LinkageAtSag:
    """w at full travel, and h, i and di/dh where w is `shock_sag`."""
    linkage = Linkage(
        *(rocker, seatstay, chainstay, pivot_spacing, hub_overhang),
        *(shock_arm, rocker_bend, shock_mount, shock_mount_angle, travel),
    )
    sag = find_sag(linkage, shock_sag)
    return LinkageAtSag(
        float(linkage.at(travel).compression), sag.wheel_sag, sag.motion_ratio, sag.ratio_slope
    )


@registered
@finite_result
def over_travel(
    rocker: Length,
    seatstay: Length,
    chainstay: Length,
    pivot_spacing: Length,
    hub_overhang: Length,
    shock_arm: Length,
    rocker_bend: Angle,
    shock_mount: Length,
    shock_mount_angle: Angle,
    travel: Length,
) -> TravelCurves:
    """w(h) and i(h), from unloaded to full travel."""
    linkage = Linkage(
        *(rocker, seatstay, chainstay, pivot_spacing, hub_overhang),
        *(shock_arm, rocker_bend, shock_mount, shock_mount_angle, travel),
    )
    rise = np.linspace(0, travel, 201)
    positions = linkage.at(rise)
    return TravelCurves(rise, positions.compression, positions.motion_ratio)


@registered
@finite_result
def over_bump(
    rocker: Length,
    seatstay: Length,
    chainstay: Length,
    pivot_spacing: Length,
    hub_overhang: Length,
    shock_arm: Length,
    rocker_bend: Angle,
    shock_mount: Length,
    shock_mount_angle: Angle,
    travel: Length,
    mass: Mass,
    shock_sag: Length,
    wheel_stiffness: Stiffness,
    wheel_damping: Damping,
    bump_height: Length,
    bump_time: Time,
) -> BumpPeak:
    """The saddle's highest rise, with the shock that gives this stiffness and damping at the wheel."""
    linkage = Linkage(
        *(rocker, seatstay, chainstay, pivot_spacing, hub_overhang),
        *(shock_arm, rocker_bend, shock_mount, shock_mount_angle, travel),
    )
    suspension = Suspension(linkage, find_sag(linkage, shock_sag), mass, wheel_stiffness, wheel_damping)
    return BumpPeak(suspension.saddle_peak(bump_height, bump_time))


@registered
@finite_result
def bump_response(
    rocker: Length,
    seatstay: Length,
    chainstay: Length,
    pivot_spacing: Length,
    hub_overhang: Length,
    shock_arm: Length,
    rocker_bend: Angle,
    shock_mount: Length,
    shock_mount_angle: Angle,
    travel: Length,
    mass: Mass,
    shock_sag: Length,
    wheel_stiffness: Stiffness,
    wheel_damping: Damping,
    bump_height: Length,
    bump_time: Time,
) -> RoadResponse:
    """The motion of `over_bump`, through the climb and two natural periods after it."""
    linkage = Linkage(
        *(rocker, seatstay, chainstay, pivot_spacing, hub_overhang),
        *(shock_arm, rocker_bend, shock_mount, shock_mount_angle, travel),
    )
    suspension = Suspension(linkage, find_sag(linkage, shock_sag), mass, wheel_stiffness, wheel_damping)
    return ride_over_bump(suspension, bump_height, bump_time)


def ride_over_bump(suspension: Suspension, bump_height: Length, bump_time: Time) -> RoadResponse:
    require_positive(bump_time=bump_time)
    period = 2 * pi * sqrt(suspension.mass / suspension.wheel_stiffness)
    # Closer together at first, where a heavily damped suspension does all its moving.
    afterwards = bump_time + _PERIODS_SHOWN * period * np.linspace(0, 1, 241)[1:] ** 1.5
    time = np.concatenate([np.linspace(0, bump_time, 81), afterwards])
    saddle = suspension.saddle_rise(bump_height, bump_time, time)
    return RoadResponse(time, bump_height * find_law("cycloidal").position(time / bump_time), saddle)


@registered
@finite_result
def sine_response(
    natural_frequency: AngularSpeed, damping_ratio: Ratio, road_frequency: AngularSpeed, bump_height: Length
) -> RoadResponse:
    """Two waves of the linear model's steady state, on a sine whose amplitude is the bump's height."""
    linear = _linear_model(natural_frequency, damping_ratio, road_frequency)
    require_positive(bump_height=bump_height)
    phase = np.linspace(0, 4 * pi, 241)
    wave = bump_height * np.exp(1j * phase)
    saddle = linear.frequency_response(road_frequency) * wave
    return RoadResponse(phase / road_frequency, wave.imag, saddle.imag)


@registered
@finite_result
def bode(
    natural_frequency: AngularSpeed, damping_ratio: Ratio, road_frequency: AngularSpeed
) -> FrequencyResponse:
    """The linear model about its resonance, and out to the road's frequency, which is among the points."""
    linear = _linear_model(natural_frequency, damping_ratio, road_frequency)
    usual = linear.bode().frequency
    reach = np.geomspace(usual[0] if road_frequency < usual[0] else usual[-1], road_frequency, 31)
    beyond = reach[(reach < usual[0]) | (reach > usual[-1])]
    frequency = np.union1d(usual, [*beyond, road_frequency])
    return FrequencyResponse(frequency, linear.gain(frequency), linear.phase_lag(frequency))


def _linear_model(natural_frequency: float, damping_ratio: float, road_frequency: float) -> SecondOrder:
    """The saddle's motion over the wheel's. The road acts through both the spring and the damper."""
    require_positive(natural_frequency=natural_frequency, road_frequency=road_frequency)
    require_not_negative(damping_ratio=damping_ratio)
    if damping_ratio == 0 and road_frequency == natural_frequency:
        raise MechanismError(
            "with no damping, the response at resonance grows without limit: "
            "increase damping_ratio, or change road_frequency",
            "damping_ratio",
            "road_frequency",
        )
    damping, stiffness = 2 * damping_ratio * natural_frequency, natural_frequency**2
    return SecondOrder(b1=damping, b0=stiffness, a1=damping, a0=stiffness)
