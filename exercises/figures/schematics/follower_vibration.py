"""A cam, an elastic rod and a follower in its guide, beside the cam's lift. Nothing is to scale."""

from collections.abc import Mapping

import numpy as np

from exercises.figures.drawing import BOLD, Drawing
from exercises.figures.geometry import polar
from exercises.figures.schematics import Given, Schematic
from exercises.language import Language, Text
from solvers.motion_laws import find_law

_TITLE = Text(
    "A cam drives a mass through a spring and a damper; its guide has damping and dry friction",
    "Una camma muove una massa tramite una molla e uno smorzatore; la guida ha smorzamento e attrito",
)

_AXIS, _FLOOR = 100, 140
_PLATE, _MASS_LEFT, _MASS_RIGHT, _WALL = 112, 230, 330, 420
_START, _RISE_END, _END, _BASELINE, _TOP = 60, 210, 360, 290, 222


def _draw(given: Mapping[str, Given], language: Language) -> str:
    sheet = Drawing(_TITLE, _BASELINE + 44, language)
    _cam(sheet)
    _rod(sheet, given)
    _follower(sheet, given)
    _lift(sheet, given)
    return sheet.svg()


def _cam(sheet: Drawing) -> None:
    centre = (46, _AXIS)
    lobe = [(26 + 14 * max(0.0, np.cos(np.radians(a - 110))) ** 3, a) for a in range(0, 360, 6)]
    sheet.body([polar(centre, radius, angle) for radius, angle in lobe], "tint")
    sheet.circle(centre, 3.6)
    sheet.box(80, _AXIS - 3, _PLATE, _AXIS + 3)
    sheet.circle((80, _AXIS), 8)
    sheet.box(_PLATE - 6, _AXIS - 34, _PLATE, _AXIS + 34)
    sheet.note((46, _AXIS + 46), Text("cam", "camma"), "middle")
    _coordinate(sheet, _PLATE - 3, "y")


def _coordinate(sheet: Drawing, x: float, symbol: str) -> None:
    sheet.thin_line((x, _AXIS - 38), (x, 16))
    sheet.arrow((x, 24), (x + 34, 24))
    sheet.symbol((x + 39, 29), symbol)


def _damper(sheet: Drawing, left: float, right: float, y: float) -> None:
    middle = (left + right) / 2
    sheet.line((left, y), (middle - 14, y))
    sheet.line((middle + 14, y - 8), (middle - 14, y - 8), (middle - 14, y + 8), (middle + 14, y + 8))
    sheet.line((middle, y - 5.5), (middle, y + 5.5), width=2.6)
    sheet.line((middle, y), (right, y))


def _rod(sheet: Drawing, given: Mapping[str, Given]) -> None:
    middle, y, room = (_PLATE + _MASS_LEFT) / 2, _AXIS - 22, _MASS_LEFT - _PLATE - 8
    coils = [(middle - 33 + 6 * index, y + 8 * (-1) ** index) for index in range(12)]
    sheet.line((_PLATE, y), (middle - 36, y), *coils, (middle + 36, y), (_MASS_LEFT, y))
    sheet.label((middle, y - 17), given["stiffness"], "middle", room=room)
    _damper(sheet, _PLATE, _MASS_LEFT, _AXIS + 18)
    sheet.label((middle - 6, _FLOOR + 12), given["internal_damping"], "middle", room=room)


def _follower(sheet: Drawing, given: Mapping[str, Given]) -> None:
    middle = (_MASS_LEFT + _MASS_RIGHT) / 2
    sheet.box(_MASS_LEFT, _AXIS - 34, _MASS_RIGHT, _FLOOR, "accent")
    sheet.label((middle, _AXIS + 8), given["mass"], "middle", room=_MASS_RIGHT - _MASS_LEFT - 8)
    _coordinate(sheet, middle, "x")
    sheet.ground((_MASS_LEFT - 4, _FLOOR), (_WALL, _FLOOR))
    sheet.ground((_WALL, _FLOOR), (_WALL, _AXIS - 22))
    _damper(sheet, _MASS_RIGHT, _WALL, _AXIS)
    sheet.label((436, _AXIS - 41), given["guide_damping"], "end", room=120)
    sheet.leader((middle - 20, _FLOOR), (middle - 8, _FLOOR + 22))
    sheet.label((middle - 4, _FLOOR + 33), given["friction_force"])
    sheet.note((middle - 4, _FLOOR + 51), Text("dry friction", "attrito secco"))


def _lift(sheet: Drawing, given: Mapping[str, Given]) -> None:
    base, tau = _BASELINE, np.linspace(0, 1, 33)
    sheet.arrow((_START, base), (_END + 24, base), tone="ink", width=1)
    sheet.arrow((_START, base), (_START, _TOP - 22), tone="ink", width=1)
    sheet.symbol((_START - 8, _TOP - 12), "y", "end")
    sheet.symbol((_END + 29, base + 5), "t")
    rise = base + (_TOP - base) * find_law(str(given["law"].value)).position(tau)
    points = zip((_START + (_RISE_END - _START) * tau).tolist(), rise.tolist(), strict=True)
    sheet.line(*points, (_END, _TOP), width=BOLD, tone="accent")
    sheet.label((_START + 12, _TOP - 10), given["law"], room=195)
    sheet.dashed_line((_END, _TOP), (_END, base))
    sheet.dimension((_RISE_END, base), (_RISE_END, _TOP))
    sheet.label((_RISE_END + 7, (base + _TOP) / 2 + 5), given["lift"], room=_END - _RISE_END - 14)
    for left, right in ((_START, _RISE_END), (_RISE_END, _END)):
        sheet.dimension((left, base), (right, base), -13)
        sheet.label(((left + right) / 2, base + 33), given["rise_time"], "middle", room=right - left - 8)


SCHEMATIC = Schematic(
    needs={
        "law": "choice",
        "mass": "kg",
        "stiffness": "N/m",
        "internal_damping": "N*s/m",
        "guide_damping": "N*s/m",
        "friction_force": "N",
        "lift": "m",
        "rise_time": "s",
    },
    draw=_draw,
)
