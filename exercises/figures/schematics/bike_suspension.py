"""A four-bar rear suspension, unloaded, above its model as a sprung mass. Neither is to scale."""

import math
from collections.abc import Mapping

from exercises.figures.drawing import Drawing
from exercises.figures.geometry import arc, heading, polar
from exercises.figures.schematics import Given, Schematic
from exercises.figures.svg import Point
from exercises.language import Language, Text

_TITLE = Text(
    "A bicycle's four-bar rear suspension, and its model as a sprung mass on a wheel",
    "La sospensione posteriore a quadrilatero di una bicicletta, e il suo modello a massa sospesa",
)

_ROCKER_ANGLE, _ARM_ANGLE, _MOUNT_ANGLE = 50, 178, 236
_O, _P, _B, _H = (178, 282), (178, 112), (362, 282), (410, 282)
_A = polar(_P, 104, _ROCKER_ANGLE)
_C = polar(_P, 96, _ARM_ANGLE)
_D = polar(_P, 172, _MOUNT_ANGLE)
_ROAD = 500


def _draw(given: Mapping[str, Given], language: Language) -> str:
    sheet = Drawing(_TITLE, _ROAD + 46, language)
    _linkage(sheet)
    _lengths(sheet, given)
    _angles(sheet, given)
    _sprung_mass(sheet, given)
    _road(sheet, given)
    return sheet.svg()


def _link(sheet: Drawing, start: Point, end: Point, *, accent: bool = False) -> None:
    along = heading(start, end)
    outline = [*arc(start, 4, along + 90, along + 270), *arc(end, 4, along - 90, along + 90)]
    sheet.body(outline, "accent" if accent else "tint")


def _shock(sheet: Drawing, top: Point, bottom: Point) -> None:
    """A damper inside a coil spring."""
    along, length = heading(top, bottom), math.dist(top, bottom)

    def at(share: float, aside: float) -> Point:
        return polar(polar(top, share * length, along), aside, along + 90)

    sheet.line(top, bottom)
    sheet.body([at(0.5, -5), at(0.5, 5), at(0.82, 5), at(0.82, -5)], "tint")
    coils = [at(0.18 + 0.064 * turn, 10 if turn % 2 else -10) for turn in range(11)]
    sheet.line(at(0.18, 10), *coils, at(0.82, 10), tone="accent")


def _linkage(sheet: Drawing) -> None:
    sheet.dashed_line(_P, _D)
    for centre in (_O, _P, _D):
        sheet.pivot(centre)
    _shock(sheet, _C, _D)
    _link(sheet, _O, _H)
    _link(sheet, _A, _B)
    _link(sheet, _P, _A, accent=True)
    _link(sheet, _P, _C, accent=True)
    sheet.circle(_H, 9)
    for centre in (_O, _P, _A, _B, _C, _D, _H):
        sheet.circle(centre, 3.6)
    names = (
        ("O", _O, -17, 4),
        ("P", _P, -5, -12),
        ("A", _A, 12, -8),
        ("B", _B, 9, -12),
        ("C", _C, -15, 7),
        ("D", _D, -17, 4),
        ("H", _H, 19, 5),
    )
    for name, (x, y), right, down in names:
        sheet.symbol((x + right, y + down), name, "middle")
    sheet.arrow((376, 58), (416, 58), tone="muted", width=1)
    sheet.arrow((376, 58), (376, 18), tone="muted", width=1)
    sheet.symbol((421, 62), "x")
    sheet.symbol((384, 25), "z")


def _lengths(sheet: Drawing, given: Mapping[str, Given]) -> None:
    sheet.label((218, 44), given["rocker"], "end")
    sheet.label((290, 108), given["seatstay"])
    sheet.label((128, 95), given["shock_arm"], "end")
    sheet.dimension(_P, _O, 30)
    sheet.label((215, 218), given["pivot_spacing"])
    sheet.dimension((_O[0], _O[1] + 26), (_B[0], _O[1] + 26), -8)
    sheet.dimension((_B[0], _O[1] + 26), (_H[0], _O[1] + 26), -8)
    for x in (_B[0], _H[0]):
        sheet.thin_line((x, _O[1] + 12), (x, _O[1] + 30))
    sheet.label((270, _O[1] + 52), given["chainstay"], "middle")
    sheet.label((386, _O[1] + 52), given["hub_overhang"], "middle")
    sheet.label((118, 222), given["shock_mount"], room=86)
    sheet.arrow((_H[0], _H[1] - 13), (_H[0], _H[1] - 70))
    sheet.symbol((_H[0] + 8, _H[1] - 36), "h")
    sheet.label((436, _H[1] - 80), given["travel"], "end")
    sheet.arrow((58, 130), (58, 164))
    sheet.symbol((50, 148), "w", "end")
    sheet.leader((_D[0], 214), (36, 236), (36, 288))
    sheet.label((12, 304), given["shock_sag"])


