"""The ways in which students hand in a curve, rightly and wrongly. Each gives x and y in SI."""

from dataclasses import dataclass
from functools import lru_cache
from math import pi
from types import SimpleNamespace

import numpy as np

from exercises.definition.drawing import make_variant
from exercises.grading.families import with_references
from exercises.grading.marking import mark
from tests.exercises.grading.curves.working import WORKINGS, Worked


@dataclass(frozen=True)
class Sitting:
    exercise: object
    variant: object
    name: str

    @property
    def question(self):
        return self.exercise.extras[self.name]

    def worked(self, **misread) -> Worked:
        return _worked(self.exercise.slug, tuple((self.variant.values | misread).items()))[self.name]

    def send(self, answer, **options):
        return mark(self.exercise, self.variant, {self.name: answer}, **options).results[self.name]

    def hand_in(self, x, y, written=float):
        """In the question's units."""
        x, y = self.question.x_unit.from_si(x), self.question.y_unit.from_si(y)
        return self.send({"x": list(map(written, x.tolist())), "y": list(map(written, y.tolist()))})


@lru_cache(maxsize=32)
def _worked(slug, values):
    return WORKINGS[slug](SimpleNamespace(**dict(values)))


def sitting(exercise, name, seed=None, **parameters):
    exercise = exercise.asking([name])
    return Sitting(
        exercise, with_references(exercise, make_variant(exercise, seed=seed, parameters=parameters)), name
    )


def figures(count):
    return lambda value: float(f"{value:.{count}g}")


def right_curves(worked, random):
    """Each with its name, and how its numbers are written."""

    def sampled(x):
        return x, worked.at(x)

    def spread(shares):
        start, end = worked.start, worked.end
        return start * (end / start) ** shares if worked.log else start + (end - start) * shares

    for count in (50, 51, 73, 100, 361, 1000, 10_000):
        yield f"{count} points", sampled(worked.grid(count)), float
    for count in (50, 101, 400, 3000):
        for digits in (3, 4):
            yield f"{count} points to {digits} figures", sampled(worked.grid(count)), figures(digits)
    for count in (50, 200):
        yield f"{count} points without the last", sampled(worked.grid(count + 1)[:-1]), float
    steps = np.repeat(np.exp(random.uniform(-3, 0, 40)), 4)
    yield "uneven", sampled(spread(np.r_[0, steps.cumsum()] / steps.sum())), float
    yield "descending", sampled(worked.grid(200)[::-1]), float
    yield "shuffled", sampled(random.permutation(worked.grid(200))), float
    yield "wider", sampled(spread(np.linspace(-0.1, 1.15, 300))), float
    for count in (50, 300):
        x, y = sampled(worked.grid(count))
        y[random.choice(np.arange(2, count - 2, 3), 3, replace=False)] = np.nan
        yield f"{count} points with a few NaN", (x, y), float
    x, y = sampled(worked.grid(400))
    y[200] = 0
    yield "a sample left at zero", (x, y), float
    for order, integral in enumerate(worked.integrals, 1):
        for count in (200, 361, 1000):
            x = worked.grid(count)
            step, slopes = x[1] - x[0], integral(x)
            differences = np.diff(slopes, order) / step**order
            for _ in range(order):
                slopes = np.gradient(slopes, x)
            name = f"{count} points, order {order}"
            yield f"gradient, {name}", (x, slopes), float
            yield f"forward diff, {name}", (x[:-order], differences), float
            yield f"backward diff, {name}", (x[order:], differences), float
            yield f"diff after zeros, {name}", (x, np.r_[np.zeros(order), differences]), float


def wrong_curves(worked, random):
    """Each with its name, and the diagnoses that would be fair (None: any)."""
    for count in (50, 500):
        x = worked.grid(count)
        y = worked.at(x)
        height, middle = np.ptp(y), (y.max() + y.min()) / 2

        # With few points a slip may go unnamed.
        def named(*names, count=count):
            return names if count > 50 else None

        yield f"{count} points, 10% too large", (x, 1.1 * y), named("scale")
        yield f"{count} points, 10% too small", (x, 0.9 * y), named("scale")
        yield f"{count} points, the other sign", (x, -y), ("sign",)
        yield f"{count} points, raised", (x, y + 0.2 * np.abs(y).max()), named("offset", "scale")
        yield f"{count} points, level", (x, np.full(count, middle)), None
        yield f"{count} points, zero", (x, 0 * y), (None,)
    yield "degrees", (x, y * 180 / pi), ("degrees-radians",)
    yield "rpm", (x, y * 30 / pi), ("rpm-radians",)
    yield "millimetres", (x, y * 1000), ("power-of-ten",)
    yield "x in radians", (x * pi / 180, y), ("degrees-radians",)
    yield "x in thousandths", (x * 1000, y), ("power-of-ten",)
    yield "x stretched", (x * 1.7, y), ("scale", "shift") if worked.log else ("scale",)
    yield "first half", (x[:250], y[:250]), ("incomplete",)
    yield "second half", (x[250:], y[250:]), ("incomplete",)
    yield "nine tenths", (x[:450], y[:450]), ("incomplete",)
    if not worked.log:
        yield "x shifted", (x + 0.15 * np.ptp(x), y), ("shift", "scale", "offset")
    yield "a handful", (x[::71], y[::71]), None
    hole = np.abs(np.arange(500) - np.abs(y - np.median(y)).argmax().clip(150, 350)) < 150
    if np.abs(y - np.interp(x, x[~hole], y[~hole])).max() > 0.15 * np.abs(y).max() * 2:
        yield "a gap", (x[~hole], y[~hole]), ("too-few-points", "incomplete")
    if (y == 0).sum() > 30:
        yield "only the dwells", (x[y == 0], y[y == 0]), None
    dense = worked.grid(5000)
    reach = max(height, np.abs(y).max() / 4)
    yield "a zigzag", (dense, middle + reach / 2 * (-1) ** np.arange(5000)), None
    yield "a zigzag about it", (dense, worked.at(dense) + 0.1 * reach * (-1) ** np.arange(5000)), (None,)
    yield "a cloud", (dense, middle + reach * random.uniform(-0.5, 0.5, 5000)), None
    yield (
        "upright strokes",
        (np.repeat(worked.grid(50), 100), np.tile(middle + reach * np.linspace(-0.5, 0.5, 100), 50)),
        None,
    )
