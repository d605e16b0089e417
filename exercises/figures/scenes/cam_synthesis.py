"""A disc cam turning under its roller, with the envelope of the roller beside the analytic profile."""

import numpy as np
from numpy.typing import NDArray

from exercises.figures.cams import cam_pose, stage_follower
from exercises.figures.stage import Pose, Stage
from exercises.language import Language, Text
from solvers.cam_synthesis import RETURN_LIMIT, RISE_LIMIT, design_cam, envelope
from solvers.disc_cam import DiscCam, Points
from solvers.si import Array

_TITLE = Text(
    "A disc cam turns under its roller; the roller's positions envelop the profile",
    "Una camma a disco ruota sotto la rotella, le cui posizioni inviluppano il profilo",
)
_CAPTION = Text("grey: envelope; colour: analytic profile", "grigio: inviluppo; colore: profilo analitico")
_TOO_STEEP = Text("pressure angle too large", "angolo di pressione eccessivo")
_UNDERCUT = Text("undercut", "sottotaglio")
_STEEP_KEY = Text(
    "red arc: pressure angle over 30° in the rise or 50° in the return",
    "arco rosso: angolo di pressione oltre 30° in salita o 50° in discesa",
)
_UNDERCUT_KEY = Text("red ring: undercut", "cerchio rosso: sottotaglio")
_ROLLER_POSITIONS = 60


def scene(
    language: Language,
    *,
    law: str,
    lift: float,
    rise_time: float,
    top_dwell_time: float,
    return_time: float,
    rest_time: float,
    prime_radius: float,
    roller_radius: float,
) -> Stage:
    design = (law, lift, rise_time, top_dwell_time, return_time, rest_time, prime_radius, roller_radius)
    cam, shape = design_cam(*design), envelope(*design)
    turned = np.linspace(0, 2 * np.pi, 361)
    stage = Stage(_TITLE, language, {"cam_angle": turned}, seconds=8, height=420, caption=_CAPTION)
    pose = cam_pose(turned)
    pitch, profile = cam.pitch_points(shape.cam_angle), shape.profile_x + 1j * shape.profile_y

    stage.body(shape.envelope_x + 1j * shape.envelope_y, "tint", on=pose)
    stage.circles(_evenly_along(pitch), roller_radius, on=pose, width=0.4)
    stage.path(pitch, "muted", on=pose, width=0.8, dashed=True)
    stage.path(profile, "accent", on=pose)
    stage.path([0, profile[0]], "muted", on=pose, width=0.8)
    stage.pivot(0)
    stage_follower(stage, cam, cam.cycle.position(turned))
    roller, contact = 1j * cam.pitch_radius(turned), pose.point(cam.profile_points(turned))
    stage.line(contact, 2 * roller - contact, width=0.8)
    stage.dot(contact)

    steep = _stretches(pitch, _too_steep(cam, shape.cam_angle))
    for stretch in steep:
        stage.path(stretch, "warning", on=pose, width=3)
    loops = _stretches(profile, _undercut(cam, shape.cam_angle))
    _mark_undercut(stage, pose, loops, prime_radius + lift)
    above = 1j * (prime_radius + lift + roller_radius)
    stage.note(above, _TOO_STEEP, offset=24 + 22j, tone="warning", when=_too_steep(cam, turned))
    stage.note(above, _UNDERCUT, "end", offset=-24 + 22j, tone="warning", when=_undercut(cam, turned))
    # Those notes pass in a few frames, so a key names the marks in all of them.
    keys = [words for words, marks in ((_STEEP_KEY, steep), (_UNDERCUT_KEY, loops)) if marks]
    for row, words in enumerate(keys, start=1):
        stage.note(-above, words, "middle", offset=-18j * row, tone="warning")
    return stage


def _too_steep(cam: DiscCam, angle: Array) -> NDArray[np.bool_]:
    pressure_angle = cam.pressure_angle(angle)
    return (pressure_angle > RISE_LIMIT) | (pressure_angle < -RETURN_LIMIT)


def _undercut(cam: DiscCam, angle: Array) -> NDArray[np.bool_]:
    return cam.pitch_curvature(angle) * cam.roller_radius > 1


def _mark_undercut(stage: Stage, pose: Pose, loops: list[Points], cam_size: float) -> None:
    """A loop can be too small to see, so each is ringed."""
    for loop in loops:
        middle = loop.mean()
        stage.path(loop, "warning", on=pose, width=2)
        stage.circles([middle], np.abs(loop - middle).max() + 0.06 * cam_size, "warning", on=pose, width=1.4)


def _stretches(points: Points, flagged: NDArray[np.bool_]) -> list[Points]:
    indices = np.flatnonzero(flagged)
    return [points[run] for run in np.split(indices, np.flatnonzero(np.diff(indices) > 1) + 1) if run.size]


def _evenly_along(path: Points) -> Points:
    travelled = np.append(0, np.abs(np.diff(path)).cumsum())
    stops = np.linspace(0, travelled[-1], _ROLLER_POSITIONS, endpoint=False)
    return np.asarray(np.interp(stops, travelled, path), dtype=complex)
