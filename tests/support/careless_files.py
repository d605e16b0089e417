"""Exercise files that would hang, exhaust or attack a server or a browser if nothing stopped them."""

import json
import re
import tomllib

from exercises.catalog import builtin_exercise
from tests.exercises.definition.hoist import HOIST

MARKUP = "</textarea></svg><script>alert(1)</script><img src=x onerror=alert(1)>"
_PLOT = """
[plots.{name}]
curves = "screw_jack.against_helix_angle(0.1, mass, diameter, diameter / 9)"
x = "helix_angle"
x_unit = "deg"
{more}
[en.plots.{name}]
title = "A plot"
x = "x"
y = "y"
"""


def changed(old, new):
    assert old in HOIST
    return HOIST.replace(old, new, 1)


def with_statement(text):
    return re.sub(r'statement = ".*"', lambda _: f"statement = '''{text}'''", HOIST)


def with_figure(content):
    return f"{HOIST}\n[figure]\nsvg = '''<svg viewBox=\"0 0 9 9\">{content}</svg>'''\n"


def with_plots(more='y = "efficiency"', count=1):
    return HOIST + "".join(_PLOT.format(name=f"p{n}", more=more) for n in range(count))


def long_chain(steps, mistakes, more=""):
    """Each step is a long formula of the one before, and each mistake doubles another of them."""
    lines = [
        'format = 1\nslug = "chain"',
        "parameters.s0 = { worked = 2, draw = { from = 1, to = 900, step = 1 } }",
    ]
    lines += ['en.title = "Chain"\nen.statement = "{{s0}}"\nen.parameters.s0 = "Start"', more]
    for n in range(1, steps + 1):
        lines.append(f'steps.s{n} = {{ formula = "s{n - 1}{" * 1" * 90}", ask = true }}')
        lines.append(f'en.steps.s{n}.label = "Step"')
    for n in range(1, mistakes + 1):
        lines.append(f'mistakes.m{n}.s{n} = "2 * s{n}"\nen.mistakes.m{n} = "Slip"')
    return "\n".join(lines)


def never_fair():
    """Every draw is solved in full, with all its mistakes, before it is refused."""
    return long_chain(98, 98, 'mistakes.tiny.s1 = "1.001 * s1"\nen.mistakes.tiny = "Slip"')


def stiff_simulations():
    """Forty mistakes that each run a simulation until it has no steps left."""
    call = "follower_vibration.deflections(law, mass, stiffness * {}e9, internal_damping, guide_damping, "
    call += "friction_force, lift, rise_time).max_deflection"
    document = tomllib.loads(builtin_exercise("follower-vibration").source)
    for n in range(1, 41):
        document["mistakes"][f"m{n}"] = {"max_deflection": call.format(n)}
        document["en"]["mistakes"][f"m{n}"] = "Slip"
    return as_toml({**document, "slug": "stiff"})


def intricate_curves():
    """Each takes thousands of evaluations of a long formula."""
    curve = f'x = "t", formula = "sin(300 * t){" * 1" * 90}", from = "0", to = "1", ask = true'
    words = 'label = "Wave", x = "t", y = "y", instructions = "Draw it."'
    return long_chain(
        1, 0, "".join(f"curves.c{n} = {{ {curve} }}\nen.curves.c{n} = {{ {words} }}\n" for n in range(99))
    )


def with_markup_everywhere(slug):
    """A built-in exercise, with MARKUP in each of its words and symbols."""

    def marked(value, in_words, key=""):
        if isinstance(value, dict):
            return {
                name: marked(inner, in_words or name in ("en", "it"), name) for name, inner in value.items()
            }
        if key == "symbol":
            return value + r"\text{<script>}<img src=x onerror=a>"
        return f"{value} {MARKUP} [a](javascript:alert(1))" if in_words else value

    return as_toml({**marked(tomllib.loads(builtin_exercise(slug).source), False), "slug": f"marked-{slug}"})


def as_toml(document):
    def written(value):
        if isinstance(value, dict):
            return "{" + ", ".join(f"{key} = {written(inner)}" for key, inner in value.items()) + "}"
        if isinstance(value, list):
            return f"[{', '.join(map(written, value))}]"
        return repr(value) if isinstance(value, float) else json.dumps(value, ensure_ascii=False)

    return "".join(f"{key} = {written(value)}\n" for key, value in document.items())


