"""A disc cam with its upright roller follower: sketched for a schematic, or to scale and moving on a stage.

The cam turns clockwise, as in `solvers.disc_cam`.
"""

from dataclasses import dataclass
from math import pi, radians

import numpy as np

from exercises.figures.drawing import Drawing
from exercises.figures.stage import Pose, Stage, box
from exercises.figures.svg import Point
from solvers.cam_cycle import CamCycle
from solvers.disc_cam import DiscCam, Points, turned
from solvers.motion_laws import find_law
from solvers.si import Array

STEM_HALF_WIDTH = 4


def sketch_cam(prime_radius: float = 52, roller_radius: float = 11, lift: float = 26) -> DiscCam:
    """A cam in the sheet's units. It is the same for every variant, so no answer can be measured off it."""
    cycle = CamCycle(find_law("harmonic"), lift, radians(105), radians(45), radians(105))
    return DiscCam(cycle, prime_radius, roller_radius)


@dataclass(frozen=True)
class CamSketch:
    """`cam` on a schematic with its axis at `centre`, once it has turned by `cam_angle` radians."""

    cam: DiscCam
    centre: Point
    cam_angle: float = radians(55)

    def place(self, points: Points) -> list[Point]:
        """Where points of the cam's own frame are on the sheet."""
        x, y = self.centre
        return [(x + point.real, y - point.imag) for point in turned(points, self.cam_angle).tolist()]

    @property
    def roller(self) -> Point:
        return self.place(self.cam.pitch_points([self.cam_angle]))[0]

    @property
    def contact(self) -> Point:
        return self.place(self.cam.profile_points([self.cam_angle]))[0]

    def draw_cam(self, sheet: Drawing) -> None:
        sheet.body(self.place(self.cam.profile_points(self.cam.outline_angles(30))), "tint")

    def draw_follower(self, sheet: Drawing, top: float, guide: float | None = None) -> None:
        """The roller, and a stem up to the level `top`, through a guide around the level `guide`."""
        x, y = self.roller
        sheet.circle(self.roller, self.cam.roller_radius)
        sheet.box(x - STEM_HALF_WIDTH, top, x + STEM_HALF_WIDTH, y, "accent")
        sheet.circle(self.roller, STEM_HALF_WIDTH)
        if guide is not None:
            gap = STEM_HALF_WIDTH + 2.5
            sheet.ground((x - gap, guide - 11), (x - gap, guide + 11))
            sheet.ground((x + gap, guide + 11), (x + gap, guide - 11))

    def draw(self, sheet: Drawing, top: float, guide: float | None = None) -> None:
        """The cam on its pivot, and the follower."""
        self.draw_cam(sheet)
        sheet.pivot(self.centre)
        self.draw_follower(sheet, top, guide)


def cam_pose(cam_angle: Array, centre: complex = 0j) -> Pose:
    """The cam's own frame in each of a scene's frames, with the follower above `centre`."""
    return Pose(centre, pi / 2 - cam_angle)


def stage_cam(stage: Stage, cam: DiscCam, cam_angle: Array, centre: complex = 0j) -> Pose:
    """The cam on its pivot, with a line to where the rise starts. Returns its pose."""
    pose = cam_pose(cam_angle, centre)
    outline = cam.profile_points(cam.outline_angles())
    stage.body(outline, "tint", on=pose)
    stage.path([0, outline[0]], "muted", on=pose, width=0.8)
    stage.pivot(centre)
    return pose


def stage_follower(
    stage: Stage, cam: DiscCam, lift: Array, stem: float | None = None, centre: complex = 0j
) -> Points:
    """The roller follower in its guide, raised by `lift` in each frame. Returns where its stem ends.

    `stem` is measured from the roller's centre. By default it just passes the guide when at rest.
    """
    half_width = 0.045 * (cam.prime_radius + cam.cycle.lift)
    clear = max(cam.cycle.lift, float(lift.max())) + cam.roller_radius + half_width
    length = clear + 5 * half_width if stem is None else stem
    roller = np.asarray(centre + 1j * (cam.prime_radius + lift), dtype=complex)
    stage.disc(roller, cam.roller_radius)
    stage.body(box(-half_width, half_width + 1j * length), "accent", on=Pose(roller))
    stage.pin(roller)
    low = centre + 1j * (cam.prime_radius + clear)
    high, gap = low + 4j * half_width, 1.4 * half_width
    stage.ground(high - gap, low - gap)
    stage.ground(low + gap, high + gap)
    return np.asarray(roller + 1j * length, dtype=complex)
