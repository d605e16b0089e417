"""A flywheel, a gear pair and a disc brake. Proportions are fixed, so they tell nothing of the ratio."""

import math
from collections.abc import Mapping

from exercises.figures.drawing import Drawing
from exercises.figures.geometry import arc, mirrored, polar, rectangle
from exercises.figures.schematics import Given, Schematic
from exercises.figures.svg import Point
from exercises.language import Language, Text

_TITLE = Text(
    "A disc brake with two pads stops a flywheel through a pair of spur gears",
    "Un freno a disco con due pastiglie arresta un volano attraverso una coppia di ruote dentate",
)

_PINION_SHAFT, _WHEEL_SHAFT, _MESH = 84, 154, 108
_SHAFT_RADIUS = 3.5
_FLOOR = 222
_CASING_LEFT, _CASING_RIGHT = 150, 258
_FLYWHEEL, _GEARS, _DISC = 88, 186, 350
_CAPTIONS = 390

_DRAWN_MODULE = 9
_DRAWN_PRESSURE_ANGLE = 20


def _draw(given: Mapping[str, Given], language: Language) -> str:
    sheet = Drawing(_TITLE, _CAPTIONS + 8, language)
    _casing_and_shafts(sheet)
    _gears(sheet, given)
    _flywheel(sheet, given)
    _brake(sheet, given)
    sheet.centre_line((_CASING_LEFT - 10, _PINION_SHAFT), (_DISC + 22, _PINION_SHAFT))
    sheet.centre_line((14, _WHEEL_SHAFT), (_CASING_RIGHT + 26, _WHEEL_SHAFT))
    _mesh_detail(sheet, given)
    _disc_face(sheet, given)
    return sheet.svg()


def _casing_and_shafts(sheet: Drawing) -> None:
    left, right, top, wall = _CASING_LEFT, _CASING_RIGHT, 42, 7
    base = _FLOOR - wall
    side: list[Point] = [(left, top), (left, base), (left + wall, base), (left + wall, top + wall)]
    sheet.body(side + mirrored(side, x=(left + right) / 2)[::-1], hatch=135)
    sheet.body(rectangle(left - 12, base, right + 12, _FLOOR), hatch=135)
    sheet.ground((left - 24, _FLOOR), (right + 24, _FLOOR))
    for level, start, end in ((_PINION_SHAFT, left - 4, _DISC + 12), (_WHEEL_SHAFT, 24, right + 4)):
        sheet.box(start, level - _SHAFT_RADIUS, end, level + _SHAFT_RADIUS)
        for x in (left + wall / 2, right - wall / 2):
            sheet.bearing((x, level), _SHAFT_RADIUS)
    sheet.leader((right - 3, 192), (right + 20, 201))
    sheet.note((right + 24, 206), Text("casing", "carcassa"))


def _gears(sheet: Drawing, given: Mapping[str, Given]) -> None:
    """Spur gears edge on: the lines are teeth, which crowd together towards the top and bottom."""
    left, right = _GEARS - 13, _GEARS + 13
    for level, lines in ((_PINION_SHAFT, 8), (_WHEEL_SHAFT, 14)):
        radius = abs(_MESH - level)
        sheet.box(left, level - radius, right, level + radius, "tint")
        for index in range(1, lines):
            y = level + radius * math.cos(math.pi * index / lines)
            sheet.thin_line((left, y), (right, y))
    sheet.leader((_GEARS, _PINION_SHAFT - 13), (_GEARS, 35))
    sheet.note((_GEARS - 4, 30), Text("pinion", "pignone"), "end")
    sheet.label((_GEARS + 2, 30), given["pinion_teeth"], room=72)
    sheet.note((right + 6, 190), Text("wheel", "ruota"))
    x = _CASING_RIGHT + 20
    sheet.dimension((x, _PINION_SHAFT), (x, _WHEEL_SHAFT))
    sheet.label((x + 8, _WHEEL_SHAFT - 5), given["centre_distance"])


def _flywheel(sheet: Drawing, given: Mapping[str, Given]) -> None:
    x, y = _FLYWHEEL, _WHEEL_SHAFT
    profile = [(11, _SHAFT_RADIUS), (11, 12), (4, 15), (4, 36), (16, 39), (16, 60)]
    side = [(x + across, y - up) for across, up in profile]
    upper = side + mirrored(side, x=x)[::-1]
    for half in (upper, mirrored(upper, y=y)):
        sheet.body(half, "accent", hatch=45)
    gyration = y - 47
    sheet.thin_line((x + 19, gyration), (x + 34, gyration))
    sheet.dimension((x + 30, y), (x + 30, gyration))
    sheet.symbol((x + 36, y - 21), given["gyration_radius"].symbol)
    sheet.torque_arc((44, y), (9, 23), 145, -140)
    sheet.symbol((44, y - 32), given["initial_speed"].symbol, "middle")
    sheet.note((6, 20), Text("flywheel", "volano"))
    for row, name in enumerate(("mass", "gyration_radius", "initial_speed")):
        sheet.label((6, 40 + 20 * row), given[name], room=124)


