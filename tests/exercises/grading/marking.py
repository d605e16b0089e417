"""Small exercises written in a test, and short ways to mark answers."""

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.definition.loading import load_exercise
from exercises.grading.marking import mark
from exercises.grading.rules import Rules


def small_exercise(parameters, steps, mistakes=None):
    """`parameters` gives each worked value; `steps` and `mistakes` give the inside of each inline table."""
    mistakes = mistakes or {}
    lines = ['format = 1\nslug = "small"\n[parameters]']
    lines += [
        f'{name} = {{ symbol = "p", worked = {worked!r}, bounds = "(-inf, inf)" }}'
        for name, worked in parameters.items()
    ]
    lines += ["[steps]", *(f'{name} = {{ symbol = "s", {keys} }}' for name, keys in steps.items())]
    lines += ["[mistakes]", *(f"{name} = {{ {keys} }}" for name, keys in mistakes.items())]
    lines += ['[en]\ntitle = "Small"\nstatement = "Work it out."']
    lines += [f'parameters.{name} = "{name}"' for name in parameters]
    lines += [f'steps.{name}.label = "{name}"' for name in steps]
    lines += [f'mistakes.{name} = "Look for {name}."' for name in mistakes]
    return load_exercise("\n".join(lines), origin="small.toml")


def marks(exercise, answers, *, parameters=None, language="en", **rules):
    """On the worked variant. `exercise` may be a slug of the catalog."""
    exercise = builtin_exercise(exercise) if isinstance(exercise, str) else exercise
    variant = make_variant(exercise, parameters=parameters)
    return mark(exercise, variant, answers, language=language, rules=Rules(**rules))


def last(exercise, answers, **options):
    """The result of the last answer given."""
    return marks(exercise, answers, **options).results[list(answers)[-1]]
