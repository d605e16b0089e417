"""An exercise file: loaded and described, and if it needs no solver, solved and written out too."""

import json
import re
from contextlib import suppress
from importlib.resources import files

from exercises.definition.drawing import make_variant
from exercises.definition.errors import DefinitionError, RequestError
from exercises.definition.loading import read_exercise, source_from
from exercises.definition.rendering import render
from exercises.definition.statement import describe_exercise
from exercises.grading.exchange import solve_reply
from exercises.language import LANGUAGES
from tests.fuzzing.targets.common import ODD_NUMBERS, replace_one

LONGEST, SHORT_RUN = 40_000, 150
WORDS = ["{{", "}}", "$", "$$", "\\frac{", "\\u0000", "'''", "[[", "ask = true", "^", "[mm]", *ODD_NUMBERS]
_VALUES = [
    *ODD_NUMBERS,
    *("nan", "inf", "true", "0.5", "1979-05-27", "07:32:00", "0x" + "f" * 300),
    *("[]", "[[]]", "[0]", "[0, 0]", '[""]', "[{}]", "{}", "{ from = 0, to = 1e308, step = 1e-308 }"),
    *('""', '" "', '"0"', '"1/0"', '"1e308 km"', '"0 mm"', '"%"', '"\\u0000"', '"$\\\\frac$"', '"{{}}"'),
]
_VALUE = rb"""(?<== )(?:\[[^\[\]\n]*\]|\{[^{}\n]*\})|"[^"\n]*"|(?<![\w."])(?:-?[0-9][0-9.]*|true|false)\b"""


def seeds():
    catalog = sorted(files("exercises.catalog").iterdir(), key=lambda file: file.name)
    sources = [files("mechgrader.authoring") / "starter.toml", *catalog]
    texts = [file.read_bytes() for file in sources if file.name.endswith(".toml")]
    # Without the Italian they are read faster. The shortest of the catalog keeps it.
    return [min(texts[1:], key=len), *(re.split(rb"(?m)^\[it[].]", text)[0] for text in texts)]


def mutate(data, random, change_bytes):
    """Mostly whole values and lines, since nearly any other change is only bad TOML."""
    chance = random.random()
    if chance < 0.35:
        return replace_one(_VALUE, data, random, lambda _old: random.choice(_VALUES).encode())
    if chance < 0.55:
        return replace_one(_VALUE, data, random, lambda old: random.choice(re.findall(_VALUE, data) or [old]))
    if chance < 0.8:
        return replace_one(rb"""(?<== ["'])[^"'\n]+|\$[^$\n]+\$""", data, random, change_bytes)
    return replace_one(rb".+\n", data, random, change_bytes if chance < 0.9 else lambda _old: b"")


def check(data):
    try:
        exercise = read_exercise(source_from(data, origin="fuzzed.toml"), origin="fuzzed.toml")
    except DefinitionError as error:
        fault = error
    else:
        return _use(exercise)
    assert fault.cause
    assert b"\0" not in str(fault).encode()
    assert fault.line is None or 1 <= fault.line <= len(data.splitlines()) + 1


def _use(exercise):
    for language in LANGUAGES:
        json.dumps(describe_exercise(exercise, language), allow_nan=False)
    if any(step.formula.calls_solver for step in exercise.steps.values()) or exercise.extras:
        return
    for seed, language in ((None, "en"), (1, "it")):
        with suppress(RequestError):
            variant = make_variant(exercise, seed=seed)
            json.dumps(solve_reply(exercise, variant), allow_nan=False)
            render(exercise, variant, language)
