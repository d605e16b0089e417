"""The cam test rig, with the signal of each sensor and the lift over a turn."""

from collections.abc import Mapping
from math import pi, radians

import numpy as np

from exercises.figures.cams import CamSketch
from exercises.figures.drawing import Drawing
from exercises.figures.schematics import Given, Schematic
from exercises.language import Language, Text
from solvers.cam_test_rig import rig_cycle
from solvers.disc_cam import DiscCam

_TITLE = Text(
    "A spring holds a follower on a cam; an encoder reads the cam angle and an LVDT the lift",
    "Una molla tiene la punteria sulla camma; un encoder legge l'angolo e un LVDT l'alzata",
)

_AXIS = 168
_SKETCH = CamSketch(DiscCam(rig_cycle("harmonic", 18, radians(85)), 52, 11), (_AXIS, 284), radians(-12))
_SEAT, _COLLAR = 72, 146
_CHART_LEFT, _CHART_RIGHT = 262, 326


def _draw(given: Mapping[str, Given], language: Language) -> str:
    sheet = Drawing(_TITLE, 462, language)
    _rig(sheet, given)
    _lvdt(sheet, given)
    _encoder(sheet, given)
    _lift(sheet, given)
    return sheet.svg()


def _rig(sheet: Drawing, given: Mapping[str, Given]) -> None:
    _SKETCH.draw_cam(sheet)
    _SKETCH.draw_follower(sheet, top=26, guide=200)
    coils = [(_AXIS + 14 * (-1) ** turn, _SEAT + (_COLLAR - _SEAT) * (turn + 0.5) / 10) for turn in range(10)]
    sheet.line((_AXIS - 14, _SEAT), *coils, (_AXIS + 14, _COLLAR))
    sheet.ground((_AXIS - 7, _SEAT), (_AXIS - 30, _SEAT))
    sheet.ground((_AXIS + 30, _SEAT), (_AXIS + 7, _SEAT))
    sheet.box(_AXIS - 22, _COLLAR, _AXIS + 22, _COLLAR + 28, "accent")
    sheet.label((_AXIS - 28, 98), given["spring_stiffness"], "end")
    sheet.label((_AXIS - 28, 118), given["preload"], "end")
    sheet.note((_AXIS - 28, 136), Text("compression at rest", "precompressione"), "end")
    sheet.label((_AXIS - 30, _COLLAR + 20), given["mass"], "end")
    sheet.torque_arc(_SKETCH.centre, 72, 175, 130)
    sheet.label((_AXIS - 50, 220), given["cam_speed"], "end")


def _lvdt(sheet: Drawing, given: Mapping[str, Given]) -> None:
    for side in (-1, 1):
        near, far = sorted((_AXIS + 7 * side, _AXIS + 17 * side))
        sheet.box(near, 10, far, 52, "solid")
    sheet.thin_line((_AXIS + 17, 18), (_CHART_LEFT - 6, 18))
    sheet.note((_CHART_LEFT, 22), Text("LVDT sensor", "sensore LVDT"))
    low, high = 92, 46
    _signal_axes(sheet, given["lvdt_min_voltage"], given["lvdt_max_voltage"], low, high)
    sheet.line((_CHART_LEFT, low), (_CHART_RIGHT, high), tone="accent", width=2)
    sheet.label((_CHART_LEFT, low + 44), given["lvdt_range"])


def _encoder(sheet: Drawing, given: Mapping[str, Given]) -> None:
    x, y = _SKETCH.centre
    sheet.circle((x, y), 17, "solid")
    sheet.circle((x, y), 4)
    sheet.thin_line((x + 13, y - 11), (_CHART_LEFT - 26, 202), (_CHART_LEFT - 6, 202))
    sheet.note((_CHART_LEFT, 206), Text("encoder on the shaft", "encoder sull'albero"))
    low, high = 276, 230
    _signal_axes(sheet, given["encoder_min_voltage"], given["encoder_max_voltage"], low, high)
    sheet.line((_CHART_LEFT, low), (_CHART_RIGHT, high), (_CHART_RIGHT, low), tone="accent", width=2)
    sheet.note((_CHART_LEFT, low + 44), Text("one turn", "un giro"))


def _signal_axes(sheet: Drawing, lowest: Given, highest: Given, low: float, high: float) -> None:
    zero = low + 12
    sheet.thin_line((_CHART_LEFT, high - 12), (_CHART_LEFT, zero), (_CHART_RIGHT + 4, zero))
    for level, voltage in ((low, lowest), (high, highest)):
        sheet.dashed_line((_CHART_LEFT, level), (_CHART_RIGHT + 3, level))
        sheet.label((_CHART_RIGHT + 8, level + 4), voltage)
    sheet.dimension((_CHART_LEFT, zero), (_CHART_RIGHT, zero), -11)


def _lift(sheet: Drawing, given: Mapping[str, Given]) -> None:
    left, right, high, low = 14, 426, 384, 424
    cycle, scale = _SKETCH.cam.cycle, (right - left) / (2 * pi)
    curves = cycle.curves(24)
    levels = np.interp(curves.position, [0, cycle.lift], [low, high])
    sheet.thin_line((left, low), (right, low))
    sheet.line(
        *zip((left + scale * curves.angle).tolist(), levels.tolist(), strict=True), tone="accent", width=2
    )
    top, half = left + scale * cycle.rise_angle, (left + right) / 2
    sheet.dimension((left, low), (top, low), -11)
    sheet.label(((left + top) / 2, low + 30), given["rise_angle"], "middle")
    sheet.dimension((half, low), (right, low), -11)
    sheet.dashed_line((half, high), (half, low))
    sheet.note(((half + right) / 2, low + 30), Text("half a turn", "mezzo giro"), "middle")
    sheet.dimension((top + 6, high), (top + 6, low))
    sheet.label((top + 15, (high + low) / 2 + 5), given["lift"], room=half - top - 20)
    sheet.label((left, high - 12), given["law"])


SCHEMATIC = Schematic(
    needs={
        "encoder_min_voltage": "V",
        "encoder_max_voltage": "V",
        "lvdt_min_voltage": "V",
        "lvdt_max_voltage": "V",
        "lvdt_range": "m",
        "law": "choice",
        "lift": "m",
        "rise_angle": "rad",
        "mass": "kg",
        "spring_stiffness": "N/m",
        "preload": "m",
        "cam_speed": "rad/s",
    },
    draw=_draw,
)
