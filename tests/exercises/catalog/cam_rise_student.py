"""A student who integrates the shape of a law's acceleration on a plain grid."""

import re

import numpy as np

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import draw_variant
from exercises.definition.statement import present
from exercises.grading.marking import mark

STEPS = 400
TAU = (np.arange(STEPS) + 0.5) / STEPS


def integrated(shape):
    """Y′ and Y″ at TAU, scaled so that Y(1) = 1."""
    speed = (np.cumsum(shape) - shape / 2) / STEPS
    return speed / speed.mean(), shape / speed.mean()


class Sitting:
    def __init__(self, slug, seed):
        self.exercise = builtin_exercise(slug)
        self.variant = draw_variant(self.exercise, seed)
        self.text = " ".join(present(self.exercise, self.variant, "en").text.split())

    def read(self, words):
        """The number that stands at the # in these words of the statement."""
        return float(re.search(re.escape(words).replace(r"\#", r"(\d+(?:\.\d+)?)"), self.text)[1])

    def hand_in(self, answers):
        typed = {name: f"{value:.3e}" for name, value in answers.items()}
        return mark(self.exercise, self.variant, typed).results
