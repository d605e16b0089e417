"""A motor, a reducer and a load, above the load's cycle. The cycle is not to scale: no slope can be read."""

from collections.abc import Mapping

import numpy as np

from exercises.figures.drawing import BOLD, Drawing
from exercises.figures.schematics import Given, Schematic
from exercises.figures.svg import Point
from exercises.language import Language, Text
from solvers.motion_laws import find_law

_TITLE = Text(
    "A motor turns a load through a reducer: a first move, a dwell and a second move",
    "Un motore muove un carico tramite un riduttore: primo movimento, sosta e secondo movimento",
)

_SHAFT, _FLOOR = 88, 140
_START, _DWELL_START, _DWELL_END, _END = 20, 172, 260, 412
_BASELINE, _RISE = 292, 48


def _draw(given: Mapping[str, Given], language: Language) -> str:
    sheet = Drawing(_TITLE, _BASELINE + 64, language)
    sheet.box(100, _SHAFT - 3, 160, _SHAFT + 3)
    sheet.box(230, _SHAFT - 5, 424, _SHAFT + 5)
    _motor(sheet)
    _reducer(sheet, given)
    _inertias(sheet, given)
    sheet.ground((12, _FLOOR), (430, _FLOOR))
    _cycle(sheet, given)
    return sheet.svg()


def _pedestal(sheet: Drawing, left: float, right: float, top: float) -> None:
    sheet.body([(left, top), (right, top), (right + 7, _FLOOR), (left - 7, _FLOOR)])


def _motor(sheet: Drawing) -> None:
    y = _SHAFT
    _pedestal(sheet, 44, 90, y + 28)
    sheet.body([(34, y - 28), (24, y - 28), (17, y - 20), (17, y + 20), (24, y + 28), (34, y + 28)])
    sheet.box(54, y - 38, 80, y - 30)
    sheet.box(34, y - 30, 100, y + 30, "tint")
    for offset in range(-21, 22, 7):
        sheet.thin_line((40, y + offset), (94, y + offset))
    sheet.box(100, y - 21, 108, y + 21)
    for left in (122, 129):
        sheet.box(left, y - 10, left + 7, y + 10)
    sheet.note((67, y - 46), Text("motor", "motore"), "middle")


def _reducer(sheet: Drawing, given: Mapping[str, Given]) -> None:
    left, right, y = 154, 238, _SHAFT
    middle = (left + right) / 2
    _pedestal(sheet, left + 12, right - 12, y + 36)
    for cover in (left - 5, right):
        sheet.box(cover, y - 13, cover + 5, y + 13)
    sheet.box(left, y - 38, right, y + 38, "tint")
    for name, baseline in (("gear_ratio", y - 6), ("efficiency", y + 16)):
        sheet.label((middle, baseline), given[name], "middle", room=right - left - 8)
    sheet.note((middle, y - 46), Text("reducer", "riduttore"), "middle")


def _inertias(sheet: Drawing, given: Mapping[str, Given]) -> None:
    """Both are on the output shaft, which is where the drive's own inertia is counted."""
    y = _SHAFT
    sheet.box(262, y - 22, 276, y + 22, "accent")
    sheet.leader((269, y + 14), (269, _FLOOR + 13))
    sheet.label((263, _FLOOR + 28), given["drive_inertia"])
    sheet.note(
        (254, _FLOOR + 28), Text("drive, at the output shaft", "azionamento, all’albero d’uscita"), "end"
    )
    sheet.torque_arc((302, y), (9, 24), 145, -140)
    sheet.box(334, y - 42, 382, y + 42, "accent")
    _pedestal(sheet, 402, 414, y + 12)
    sheet.bearing((408, y), 5)
    sheet.centre_line((246, y), (434, y))
    sheet.note((358, 15), Text("load", "carico"), "middle")
    sheet.label((358, 33), given["load_inertia"], "middle")


def _move(law: Given, left: float, right: float, level: float) -> list[Point]:
    """An exercise may name laws of its own, which are sketched as any smooth rise."""
    tau = np.linspace(0, 1, 33)
    rise = find_law(str(law.value)).position(tau)
    return list(zip((left + (right - left) * tau).tolist(), (level - _RISE * rise).tolist(), strict=True))


def _cycle(sheet: Drawing, given: Mapping[str, Given]) -> None:
    base, dwell, top = _BASELINE, _BASELINE - _RISE, _BASELINE - 2 * _RISE
    sheet.arrow((_START, base), (_END + 24, base), tone="ink", width=1)
    sheet.arrow((_START, base), (_START, top - 8), tone="ink", width=1)
    sheet.note((_START + 9, top + 4), Text("load angle (not to scale)", "angolo del carico (non in scala)"))
    sheet.note((_END - 7, base - 7), Text("time", "tempo"), "end")
    sheet.dashed_line((_END, base), (_END, top), (_DWELL_END - 4, top))
    sheet.dashed_line((_DWELL_END, dwell), (_DWELL_END, base))
    first = _move(given["first_law"], _START, _DWELL_START, base)
    second = _move(given["second_law"], _DWELL_END, _END, dwell)
    sheet.line(*first, *second, width=BOLD, tone="accent")
    room = _DWELL_END - _DWELL_START - 10
    sheet.dimension((_DWELL_START, base), (_DWELL_START, dwell))
    sheet.label((_DWELL_START + 6, base - _RISE / 2 + 5), given["first_angle"], room=room)
    sheet.dimension((_DWELL_END, dwell), (_DWELL_END, top))
    sheet.label((_DWELL_END - 7, dwell - _RISE / 2 + 7), given["second_angle"], "end", room=room)
    for name, left, right in (
        ("first_time", _START, _DWELL_START),
        ("dwell_time", _DWELL_START, _DWELL_END),
        ("second_time", _DWELL_END, _END),
    ):
        sheet.dimension((left, base), (right, base), -13)
        sheet.label(((left + right) / 2, base + 33), given[name], "middle", room=right - left)
    for name, left, right in (("first_law", _START, _DWELL_START), ("second_law", _DWELL_END, _END)):
        sheet.label(((left + right) / 2, base + 54), given[name], "middle", room=right - left + 24)
    sheet.note(((_DWELL_START + _DWELL_END) / 2, base + 54), Text("dwell", "sosta"), "middle")


SCHEMATIC = Schematic(
    needs={
        "first_angle": "rad",
        "first_time": "s",
        "first_law": "choice",
        "dwell_time": "s",
        "second_angle": "rad",
        "second_time": "s",
        "second_law": "choice",
        "load_inertia": "kg*m^2",
        "drive_inertia": "kg*m^2",
        "gear_ratio": "",
        "efficiency": "",
    },
    draw=_draw,
)
