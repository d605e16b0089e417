import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.definition.errors import DefinitionError, RequestError
from exercises.definition.loading import MAX_CHARACTERS, load_exercise, load_exercise_file
from exercises.definition.solution import worked_solution
from exercises.definition.statement import present
from tests.exercises.definition.hoist import HOIST, hoist

PLOT = '[plots.p]\ncurves = "screw_jack.against_helix_angle(0.1, mass, diameter, diameter)"\n'
AXES = 'x = "helix_angle"\nx_unit = "deg"\ny = "efficiency"\n'
WORDS = '[en]\nplots.p = { title = "Title", x = "x", y = "y" }'


def test_the_manuals_example_gives_the_answers_worked_by_hand():
    values = make_variant(hoist()).values
    assert [values["torque"], values["turning"], values["power"]] == pytest.approx([294.3, 10 / 3, 981])
    assert values["enough"] is True


def test_a_step_may_stand_before_those_that_it_uses():
    exercise = hoist(
        ("[steps]\n", '[steps]\ntwice = { unit = "W", formula = "2 * power" }\n'), _label("twice")
    )
    assert list(exercise.steps)[:5] == ["tension", "torque", "turning", "power", "twice"]
    assert make_variant(exercise).values["twice"] == pytest.approx(1962)


def _label(step):
    return "[en.steps]\n", f'[en.steps]\n{step}.label = "Label"\n'


@pytest.mark.parametrize(
    ("old", "new", "key", "cause"),
    [
        ("format = 1", "format = 2", "format", "later release"),
        ("format = 1", "format = ", "", "line 1"),
        ('"hoist"', '"My hoist"', "slug", "lower-case"),
        ("[mistakes]", "[mistake]", "mistake", "mistakes"),
        ('"mass * g"', '"mas * g"', "steps.tension.formula", "mass"),
        ('"mass * g"', '"mass"', "steps.tension.formula", "must give"),
        ('"mass * g"', '"mass * g + speed"', "steps.tension.formula", "kg"),
        ('"mass * g"', '"power / speed"', "steps.tension.formula", "cycle"),
        ('"mass * g"', "\"__import__('os')\"", "steps.tension.formula", "_"),
        ('"mass * g"', '"screw_jack.solve(mass).power"', "steps.tension.formula", "no solver function"),
        ('unit = "N",', 'unit = "furlong",', "steps.tension.unit", "furlong"),
        ("weight = 2", "weight = -2", "steps.power.weight", "0 to 1000"),
        ("weight = 2", "weight = nan", "steps.power.weight", "0 to 1000"),
        ("weight = 2", 'tolerance = { absolute = "2 m" }', "steps.power.tolerance", "m"),
        ("weight = 2", 'floor = "mass"', "steps.power.floor", "must give"),
        ('kind = "yes-no"', 'kind = "yes-no", unit = "W"', "steps.enough.unit", "exact"),
        ("tension = { symbol", "mass = { symbol", "steps.mass", "a parameter"),
        ("mass     = {", "g = {", "en.parameters.mass", "unknown key"),
        ('"200 kg"', '"-200 kg"', "parameters.mass.worked", "greater than 0"),
        ("step = 10", "step = 0", "parameters.mass.draw", "above zero"),
        ("step = 10", "step = 1e-9", "parameters.mass.draw", "1000 values"),
        ("[1.1, 1.5", "[-1.1, 1.5", "parameters.rating.draw", "greater than 0"),
        ('symbol = "m",', 'symbol = "m", bounds = "0..1",', "parameters.mass.bounds", "interval"),
        (r"'\omega'", r'"\beta"', "steps.turning.symbol", "single quotes"),
        ('"turning < 60 [rpm]"', '"turning"', "constraints.slow-drum.holds", "yes/no"),
        ('"tension * diameter" }', '"power / turning" }', "mistakes.diameter-for-radius.torque", "after"),
        ("{ torque =", "{ torqe =", "mistakes.diameter-for-radius.torqe", "torque"),
        ("{{rating}}", "{{power}}", "en.statement", "not a parameter"),
        ('title = "Hoist"', "", "en.title", "missing"),
        ("[parameters]", 'figure.schematic = "screw-jack"\n[parameters]', "figure.schematic", "friction"),
        ("[en]", PLOT + 'x = "angle"\ny = "efficiency"\n[en]', "plots.p.x", "helix_angle"),
        ("[en]", PLOT + 'x = "helix_angle"\ny = "raise_torque"\n[en]', "plots.p.y_unit", "raise_torque"),
        ("[en]", PLOT + AXES + 'limits = ["1", "mass"]\n' + WORDS, "plots.p.limits.2", "must give"),
        ("[en]", PLOT + AXES + 'y_range = ["1"]\n' + WORDS, "plots.p.y_range", "two formulas"),
        ("[en]", PLOT + AXES + 'cursor = "time"\n' + WORDS, "plots.p.cursor", "helix_angle"),
        ("[en]", PLOT + AXES + "equal_scales = true\n" + WORDS, "plots.p.equal_scales", "same unit"),
        ('"mass * g"', '"motion_laws.coefficients(...).velocity"', "steps.tension.formula", "law"),
        ("[en]", "[studies]\nmass.values = [1]\n[en]", "studies.mass.values", "2 to 8"),
        ("[en]", "[sliders]\nmas = [1, 2]\n[en]", "sliders.mas", "mass"),
    ],
)
def test_an_error_names_the_file_the_key_and_the_cause(old, new, key, cause):
    with pytest.raises(DefinitionError) as raised:
        hoist((old, new))
    assert raised.value.key == key
    assert cause in raised.value.cause
    assert str(raised.value).startswith(f"hoist.toml: {key}")
    assert "\n" not in str(raised.value)


