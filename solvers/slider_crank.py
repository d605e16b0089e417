"""An offset slider-crank whose crank turns at a constant speed."""

from dataclasses import dataclass
from math import asin, isfinite, pi, sqrt

import numpy as np
from numpy.typing import ArrayLike

from solvers.errors import MechanismError, finite_result, require_positive
from solvers.extremes import maximum
from solvers.registry import registered
from solvers.si import (
    Acceleration,
    Accelerations,
    Angle,
    Angles,
    AngularAcceleration,
    AngularAccelerations,
    AngularSpeed,
    AngularSpeeds,
    Length,
    Lengths,
    Ratio,
    Ratios,
    Speed,
    Speeds,
    Time,
)

# In binary, 0.1 + 0.7 is less than 0.8, yet such a linkage locks.
_ROUNDING_MARGIN = 1.000000001


@dataclass(frozen=True)
class SliderCrank:
    rod_angle: Angle
    displacement: Length
    rod_speed: AngularSpeed
    slider_speed: Speed
    rod_acceleration: AngularAcceleration
    slider_acceleration: Acceleration
    stroke: Length
    advance_time: Time
    time_ratio: Ratio
    velocity_coefficient: Ratio
    acceleration_coefficient: Ratio


@dataclass(frozen=True)
class Peaks:
    speed: Speed
    acceleration: Acceleration


@dataclass(frozen=True)
class Motion:
    crank_angle: Angles
    rod_angle: Angles
    displacement: Lengths
    rod_speed: AngularSpeeds
    slider_speed: Speeds
    rod_acceleration: AngularAccelerations
    slider_acceleration: Accelerations


@dataclass(frozen=True)
class Turn(Motion):
    """Each ratio is its quantity for a crank of unit length at unit speed: y/r, β̇/ω, ẏ/ωr, β̈/ω², ÿ/ω²r."""

    displacement_ratio: Ratios
    rod_speed_ratio: Ratios
    slider_speed_ratio: Ratios
    rod_acceleration_ratio: Ratios
    slider_acceleration_ratio: Ratios


def _check(crank: float, rod: float, offset: float, speed: float) -> None:
    require_positive(crank=crank, rod=rod, speed=speed)
    if not rod > _ROUNDING_MARGIN * (crank + abs(offset)):
        raise MechanismError(
            "the crank cannot turn right round, because the rod is no longer than the crank and the offset "
            "together: increase rod, or reduce crank or the size of offset",
            "rod",
            "crank",
            "offset",
        )


def _dead_centres(crank: float, rod: float, offset: float) -> tuple[float, float]:
    """The crank angles at which the advance starts and ends."""
    return -asin(offset / (rod + crank)), pi - asin(offset / (rod - crank))


@finite_result
def motion(crank: Length, rod: Length, offset: Length, speed: AngularSpeed, crank_angle: ArrayLike) -> Motion:
    """The loop and its two derivatives in time, at any number of crank angles.

        l sin β = r sin α + e                    y = √((r + l)² − e²) − r cos α − l cos β
        β̇ = ω r cos α / (l cos β)                ẏ = ω r sin α + β̇ l sin β
        β̈ = β̇² tan β − ω² r sin α / (l cos β)    ÿ = ω² r cos α + β̈ l sin β + β̇² l cos β

    With the slider to the right of the crank's pivot, α runs anticlockwise from the right, the slider's line
    lies e below the pivot, and y runs leftwards from the outer dead centre.

    >>> motion(0.1, 0.4, 0, 10, [0, pi]).slider_acceleration.round(6)
    array([12.5, -7.5])
    """
    _check(crank, rod, offset, speed)
    angle = np.asarray(crank_angle, dtype=float)
    crank_run, crank_rise = crank * np.cos(angle), crank * np.sin(angle)
    rod_rise = crank_rise + offset
    rod_run = np.sqrt((rod - rod_rise) * (rod + rod_rise))
    rod_speed = speed * crank_run / rod_run
    rod_acceleration = (rod_speed**2 * rod_rise - speed**2 * crank_rise) / rod_run
    return Motion(
        crank_angle=angle,
        rod_angle=np.arctan2(rod_rise, rod_run),
        displacement=sqrt((crank + rod) ** 2 - offset**2) - crank_run - rod_run,
        rod_speed=rod_speed,
        slider_speed=speed * crank_rise + rod_speed * rod_rise,
        rod_acceleration=rod_acceleration,
        slider_acceleration=speed**2 * crank_run + rod_acceleration * rod_rise + rod_speed**2 * rod_run,
    )


