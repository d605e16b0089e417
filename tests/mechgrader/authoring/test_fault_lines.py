"""A new author's slips in the tutorial's file. Each must be shown where it was made."""

import pytest

from exercises.definition.drawing import make_variant
from mechgrader.authoring.checking import DraftError, load_draft, preview_draft
from mechgrader.authoring.drafts import create_exercise
from tests.exercises.definition.test_tutorial import PARTS
from tests.support.authoring import audited

BELT = "\n".join(PARTS)


def line_with(piece):
    return BELT[: BELT.index(piece)].count("\n") + 1


@pytest.fixture
def changed(instructor):
    return lambda old, new: create_exercise(owner=instructor, source=BELT.replace(old, new, 1))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("{{rating}}", "{{ratng}}", "did you mean 'rating'"),
        ("{{rating}}", "{{rating.size}}", "no note"),
        ('96">{{driven}}', '96">{{drivn}}', "did you mean 'driven'"),
        ('96">{{driven}}', '96">&nbsp;', "undefined entity"),
        ('r="80"/>', 'r="80">', "not closed"),
        ('r="80"/>', "r=80/>", "not well-formed"),
        ('r="80"/>', 'r="80" style="fill: red"/>', "style is not allowed"),
        ('class="muted"', 'class="grey"', "only classes"),
        ('<circle cx="330"', '<script/><circle cx="330"', "<script> is not allowed"),
        ("From $T_1", r"From $\theta T_1", r"\theta loses its backslash"),
        ("From $T_1", r"From $\rho T_1", r"\rho loses its backslash"),
        ("From $T_1", r"From $\nu T_1", r"\nu loses its backslash"),
        ("worked = 0.3", 'worked = "30%"', "space before the %"),
        ("20 [m/s]", "2 [m/s]", "constraint slow-belt"),
        ('"speed * driver" }', '"speed * driver / 2.01" }', "mistake diameter-for-radius"),
    ],
)
def test_the_preview_names_the_line(changed, old, new, cause):
    with pytest.raises(DraftError) as raised:
        preview_draft(changed(old, new), 1, "en")
    assert cause in raised.value.message
    assert raised.value.line == line_with(old)


def test_a_statement_left_open_is_shown_where_it_starts(changed):
    with pytest.raises(DraftError, match="left open") as raised:
        load_draft(changed("its mass.\n'''", "its mass."))
    assert raised.value.line == line_with("statement =")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("From $T_1", r"From $\\theta T_1"),
        ("It carries the power.", r"It carries\nthe $F$\ttoo."),
        ("Neglect its mass.", r"Take $\theta \neq \rho$."),
        ("</svg>", "<!-- {{unused}} --></svg>"),
        ("worked = 0.3", 'worked = "30 %"'),
    ],
)
def test_what_only_looks_like_a_slip_loads(changed, old, new):
    assert load_draft(changed(old, new)).slug == "belt-drive"


@pytest.mark.parametrize(
    ("old", "new", "name", "value"),
    [
        ('"4 kW"', '"4kW"', "power", 4000),
        ('"4 kW"', '"4e3W"', "power", 4000),
        ("worked = 0.3", 'worked = "30°"', "friction", 0.5235988),
        ("worked = 0.3", 'worked = "0.1pi"', "friction", 0.3141593),
    ],
)
def test_a_unit_needs_no_space(changed, old, new, name, value):
    assert make_variant(load_draft(changed(old, new))).values[name] == pytest.approx(value)


@pytest.mark.parametrize(
    ("old", "new", "places", "cause"),
    [
        ("Neglect its mass.", r"Take $\SI{3}{m}$.", ["statement ="], "LaTeX"),
        # A symbol also spoils the working of the step that uses it.
        (r"'T_{\max}'", r"'T_{\mxa}'", ["rating   =", "tight < rating"], "LaTeX"),
        (r"'\theta'", r"'\thetta'", ["pi - 2", "exp(friction"], "LaTeX"),
        ("20 [m/s]", "2 [m/s]", ["slow-belt ="], "no fair variant"),
    ],
)
def test_the_audit_names_the_line(changed, old, new, places, cause):
    faults = audited(changed(old, new)).result["faults"]
    assert {(fault["line"], cause in fault["message"]["en"]) for fault in faults} == {
        (line_with(place), True) for place in places
    }


def test_an_empty_draft_says_how_to_begin(changed):
    with pytest.raises(DraftError, match="starts with format = 1"):
        load_draft(changed(BELT, ""))
