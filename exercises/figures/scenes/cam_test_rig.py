"""The follower riding its cam, with the contact force. The exercise gives no radius, so one is chosen."""

import numpy as np

from exercises.figures.cams import stage_cam, stage_follower
from exercises.figures.stage import Pose, Stage, box
from exercises.language import Language, Text
from solvers.cam_cycle import CamCycle
from solvers.cam_test_rig import over_a_turn, rig_cycle
from solvers.disc_cam import DiscCam

_TITLE = Text(
    "A spring holds a follower on a turning cam, and an arrow shows the contact force",
    "Una molla tiene la punteria sulla camma che ruota; una freccia mostra la forza di contatto",
)
_CAPTION = Text("the radii are illustrative", "i raggi sono indicativi")


def scene(
    language: Language,
    *,
    law: str,
    lift: float,
    rise_angle: float,
    mass: float,
    spring_stiffness: float,
    preload: float,
    cam_speed: float,
) -> Stage:
    turned = np.linspace(0, 2 * np.pi, 361)
    stage = Stage(_TITLE, language, {"cam_angle": turned}, seconds=6, height=400, caption=_CAPTION)
    cam = _plausible_cam(rig_cycle(law, lift, rise_angle))
    size, raised = cam.prime_radius, cam.cycle.position(turned)
    stage_cam(stage, cam, turned)
    tip = stage_follower(stage, cam, raised, stem=1.1 * size)
    stage.body(box(-0.3 * size, (0.3 + 0.3j) * size), "accent", on=Pose(tip))
    stage.note(tip + 0.15j * size, "m", "middle", offset=-4j)
    seat = 3.3j * size
    stage.spring(tip + 0.3j * size, seat, width=22)
    stage.ground(seat + 0.4 * size, seat - 0.4 * size)

    forces = over_a_turn(law, lift, rise_angle, mass, spring_stiffness, preload, cam_speed)
    contact = np.interp(turned, forces.cam_angle, forces.contact_force)
    arrow = 1j * size * contact / np.abs(forces.contact_force).max()
    foot, lost = (0.7 + 1.9j) * size, contact < 0
    stage.path([foot - 0.12 * size, foot + 0.12 * size], "muted", width=0.8)
    stage.arrow(foot, foot + arrow, when=~lost)
    stage.arrow(foot, foot + arrow, "warning", when=lost)
    beside = foot + 0.12 * size
    stage.note(beside, Text("contact force", "forza di contatto"), offset=6 - 4j)
    stage.note(beside, Text("contact lost", "distacco"), offset=6 - 22j, tone="warning", when=lost)
    return stage


def _plausible_cam(cycle: CamCycle) -> DiscCam:
    """Large enough for a gentle pressure angle, with a roller too small to undercut it."""
    prime_radius = cycle.lift * max(4, 4 / cycle.rise_angle)
    knife_edge = DiscCam(cycle, prime_radius, 0)
    tightest = 1 / knife_edge.pitch_curvature(knife_edge.outline_angles()).max()
    return DiscCam(cycle, prime_radius, min(0.2 * prime_radius, 0.6 * tightest))
