"""Roberts' linkage in its central position, with its drive. It is the same for every variant."""

from collections.abc import Mapping
from math import acos, degrees

from exercises.figures.drawing import Drawing
from exercises.figures.geometry import arc, polar
from exercises.figures.link_bars import link_bar
from exercises.figures.schematics import Given, Schematic
from exercises.language import Language, Text

_TITLE = Text(
    "Two rockers carry a coupler, and a crank and a rod drive the tip of its stem",
    "Due bilancieri reggono una biella; una manovella e un'asta muovono la punta del suo stelo",
)

_AXIS = 160
_COUPLER_LEVEL, _PIVOT_LEVEL, _TIP_LEVEL = 66, 152, 250
_HALF_COUPLER, _HALF_BAR, _HALF_SPACING = 46, 122, 92
_CRANK, _ROD = 48, 194
_TIP = (_AXIS, _TIP_LEVEL)


def _draw(given: Mapping[str, Given], language: Language) -> str:
    sheet = Drawing(_TITLE, 330, language)
    _guides(sheet)
    _four_bar(sheet, given)
    _drive(sheet, given)
    return sheet.svg()


def _guides(sheet: Drawing) -> None:
    """Only the museum's model has them, so they are faint."""
    left_end, right_end = ((_AXIS + side * _HALF_BAR, _COUPLER_LEVEL) for side in (-1, 1))
    for centre, slope in ((left_end, 130), (right_end, 50), (_TIP, 0)):
        for side in (-90, 90):
            wall = polar(centre, 11, slope + side)
            sheet.dashed_line(polar(wall, -32, slope), polar(wall, 32, slope))
        sheet.thin_line(*(polar(centre, 15, slope + corner) for corner in (35, 145, 215, 325, 35)))
    sheet.note((right_end[0] + 32, _COUPLER_LEVEL + 6), Text("slider and guide", "corsoio e guida"))
    sheet.note((right_end[0] + 32, _COUPLER_LEVEL + 23), Text("(museum's model)", "(modello da museo)"))


def _four_bar(sheet: Drawing, given: Mapping[str, Given]) -> None:
    pivots = [(_AXIS + side * _HALF_SPACING, _PIVOT_LEVEL) for side in (-1, 1)]
    joints = [(_AXIS + side * _HALF_COUPLER, _COUPLER_LEVEL) for side in (-1, 1)]
    left_end, right_end = ((_AXIS + side * _HALF_BAR, _COUPLER_LEVEL) for side in (-1, 1))
    sheet.dimension(pivots[0], pivots[1], -154)
    sheet.label((_AXIS, _PIVOT_LEVEL + 172), given["pivot_spacing"], "middle")
    for pivot, joint in zip(pivots, joints, strict=True):
        link_bar(sheet, pivot, joint)
        sheet.pivot(pivot)
    # One outline, because the bar and the stem are one body.
    underside = _COUPLER_LEVEL + 4.5
    bar = arc(right_end, 4.5, -90, 90) + arc(left_end, 4.5, 90, 270)
    sheet.body(
        [*bar, (_AXIS - 4.5, underside), *arc(_TIP, 4.5, 180, 360), (_AXIS + 4.5, underside)], "accent"
    )
    for joint in (*joints, left_end, right_end):
        sheet.circle(joint, 3)
    sheet.dimension(joints[0], joints[1], 28)
    sheet.label((_AXIS, _COUPLER_LEVEL - 37), given["coupler"], "middle")
    sheet.label((_AXIS + 90, _PIVOT_LEVEL - 28), given["rocker"])
    sheet.dimension((_AXIS, _COUPLER_LEVEL), _TIP, -14)
    sheet.label((_AXIS - 18, _PIVOT_LEVEL + 62), given["stem"], "end", room=72)


def _drive(sheet: Drawing, given: Mapping[str, Given]) -> None:
    pivot = (_AXIS + _ROD, _TIP_LEVEL)
    angle = degrees(acos(-_CRANK / (2 * _ROD)))
    pin = polar(pivot, _CRANK, angle)
    sheet.centre_line(_TIP, (pivot[0] + 30, _TIP_LEVEL))
    link_bar(sheet, pivot, pin, "tint")
    link_bar(sheet, _TIP, pin)
    sheet.pivot(pivot)
    for joint in (pin, _TIP):
        sheet.circle(joint, 3)
    sheet.note((_AXIS, _TIP_LEVEL + 28), Text("tip P", "punta P"), "middle")
    sheet.label((pivot[0] + 9, _TIP_LEVEL - 20), given["crank"])
    sheet.label((pin[0] - 12, pin[1] - 7), given["rod"], "end", room=78)
    sheet.torque_arc(pivot, _CRANK + 14, 50, 82)


SCHEMATIC = Schematic(
    needs=dict.fromkeys(("rocker", "coupler", "stem", "pivot_spacing", "crank", "rod"), "m"), draw=_draw
)
