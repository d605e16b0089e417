"""A rear suspension swept through its travel with the frame held, and then let loose over the bump."""

import numpy as np

from exercises.figures.stage import Pose, Stage
from exercises.language import Language, Text
from solvers.bike_suspension import ride_over_bump
from solvers.si import Array
from solvers.suspension_linkage import Linkage, find_sag
from solvers.suspension_ride import Suspension

_TITLE = Text(
    "A four-bar rear suspension moves through its travel, and then rides over a bump",
    "Una sospensione posteriore a quadrilatero percorre la sua escursione, poi supera un gradino",
)
_SWEEP = Text("frame held, full travel", "telaio fermo, escursione completa")
_BUMP = Text("over the bump", "sul gradino")
_SWEEP_FRAMES, _BUMP_FRAMES = 180, 300


def scene(
    language: Language,
    *,
    mass: float,
    shock_sag: float,
    natural_frequency: float,
    damping_ratio: float,
    bump_height: float,
    bump_time: float,
    road_frequency: float,
    **dimensions: float,
) -> Stage:
    linkage = Linkage(**dimensions)
    sag = find_sag(linkage, shock_sag)
    stiffness, damping = mass * natural_frequency**2, 2 * damping_ratio * natural_frequency * mass
    ride = ride_over_bump(Suspension(linkage, sag, mass, stiffness, damping), bump_height, bump_time)
    time = np.linspace(0, ride.time[-1], _BUMP_FRAMES)
    wheel, saddle = (np.interp(time, ride.time, height) for height in (ride.wheel, ride.saddle))
    rise = np.concatenate([_sweep(sag.wheel_sag, linkage.travel), sag.wheel_sag + wheel - saddle])
    rise = rise.clip(0, linkage.travel)
    tracks = {"wheel_rise": rise, "time": np.pad(time, (_SWEEP_FRAMES, 0), constant_values=np.nan)}
    stage = Stage(_TITLE, language, tracks, seconds=8)
    frame = Pose(1j * np.pad(saddle, (_SWEEP_FRAMES, 0)))
    top = _frame(stage, linkage, frame)
    _links(stage, linkage, frame, rise)
    sweeping = np.arange(stage.frames) < _SWEEP_FRAMES
    for words, when in ((_SWEEP, sweeping), (_BUMP, ~sweeping)):
        stage.note(linkage.swingarm + 1j * top, words, "end", when=when)
    return stage


def _sweep(wheel_sag: float, travel: float) -> Array:
    """From sag to full travel, back to unloaded, and on to sag."""
    start = np.arccos(1 - 2 * wheel_sag / travel)
    return np.asarray(travel * (1 - np.cos(start + np.linspace(0, 2 * np.pi, _SWEEP_FRAMES))) / 2)


def _frame(stage: Stage, linkage: Linkage, frame: Pose) -> float:
    """The part of the frame that holds the pivots, with a saddle on it. Returns the saddle's height."""
    size = linkage.swingarm / 10
    top = linkage.pivot_spacing + max(linkage.rocker, linkage.shock_arm) + size
    for end in (linkage.shock_anchor, 1j * top):
        stage.bar(frame.point(0j), frame.point(end), "tint", width=12)
    saddle = np.array([-1.6, -1.6 + 0.2j, 0.2 + 0.3j, 1 + 0.55j, 1.1 + 0.1j, 0.3 - 0.15j])
    stage.body(1j * top + size * saddle, "solid", on=frame)
    # The saddle's level at rest stays behind, to show how far it moves.
    stage.path([1j * top - 2.6 * size, 1j * top - 1.7 * size], "muted", dashed=True)
    return top


def _links(stage: Stage, linkage: Linkage, frame: Pose, rise: Array) -> None:
    moved = linkage.at(rise)
    origin, pivot, anchor = (frame.point(at) for at in (0j, linkage.rocker_pivot, linkage.shock_anchor))
    hub, lower, upper, eye = (
        frame.point(at) for at in (moved.hub, moved.chainstay_joint, moved.rocker_joint, moved.shock_joint)
    )
    size = linkage.swingarm / 10
    stage.path(linkage.at(np.linspace(0, linkage.travel, 25)).hub, "muted", on=frame, dashed=True)
    stage.path(hub[0] + size * np.array([0.5, 1.4]), "muted", dashed=True)
    length = np.abs(eye - anchor)
    stage.line(anchor, eye, width=2.4)
    stage.bar(anchor, anchor + (eye - anchor) * 0.6 * length.min() / length, "tint", width=10)
    stage.spring(anchor, eye, coils=6, width=22, tone="accent")
    stage.bar(origin, hub)
    stage.bar(lower, upper)
    stage.bar(pivot, upper, "accent")
    stage.bar(pivot, eye, "accent")
    stage.disc(hub, 0.3 * size)
    stage.pin(origin, pivot, anchor, hub, lower, upper, eye)
