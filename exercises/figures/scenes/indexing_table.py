"""One steady cycle, seen along the shafts. The exercise gives no sizes, so only the angles are true."""

import numpy as np

from exercises.figures.stage import Pose, Stage, box
from exercises.language import Language, Text
from solvers.indexing_table import steady_turn
from solvers.si import Array

_TITLE = Text(
    "The indexer's input turns once, and the table advances by one station",
    "L'ingresso dell'intermittore compie un giro, e la tavola avanza di una stazione",
)
_CAPTION = Text("one steady cycle, true angles", "un ciclo a regime, angoli reali")
_MOST_STATIONS = 48
_INPUT, _TABLE, _GAUGE = 0j, 3.6 + 0j, -1.9 + 0j


def scene(
    language: Language, *, motor_inertia: float, flywheel_inertia: float, **others: float | str
) -> Stage:
    motion = steady_turn(drive_inertia=motor_inertia + flywheel_inertia, **others)  # type: ignore[arg-type]
    time = np.linspace(0, motion.time[-1], 241)
    turned, table, torque = (
        np.interp(time, motion.time, curve)
        for curve in (motion.input_angle, motion.table_angle, motion.motor_torque)
    )
    stage = Stage(_TITLE, language, {"time": time}, height=290, to_scale=False, caption=_CAPTION)
    stage.body(box(_INPUT - 0.6j, _TABLE + 0.6j))  # the indexer's casing
    _input(stage, turned, float(others["index_angle"]))
    _table(stage, table, int(others["stations"]))
    _gauge(stage, torque)
    return stage


def _input(stage: Stage, turned: Array, index_angle: float) -> None:
    """The table moves while the coloured sector passes the fixed mark."""
    stage.disc(_INPUT, 1, "tint")
    sector = np.exp(-1j * np.linspace(0, index_angle, 49))
    stage.body(np.append(sector, 0), "accent", on=Pose(_INPUT, turned))
    stage.pin(_INPUT)
    stage.body(_INPUT + np.array([1.03, 1.3 + 0.1j, 1.3 - 0.1j]), "solid")
    stage.note(_INPUT - 1j, Text("indexer's input", "ingresso"), "middle", offset=-20j)
    stage.note(_INPUT + 1j, Text("colour: index angle", "colore: avanzamento"), "middle", offset=10j)


def _table(stage: Stage, angle: Array, stations: int) -> None:
    stage.disc(_TABLE, 1.8, "tint")
    shown = min(stations, _MOST_STATIONS)
    places, radius = 1.35j * np.exp(2j * np.pi * np.arange(shown) / stations), min(0.28, 3.4 / stations)
    stage.circles(places, radius, "accent", on=Pose(_TABLE, angle), width=2)
    stage.pin(_TABLE)
    stage.body(_TABLE + np.array([1.83j, 0.1 + 2.1j, -0.1 + 2.1j]), "solid")
    stage.note(_TABLE - 1.8j, Text("table", "tavola"), "middle", offset=-20j)


def _gauge(stage: Stage, torque: Array) -> None:
    """The motor turns too fast to follow, so its torque is shown in its place."""
    stage.path([_GAUGE - 1.4j, _GAUGE + 1.4j], "muted", width=0.8)
    stage.path([_GAUGE - 0.15, _GAUGE + 0.15], "muted", width=0.8)
    stage.arrow(_GAUGE, _GAUGE + 1.4j * torque / (np.abs(torque).max() or 1))
    stage.note(_GAUGE + 1.4j, "C_M", "middle", offset=10j)
