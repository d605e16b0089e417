"""A cam and its translating follower, beside the law's three phases. Neither is to scale."""

from collections.abc import Mapping
from math import radians

import numpy as np

from exercises.figures.cam_rise import ACCELERATION, RiseGraph, mark_rise
from exercises.figures.cams import CamSketch, sketch_cam
from exercises.figures.drawing import Drawing
from exercises.figures.geometry import heading, polar
from exercises.figures.schematics import Given, Schematic
from exercises.language import Language, Text
from solvers.motion_laws import constant_acceleration

_TITLE = Text(
    "A cam lifts a translating follower, which speeds up, moves steadily and slows down",
    "Una camma solleva una punteria, che accelera, procede a velocità costante e rallenta",
)

_CENTRE = (108, 240)
_MASS_TOP, _MASS_BOTTOM, _MASS_HALF_WIDTH = 56, 90, 44
_LIFT = 28
_ACCEL_END, _DECEL_START = 0.27, 0.57


def _draw(given: Mapping[str, Given], language: Language) -> str:
    sheet = Drawing(_TITLE, 332, language)
    _cam(sheet, given)
    _mass(sheet, given)
    _law(sheet, given)
    return sheet.svg()


def _cam(sheet: Drawing, given: Mapping[str, Given]) -> None:
    sketch = CamSketch(sketch_cam(60, 11, _LIFT), _CENTRE, radians(12))
    sketch.draw_cam(sheet)
    flank = sketch.place(sketch.cam.profile_points(np.linspace(0, sketch.cam.cycle.rise_angle, 30)))
    mark_rise(sheet, _CENTRE, flank)
    sheet.pivot(_CENTRE)
    sketch.draw_follower(sheet, _MASS_BOTTOM, guide=120)
    start, end = heading(_CENTRE, flank[0]), heading(_CENTRE, flank[-1]) % 360
    sheet.angle_mark(_CENTRE, 30, start, end)
    sheet.leader(polar(_CENTRE, 30, 130), (46, 166))
    sheet.label((6, 158), given["rise_angle"], room=86)
    sheet.torque_arc(_CENTRE, 63, 45, -20)
    sheet.label((_CENTRE[0] + 22, _CENTRE[1] - 60), given["cam_speed"], room=98)


def _mass(sheet: Drawing, given: Mapping[str, Given]) -> None:
    x = _CENTRE[0]
    left, right = x - _MASS_HALF_WIDTH, x + _MASS_HALF_WIDTH
    sheet.box(left, _MASS_TOP, right, _MASS_BOTTOM, "accent")
    sheet.label((x, _MASS_BOTTOM - 12), given["mass"], "middle", room=right - left - 8)
    highest = _MASS_TOP - _LIFT
    sheet.dashed_line((left, _MASS_TOP), (left, highest), (right, highest), (right, _MASS_TOP))
    sheet.dimension((right, highest), (right, _MASS_TOP), 14)
    sheet.label((x + 10, highest - 9), given["lift"])
    sheet.arrow((left - 14, _MASS_BOTTOM), (left - 14, _MASS_TOP - 4))
    sheet.note((4, _MASS_BOTTOM + 17), Text("position y", "spostamento y"), room=86)


def _law(sheet: Drawing, given: Mapping[str, Given]) -> None:
    law = constant_acceleration(_ACCEL_END, _DECEL_START).curves(1)
    speed, acceleration = RiseGraph(236, 408, 92, 50), RiseGraph(236, 408, 196, 48)
    for tau, name, level in ((_ACCEL_END, "accel_end", 282), (_DECEL_START, "decel_start", 252)):
        x = speed.at(tau)[0]
        sheet.dashed_line(speed.at(tau, 1), speed.at(tau))
        sheet.dashed_line(acceleration.at(tau), (x, level + 4))
        sheet.dimension((speed.left, level), (x, level))
        sheet.label((x + 6, level + 5), given[name])
    sheet.thin_line(acceleration.at(0, -0.6), (speed.left, 286))
    speed.draw(sheet, Text("speed Y′", "velocità Y′"), law.tau, law.velocity)
    acceleration.draw(sheet, ACCELERATION, law.tau, law.acceleration)
    sheet.note((432, 322), Text("not to scale", "non in scala"), "end")


SCHEMATIC = Schematic(
    needs={
        "accel_end": "",
        "decel_start": "",
        "lift": "m",
        "rise_angle": "rad",
        "cam_speed": "rad/s",
        "mass": "kg",
    },
    draw=_draw,
)
