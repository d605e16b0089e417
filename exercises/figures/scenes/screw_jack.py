"""A screw jack raising its nut by two turns and lowering it again. The thread is to scale."""

import numpy as np

from exercises.figures.stage import Pose, Stage, box
from exercises.language import Language, Text
from solvers.si import Array

_TITLE = Text(
    "A square-thread screw turns, and its nut rises and comes down again",
    "Una vite a filetto quadro ruota, e la madrevite sale e ridiscende",
)
_CAPTION = Text("two turns up, two down", "due giri in salita, due in discesa")
_TURNS = 2
_MOST_THREADS = 60


def scene(language: Language, *, mean_radius: float, lead: float) -> Stage:
    turned = np.pi * _TURNS * (1 - np.cos(np.linspace(0, 2 * np.pi, 361)))
    stage = Stage(_TITLE, language, {"screw_angle": turned}, seconds=7, caption=_CAPTION)
    r, depth = mean_radius, min(lead / 2, mean_radius / 2)
    core, crest = r - depth / 2, r + depth / 2
    nut_height, lowest = max(1.6 * r, lead), 1.6 * r
    top = lowest + _TURNS * lead + nut_height + 0.6 * r
    nut = Pose(1j * (lowest + lead * turned / (2 * np.pi)))

    for side in (-1, 1):
        stage.body(box(side * 3.6 * r, side * 3.9 * r + 1j * (top + 0.5 * r)))
    _screw(stage, turned, lead, core, crest, top)
    deck = top - lowest + 0.3 * r
    for side in (-1, 1):
        stage.body(
            box(side * 2 * r + 0.35j * nut_height, side * 3.4 * r + 0.65j * nut_height), "accent", on=nut
        )
        stage.body(
            box(side * 3.3 * r + 0.1j * nut_height, side * 4.2 * r + 0.9j * nut_height), "accent", on=nut
        )
        stage.body(box(side * 1.7 * r + 1j * nut_height, side * 2 * r + 1j * deck), "accent", on=nut)
        stage.body(box(side * crest, side * 2.2 * r + 1j * nut_height), "accent", on=nut, hatch=45)
    stage.body(box(-2.6 * r + 1j * deck, 2.6 * r + 1j * (deck + 1.5 * r)), "tint", on=nut)
    stage.note(nut.point(1j * (deck + 0.75 * r)), "m", "middle", offset=-4j)

    # A mark on the collar goes round, and is seen while it is in front.
    stage.body(box(-1.8 * r, 1.8 * r + 0.7j * r), "tint")
    stage.dot(-1.7 * r * np.sin(turned) + 0.35j * r, when=np.cos(turned) > 0)
    stage.ground(-5 * r, 5 * r)
    return stage


def _screw(stage: Stage, turned: Array, lead: float, core: float, crest: float, top: float) -> None:
    """Seen from the side, a turning thread seems to climb, by one lead in each turn."""
    stage.body(box(-core, core + 1j * top), "tint")
    climbed = lead * (turned / (2 * np.pi) % 1)
    threads = int(top / lead) + 1
    if threads > _MOST_THREADS:
        stage.body(box(-crest, crest + 1j * top), "tint")
        return
    for turn in range(-2, threads):
        left = turn * lead + climbed
        levels = np.clip([left, left + lead / 2, left + lead, left + lead / 2], 0, top)
        if 0 <= turn < threads - 3:
            slope = [-crest, crest + 0.5j * lead, crest + 1j * lead, -crest + 0.5j * lead]
            stage.body(slope, on=Pose(1j * left))
        else:
            corners = np.array([[-crest], [crest], [crest], [-crest]]) + 1j * levels
            stage.shape(*corners, when=levels[2] > levels[0])
