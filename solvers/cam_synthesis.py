"""Sizing a disc cam with a centred translating roller: pressure angles, curvature, undercut and profile.

One turn is rise, top dwell, return, rest. Primes are d/dα, and the axes are those of `solvers.disc_cam`.
"""

from dataclasses import dataclass
from math import pi, radians, tan
from typing import Annotated

import numpy as np

from solvers.cam_cycle import CamCycle
from solvers.disc_cam import DiscCam, polar_curvature
from solvers.errors import MechanismError, finite_result
from solvers.extremes import maximum
from solvers.motion_laws import find_law
from solvers.registry import registered
from solvers.roller_envelope import inner_envelope
from solvers.si import Angle, Angles, AngularSpeed, Array, Length, Lengths, Time

RISE_LIMIT = radians(30)
RETURN_LIMIT = radians(50)

# Past these proportions of lift to prime radius, rounding error swamps the curvature.
_MOST_LIFT = 1e6
# At an inflection ρ₀ is infinite. Curves stop at this many times the pitch radius.
_FLATTEST = 1e6


@dataclass(frozen=True)
class PitchExtremes:
    max_pressure_angle_rise: Angle
    max_pressure_angle_return: Angle
    min_pitch_curvature_radius: Length


@dataclass(frozen=True)
class CamSynthesis(PitchExtremes):
    cam_speed: AngularSpeed
    rise_angle: Angle
    min_profile_curvature_radius: Length
    undercut: bool
    profile_radius: Length
    profile_angle: Angle
    min_prime_radius: Length


@dataclass(frozen=True)
class FollowerState:
    lift: Length
    slope: Annotated[float, "m/rad"]


@dataclass(frozen=True)
class TurnCurves:
    """A radius of curvature is positive where the curve is convex."""

    cam_angle: Angles
    lift: Lengths
    pressure_angle: Angles
    pitch_curvature_radius: Lengths
    profile_curvature_radius: Lengths
    pitch_curvature: Annotated[Array, "1/m"]


@dataclass(frozen=True)
class Outline:
    cam_angle: Angles
    profile_x: Lengths
    profile_y: Lengths
    pitch_x: Lengths
    pitch_y: Lengths


@dataclass(frozen=True)
class Envelope:
    cam_angle: Angles
    profile_x: Lengths
    profile_y: Lengths
    envelope_x: Lengths
    envelope_y: Lengths


def design_cam(
    law: str,
    lift: float,
    rise_time: float,
    top_dwell_time: float,
    return_time: float,
    rest_time: float,
    prime_radius: float,
    roller_radius: float = 0,
) -> DiscCam:
    """The cam that turns once in the four times."""
    cycle = CamCycle.from_times(find_law(law), lift, rise_time, top_dwell_time, return_time, rest_time)
    cam = DiscCam(cycle, prime_radius, roller_radius)
    if lift > _MOST_LIFT * prime_radius:
        raise MechanismError("lift must be at most a million times prime_radius", "lift", "prime_radius")
    return cam


@finite_result
def solve(
    *,
    law: str,
    lift: Length,
    rise_time: Time,
    top_dwell_time: Time,
    return_time: Time,
    rest_time: Time,
    prime_radius: Length,
    roller_radius: Length,
    cam_angle: Angle,
) -> CamSynthesis:
    """With r₀ = prime radius + y and the roller's radius R:

        tan θ = y′/r₀        ρ₀ = (r₀² + y′²)^1.5/(r₀² − r₀y″ + 2y′²)        ρ = ρ₀ − R

    The cam is undercut where ρ < 0 on a convex part. The contact point at α has r² = R² + r₀² − 2Rr₀ cos θ
    and the polar angle α + asin(R sin θ/r), with θ positive in the rise.

    >>> times = {"rise_time": 0.2, "top_dwell_time": 0.04, "return_time": 0.2, "rest_time": 0.5}
    >>> cam = solve(law="cycloidal", lift=0.015, prime_radius=0.07, roller_radius=0.01, cam_angle=0, **times)
    >>> round(cam.min_profile_curvature_radius, 5), cam.undercut
    (0.04148, False)
    """
    motion = (law, lift, rise_time, top_dwell_time, return_time, rest_time)
    cam = design_cam(*motion, prime_radius, roller_radius)
    if not np.isfinite(cam_angle):
        raise MechanismError("cam_angle must be a finite number", "cam_angle")
    extremes = pitch_extremes(*motion, prime_radius)
    # The contact point, with the follower's axis along x.
    contact = complex(
        cam.pitch_radius(cam_angle) - roller_radius * np.exp(-1j * cam.pressure_angle(cam_angle))
    )
    return CamSynthesis(
        **vars(extremes),
        cam_speed=cam.cycle.rise_angle / rise_time,
        rise_angle=cam.cycle.rise_angle,
        min_profile_curvature_radius=extremes.min_pitch_curvature_radius - roller_radius,
        undercut=extremes.min_pitch_curvature_radius < roller_radius,
        profile_radius=abs(contact),
        profile_angle=cam_angle + float(np.angle(contact)),
        min_prime_radius=min_prime_radius(*motion),
    )