_RANGES = "".join(f"p{n} = {{ worked = 1, draw = {{ from = 1, to = 1000, step = 1 }} }}\n" for n in range(90))
_MARKED = '<marker id="a"><path d="M0 0L1 1L2 0" marker-mid="url(#b)"/></marker>'

# By name: the file, and a piece of the error that loading it must give.
UNLOADABLE = {
    "a very deep key": ("a." * 90_000 + "a = 1", "20 deep"),
    "a very deep header": ("[" + "a." * 90_000 + "a]", "20 deep"),
    "deep inline tables": ("a = " + "{ a = " * 30_000, "20 deep"),
    "a long list, deep down": (("k" * 60 + ".") * 18 + "a = [" + "1," * 90_000 + "]", "format: missing"),
    "open quotes": ('a = """' + '\\"""' * 40_000, "not valid TOML"),
    "a huge whole number": (changed("weight = 2", "weight = " + "9" * 100_000), "not valid TOML"),
    "a fine range": (changed("step = 10", "step = 1e-300"), "1000 values at most"),
    "many ranges": (changed("[parameters]\n", "[parameters]\n" + _RANGES), "20,000 values in all"),
    "many choices": (
        changed("[parameters]\n", f"[parameters]\nc = {{ worked = 'a', choices = {['a'] * 20_000} }}\n"),
        "100 entries",
    ),
    "a long statement": (with_statement("[" * 100_000), "10,000 characters"),
    "a long label": (changed('"Power"', f'"{"x" * 100_000}"'), "2,000 characters"),
    "many placeholders": (with_statement("{{mass}}" * 1000), "200 placeholders"),
    "a wide table": (with_statement("|a" * 1000 + "\n" + "|-" * 1000 + "\n" + "a\n" * 200), "20 columns"),
    "a long table": (with_statement("|a|b\n|-|-\n" + "a\n" * 4000), "300 lines"),
    "a NUL": (changed('"Hoist"', '"\\u0000"'), "control character"),
    "many curves": (with_plots(f"y = {['efficiency'] * 5000}"), "12 curves"),
    "many limits": (with_plots(f"y = 'efficiency'\nlimits = {['1'] * 100}"), "12 entries"),
    "python": (changed("mass * g", "__import__('os').system('true')"), "steps.tension.formula"),
    "a module": (changed("mass * g", "os.system('true')"), "no solver function"),
    "an unregistered function": (changed("mass * g", "registry.functions_of('os')"), "no solver function"),
    "an attribute": (
        changed("mass * g", "motion_laws.coefficients('a').__class__"),
        "name one of the results",
    ),
    "a path for a schematic": (HOIST + '[figure]\nschematic = "../../settings"', "no such built-in"),
    "an entity": (
        HOIST + "[figure]\nsvg = '<!DOCTYPE s [<!ENTITY e SYSTEM \"notes.txt\">]><svg>&e;</svg>'",
        "DOCTYPE",
    ),
    "a script": (with_figure("<script>alert(1)</script>"), "not allowed"),
    "a handler": (with_figure('<path onclick="alert(1)"/>'), "not allowed"),
    "a deep figure": (with_figure("<g>" * 20_000 + "</g>" * 20_000), "too deeply"),
    "markers on markers": (with_figure(_MARKED), "may not have markers"),
    "a large marker at many corners": (
        with_figure(
            f'<marker id="a">{"<path/>" * 5000}</marker>'
            f'<g marker-mid="url(#a)"><path d="M0 0{"h1v1" * 20_000}"/></g>'
        ),
        "drawn too often",
    ),
    "inherited markers": (
        with_figure('<g marker-mid="url(#a)"><marker id="a"/></g>'),
        "may not have markers",
    ),
}

# These load. The piece is of the error that drawing and showing a variant must give.
UNUSABLE = {
    "a tower of powers": (changed("mass * g", "mass * g * 9^9^9^9"), "too large"),
    "too large for its unit": (
        changed('"N", formula = "mass * g"', '"mN", formula = "1e307 [N]"'),
        "too large",
    ),
    "a repeated long link": (with_statement("[a]: /" + "a" * 5000 + "\n\n" + "[a] " * 1200), "2 MB"),
}
