"""The drive of an indexing table, above the motor's curve and the table's motion. Nothing is to scale."""

from collections.abc import Mapping

import numpy as np

from exercises.figures.drawing import BOLD, Drawing
from exercises.figures.schematics import Given, Schematic
from exercises.language import Language, Text
from solvers.induction_motor import SLIPS, TORQUES
from solvers.motion_laws import find_law

_TITLE = Text(
    "A motor and flywheel drive a reducer, a cam indexer and a table",
    "Un motore con volano aziona un riduttore, un intermittore a camma e una tavola",
)

_SHAFT, _FLOOR, _BASELINE = 132, 180, 330


def _draw(given: Mapping[str, Given], language: Language) -> str:
    sheet = Drawing(_TITLE, _BASELINE + 62, language)
    sheet.box(80, _SHAFT - 3, 172, _SHAFT + 3)
    sheet.box(256, _SHAFT - 5, 306, _SHAFT + 5)
    _motor(sheet, given)
    _indexer(sheet, given)
    sheet.ground((12, _FLOOR), (428, _FLOOR))
    _motor_curve(sheet, given)
    _table_motion(sheet, given)
    return sheet.svg()


def _motor(sheet: Drawing, given: Mapping[str, Given]) -> None:
    y = _SHAFT
    sheet.body([(32, y + 26), (74, y + 26), (81, _FLOOR), (25, _FLOOR)])
    sheet.box(20, y - 28, 86, y + 28, "tint")
    for offset in range(-21, 22, 7):
        sheet.thin_line((26, y + offset), (80, y + offset))
    sheet.note((46, y - 34), Text("motor", "motore"), "middle")
    sheet.label((12, _FLOOR + 28), given["motor_inertia"], room=160)
    sheet.box(108, y - 40, 124, y + 40, "accent")
    sheet.note((116, y - 70), Text("flywheel", "volano"), "middle")
    sheet.label((116, y - 51), given["flywheel_inertia"], "middle", room=170)
    sheet.torque_arc((148, y), (7, 18), 145, -140)
    sheet.symbol((148, y - 25), r"\omega", "middle")


def _indexer(sheet: Drawing, given: Mapping[str, Given]) -> None:
    y, axis = _SHAFT, 354
    sheet.box(172, y - 28, 256, _FLOOR, "tint")
    sheet.note((214, y + 2), Text("reducer", "riduttore"), "middle", room=76)
    sheet.label((214, y + 24), given["speed_ratio"], "middle", room=76)
    sheet.torque_arc((280, y), (7, 18), 145, -140)
    sheet.symbol((280, y - 25), r"\alpha", "middle")
    sheet.box(axis - 6, 66, axis + 6, y - 28)
    sheet.box(306, y - 28, 402, _FLOOR, "tint")
    sheet.note((axis, y + 2), Text("indexer", "intermittore"), "middle", room=88)
    sheet.label((axis, y + 24), given["stations"], "middle", room=88)
    sheet.box(axis - 70, 52, axis + 70, 66, "accent")
    sheet.torque_arc((axis, 84), (24, 7), 125, 410)
    sheet.symbol((axis + 32, 89), r"\beta")
    sheet.note((axis - 78, 64), Text("table", "tavola"), "end")
    sheet.label((axis, 20), given["table_inertia"], "middle")
    sheet.label((axis, 42), given["table_damping"], "middle")


def _axes(sheet: Drawing, left: float, right: float, x: str, y: str) -> None:
    sheet.arrow((left, _BASELINE), (right, _BASELINE), tone="ink", width=1)
    sheet.arrow((left, _BASELINE), (left, _BASELINE - 98), tone="ink", width=1)
    sheet.symbol((right + 4, _BASELINE + 5), x)
    sheet.symbol((left + 8, _BASELINE - 88), y)


def _motor_curve(sheet: Drawing, given: Mapping[str, Given]) -> None:
    left, width, rated = 20, 140, 44
    _axes(sheet, left, 186, r"\omega", "C_M")
    points = [(left + width * (1 - s), _BASELINE - rated * c) for s, c in zip(SLIPS, TORQUES, strict=True)]
    sheet.line((182, _BASELINE + rated), *points, (left, _BASELINE - rated), width=BOLD, tone="accent")
    sheet.label((left + 8, _BASELINE - rated - 14), given["rated_torque"], room=150)
    sheet.leader((left + width, _BASELINE), (left + width - 12, _BASELINE + 12))
    sheet.label((left + width - 12, _BASELINE + 27), given["synchronous_speed"], "end")


def _table_motion(sheet: Drawing, given: Mapping[str, Given]) -> None:
    left, index_end, turn, base, top = 236, 326, 398, _BASELINE, _BASELINE - 62
    _axes(sheet, left, 420, r"\alpha", r"\beta")
    tau = np.linspace(0, 1, 33)
    rise = base + (top - base) * find_law(str(given["law"].value)).position(tau)
    points = zip((left + (index_end - left) * tau).tolist(), rise.tolist(), strict=True)
    sheet.line(*points, (turn, top), width=BOLD, tone="accent")
    sheet.label((352, top - 12), given["law"], "middle", room=166)
    sheet.dimension((index_end, base), (index_end, top))
    sheet.symbol((index_end + 7, (base + top) / 2 + 5), r"\Psi")
    sheet.dashed_line((turn, top), (turn, base))
    sheet.note((turn, base + 20), Text("one turn", "un giro"), "middle")
    sheet.dimension((left, base), (index_end, base), -13)
    sheet.label(((left + index_end) / 2, base + 33), given["index_angle"], "middle", room=130)


SCHEMATIC = Schematic(
    needs={
        "law": "choice",
        "stations": "",
        "index_angle": "rad",
        "table_inertia": "kg*m^2",
        "flywheel_inertia": "kg*m^2",
        "motor_inertia": "kg*m^2",
        "speed_ratio": "",
        "table_damping": "N*m*s/rad",
        "synchronous_speed": "rad/s",
        "rated_torque": "N*m",
    },
    draw=_draw,
)
