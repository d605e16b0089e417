"""A disc cam swinging its rocker through one turn. The return and all the lengths are chosen."""

import numpy as np

from exercises.figures.cam_rise import CAM_ANGLES, millimetres, stage_rise, turning_stage
from exercises.figures.stage import Pose, Stage
from exercises.language import Language, Text
from solvers.cam_layout import swinging_follower_cam, whole_turn
from solvers.motion_laws import modified_trapezoid

_TITLE = Text(
    "A turning cam swings a rocker with a roller and lets it back",
    "Una camma, ruotando, solleva un bilanciere a rotella e lo fa ridiscendere",
)
_ARM = Text("arm {length}", "braccio {length}")


def scene(
    language: Language, *, sine_fraction: float, cosine_fraction: float, swing: float, rise_angle: float
) -> Stage:
    cam = swinging_follower_cam(
        whole_turn(modified_trapezoid(sine_fraction, cosine_fraction), swing, rise_angle)
    )
    stage = turning_stage(_TITLE, language, cam)
    pose = Pose(0j, -CAM_ANGLES)
    outline = cam.profile_points(np.unique(cam.cycle.curves(60).angle))
    stage.body(outline, "tint", on=pose)
    stage.path([0, outline[0]], "muted", on=pose, width=0.8)
    stage_rise(stage, cam, pose)
    stage.pivot(0j)

    ends = cam.pivot + cam.arm * np.exp(1j * np.array([0, swing]))
    stage.path([ends[0], cam.pivot, ends[1]], "muted", width=0.8, dashed=True)
    roller = cam.roller_centre(CAM_ANGLES)
    stage.disc(roller, cam.roller_radius)
    stage.bar(cam.pivot, roller, "accent")
    stage.pin(roller)
    stage.pivot(cam.pivot, towards=-1)
    stage.dot(cam.contact_point(CAM_ANGLES), "ink")
    stage.note(cam.pivot, _ARM.fill(length=millimetres(abs(cam.arm), language)), "end", offset=-30 - 4j)
    return stage
