"""Roberts' linkage through one turn of its crank, with the paths of the tip and of the bar's ends."""

import numpy as np

from exercises.figures.stage import Stage
from exercises.language import Language, Text
from solvers.roberts_linkage import CRANK_SPEED, best_fit_line, positions

_TITLE = Text(
    "A crank drives Roberts' linkage, whose tip and bar ends trace nearly straight lines",
    "Una manovella muove la guida di Roberts: la punta e le estremità della barra vanno quasi in linea retta",
)
_CAPTION = Text("dashed: best-fit lines", "tratteggio: rette ai minimi quadrati")


def scene(
    language: Language,
    *,
    rocker: float,
    coupler: float,
    stem: float,
    pivot_spacing: float,
    crank: float,
    rod: float,
) -> Stage:
    angle = np.linspace(0, 2 * np.pi, 361)
    at = positions(rocker, coupler, stem, pivot_spacing, crank, rod, angle)
    stage = Stage(_TITLE, language, {"time": angle / CRANK_SPEED}, seconds=6, caption=_CAPTION)
    traced = (at.left_end, at.right_end, at.tip)

    stage.circles([at.crank_pivot], crank)
    for path in traced:
        centre, direction = best_fit_line(path)
        half = 1.35 * np.abs(path - centre).max() * direction
        stage.path([centre - half, centre + half], "muted", width=0.7, dashed=True)
        stage.path(path[::3], "accent")
    pivots = (-pivot_spacing / 2, pivot_spacing / 2, at.crank_pivot)
    for pivot, joint in zip(pivots, (at.left_joint, at.right_joint, at.crank_pin), strict=True):
        stage.pivot(pivot)
        stage.bar(pivot, joint, "tint")
    stage.bar((at.left_joint + at.right_joint) / 2, at.tip, "accent")
    stage.bar(at.left_end, at.right_end, "accent")
    stage.bar(at.tip, at.crank_pin)
    stage.pin(*pivots, at.left_joint, at.right_joint, at.crank_pin)
    for path in traced:
        stage.dot(path)
    return stage
