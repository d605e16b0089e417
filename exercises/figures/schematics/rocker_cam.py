"""A cam and its rocker, above the five phases of the modified trapezoid. Neither is to scale."""

from collections.abc import Mapping
from math import radians

import numpy as np

from exercises.figures.cam_rise import ACCELERATION, RiseGraph, mark_rise
from exercises.figures.drawing import Drawing
from exercises.figures.geometry import arc, heading, polar
from exercises.figures.schematics import Given, Schematic
from exercises.figures.svg import Point
from exercises.language import Language, Text
from solvers.cam_cycle import CamCycle
from solvers.disc_cam import Points
from solvers.motion_laws import find_law, modified_trapezoid
from solvers.swinging_cam import SwingingCam

_TITLE = Text(
    "A cam swings a rocker, whose acceleration is a modified trapezoid",
    "Una camma muove un bilanciere, con accelerazione trapezoidale modificata",
)

_CENTRE = (232, 130)
_ARM, _SWING = 150, 13
_CAM_ANGLE = radians(20)
_SINE, _COSINE = 0.27, 0.23


def _draw(given: Mapping[str, Given], language: Language) -> str:
    sheet = Drawing(_TITLE, 384, language)
    cycle = CamCycle(find_law("harmonic"), radians(_SWING), radians(110), radians(30), radians(120))
    cam = SwingingCam(cycle, -_ARM + 60j, _ARM, 11)
    _cam(sheet, cam, given)
    _rocker(sheet, cam, given)
    _law(sheet, given)
    return sheet.svg()


def _placed(points: Points) -> list[Point]:
    return [(_CENTRE[0] + point.real, _CENTRE[1] - point.imag) for point in points.tolist()]


def _cam(sheet: Drawing, cam: SwingingCam, given: Mapping[str, Given]) -> None:
    def profile(last: float, count: int) -> list[Point]:
        return _placed(cam.profile_points(np.linspace(0, last, count)) * np.exp(-1j * _CAM_ANGLE))

    sheet.body(profile(2 * np.pi, 91), "tint")
    flank = profile(cam.cycle.rise_angle, 30)
    mark_rise(sheet, _CENTRE, flank)
    sheet.pivot(_CENTRE)
    sheet.angle_mark(_CENTRE, 30, heading(_CENTRE, flank[0]), heading(_CENTRE, flank[-1]) % 360)
    sheet.leader(polar(_CENTRE, 30, 140), (140, 111))
    sheet.label((135, 116), given["rise_angle"], "end")
    sheet.torque_arc(_CENTRE, 64, 35, -30)
    sheet.label((_CENTRE[0] + 74, _CENTRE[1] + 3), given["cam_speed"])


def _rocker(sheet: Drawing, cam: SwingingCam, given: Mapping[str, Given]) -> None:
    pivot, roller = _placed(np.array([cam.pivot, *cam.roller_centre([_CAM_ANGLE])]))
    slope = heading(pivot, roller)
    for angle in (0, _SWING):
        sheet.dashed_line(pivot, polar(pivot, _ARM + 76, angle))
    sheet.angle_mark(pivot, _ARM + 68, 0, _SWING)
    sheet.label((pivot[0] + _ARM + 78, pivot[1] - 19), given["swing"])
    sheet.circle(roller, cam.roller_radius)
    sheet.body([*arc(pivot, 8, slope + 90, slope + 270), *arc(roller, 5, slope - 90, slope + 90)], "accent")
    sheet.circle(roller, 2.5)
    sheet.pivot(pivot)
    sheet.torque_arc(pivot, 24, 95, 175)
    sheet.note((pivot[0] - 18, pivot[1] - 26), Text("angle ψ", "angolo ψ"), "end")
    sheet.leader(polar(pivot, 34, slope), (pivot[0] + 26, pivot[1] - 40))
    sheet.label((pivot[0] - 20, pivot[1] - 47), given["inertia"])


def _law(sheet: Drawing, given: Mapping[str, Given]) -> None:
    law = modified_trapezoid(_SINE, _COSINE).curves(80)
    graph, level = RiseGraph(40, 400, 272, 36), 326
    for start, end in ((0, _SINE / 2), ((1 - _COSINE) / 2, (1 + _COSINE) / 2), (1 - _SINE / 2, 1)):
        for tau in (start, end):
            sheet.dashed_line(graph.at(tau, 1 if 0 < tau < 0.5 else 0), (graph.at(tau)[0], level + 4))
        sheet.dimension((graph.at(start)[0], level), (graph.at(end)[0], level))
    graph.draw(sheet, ACCELERATION, law.tau, law.acceleration)
    sheet.label((graph.at(0.5)[0], level + 21), given["cosine_fraction"], "middle")
    for tau in (_SINE / 4, 1 - _SINE / 4):
        x = graph.at(tau)[0]
        sheet.leader(
            (x, level), (x, level + 42), (graph.at(0.5)[0] + (122 if tau > 0.5 else -84), level + 42)
        )
    sheet.label((graph.at(0.5)[0] - 8, level + 47), given["sine_fraction"], "end", room=72)
    sheet.note((graph.at(0.5)[0], level + 47), Text("half at each end", "metà a ogni estremo"), room=116)
    sheet.note((432, 226), Text("not to scale", "non in scala"), "end")


SCHEMATIC = Schematic(
    needs={
        "sine_fraction": "",
        "cosine_fraction": "",
        "swing": "rad",
        "rise_angle": "rad",
        "cam_speed": "rad/s",
        "inertia": "kg*m^2",
    },
    draw=_draw,
)
