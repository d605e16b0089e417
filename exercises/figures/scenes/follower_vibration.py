"""A cam drives the follower through one turn, slowed down. The lift and the deflection are to scale."""

import numpy as np

from exercises.figures.stage import Pose, Stage, box
from exercises.language import Language, Text
from solvers.follower_vibration import whole_turn

_TITLE = Text(
    "A cam pushes a mass through a spring and a damper, and the mass vibrates",
    "Una camma spinge una massa tramite una molla e uno smorzatore, e la massa vibra",
)
_CAPTION = Text("slow motion; dashed: a rigid rod", "al rallentatore; a tratti: asta rigida")


def scene(language: Language, *, lift: float, **others: float | str) -> Stage:
    motion = whole_turn(lift=lift, **others)  # type: ignore[arg-type]
    time = np.linspace(0, motion.time[-1], 481)
    y, x, speed = (
        np.interp(time, motion.time, c) for c in (motion.cam_position, motion.position, motion.speed)
    )
    stage = Stage(_TITLE, language, {"time": time}, seconds=8, height=240, caption=_CAPTION)
    h, turned = lift, 2 * np.pi * time / time[-1]

    # The follower has a knife edge, so the profile is the lift laid round the base circle.
    radius = 1.2 * h + y
    stage.body((radius * np.exp(-1j * turned))[:-1:2], "tint", on=Pose(0j, turned))
    stage.pivot(0)
    tip = Pose(radius + 0j)
    stage.body(h * np.array([0, 0.4 + 0.12j, 1.3 + 0.12j, 1.3 - 0.12j, 0.4 - 0.12j]), on=tip)
    stage.body(box(h * (1.3 - 0.8j), h * (1.45 + 0.8j)), on=tip)

    # A damper must be about twice as long as its stroke, or its piston leaves the cylinder.
    inner, outer = (max(1.75 * h, 2 * np.ptp(stroke)) for stroke in (y - x, x))
    rest = 2.65 * h + inner + (y - x).max()
    mass = Pose(rest + x + 0j)
    wall = rest + x.max() + 1.5 * h + outer
    stage.spring(tip.point(h * (1.45 + 0.45j)), mass.point(0.45j * h))
    stage.damper(tip.point(h * (1.45 - 0.45j)), mass.point(-0.45j * h))
    stage.damper(wall + 0j, mass.point(1.5 * h + 0j))
    stage.body(box(-0.8j * h, h * (1.5 + 0.8j)), "accent", on=mass)
    rigid = box(-0.8j * h, h * (1.5 + 1.1j))
    stage.path([*rigid[1:], rigid[0]], "muted", on=Pose(rest + y + 0j), width=0.8, dashed=True)
    stage.note(mass.point(0.75 * h + 0j), "m", "middle", offset=-4j)
    stage.ground(rest + x.min() - 0.2 * h - 0.8j * h, wall - 0.8j * h)
    stage.ground(wall - 0.8j * h, wall + 0.8j * h)
    stuck = (speed == 0) & (others["friction_force"] != 0)
    stage.note(mass.point(h * (0.75 - 0.8j)), Text("stuck", "in aderenza"), "middle", offset=-24j, when=stuck)
    return stage
