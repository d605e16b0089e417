"""Reading and marking one answer, against Pint parsing and converting the same text."""

import itertools
import time

import pint

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.grading.marking import mark
from exercises.grading.verdicts import Verdict
from tests.benchmarks.result import Result

ROUNDS = 15
ANSWERS = 400
# Spellings that Pint reads too.
UNITS = {
    "raise_torque": ("N*m", "N*mm", "lbf*ft"),
    "helix_angle": ("deg", "rad"),
    "power": ("W", "kW"),
    "energy": ("kJ",),
}


def measure() -> list[Result]:
    exercise = builtin_exercise("screw-jack")
    variant = make_variant(exercise)
    registry = pint.UnitRegistry()
    fields = {name: registry.Unit(exercise.questions[name].unit.text) for name in UNITS}
    references = [
        (name, unit, (exercise.questions[name].unit.from_si(variant.values[name]) * fields[name]).m_as(unit))
        for name, units in UNITS.items()
        for unit in units
    ]
    serial = itertools.count()

    def compare(work, scale, verdict, at_most=None):
        ours, theirs = [], []
        for _ in range(ROUNDS):
            # No text comes twice. Both sides have met its unit before.
            answers = [
                (name, f"{reference * scale * (1 + next(serial) * 1e-7):.9g} {unit}")
                for name, unit, reference in itertools.islice(itertools.cycle(references), ANSWERS)
            ]
            started = time.process_time()
            verdicts = [mark(exercise, variant, {name: text}).results[name].verdict for name, text in answers]
            between = time.process_time()
            for name, text in answers:
                registry.Quantity(text).to(fields[name])
            ours.append((between - started) / ANSWERS)
            theirs.append((time.process_time() - between) / ANSWERS)
            assert set(verdicts) == {verdict}
        detail = f"{min(ours) * 1e6:.1f} µs, against {min(theirs) * 1e6:.1f} µs"
        return Result(work, min(ours) / min(theirs), "of Pint's time", at_most=at_most, detail=detail)

    return [
        compare("read and mark a right answer with a unit", 1, Verdict.CORRECT, at_most=0.25),
        compare("read, mark, follow through and diagnose a wrong one", 1.37, Verdict.INCORRECT),
    ]