def _angles(sheet: Drawing, given: Mapping[str, Given]) -> None:
    sheet.dashed_line((_P[0] + 36, _P[1]), (_P[0] + 62, _P[1]))
    sheet.arrow(*arc(_P, 30, _ROCKER_ANGLE + 8, _ARM_ANGLE - 8), tone="muted", width=0.8)
    sheet.leader(polar(_P, 30, 125), (138, 60))
    sheet.label((134, 60), given["rocker_bend"], "end")
    sheet.arrow(*arc(_P, 46, 0, _MOUNT_ANGLE), tone="muted", width=0.8)
    sheet.leader(polar(_P, 46, 15), (240, 128))
    sheet.label((218, 143), given["shock_mount_angle"])


def _sprung_mass(sheet: Drawing, given: Mapping[str, Given]) -> None:
    axis, top, bottom, radius = 150, 362, 396, 17
    hub = (axis, _ROAD - radius)
    axle = hub[1] - radius - 8
    spring, damper = axis - 20, axis + 20
    coils = [(spring + (8 if turn % 2 else -8), bottom + 13 + 6 * turn) for turn in range(7)]
    sheet.line((spring, bottom), (spring, bottom + 10), *coils, (spring, bottom + 52), (spring, axle))
    sheet.line((damper, bottom), (damper, bottom + 32))
    sheet.line((damper - 5, bottom + 32), (damper + 5, bottom + 32), width=2.4)
    sheet.line(*((damper + x, bottom + y) for x, y in ((-8, 20), (-8, 44), (8, 44), (8, 20))))
    sheet.line((damper, bottom + 44), (damper, axle), (spring, axle))
    sheet.circle(hub, radius)
    sheet.line((axis, axle), hub)
    sheet.circle(hub, 3)
    sheet.box(axis - 50, top, axis + 50, bottom, "tint")
    sheet.label((axis, top + 22), given["mass"], "middle", room=92)
    sheet.label((spring - 16, bottom + 36), given["natural_frequency"], "end")
    sheet.label((damper + 16, bottom + 36), given["damping_ratio"])
    for x, y, name in ((axis - 66, bottom - 6, "z"), (axis - 36, _ROAD - 8, "z_w")):
        sheet.arrow((x, y), (x, y - 28))
        sheet.symbol((x - 9, y - 10), name, "end")


def _road(sheet: Drawing, given: Mapping[str, Given]) -> None:
    start, end, height = 210, 290, 26
    shares = [step / 20 for step in range(21)]
    climb = [
        (start + (end - start) * tau, _ROAD - height * (tau - math.sin(math.tau * tau) / math.tau))
        for tau in shares
    ]
    sheet.ground((60, _ROAD), (start, _ROAD))
    sheet.line(*climb)
    sheet.ground((end, _ROAD - height), (end + 44, _ROAD - height))
    sheet.dashed_line((start, _ROAD), (end + 58, _ROAD))
    sheet.thin_line((end + 46, _ROAD - height), (end + 58, _ROAD - height))
    sheet.dimension((end + 53, _ROAD), (end + 53, _ROAD - height))
    sheet.label((end + 62, _ROAD - 8), given["bump_height"])
    sheet.dimension((start, _ROAD), (end, _ROAD), -18)
    sheet.label(((start + end) / 2, _ROAD + 37), given["bump_time"], "middle")
    sheet.note((360, 372), Text("wavy road", "strada ondulata"), "middle")
    sheet.line(*((305 + 2 * step, 392 - 8 * math.sin(step * math.tau / 22)) for step in range(56)))
    sheet.label((360, 422), given["road_frequency"], "middle")


SCHEMATIC = Schematic(
    needs={
        **dict.fromkeys(("rocker", "seatstay", "chainstay", "pivot_spacing", "hub_overhang"), "m"),
        **dict.fromkeys(("shock_arm", "shock_mount", "travel", "shock_sag", "bump_height"), "m"),
        **dict.fromkeys(("rocker_bend", "shock_mount_angle"), "rad"),
        **dict.fromkeys(("natural_frequency", "road_frequency"), "rad/s"),
        **{"mass": "kg", "damping_ratio": "", "bump_time": "s"},
    },
    draw=_draw,
)