def _brake(sheet: Drawing, given: Mapping[str, Given]) -> None:
    x, y = _DISC, _PINION_SHAFT
    sheet.box(x - 4, y - 46, x + 4, y + 46, "tint")
    jaw: list[Point] = [(x - 12, y - 50), (x - 12, y - 21), (x - 18, y - 21), (x - 18, y - 57)]
    sheet.body(jaw + mirrored(jaw, x=x)[::-1])
    sheet.ground((x + 28, y - 57), (x - 28, y - 57))
    pad = rectangle(x - 12, y - 43, x - 4, y - 24)
    push: list[Point] = [(x - 46, y - 33), (x - 19, y - 33)]
    for outline, arrow in ((pad, push), (mirrored(pad, x=x), mirrored(push, x=x))):
        sheet.body(outline, "solid")
        sheet.arrow(*arrow)
    sheet.note((x, 14), Text("brake with two pads", "freno a due pastiglie"), "middle")
    sheet.note((x + 11, y + 36), Text("disc", "disco"))
    sheet.note((x + 10, 186), Text("stops in", "arresto in"), room=90)
    sheet.label((x + 10, 206), given["stop_time"])


def _involute_teeth(centre: Point, teeth: int, flank_at: float, shown: range) -> list[Point]:
    """A few teeth, anticlockwise. Tooth 0 begins where the pitch circle has the direction `flank_at`."""
    pitch_radius = _DRAWN_MODULE * teeth / 2
    base_radius = pitch_radius * math.cos(math.radians(_DRAWN_PRESSURE_ANGLE))

    def unrolled(radius: float) -> float:
        angle = math.acos(min(1, base_radius / radius))
        return math.degrees(math.tan(angle) - angle)

    radii = [pitch_radius + _DRAWN_MODULE * height for height in (-1.25, -0.7, -0.35, 0, 0.35, 0.7, 1)]
    flank = [(radius, 90 / teeth + unrolled(pitch_radius) - unrolled(radius)) for radius in radii]
    outline = []
    for index in shown:
        middle = flank_at + (index + 0.25) * 360 / teeth
        outline += [polar(centre, radius, middle - half) for radius, half in flank]
        outline += [polar(centre, radius, middle + half) for radius, half in reversed(flank)]
    return outline


def _mesh_detail(sheet: Drawing, given: Mapping[str, Given]) -> None:
    x, y = pitch_point = (84, 316)
    for teeth, towards, shown, reach in ((18, -90, range(-2, 2), 49), (36, 90, range(-2, 3), 24)):
        radius = _DRAWN_MODULE * teeth / 2
        centre = polar(pitch_point, -radius, towards)
        outline = _involute_teeth(centre, teeth, towards, shown)
        first, last = (towards + (index - 0.25) * 360 / teeth for index in (shown.start, shown.stop))
        root = radius - 1.25 * _DRAWN_MODULE
        rim = [polar(centre, root, first), *outline, polar(centre, root, last)]
        sheet.body([*rim, *arc(centre, root - 16, last, first)], "tint")
        sheet.centre_line(*arc(centre, radius, towards - reach, towards + reach))
    sheet.thin_line(pitch_point, (x + 104, y))
    slope = _DRAWN_PRESSURE_ANGLE
    sheet.line(polar(pitch_point, -58, slope), polar(pitch_point, 108, slope), tone="accent")
    sheet.angle_mark(pitch_point, 94, 0, slope)
    sheet.label((x + 74, y + 18), given["pressure_angle"], room=74)
    sheet.label((x, y - 52), given["module"], "middle")
    sheet.note((x + 16, _CAPTIONS), Text("teeth and line of action", "denti e retta d’azione"), "middle")


def _disc_face(sheet: Drawing, given: Mapping[str, Given]) -> None:
    x, y = centre = (288, 318)
    inner, outer = 26, 45
    sheet.circle(centre, 49, "tint")
    for radius in (inner, outer):
        sheet.dashed_line(*arc(centre, radius, 125, 415))
    sheet.body([*arc(centre, outer, 55, 125), *arc(centre, inner, 125, 55)], "solid")
    sheet.circle(centre, _SHAFT_RADIUS)
    labels = x + 59
    for name, radius, angle in (("pad_outer_radius", outer, 12), ("pad_inner_radius", inner, -32)):
        tip, elbow = polar(centre, radius, angle), polar(centre, 53, angle)
        sheet.arrow(centre, tip, tone="ink", width=0.9)
        sheet.thin_line(tip, elbow, (labels - 3, elbow[1]))
        sheet.label((labels, elbow[1] + 4), given[name])
    sheet.leader(polar(centre, outer - 8, 68), (x + 34, y - 52), (labels - 3, y - 52))
    sheet.label((labels, y - 48), given["friction"])
    sheet.note((x + 36, _CAPTIONS), Text("disc and pad, face on", "disco e pastiglia, di fronte"), "middle")


SCHEMATIC = Schematic(
    needs={
        "mass": "kg",
        "gyration_radius": "m",
        "initial_speed": "rad/s",
        "centre_distance": "m",
        "module": "m",
        "pressure_angle": "rad",
        "pinion_teeth": "",
        "pad_inner_radius": "m",
        "pad_outer_radius": "m",
        "friction": "",
        "stop_time": "s",
    },
    draw=_draw,
)
