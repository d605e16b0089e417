"""A disc cam partway up its rise, with its timing diagram. The drawn cam is the same for every variant."""

from collections.abc import Mapping
from math import degrees, radians

import numpy as np

from exercises.figures.cams import CamSketch, sketch_cam
from exercises.figures.drawing import Drawing
from exercises.figures.geometry import arc, heading, polar
from exercises.figures.schematics import Given, Schematic
from exercises.language import Language, Text

_TITLE = Text(
    "A disc cam lifts a centred roller follower: rise, top dwell, return and rest",
    "Una camma a disco solleva una punteria centrata a rotella: salita, sosta, discesa e sosta",
)

_CENTRE = (222, 204)
_SKETCH = CamSketch(sketch_cam(prime_radius=88, roller_radius=20, lift=44), _CENTRE, radians(52))
_LEFT, _RIGHT, _HIGH, _LOW = 14, 426, 340, 386
_PHASES = {
    "rise_time": Text("rise", "salita"),
    "top_dwell_time": Text("top dwell", "sosta in alto"),
    "return_time": Text("return", "discesa"),
    "rest_time": Text("rest", "sosta in basso"),
}


def _draw(given: Mapping[str, Given], language: Language) -> str:
    sheet = Drawing(_TITLE, _LOW + 56, language)
    _cam(sheet, given)
    _contact(sheet, given)
    _timing(sheet, given)
    return sheet.svg()


def _cam(sheet: Drawing, given: Mapping[str, Given]) -> None:
    cam, start = _SKETCH.cam, 90 - degrees(_SKETCH.cam_angle)
    _SKETCH.draw_cam(sheet)
    sheet.dashed_line(*_SKETCH.place(cam.pitch_points(cam.outline_angles(30))))
    sheet.centre_line(_CENTRE, (_CENTRE[0], 4))
    sheet.thin_line(_CENTRE, polar(_CENTRE, 112, start))
    sheet.note(polar(_CENTRE, 117, start), Text("start of the rise", "inizio della salita"))
    sheet.arrow(*arc(_CENTRE, 44, start, 90), tone="muted", width=0.8)
    sheet.leader(polar(_CENTRE, 44, 62), polar(_CENTRE, 128, 58), (304, 95.5))
    sheet.label((309, 100), given["cam_angle"])
    sheet.arrow(_CENTRE, polar(_CENTRE, cam.prime_radius, -8), tone="muted", width=0.8)
    sheet.label((316, 222), given["prime_radius"])
    sheet.torque_arc(_CENTRE, 52, 205, 135)
    sheet.pivot(_CENTRE)
    on_pitch = _SKETCH.place(cam.pitch_points([radians(292)]))[0]
    sheet.leader(on_pitch, (306, 272))
    sheet.note((311, 278), Text("pitch curve", "profilo primitivo"))


def _contact(sheet: Drawing, given: Mapping[str, Given]) -> None:
    roller, radius = _SKETCH.roller, _SKETCH.cam.roller_radius
    normal = heading(_SKETCH.contact, roller)
    _SKETCH.draw_follower(sheet, top=12, guide=30)
    sheet.thin_line(_SKETCH.contact, polar(roller, 76, normal))
    sheet.angle_mark(roller, 44, 90, normal)
    sheet.leader(polar(roller, 44, (90 + normal) / 2 + 2), (268, 28))
    sheet.note((273, 31), Text("pressure angle", "angolo di pressione"))
    sheet.leader(polar(roller, radius, 20), (274, 64))
    sheet.label((279, 67), given["roller_radius"])
    sheet.leader(_SKETCH.contact, (160, 62), (140, 62))
    sheet.note((135, 66), Text("contact point", "punto di contatto"), "end")


def _timing(sheet: Drawing, given: Mapping[str, Given]) -> None:
    edges = np.linspace(_LEFT, _RIGHT, 5).tolist()
    tau = np.linspace(0, 1, 25)
    level = _LOW + (_HIGH - _LOW) * _SKETCH.cam.cycle.law.position(tau)
    rise = zip((edges[0] + (edges[1] - edges[0]) * tau).tolist(), level.tolist(), strict=True)
    fall = zip((edges[2] + (edges[3] - edges[2]) * tau).tolist(), level[::-1].tolist(), strict=True)
    sheet.thin_line((_LEFT, _LOW), (_RIGHT, _LOW))
    sheet.line(*rise, *fall, (_RIGHT, _LOW), tone="accent", width=2)
    for (name, words), left, right in zip(_PHASES.items(), edges, edges[1:], strict=False):
        middle = (left + right) / 2
        sheet.dimension((left, _LOW), (right, _LOW), -11)
        sheet.label((middle, _LOW + 30), given[name], "middle", room=right - left - 4)
        sheet.note((middle, _LOW + 49), words, "middle", room=right - left - 4)
    sheet.dimension((edges[1] + 8, _HIGH), (edges[1] + 8, _LOW))
    sheet.label((edges[1] + 17, (_HIGH + _LOW) / 2 + 5), given["lift"])
    sheet.label((_LEFT, _HIGH - 12), given["law"])


SCHEMATIC = Schematic(
    needs={
        "law": "choice",
        "lift": "m",
        **dict.fromkeys(_PHASES, "s"),
        "prime_radius": "m",
        "roller_radius": "m",
        "cam_angle": "rad",
    },
    draw=_draw,
)