def test_an_exercise_must_ask_something():
    with pytest.raises(DefinitionError, match="nothing is asked"):
        load_exercise(HOIST.replace("ask = true", "ask = false"), origin="hoist.toml")


def test_a_missing_translation_falls_back_on_the_other_language():
    exercise = hoist(("[en]\n", '[it]\ntitle = "Argano"\n[en]\n'))
    assert (exercise.title.it, exercise.steps["torque"].label.it) == ("Argano", "Drum torque")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, encoding, line_end):
    source = HOIST.replace('"Hoist"', '"Velocità"')
    path = tmp_path / "hoist.toml"
    path.write_bytes(source.replace("\n", line_end).encode(encoding))
    assert load_exercise_file(path).source == source


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "cannot be read"), ("#" * (MAX_CHARACTERS + 1), "at most"), ("a = " + "[" * 5000, "TOML")],
    ids=["absent", "huge", "deep"],
)
def test_an_unusable_file_is_refused(tmp_path, content, cause):
    path = tmp_path / "hoist.toml"
    if content:
        path.write_text(content)
    with pytest.raises(DefinitionError, match=cause):
        load_exercise_file(path)


_VALUES = ["0", "-1", "1e308", "inf", "nan", "true", '""', '"x"', '"any"', "[]", "[[1]]", "{}", "1979-05-27"]
_VALUES += ['"1/0"', '"mass"', '"$\\\\frac{"', '"{{"', "{ from = 1, to = 2, step = 1 }", "9" * 400]


@settings(derandomize=True, deadline=None, max_examples=400)
@given(st.data())
def test_any_value_at_any_key_gives_an_exercise_or_a_clear_error(data):
    starts = [index + 3 for index in range(len(HOIST)) if HOIST.startswith(" = ", index)]
    start = data.draw(st.sampled_from(starts))
    end = min(HOIST.index(mark, start) for mark in (",", " }", "\n") if mark in HOIST[start:])
    source = HOIST[:start] + data.draw(st.sampled_from(_VALUES)) + HOIST[end:]
    try:
        exercise = load_exercise(source, origin="hoist.toml")
        variant = make_variant(exercise)
    except (DefinitionError, RequestError) as error:
        message = str(error)
    else:
        message = (
            present(exercise, variant, "en").title + worked_solution(exercise, variant, "it").steps[0].label
        )
    assert message
    assert "\n" not in message


def test_a_schematic_that_draws_a_law_refuses_other_choices():
    source = builtin_exercise("drive-torque").source.replace('"motion-laws"', '["cycloidal", "own"]', 1)
    with pytest.raises(DefinitionError, match="needs the parameter first_law"):
        load_exercise(re.sub(r"\{\{first_law\.\w+\}\}", "", source), origin="own.toml")
