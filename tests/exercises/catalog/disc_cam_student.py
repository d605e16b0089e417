"""A student who reads a cam's statement, and tabulates its motion law from the definition given there."""

import re

import numpy as np
from numpy import cos, pi, sin

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import draw_variant
from exercises.definition.statement import present
from exercises.grading.marking import mark

TAU = np.linspace(0, 1, 301)


def _from_position(position):
    step = 1e-4
    before, here, after = (position(TAU + shift) for shift in (-step, 0, step))
    return here, (after - before) / (2 * step), (after - 2 * here + before) / step**2


def _from_acceleration(acceleration):
    def integral(values):
        return np.append(0, np.cumsum(values[1:] + values[:-1]) * TAU[1] / 2)

    return integral(integral(acceleration)), integral(acceleration), acceleration


_TRAPEZOID = np.select(
    [TAU < 1 / 8, TAU < 3 / 8, TAU < 5 / 8, TAU < 7 / 8],
    [sin(4 * pi * TAU), 1, cos(4 * pi * (TAU - 3 / 8)), -1],
    sin(4 * pi * (TAU - 1)),
)
_SINE = np.select(
    [TAU < 1 / 8, TAU < 7 / 8], [sin(4 * pi * TAU), cos(4 * pi * (TAU - 1 / 8) / 3)], sin(4 * pi * (TAU - 1))
)
LAWS = {
    "constant acceleration": _from_acceleration(4 * np.sign(0.5 - TAU)),
    "cycloidal": _from_position(lambda t: t - sin(2 * pi * t) / (2 * pi)),
    "harmonic": _from_position(lambda t: (1 - cos(pi * t)) / 2),
    "biharmonic": _from_position(lambda t: (1 - cos(pi * t)) / 2 - (1 - cos(2 * pi * t)) / 8),
    "3-4-5 polynomial": _from_position(lambda t: 10 * t**3 - 15 * t**4 + 6 * t**5),
    "4-5-6-7 polynomial": _from_position(lambda t: 35 * t**4 - 84 * t**5 + 70 * t**6 - 20 * t**7),
    "modified trapezoid": _from_acceleration(8 * pi / (pi + 2) * _TRAPEZOID),
    "modified sine": _from_acceleration(4 * pi**2 / (pi + 4) * _SINE),
}


class Sitting:
    def __init__(self, slug, seed):
        self.exercise = builtin_exercise(slug)
        self.variant = draw_variant(self.exercise, seed)
        self.text = " ".join(present(self.exercise, self.variant, "en").text.split())
        self.law = LAWS[re.search("The law is (.+?):", self.text)[1]]

    def read(self, words):
        """The numbers that stand at each # in these words of the statement."""
        found = re.search(re.escape(words).replace(r"\#", r"(\d+(?:\.\d+)?)"), self.text)
        return [float(number) for number in found.groups()]

    def hand_in(self, answers):
        typed = {
            name: ("yes" if value else "no") if isinstance(value, np.bool_) else f"{value:.3e}"
            for name, value in answers.items()
        }
        return mark(self.exercise, self.variant, typed).results
