"""The load of a geared motor through its two moves, seen along its shaft. The exercise gives it no size."""

import numpy as np

from exercises.figures.stage import Pose, Stage, box
from exercises.language import Language, Text
from solvers.drive_torque import cycle

_TITLE = Text(
    "A geared motor turns a load through a first move, a dwell and a second move",
    "Un motoriduttore fa compiere al carico un primo moto, una sosta e un secondo moto",
)
_PHASES = (Text("first move", "primo moto"), Text("dwell", "sosta"), Text("second move", "secondo moto"))


def scene(
    language: Language,
    *,
    first_angle: float,
    first_time: float,
    first_law: str,
    dwell_time: float,
    second_angle: float,
    second_time: float,
    second_law: str,
) -> Stage:
    motion = cycle(first_angle, first_time, first_law, dwell_time, second_angle, second_time, second_law)
    time = np.linspace(0, motion.time[-1], 301)
    angle, speed = (np.interp(time, motion.time, curve) for curve in (motion.position, motion.speed))
    stage = Stage(_TITLE, language, {"time": time}, seconds=min(max(time[-1], 3), 6), to_scale=False)

    stage.body(box(-3.3 - 0.42j, -2.05 + 0.42j), "tint")
    stage.body(box(-2.05 - 0.08j, -1.75 + 0.08j))
    stage.body(box(-1.75 - 0.55j, 0.55 + 0.55j), "tint")
    stage.note(-2.67, Text("motor", "motore"), "middle", offset=-4j)
    stage.note(-1.42 - 0.55j, Text("gearbox", "riduttore"), "end", offset=8 - 16j)

    load = Pose(0, angle)
    stage.disc(0, 1, "accent")
    stage.bar(0, load.point(0.85), width=7)
    stage.pin(0)
    for start, sweep, radius, symbol in (
        (0, first_angle, 1.2, "h_1"),
        (first_angle, second_angle, 1.32, "h_2"),
    ):
        arc = radius * np.exp(1j * (start + np.linspace(0, min(sweep, 2 * np.pi), 61)))
        stage.path([arc[0] / radius * 1.06, *arc, arc[-1] / radius * 1.06], "muted", width=0.9)
        # Beside the arc's middle, unless the gearbox is there.
        beside = next((point for point in arc[[30, 12, 48, 0, 60]] if point.real > -0.9), arc[30])
        stage.note(beside * 1.17, symbol, "middle", offset=-4j)
    stage.arrow(load.point(0.85), load.point(0.85 + 1j * speed / motion.speed.max()))

    phase = np.searchsorted([first_time, first_time + dwell_time], time, side="right")
    for index, words in enumerate(_PHASES):
        stage.note(-3.3 + 1.3j, words, tone="accent", when=phase == index)
    return stage
