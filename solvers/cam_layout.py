"""A whole, workable cam for a rise that is given alone, so that it can be drawn.

The sizes come from sampled curves. They are a designer's choice, and no answer depends on them.
"""

from dataclasses import replace
from math import pi, radians, tan

import numpy as np

from solvers.cam_cycle import CamCycle
from solvers.disc_cam import DiscCam
from solvers.errors import MechanismError
from solvers.motion_laws import Law
from solvers.si import Array
from solvers.swinging_cam import SwingingCam, common_normal, pressure_angle

ARM_LENGTH = 0.05
SLIDING_PRESSURE_ANGLE = radians(30)
SWINGING_PRESSURE_ANGLE = radians(35)

_LONGEST_RISE = radians(330)
_JAMMING_PRESSURE_ANGLE = radians(70)
# Shares of what the rise leaves of the turn.
_TOP_DWELL, _RETURN = 0.15, 0.6
# The pivot's distance from the cam's axis, over the furthest that the roller's centre goes.
_PIVOT_CLEARANCE = 1.03
# The layouts tried, at mid-swing: the roller's distance from the axis, and how far the arm slopes down to it.
_DISTANCES = ARM_LENGTH * np.geomspace(0.7, 4, 20)
_SLOPES = np.radians(np.arange(0, 41, 5))


def whole_turn(law: Law, lift: float, rise_angle: float) -> CamCycle:
    """The rise, then a top dwell, a return and a rest that share the rest of the turn."""
    if rise_angle > _LONGEST_RISE:
        raise MechanismError("rise_angle leaves no room on the cam for the return", "rise_angle")
    left = 2 * pi - rise_angle
    return CamCycle(law, lift, rise_angle, _TOP_DWELL * left, _RETURN * left)


def sliding_follower_cam(cycle: CamCycle) -> DiscCam:
    """A cam for a centred roller that keeps within `SLIDING_PRESSURE_ANGLE` and is not undercut.

    >>> from solvers.motion_laws import constant_acceleration
    >>> round(sliding_follower_cam(whole_turn(constant_acceleration(), 0.01, 1)).prime_radius, 4)
    0.0296
    """
    turn = cycle.curves()
    needed = np.abs(turn.velocity) / tan(SLIDING_PRESSURE_ANGLE) - turn.position
    knife_edged = DiscCam(cycle, max(float(needed.max()), 2 * cycle.lift), 0)
    roller = _roller_radius(knife_edged.prime_radius, knife_edged.pitch_curvature(_between(turn.angle)))
    return replace(knife_edged, roller_radius=roller)


def swinging_follower_cam(cycle: CamCycle) -> SwingingCam:
    """The smallest cam tried that keeps within `SWINGING_PRESSURE_ANGLE`, or else the one nearest to it.

    The arm is `ARM_LENGTH` long, its pivot is clear of the cam, and the cam is not undercut.
    """
    turn = cycle.curves(20, dwell_step=pi)
    distance, slope = (grid.reshape(-1, 1) for grid in np.meshgrid(_DISTANCES, _SLOPES, indexing="ij"))
    mid_swing = ARM_LENGTH * np.exp(-1j * slope)
    pivot = 1j * distance - mid_swing
    arm = mid_swing * np.exp(1j * (turn.position - cycle.lift / 2))
    centre = pivot + arm
    reach = np.abs(centre)
    workable = (
        (np.abs(pivot) >= _PIVOT_CLEARANCE * reach)
        & (reach >= reach.max(axis=1, keepdims=True) / 3)
        # A flank that overhangs would hook the roller.
        & ((common_normal(pivot, arm, turn.velocity) * centre.conj()).real > 0)
    ).all(axis=1)
    steepest = np.where(workable, pressure_angle(pivot, arm, turn.velocity).max(axis=1), np.inf)
    best = np.maximum(steepest, SWINGING_PRESSURE_ANGLE).argmin()
    if steepest[best] > _JAMMING_PRESSURE_ANGLE:
        raise MechanismError(
            "a disc cam would jam on this rise: make swing smaller, or change rise_angle",
            "swing",
            "rise_angle",
        )
    knife_edged = SwingingCam(cycle, complex(pivot[best, 0]), complex(arm[best, 0]), 0)
    size = min(knife_edged.prime_radius, ARM_LENGTH)
    roller = _roller_radius(size, knife_edged.pitch_curvature(_between(cycle.curves().angle)))
    return replace(knife_edged, roller_radius=roller)


def _between(angles: Array) -> Array:
    """Midpoints, which fall inside even the shortest phase."""
    return (angles[1:] + angles[:-1]) / 2


def _roller_radius(size: float, pitch_curvature: Array) -> float:
    """Well inside the sharpest convex bend of the pitch curve."""
    return min(size / 4, 0.6 / float(pitch_curvature.max()))
