"""The built-in exercises' parameters, as their schematics are given them."""

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.definition.parameters import show_parameter
from exercises.figures.schematics import Given


def givens(slug, *, seed=None, language="en"):
    exercise = builtin_exercise(slug)
    values = make_variant(exercise, seed=seed).values
    return {
        name: Given(values[name], parameter.symbol, show_parameter(parameter, values[name], language))
        for name, parameter in exercise.parameters.items()
    }


def longest_givens(slug, language):
    """Each parameter with the longest of the values that it can be drawn with."""
    exercise, worked = builtin_exercise(slug), givens(slug, language=language)
    for name, draw in exercise.draws.items():
        parameter = exercise.parameters[name]
        if isinstance(draw, tuple):
            texts = [show_parameter(parameter, option.value, language) for option in draw]
            worked[name] = Given(worked[name].value, parameter.symbol, max(texts, key=len))
    return worked
