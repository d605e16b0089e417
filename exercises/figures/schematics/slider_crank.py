"""An offset slider-crank, with every angle and length drawn positive. It is the same for every variant."""

from collections.abc import Mapping
from math import sqrt

from exercises.figures.drawing import Drawing
from exercises.figures.geometry import arc, heading, polar, rectangle
from exercises.figures.link_bars import link_bar
from exercises.figures.schematics import Given, Schematic
from exercises.language import Language, Text

_TITLE = Text(
    "A crank drives a slider, whose line passes below the crank's pivot",
    "Una manovella muove un corsoio, la cui retta passa sotto il perno della manovella",
)

_PIVOT = (126, 138)
_CRANK, _ROD, _OFFSET, _ANGLE = 92, 212, 54, 68
_LINE = _PIVOT[1] + _OFFSET
_PIN = polar(_PIVOT, _CRANK, _ANGLE)
_SLIDER = (_PIN[0] + sqrt(_ROD**2 - (_LINE - _PIN[1]) ** 2), _LINE)
_DEAD_CENTRE = _PIVOT[0] + sqrt((_CRANK + _ROD) ** 2 - _OFFSET**2) - 14


def _draw(given: Mapping[str, Given], language: Language) -> str:
    sheet = Drawing(_TITLE, 268, language)
    _guide(sheet, given)
    _links(sheet, given)
    return sheet.svg()


def _guide(sheet: Drawing, given: Mapping[str, Given]) -> None:
    sheet.ground((_SLIDER[0] - 70, _LINE + 13), (436, _LINE + 13))
    sheet.centre_line((88, _LINE), (436, _LINE))
    sheet.centre_line((88, _PIVOT[1]), (_PIVOT[0] + 44, _PIVOT[1]))
    sheet.dimension((96, _PIVOT[1]), (96, _LINE))
    sheet.label((89, _LINE - _OFFSET / 2 + 5), given["offset"], "end")

    outermost = rectangle(_DEAD_CENTRE - 22, _LINE - 13, _DEAD_CENTRE + 22, _LINE + 13)
    sheet.dashed_line(*outermost, outermost[0])
    for x in (_SLIDER[0], _DEAD_CENTRE):
        sheet.thin_line((x, _LINE), (x, _LINE + 46))
    sheet.arrow((_DEAD_CENTRE, _LINE + 38), (_SLIDER[0], _LINE + 38))
    sheet.note(
        ((_SLIDER[0] + _DEAD_CENTRE) / 2, _LINE + 58), Text("displacement y", "spostamento y"), "middle"
    )
    sheet.thin_line((_DEAD_CENTRE, _LINE), (_DEAD_CENTRE, _LINE - 44))
    sheet.note((436, _LINE - 52), Text("outer dead centre", "punto morto esterno"), "end")


def _links(sheet: Drawing, given: Mapping[str, Given]) -> None:
    sheet.box(_SLIDER[0] - 22, _LINE - 13, _SLIDER[0] + 22, _LINE + 13, "tint")
    link_bar(sheet, _PIVOT, _PIN, "accent")
    link_bar(sheet, _PIN, _SLIDER)
    sheet.pivot(_PIVOT)
    for pin in (_PIN, _SLIDER):
        sheet.circle(pin, 3)

    sheet.arrow(*arc(_PIVOT, 40, 0, _ANGLE - 7), tone="muted", width=0.8)
    sheet.label((_PIVOT[0] + 45, _PIVOT[1] - 7), given["crank_angle"], room=66)
    slope = heading(_SLIDER, _PIN)
    sheet.arrow(*arc(_SLIDER, 64, 180, slope + 4), tone="muted", width=0.8)
    sheet.note((_SLIDER[0] - 70, _LINE - 17), Text("angle β", "angolo β"), "end")
    sheet.label((_PIVOT[0] + 6, _PIVOT[1] - 44), given["crank"], "end")
    sheet.label(polar(polar(_SLIDER, 0.62 * _ROD, slope), 14, slope - 90), given["rod"])
    sheet.torque_arc(_PIVOT, _CRANK + 14, _ANGLE - 10, _ANGLE + 24)
    sheet.label((_PIVOT[0] - 10, _PIVOT[1] - _CRANK - 10), given["speed"], "end")


SCHEMATIC = Schematic(
    needs={"crank": "m", "rod": "m", "offset": "m", "speed": "rad/s", "crank_angle": "rad"}, draw=_draw
)
