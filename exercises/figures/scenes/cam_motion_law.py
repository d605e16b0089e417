"""A disc cam lifting its roller follower through one turn. The return and the cam's sizes are chosen."""

from exercises.figures.cam_rise import CAM_ANGLES, stage_rise, turning_stage
from exercises.figures.cams import stage_cam, stage_follower
from exercises.figures.stage import Pose, Stage, box
from exercises.language import Language, Text
from solvers.cam_layout import sliding_follower_cam, whole_turn
from solvers.motion_laws import constant_acceleration

_TITLE = Text(
    "A turning cam lifts a translating roller follower and lowers it again",
    "Una camma, ruotando, solleva una punteria a rotella e la fa ridiscendere",
)


def scene(
    language: Language, *, accel_end: float, decel_start: float, lift: float, rise_angle: float
) -> Stage:
    cam = sliding_follower_cam(whole_turn(constant_acceleration(accel_end, decel_start), lift, rise_angle))
    stage = turning_stage(_TITLE, language, cam)
    pose = stage_cam(stage, cam, CAM_ANGLES)
    stage_rise(stage, cam, pose)
    top = stage_follower(stage, cam, cam.cycle.position(CAM_ANGLES))
    side = 0.3 * (cam.prime_radius + lift)
    stage.body(box(-0.7 * side, 0.7 * side + 1j * side), "accent", on=Pose(top))
    stage.note(top + 0.5j * side, "m", "middle", offset=-4j)
    stage.dot(pose.point(cam.profile_points(CAM_ANGLES)), "ink")
    return stage
