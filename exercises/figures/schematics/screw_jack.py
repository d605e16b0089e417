"""A screw jack in section, with its thread enlarged. The drawn slope is the same for every variant."""

from collections.abc import Mapping

from exercises.figures.drawing import Drawing, Fill
from exercises.figures.geometry import mirrored, rectangle
from exercises.figures.schematics import Given, Schematic
from exercises.figures.svg import Point
from exercises.language import Language, Text

_TITLE = Text(
    "A turning square-thread screw lifts a guided nut and its load",
    "Una vite a filetto quadro, ruotando, solleva una madrevite guidata e il suo carico",
)

_AXIS = 122
_FLOOR = 344
_CORE, _CREST, _PITCH = 11, 19, 16
_THREAD_TOP, _TURNS = 142, 8
_NUT_TOP, _NUT_BOTTOM = 194, 234
_LOAD_TOP, _LOAD_BOTTOM, _LOAD_HALF_WIDTH = 68, 112, 60
_LIFT = 52


def _draw(given: Mapping[str, Given], language: Language) -> str:
    sheet = Drawing(_TITLE, _FLOOR + 12, language)
    _frame_and_nut(sheet)
    _screw(sheet)
    _load(sheet, given)
    _thread_detail(sheet, given)
    return sheet.svg()


def _both_sides(sheet: Drawing, left_half: list[Point], fill: Fill, hatch: float | None = None) -> None:
    for outline in (left_half, mirrored(left_half, x=_AXIS)):
        sheet.body(outline, fill, hatch=hatch)


def _frame_and_nut(sheet: Drawing) -> None:
    guide = _AXIS - 98
    _both_sides(sheet, rectangle(guide - 3.5, 134, guide + 3.5, _FLOOR), "paper")
    _both_sides(sheet, rectangle(guide, _NUT_TOP + 14, _AXIS - 42, _NUT_BOTTOM - 14), "accent")
    _both_sides(sheet, rectangle(guide - 9, _NUT_TOP + 2, guide + 9, _NUT_BOTTOM - 2), "accent")
    _both_sides(sheet, rectangle(_AXIS - 34, _LOAD_BOTTOM, _AXIS - 27, _NUT_TOP), "accent")
    _both_sides(sheet, rectangle(_AXIS - 42, _NUT_TOP, _AXIS - _CORE, _NUT_BOTTOM), "accent", 45)
    sheet.box(_AXIS - 66, _LOAD_BOTTOM, _AXIS + 66, _LOAD_BOTTOM + 7, "accent")
    sheet.body(rectangle(_AXIS - 36, _FLOOR - 20, _AXIS + 36, _FLOOR), hatch=135)
    sheet.ground((6, _FLOOR), (2 * _AXIS - 6, _FLOOR))
    sheet.note((guide, 127), Text("guide", "guida"), "middle")
    sheet.leader((_AXIS - 34, _NUT_BOTTOM - 7), (_AXIS - 50, _NUT_BOTTOM + 14))
    sheet.note((_AXIS - 58, _NUT_BOTTOM + 27), Text("nut", "madrevite"), "middle", room=66)


def _screw(sheet: Drawing) -> None:
    """A right-hand thread: it rises to the right in front, so the front moves left to lift the nut."""

    def half_turn(left: float, right: float) -> None:
        thickness = _PITCH / 2
        west, east = _AXIS - _CREST, _AXIS + _CREST
        sheet.body([(west, left), (east, right), (east, right + thickness), (west, left + thickness)])

    levels = [_THREAD_TOP + turn * _PITCH for turn in range(_TURNS)]
    for level in levels[1:]:
        half_turn(level - _PITCH / 2, level)
    sheet.box(_AXIS - _CORE, _THREAD_TOP - 6, _AXIS + _CORE, _FLOOR - 8, "tint")
    for level in levels:
        half_turn(level + _PITCH / 2, level)
    sheet.box(_AXIS - 24, _FLOOR - 36, _AXIS + 24, _FLOOR - 30, "tint")
    sheet.bearing((_AXIS, _FLOOR - 25), _CORE + 1, upright=True)
    sheet.centre_line((_AXIS, _THREAD_TOP - 16), (_AXIS, _FLOOR - 2))
    sheet.torque_arc((_AXIS, 286), (32, 10), 55, -225)
    sheet.leader((_AXIS + 14, 259), (_AXIS + 40, 266))
    sheet.note((_AXIS + 43, 271), Text("screw", "vite"))


def _load(sheet: Drawing, given: Mapping[str, Given]) -> None:
    left, right = _AXIS - _LOAD_HALF_WIDTH, _AXIS + _LOAD_HALF_WIDTH
    raised = rectangle(left, _LOAD_TOP - _LIFT, right, _LOAD_BOTTOM - _LIFT)
    sheet.dashed_line(*raised, raised[0])
    sheet.box(left, _LOAD_TOP, right, _LOAD_BOTTOM, "tint")
    sheet.label((_AXIS, _LOAD_TOP + 27), given["mass"], "middle", room=right - left - 8)
    sheet.dimension((right, _LOAD_TOP - _LIFT), (right, _LOAD_TOP), 24)
    sheet.label((right + 33, _LOAD_TOP - _LIFT / 2 + 5), given["height"])
    sheet.arrow((right + 24, _LOAD_BOTTOM + 4), (right + 24, _LOAD_TOP + 12))
    sheet.label((right + 33, _LOAD_BOTTOM - 8), given["speed"])


def _thread_detail(sheet: Drawing, given: Mapping[str, Given]) -> None:
    """Half a section through the axis. The nut bears on the upper flank of each turn."""
    axis, root, crest, outside = 256, 298, 318, 348
    top, bottom, pitch = 166, 316, 40
    flanks = [top + 10 + turn * pitch for turn in range(4)]

    def teeth(levels: list[int], inner: float, outer: float, thickness: float) -> list[Point]:
        return [
            point
            for y in levels
            for point in ((inner, y), (outer, y), (outer, y + thickness), (inner, y + thickness))
        ]

    screw = [(axis, top), (root, top), *teeth(flanks, root, crest, pitch / 2), (axis, bottom)]
    sheet.body(screw, "tint", hatch=135, closed=False)
    nut_top = flanks[2] - pitch / 2 + 3
    bore = teeth(flanks[2:], root + 3, crest + 3, pitch / 2 + 3)[:-2]
    nut = [(outside, nut_top), (root + 3, nut_top), *bore, (crest + 3, bottom), (outside, bottom)]
    sheet.body(nut, "accent", hatch=45)
    for y in flanks[2:]:
        sheet.line((root + 3, y), (crest, y), width=3.2, tone="accent")

    mean = (root + crest) / 2
    sheet.centre_line((axis, top - 18), (axis, bottom + 6))
    sheet.centre_line((mean, top - 18), (mean, nut_top))
    sheet.dimension((axis, top - 12), (mean, top - 12))
    sheet.label((axis, top - 24), given["mean_radius"])
    sheet.dimension((crest, flanks[0]), (crest, flanks[1]), 13)
    sheet.label((crest + 20, flanks[0] + pitch / 2 + 5), given["lead"])
    sheet.leader((mean + 2, flanks[2]), (outside + 6, flanks[2] + 18), (outside + 12, flanks[2] + 18))
    sheet.label((outside + 17, flanks[2] + 23), given["friction"])
    sheet.note((axis, _FLOOR - 2), Text("thread, enlarged", "filetto ingrandito"))


SCHEMATIC = Schematic(
    needs={"friction": "", "mass": "kg", "mean_radius": "m", "lead": "m", "speed": "m/s", "height": "m"},
    draw=_draw,
)
