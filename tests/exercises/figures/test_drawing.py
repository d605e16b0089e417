import math

import numpy as np
import pytest

from exercises.figures.drawing import Drawing, symbol_runs
from exercises.figures.geometry import hatching
from exercises.figures.lettering import Run
from exercises.language import Text
from tests.exercises.figures.markup import parse, points


def paths_of(draw):
    sheet = Drawing(Text("Test", "Prova"), 200, "en")
    draw(sheet)
    return [points(path) for path in parse(sheet.svg()).findall("{*}path")]


def test_letters_are_italic_and_digits_and_capital_greek_are_upright():
    assert symbol_runs(r"\Delta t_{a1}") == (
        Run("Δ"),
        Run("t", italic=True),
        Run("a", italic=True, subscript=True),
        Run("1", subscript=True),
    )


def test_hatching_covers_the_area_of_a_concave_outline():
    bracket = [(0, 0), (90, 0), (90, 60), (60, 60), (60, 20), (30, 20), (30, 60), (0, 60)]
    length = sum(math.dist(*stroke) for stroke in hatching(bracket, 45, 0.5))
    assert length * 0.5 == pytest.approx(90 * 60 - 30 * 40, rel=1e-3)


def test_a_dimension_has_its_tips_level_with_the_points_measured():
    *_, one_head, other_head, _ = paths_of(lambda sheet: sheet.dimension((20, 100), (120, 100), 15))
    assert [one_head[0].tolist(), other_head[0].tolist()] == [[120, 85], [20, 85]]


def test_a_torque_arc_points_anticlockwise_for_a_growing_angle():
    head, _ = paths_of(lambda sheet: sheet.torque_arc((100, 100), 40, 0, 90))
    assert head[0].tolist() == [100, 60]
    assert (head[1:, 0] > 100).all()


@pytest.mark.parametrize(("towards", "outwards"), [(-90, (0, 1)), (90, (0, -1)), (180, (-1, 0))])
def test_a_pivots_ground_is_hatched_on_the_far_side(towards, outwards):
    _, hatches, surface = paths_of(lambda sheet: sheet.pivot((100, 100), towards))
    depth = (hatches - surface[0]) @ np.array(outwards)
    assert depth.min() > -0.02
    assert depth.max() > 5
