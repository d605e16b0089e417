import re

import pytest

from exercises.figures.drawing import Drawing
from exercises.figures.schematics import Given, find_schematic, schematic_names
from exercises.language import LANGUAGES
from tests.exercises.figures.markup import assert_safe_to_inline, parse, texts
from tests.exercises.figures.samples import givens

every_schematic = pytest.mark.parametrize("slug", schematic_names())


@every_schematic
@pytest.mark.parametrize("language", LANGUAGES)
def test_every_parameter_is_shown_and_no_other_number(slug, language):
    schematic = find_schematic(slug)
    assert set(schematic.needs) == set(givens(slug))
    named = {name: Given(given.value, "x", f"<{name}>") for name, given in givens(slug).items()}
    svg = schematic.draw(named, language)
    assert_safe_to_inline(svg, "schematic")
    labels = texts(parse(svg))
    assert {f"x = <{name}>" for name in named} <= set(labels)
    assert not any(character.isdigit() for character in "".join(labels))


@every_schematic
def test_no_answer_can_be_measured_off_the_drawing(slug):
    draw = find_schematic(slug).draw
    worked = givens(slug)
    scaled = {
        name: given if isinstance(given.value, str) else Given(given.value * index, given.symbol, given.text)
        for index, (name, given) in enumerate(worked.items(), start=2)
    }
    assert draw(worked, "en") == draw(scaled, "en")


@every_schematic
def test_every_word_is_translated(slug, monkeypatch):
    symbols = []
    monkeypatch.setattr(Drawing, "symbol", lambda _, at, latex, anchor=None: symbols.append(latex))
    blank = {name: Given(given.value, "", "1") for name, given in givens(slug).items()}
    english, italian = (
        set(texts(parse(find_schematic(slug).draw(blank, language)))) for language in LANGUAGES
    )
    assert english & italian <= {"1", ""}
    # A symbol is the same in both languages, so none may be a word.
    assert all(re.fullmatch(r"(\\[A-Za-z]+|[A-Za-z])(_[A-Za-z])?", symbol) for symbol in symbols if symbol)


@pytest.mark.parametrize("name", ["", "steam-engine", "screw_jack", "__init__", "..plot"])
def test_an_unknown_name_has_no_schematic(name):
    assert find_schematic(name) is None
