"""A cam swings a rocker by the modified trapezoid law."""

from dataclasses import dataclass

from solvers.cam_rise import Rise, RiseCurves, RisePeaks
from solvers.errors import finite_result, require_positive
from solvers.motion_laws import modified_trapezoid
from solvers.registry import registered
from solvers.si import Angle, AngularAcceleration, AngularSpeed, Inertia, Ratio


@dataclass(frozen=True)
class RockerCam(RisePeaks):
    peak_speed: AngularSpeed
    peak_acceleration: AngularAcceleration


def _rise(
    sine_fraction: float,
    cosine_fraction: float,
    swing: float,
    rise_angle: float,
    cam_speed: float,
    inertia: float,
) -> Rise:
    require_positive(swing=swing)
    return Rise(modified_trapezoid(sine_fraction, cosine_fraction), swing, rise_angle, cam_speed, inertia)


@finite_result
def solve(
    *,
    sine_fraction: Ratio,
    cosine_fraction: Ratio,
    swing: Angle,
    rise_angle: Angle,
    cam_speed: AngularSpeed,
    inertia: Inertia,
) -> RockerCam:
    """The law's coefficients and the peaks of the rise, all positive, in SI units.

    With a and c the two fractions, the law speeds up and slows down equally hard:

        1/ca = a/π + 2(c² − a²)/π² + ((1 − a)² − c²)/4        cv = ca ((a + c)/π + (1 − a − c)/2)

    With h the swing, J the inertia about the rocker's pivot and T = rise angle/ω, the peaks are cv h/T and
    ca h/T². The largest power is J h² ck/T³, and the torque on the camshaft is that over ω.

    >>> cam = solve(sine_fraction=0, cosine_fraction=0, swing=0.5, rise_angle=2, cam_speed=4, inertia=3)
    >>> cam.peak_speed, cam.peak_acceleration, cam.peak_power, cam.peak_torque
    (2.0, 8.0, 48.0, 12.0)
    """
    rise = _rise(sine_fraction, cosine_fraction, swing, rise_angle, cam_speed, inertia)
    peaks = rise.peaks()
    return RockerCam(
        **vars(peaks),
        peak_speed=peaks.velocity_coefficient * rise.speed_scale,
        peak_acceleration=peaks.acceleration_coefficient * rise.acceleration_scale,
    )


@registered
@finite_result
def curves(
    sine_fraction: Ratio,
    cosine_fraction: Ratio,
    swing: Angle,
    rise_angle: Angle,
    cam_speed: AngularSpeed,
    inertia: Inertia,
) -> RiseCurves:
    """The rise from rest to rest. A point is repeated wherever the jerk jumps.

    >>> rise = curves(0.2, 0.3, 0.5, 2, 4, 3)
    >>> float(rise.time[-1]), round(float(rise.law_acceleration.max()), 4)
    (0.5, 4.7327)
    """
    return _rise(sine_fraction, cosine_fraction, swing, rise_angle, cam_speed, inertia).curves()
