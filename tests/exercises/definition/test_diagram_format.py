from xml.etree.ElementTree import fromstring

import pytest

from exercises.definition.drawing import make_variant
from exercises.definition.errors import DefinitionError
from exercises.definition.solution import worked_solution
from exercises.grading.families import with_references
from tests.support.diagrams import crate

OUTLINE = "{ polygon = [[130, 30], [310, 30], [310, 240], [130, 240]] }"
WEIGHT = 'at = "crate.centre", direction = "down"'
LABELS = "[diagrams.crate_diagram.labels]"


def with_direction(keys):
    return LABELS, f"[diagrams.crate_diagram.directions]\nuphill = {{ {keys} }}\n{LABELS}"


HILL_WORDS = "bodies.crate =", 'directions = { uphill = "Uphill", downhill = "Downhill" }\nbodies.crate ='


def solved(exercise):
    return with_references(exercise, make_variant(exercise))


@pytest.mark.parametrize(
    ("changes", "key", "cause"),
    [
        ([("height = 300", "height = nan")], "height", "from 100 to 800"),
        ([("height = 300", "hieght = 300")], "hieght", "did you mean 'height'"),
        ([("free = true", "")], "arrows.2.angle", "free = true"),
        ([('label = "weight"', 'label = "wieght"')], "arrows.1.label", "did you mean 'weight'"),
        ([('label = "rope"', 'label = "weight"')], "arrows.2", "already has the arrow weight"),
        ([('"crate.centre"', '"crate.center"')], "arrows.1.at", "did you mean 'crate.centre'"),
        ([('"crate.centre"', "[]")], "arrows.1.at", '"body.point"'),
        ([('"down"', '"clockwise"')], "arrows.1.direction", "no direction"),
        ([(WEIGHT, f'{WEIGHT}, angle = "slant"')], "arrows.1.angle", "a direction or an angle"),
        ([(WEIGHT, f'{WEIGHT}, reaction = "crate.base"')], "arrows.1.reaction", "another body"),
        ([('size = "mass * g"', 'size = "mass"')], "arrows.1.size", "must give"),
        ([('angle = "slant"', 'angle = "pull"')], "arrows.2.angle", "must give"),
        ([("arrows = [", "arrows = [1,")], "arrows.1", "must be a table"),
        ([("[220, 190]", "[220, 220]")], "bodies", "crate.centre and crate.hook must be 45 apart"),
        ([("[220, 190]", "[220, 301]")], "bodies.crate.points.centre", "y from 0 to 300"),
        ([("[220, 190]", '"middle"')], "bodies.crate.points.centre", "must be [x, y]"),
        ([(OUTLINE, "")], "bodies.crate.shapes", "needs an outline"),
        ([(OUTLINE, "{ square = 1 }")], "bodies.crate.shapes.1", "one of the keys"),
        ([(OUTLINE, "{ polygon = [[1, 1], [2, 2]] }")], "bodies.crate.shapes.1.polygon", "3 points"),
        ([(OUTLINE, "{ circle = [9, 9], radius = 1e99 }")], "bodies.crate.shapes.1.radius", "from 1 to 440"),
        ([(OUTLINE, '{ circle = [9, 9], radius = 5, fill = "red" }')], "bodies.crate.shapes.1.fill", "tint"),
        ([('{ symbol = "F_i" }', "{}")], "labels.inertia.symbol", "missing"),
        ([('{ symbol = "F_i" }', '{ symbol = "Q" }')], "labels.inertia", "differ from those of weight"),
        ([('"F_i"', '"F_i", kind = "couple"')], "labels.inertia.kind", "force or torque"),
        ([(', inertia = "Inertia force"', "")], "labels.inertia", "missing"),
        ([with_direction('opposite = "downhill", drawn = 15')], "directions.uphill.drawn", "20° from right"),
        ([with_direction('opposite = "left", drawn = 30'), HILL_WORDS], "directions.uphill", "left is taken"),
        (
            [with_direction('opposite = "downhill", drawn = 30, angle = "slant"'), HILL_WORDS],
            "free",
            "to scale",
        ),
    ],
)
def test_a_fault_in_the_file_is_named_by_its_key(changes, key, cause):
    with pytest.raises(DefinitionError) as raised:
        crate(*changes)
    assert raised.value.key.endswith(f"diagrams.crate_diagram.{key}")
    assert cause in raised.value.cause


def test_a_diagram_is_like_an_earlier_one_only():
    with pytest.raises(DefinitionError, match=r"first\.like: there is no earlier diagram"):
        crate(
            ("[diagrams.crate_diagram]", '[diagrams.first]\nlike = "crate_diagram"\n[diagrams.crate_diagram]')
        )


def test_an_author_may_accept_further_points_and_leave_out_a_size():
    exercise = crate(
        (f'{WEIGHT}, size = "mass * g"', 'at = ["crate.centre", "crate.corner"], direction = "down"')
    )
    weight, rope, *_ = solved(exercise).extras["crate_diagram"]["arrows"]
    assert (weight["points"], weight["size"]) == (["centre", "corner", "hook", "base"], None)
    assert rope["points"] == ["hook"]


def test_a_point_on_a_slanted_line_of_action_is_found():
    """From the hook, 80 along a rope at 30° is 69 to the right and 40 up."""
    exercise = crate(("corner = [310, 240]", "corner = [289, 280]"))
    assert solved(exercise).extras["crate_diagram"]["arrows"][1]["points"] == ["hook", "corner"]


def test_the_solution_draws_every_shape_gives_the_sizes_and_keeps_words_as_text():
    shapes = """{ circle = [50, 50], radius = 20, fill = "solid" }, { line = [[5, 5], [5, 5]] },
        { dashed = [[0, 0], [9, 9]] }, { ground = [[0, 30], [440, 30]] }, { motion = [[5, 5], [5, 5]] },
        { turning = [50, 50], radius = 30, from = 0, to = 0 }, { note = "hint", at = [0, 280] }"""
    exercise = crate(
        (OUTLINE, f"{OUTLINE}, {shapes}"),
        ('bodies.crate = "Crate"', 'bodies.crate = "<b>{x}"\nnotes.hint = "<script>"'),
    )
    [figure] = worked_solution(exercise, solved(exercise), "en").plots
    words = "".join(fromstring(figure.svg).itertext())
    for expected in ("<script>", "Rope (<b>{x}, hook): at 30°.", "Q = 392.4 N", "N = 342.4 N", "T = 86.6 N"):
        assert expected in words