@registered
@finite_result
def advance_peaks(crank: Length, rod: Length, offset: Length, speed: AngularSpeed) -> Peaks:
    """The greatest ẏ and |ÿ| from the outer dead centre to the inner one, both included.

    >>> round(advance_peaks(0.1, 0.4, 0, 10).acceleration, 6)
    12.5
    """
    _check(crank, rod, offset, speed)
    start, end = _dead_centres(crank, rod, offset)
    # A rod that is barely long enough makes a narrow spike where the crank is square to the slider's line.
    corners = [start, pi / 2, end]
    fastest = maximum(lambda angle: motion(crank, rod, offset, speed, angle).slider_speed, corners)
    hardest = maximum(
        lambda angle: abs(motion(crank, rod, offset, speed, angle).slider_acceleration), corners
    )
    return Peaks(fastest.value, hardest.value)


@finite_result
def solve(
    *, crank: Length, rod: Length, offset: Length, speed: AngularSpeed, crank_angle: Angle
) -> SliderCrank:
    """The `motion` at one crank angle, and the figures of the cycle, in SI units.

    The advance runs from α = −asin(e/(l + r)) to π − asin(e/(l − r)), in the time tₐ, over the stroke
    h = √((l + r)² − e²) − √((l − r)² − e²). The time ratio is the advance's over the return's. The
    coefficients are max ẏ·tₐ/h and max |ÿ|·tₐ²/h within the advance.

    >>> linkage = solve(crank=0.15, rod=0.4, offset=0.08, speed=10, crank_angle=pi / 3)
    >>> round(linkage.stroke, 4), round(linkage.time_ratio, 4)
    (0.3073, 0.8918)
    """
    if not isfinite(crank_angle):
        raise MechanismError("crank_angle must be finite", "crank_angle")
    now = motion(crank, rod, offset, speed, crank_angle)
    peaks = advance_peaks(crank, rod, offset, speed)
    start, end = _dead_centres(crank, rod, offset)
    stroke = sqrt((rod + crank) ** 2 - offset**2) - sqrt((rod - crank) ** 2 - offset**2)
    advance_time = (end - start) / speed
    return SliderCrank(
        rod_angle=float(now.rod_angle),
        displacement=float(now.displacement),
        rod_speed=float(now.rod_speed),
        slider_speed=float(now.slider_speed),
        rod_acceleration=float(now.rod_acceleration),
        slider_acceleration=float(now.slider_acceleration),
        stroke=stroke,
        advance_time=advance_time,
        time_ratio=(end - start) / (2 * pi - (end - start)),
        velocity_coefficient=peaks.speed * advance_time / stroke,
        acceleration_coefficient=peaks.acceleration * advance_time**2 / stroke,
    )


@registered
@finite_result
def over_a_turn(crank: Length, rod: Length, offset: Length, speed: AngularSpeed) -> Turn:
    """The `motion` at each degree from α = 0 to 2π, also without dimensions.

    >>> round(float(over_a_turn(0.1, 0.4, 0, 10).displacement_ratio.max()), 6)
    2.0
    """
    turn = motion(crank, rod, offset, speed, np.linspace(0, 2 * pi, 361))
    return Turn(
        **vars(turn),
        displacement_ratio=turn.displacement / crank,
        rod_speed_ratio=turn.rod_speed / speed,
        slider_speed_ratio=turn.slider_speed / (speed * crank),
        rod_acceleration_ratio=turn.rod_acceleration / speed**2,
        slider_acceleration_ratio=turn.slider_acceleration / (speed**2 * crank),
    )
