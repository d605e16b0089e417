"""A problem that asks for curves, and files that answer it."""

import numpy as np

from exercises.grading.exchange import solve_reply
from exercises.store.models import Variant
from mechgrader.coursework.problem_sets import Choice
from mechgrader.coursework.queries import own_problems

SPEED, POSITION, ACCELERATION, TORQUE = "speed_curve", "position_curve", "acceleration_curve", "output_torque"


def curve_problem(make_set, student, **options):
    choice = Choice("drive-torque", questions=[TORQUE, POSITION, SPEED, ACCELERATION])
    return own_problems(student).get(item__problem_set=make_set(exercises=[choice], **options))


def right_curves(work, points=400):
    """Times in seconds, and the three curves in degrees and seconds."""
    variant = Variant.objects.get(pk=work.variant_id).solved()
    answers = solve_reply(work.exercise, variant)["answers"]
    time = np.linspace(0, answers[SPEED]["value"]["x"][-1], points)
    curves = {name: answers[name]["value"] for name in (POSITION, SPEED, ACCELERATION)}
    return time, {name: np.interp(time, curve["x"], curve["y"]) for name, curve in curves.items()}


def table(*columns, header="", separator=",", form=".8g"):
    rows = (separator.join(format(value, form) for value in row) for row in zip(*columns, strict=True))
    return "\n".join([header, *rows] if header else rows) + "\n"


def speed_file(work, points=400):
    time, curves = right_curves(work, points)
    return table(time, curves[SPEED], header="t (s),speed (deg/s)").encode()


def bare_table(work, separator=","):
    """No header: the position in radians, the time in milliseconds, and the speed in radians a second."""
    time, curves = right_curves(work)
    return table(np.radians(curves[POSITION]), 1000 * time, np.radians(curves[SPEED]), separator=separator)
