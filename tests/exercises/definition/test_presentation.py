import dataclasses

import pytest

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.definition.errors import DefinitionError
from exercises.definition.solution import worked_solution
from exercises.definition.statement import present
from tests.exercises.definition.hoist import hoist


def lines(exercise, language="en"):
    solution = worked_solution(exercise, make_variant(exercise), language)
    return {step.name: [part.replace(" ", "") for part in step.parts_text] for step in solution.steps}


def test_a_step_shows_its_formula_then_its_numbers_then_its_result():
    formula, numbers, result = lines(hoist())["tension"]
    assert formula.replace("·", "") == "T=mg"
    assert "200kg" in numbers
    assert "9.81m/s²" in numbers
    assert result == "=1962N"


def test_numbers_are_converted_so_that_they_multiply_out_as_shown():
    assert "0.3m" in lines(hoist())["torque"][1]


def test_a_comparison_that_fails_is_shown_the_way_it_holds():
    question, numbers, answer = lines(hoist(('"1.5 kW"', '"0.5 kW"')))["enough"]
    assert (question, numbers, answer) == ("P<P_n?", "→981W≥500W", "→no")


def test_the_solution_speaks_italian():
    italian = lines(hoist(), "it")
    assert italian["torque"][-1] == "=294,3N·m"
    assert italian["enough"][-1].endswith("sì")


def test_a_plot_has_units_on_its_axes_and_marks_the_variant():
    exercise = builtin_exercise("screw-jack")
    torques = worked_solution(exercise, make_variant(exercise), "en").plots[1].svg
    assert all(words in torques for words in ("Helix angle (°)", "Torque (N·m)", "1.78"))


def test_a_statement_needs_nothing_but_the_parameters():
    exercise = builtin_exercise("screw-jack")
    variant = make_variant(exercise, seed=7)
    values = {name: variant.values[name] for name in exercise.parameters}
    bare = dataclasses.replace(variant, seed=None, values=values, mistakes={})
    assert present(exercise, bare, "en") == present(exercise, variant, "en")


@pytest.mark.parametrize(
    "markup",
    [
        "<script>alert(1)</script>",
        "[x](javascript:alert(1))",
        "![x](https://example.com/x.png)",
        r"$\\text{<img src=x onerror=alert(1)>}$",
        r"$\\href{javascript:alert(1)}{x}$",
    ],
)
def test_an_authors_markup_stays_text(markup):
    exercise = hoist(("A drum", markup))
    html = present(exercise, make_variant(exercise), "en").html
    assert not any(tag in html for tag in ("<script", "<img", '="javascript:'))
    assert "300\N{NO-BREAK SPACE}mm" in html


def with_drawing(content):
    return hoist(("[parameters]", f"figure.svg = '<svg viewBox=\"0 0 9 9\">{content}</svg>'\n[parameters]"))


def test_an_authors_drawing_is_labelled_with_the_variant():
    exercise = with_drawing('<circle r="4"/><text>{{diameter}}</text>')
    figure = present(exercise, make_variant(exercise), "en").figure
    assert '<circle r="4">' in figure
    assert "<text>300 mm</text>" in " ".join(figure.split())


@pytest.mark.parametrize(
    "content",
    [
        "<script>alert(1)</script>",
        '<circle onload="alert(1)"/>',
        '<rect fill="url(https://example.com/x)"/>',
        "<foreignObject/>",
        "<text>{{torque}}</text>",
        "<g>",
    ],
)
def test_a_drawing_holds_only_shapes_text_and_parameters(content):
    with pytest.raises(DefinitionError, match=r"figure\.svg"):
        with_drawing(content)
