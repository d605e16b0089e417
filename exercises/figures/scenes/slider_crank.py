"""A slider-crank through one turn, with its dead centres marked."""

import numpy as np

from exercises.figures.stage import Pose, Stage, box
from exercises.language import Language, Text
from solvers.slider_crank import over_a_turn

_TITLE = Text(
    "A crank turns, and its rod moves a slider to and fro between the dead centres",
    "Una manovella ruota, e la biella muove il corsoio avanti e indietro tra i punti morti",
)


def scene(language: Language, *, crank: float, rod: float, offset: float, speed: float) -> Stage:
    turn = over_a_turn(crank, rod, offset, speed)
    stage = Stage(_TITLE, language, {"crank_angle": turn.crank_angle}, seconds=5, height=280)
    pin = crank * np.exp(1j * turn.crank_angle)
    slider = pin + rod * np.exp(-1j * turn.rod_angle)
    inner, outer = (complex(np.sqrt(reach**2 - offset**2), -offset) for reach in (rod - crank, rod + crank))
    corner = (crank + rod) * (0.07 + 0.04j)

    stage.circles([0], crank, dashed=True)
    stage.path([-crank - 1j * offset, outer + 1.4 * corner.real], "muted", width=0.6, dashed=True)
    for dead_centre in (inner, outer):
        stage.path([dead_centre, dead_centre - 3.4j * corner.imag], "muted", width=0.6)
    # A rail, because the rod would swing through a floor under the slider.
    wall, half_rail = outer + 1.4 * corner.real, 0.3j * corner.imag
    stage.body(box(inner - 1.2 * corner.real - half_rail, wall + half_rail), "solid")
    stage.ground(wall - 1.5j * corner.imag, wall + 1.5j * corner.imag)
    below = -2.8j * corner.imag
    stage.arrow(outer + below, slider + below)
    stage.note(outer + below, "y", offset=6 - 4j)
    stage.body(box(-corner, corner), "tint", on=Pose(slider))
    stage.pivot(0)
    stage.bar(0, pin, "accent")
    stage.bar(pin, slider)
    stage.pin(0, pin, slider)
    return stage
