"""An error's line. The expected one is found by searching the text."""

import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.errors import DefinitionError
from exercises.definition.loading import load_exercise, source_from
from exercises.definition.outline import TooDeepError, key_lines, line_of
from mechgrader.cli.main import main
from tests.exercises.definition.hoist import HOIST

AWKWARD = """\
# [steps] in a comment = "no
text = '''
[steps]
fake = 1 ''''
other = \"\"\"a \\\"\"\" [x]
\"\"\"
a . "b c".'d' = 1.5e3  # dotted
when = 1979-05-27 07:32:00
list = [
  [1, 2], # ]
  { x = "}", y = [
    3,
  ] },
]
[[shapes]]
kind = 1
[[shapes]]
kind = 2
[shapes.inner]
deep = true
[steps.late]
[steps]
"\\u0061" = { unit = "m" }
"""


def keys_of(value, path=()):
    items = (
        value.items() if isinstance(value, dict) else enumerate(value, 1) if isinstance(value, list) else ()
    )
    for key, inner in items:
        own = (*path, repr(key) if " " in str(key) else str(key))
        yield ".".join(own)
        yield from keys_of(inner, own)


@pytest.mark.parametrize(
    ("key", "line"),
    {
        "other": 5,
        "a.'b c'.d": 7,
        "list.1.2": 10,
        "list.2.x": 11,
        "list.2.y.1": 12,
        "shapes.1.kind": 16,
        "shapes.2": 17,
        "shapes.2.inner.deep": 20,
        "steps": 22,
        "steps.fake": 22,
        "steps.late.formula": 21,
        "steps.a.unit": 23,
        "absent": None,
    }.items(),
)
def test_a_key_is_found_however_it_is_written(key, line):
    assert line_of(AWKWARD, key) == line


@pytest.mark.parametrize("slug", [None, *builtin_slugs()])
def test_the_keys_are_just_those_that_tomllib_finds(slug):
    source = builtin_exercise(slug).source if slug else AWKWARD
    assert set(key_lines(source)) == set(keys_of(tomllib.loads(source)))


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.text("a.=[]{},\"'\\#\n ", max_size=60))
def test_any_text_has_an_outline_within_its_lines(text):
    try:
        lines = key_lines(text).values()
    except TooDeepError as error:
        lines = [error.line]
    assert all(1 <= line <= text.count("\n") + 1 for line in lines)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"mass * g"', '"mas * g"', "did you mean 'mass'"),
        ("to = 500, step = 20", "to = 500, step = 0", "step above zero"),
        ("mistakes.diameter-for-radius =", "mistakes.diameter =", "unknown key"),
        ('{ label = "Drum speed" }', '{ why = "?" }', "missing"),
        ("A drum of", "{{drum}}", "not a parameter"),
        ('title = "Hoist"', "title = Hoist", "column 9"),
        ('title = "Hoist"', "title = “Hoist”", "straight quotes"),
        ("'\\omega'", '"\\omega"', "single quotes"),
        ("A drum of", "$\\beta$", "single quotes"),
        ('enough?" }', "enough?\", why = '''open", "open"),
    ],
)
def test_an_error_is_at_the_line_that_was_changed(old, new, cause):
    line = HOIST[: HOIST.index(old)].count("\n") + 1
    with pytest.raises(DefinitionError, match=rf"\(line {line}\b") as raised:
        load_exercise(HOIST.replace(old, new), origin="hoist.toml")
    assert raised.value.line == line
    assert cause in raised.value.cause


def test_the_command_line_shows_the_line(tmp_path, capsys):
    path = tmp_path / "hoist.toml"
    path.write_text(HOIST.replace("mass * g", "mass * G"))
    assert main(["solve", str(path)]) != 0
    assert "steps.tension.formula: unknown name 'G' (line 11)" in capsys.readouterr().err


def test_a_macs_separate_accents_read_as_joined_ones():
    assert source_from("velocita\u0300".encode(), origin="") == "velocità"


def test_pasted_fences_and_spaces_are_passed_over_outside_strings():
    pasted = HOIST.replace('title = "Hoist"', 'title\xa0=\xa0"A\xa0hoist ```"')
    assert load_exercise(f"```toml\n{pasted}```\n", origin="").title.en == "A\xa0hoist ```"
