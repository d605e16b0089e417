"""What the figures of a single rise share: a graph over τ for a schematic, and the rise marked on a cam."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import pi

import numpy as np

from exercises.figures.drawing import BOLD, Drawing
from exercises.figures.stage import Pose, Stage
from exercises.figures.svg import Point
from exercises.language import Language, Text
from exercises.quantities.display import format_quantity
from exercises.quantities.units import parse_unit
from solvers.disc_cam import DiscCam
from solvers.si import Array
from solvers.swinging_cam import SwingingCam

CAM_ANGLES = np.linspace(0, 2 * pi, 361)
SECONDS_A_TURN = 6
ACCELERATION = Text("acceleration Y″", "accelerazione Y″")

_AXIS_OVERRUN = 22
_CAPTION = Text(
    "radii chosen: prime {prime}, roller {roller}", "raggi scelti: primitivo {prime}, rotella {roller}"
)


@dataclass(frozen=True)
class RiseGraph:
    """Axes on a schematic: τ goes from 0 at `left` to 1 at `right`, along the level `zero`."""

    left: float
    right: float
    zero: float
    height: float

    def at(self, tau: float, share: float = 0) -> Point:
        """The point that is `share` of the height above the axis."""
        return self.left + tau * (self.right - self.left), self.zero - share * self.height

    def draw(self, sheet: Drawing, name: Text, tau: Array, values: Array) -> None:
        """The axes, and the curve with its largest size at the full height."""
        shares = values / np.abs(values).max()
        top = self.zero - self.height - 20
        # The axis is named on the side where the curve does not end.
        drop = -8 if shares.min() < -0.1 else 17
        sheet.arrow(self.at(0, float(shares.min())), (self.left, top), tone="ink", width=1)
        sheet.arrow(self.at(0), (self.right + _AXIS_OVERRUN, self.zero), tone="ink", width=1)
        sheet.note((self.left + 8, top + 7), name)
        sheet.note((self.right + _AXIS_OVERRUN, self.zero + drop), Text("time τ", "tempo τ"), "end")
        sheet.line(*map(self.at, tau.tolist(), shares.tolist()), width=BOLD, tone="accent")


def mark_rise(sheet: Drawing, centre: Point, flank: Sequence[Point]) -> None:
    """The flank of a sketched cam that makes the rise, between two radii."""
    sheet.thin_line(flank[0], centre, flank[-1])
    sheet.line(*flank, width=2.6, tone="accent")


def turning_stage(title: Text, language: Language, cam: DiscCam | SwingingCam) -> Stage:
    """One turn of the cam. The caption owns up to the sizes that the exercise does not give."""
    caption = _CAPTION.fill(
        prime=millimetres(cam.prime_radius, language), roller=millimetres(cam.roller_radius, language)
    )
    return Stage(title, language, {"cam_angle": CAM_ANGLES}, seconds=SECONDS_A_TURN, caption=caption)


def stage_rise(stage: Stage, cam: DiscCam | SwingingCam, pose: Pose) -> None:
    """The flank that makes the rise, which is all that the plots show."""
    flank = cam.profile_points(np.linspace(0, cam.cycle.rise_angle, 61))
    stage.path(flank, "accent", on=pose, width=2.6)


def millimetres(length: float, language: Language) -> str:
    return format_quantity(length, parse_unit("mm"), language, 3)