@registered
@finite_result
def pitch_extremes(
    law: str,
    lift: Length,
    rise_time: Time,
    top_dwell_time: Time,
    return_time: Time,
    rest_time: Time,
    prime_radius: Length,
) -> PitchExtremes:
    """The largest |θ| of each move, and the least ρ₀ on the convex parts, dwells included."""
    cycle = design_cam(law, lift, rise_time, top_dwell_time, return_time, rest_time, prime_radius).cycle
    unit, base = cycle.law, prime_radius / lift
    # Both moves follow one law, so tan θ is the same function of τ over each move's angle.
    steepest = maximum(lambda tau: unit.velocity(tau) / (base + unit.position(tau)), unit.corners).value
    tightest = prime_radius / _sharpest_bend(cycle, prime_radius, sign=1)
    # The top dwell cannot be the tightest: the rise ends at its radius with y″ ≤ 0.
    if rest_time:
        tightest = min(tightest, prime_radius)
    return PitchExtremes(
        max_pressure_angle_rise=float(np.arctan2(steepest, cycle.rise_angle)),
        max_pressure_angle_return=float(np.arctan2(steepest, cycle.return_angle)),
        min_pitch_curvature_radius=tightest,
    )


@registered
def min_concave_radius(
    law: str,
    lift: Length,
    rise_time: Time,
    top_dwell_time: Time,
    return_time: Time,
    rest_time: Time,
    prime_radius: Length,
) -> Length:
    """The least |ρ₀| on the concave parts. These limit the size of a cutter, but cannot be undercut."""
    cycle = design_cam(law, lift, rise_time, top_dwell_time, return_time, rest_time, prime_radius).cycle
    curvature = _sharpest_bend(cycle, prime_radius, sign=-1)
    if curvature <= 0:
        raise MechanismError("the pitch curve has no concave part at this prime_radius", "prime_radius")
    return prime_radius / curvature


def _sharpest_bend(cycle: CamCycle, prime_radius: float, sign: int) -> float:
    """The greatest sign · prime radius/ρ₀ in the two moves. In that unit no size of cam overflows."""
    unit, lift = cycle.law, cycle.lift / prime_radius
    spans = np.array([[cycle.rise_angle], [cycle.return_angle]])

    def in_either_move(tau: Array) -> Array:
        slope, bend = lift * unit.velocity(tau) / spans, lift * unit.acceleration(tau) / spans**2
        return np.asarray((sign * polar_curvature(1 + lift * unit.position(tau), slope, bend)).max(axis=0))

    return maximum(in_either_move, unit.corners).value


@registered
def min_prime_radius(
    law: str, lift: Length, rise_time: Time, top_dwell_time: Time, return_time: Time, rest_time: Time
) -> Length:
    """The least that keeps θ ≤ 30° in the rise: the maximum of y′/tan 30° − y."""
    cycle = CamCycle.from_times(find_law(law), lift, rise_time, top_dwell_time, return_time, rest_time)
    unit, run = cycle.law, cycle.rise_angle * tan(RISE_LIMIT)
    return lift * maximum(lambda tau: unit.velocity(tau) / run - unit.position(tau), unit.corners).value


@registered
@finite_result
def follower_at(
    law: str,
    lift: Length,
    rise_time: Time,
    top_dwell_time: Time,
    return_time: Time,
    rest_time: Time,
    cam_angle: Angle,
) -> FollowerState:
    """y and y′ at one cam angle."""
    cycle = CamCycle.from_times(find_law(law), lift, rise_time, top_dwell_time, return_time, rest_time)
    return FollowerState(float(cycle.position(cam_angle)), float(cycle.velocity(cam_angle)) + 0.0)


@registered
@finite_result
def over_a_turn(
    law: str,
    lift: Length,
    rise_time: Time,
    top_dwell_time: Time,
    return_time: Time,
    rest_time: Time,
    prime_radius: Length,
    roller_radius: Length,
) -> TurnCurves:
    """y, θ, ρ₀, ρ and 1/ρ₀ against the cam angle."""
    cam = design_cam(
        law, lift, rise_time, top_dwell_time, return_time, rest_time, prime_radius, roller_radius
    )
    motion = cam.cycle.curves(150)
    radius = prime_radius + motion.position
    bend = polar_curvature(np.ones_like(radius), motion.velocity / radius, motion.acceleration / radius)
    pitch = radius / np.copysign(np.maximum(np.abs(bend), 1 / _FLATTEST), bend)
    return TurnCurves(
        motion.angle,
        motion.position,
        np.arctan2(motion.velocity, radius),
        pitch,
        pitch - roller_radius,
        bend / radius,
    )


@registered
@finite_result
def outline(
    law: str,
    lift: Length,
    rise_time: Time,
    top_dwell_time: Time,
    return_time: Time,
    rest_time: Time,
    prime_radius: Length,
    roller_radius: Length,
) -> Outline:
    """The profile and the pitch curve, closed, with points close enough to machine from."""
    cam = design_cam(
        law, lift, rise_time, top_dwell_time, return_time, rest_time, prime_radius, roller_radius
    )
    angle = cam.outline_angles(400, pi / 360)
    profile, pitch = cam.profile_points(angle), cam.pitch_points(angle)
    return Outline(angle, profile.real, profile.imag, pitch.real, pitch.imag)


@registered
@finite_result
def envelope(
    law: str,
    lift: Length,
    rise_time: Time,
    top_dwell_time: Time,
    return_time: Time,
    rest_time: Time,
    prime_radius: Length,
    roller_radius: Length,
) -> Envelope:
    """The analytic profile, and what the roller's circles leave. They part only where the cam is undercut."""
    cam = design_cam(
        law, lift, rise_time, top_dwell_time, return_time, rest_time, prime_radius, roller_radius
    )
    angle = cam.outline_angles(100, pi / 150)
    profile, left = cam.profile_points(angle), inner_envelope(cam.pitch_points(angle[:-1]), roller_radius)
    closed = np.append(left, left[0])
    return Envelope(angle, profile.real, profile.imag, closed.real, closed.imag)
