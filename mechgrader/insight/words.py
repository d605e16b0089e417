"""Mistakes and ratios, put into words for the instructor."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from exercises.definition.model import Exercise, Step
from exercises.definition.questions import Question
from mechgrader.pages.access import page_language

_SLIPS = {
    "sign": gettext_lazy("The sign is wrong."),
    "degrees-radians": gettext_lazy("Degrees and radians were mixed up."),
    "rpm-radians": gettext_lazy("Revolutions per minute and radians per second were mixed up."),
    "two-pi": gettext_lazy("Turns and radians were mixed up: a factor of 2π."),
    "power-of-ten": gettext_lazy("The decimal point or a unit’s prefix is wrong."),
}
# By the family of the question.
FAULTS = {
    "": _SLIPS,
    "measurement": _SLIPS | {"given-copied": gettext_lazy("The given value was copied, and not measured.")},
    "diagram": {
        "wrong-body": gettext_lazy("An arrow is on the wrong body."),
        "not-opposite": gettext_lazy("An arrow is not opposite to its reaction."),
        "reversed": gettext_lazy("An arrow is reversed."),
        "wrong-direction": gettext_lazy("An arrow has the wrong direction."),
        "wrong-point": gettext_lazy("A force is at the wrong point."),
        "missing": gettext_lazy("An arrow is missing."),
        "repeated": gettext_lazy("An arrow repeats another’s label."),
        "extra": gettext_lazy("There is an extra arrow."),
    },
    "curve": _SLIPS
    | {
        "sign": gettext_lazy("The curve is upside down, or runs backwards."),
        "scale": gettext_lazy("The shape is right, but not the size."),
        "offset": gettext_lazy("The curve is moved up or down."),
        "shift": gettext_lazy("The curve is moved sideways."),
        "decibels": gettext_lazy("A ratio and decibels were mixed up."),
        "columns-swapped": gettext_lazy("The two columns are swapped."),
        "wrong-derivative": gettext_lazy("It was differentiated too often, or too seldom."),
        "incomplete": gettext_lazy("The curve does not cover the whole range."),
        "too-few-points": gettext_lazy("The curve has too few points."),
    },
}

# The factor, how it is written, and what often lies behind it or its inverse.
_FAMILIAR = (
    (2, "2", gettext_lazy("a radius for a diameter, or a half left out")),
    (3, "3", ""),
    (4, "4", gettext_lazy("a radius for a diameter, squared")),
    (8, "8", gettext_lazy("a radius for a diameter, cubed")),
    (12, "12", ""),
    (math.sqrt(2), "√2", gettext_lazy("an amplitude for a root mean square")),
    (math.sqrt(3), "√3", ""),
    (math.pi / 2, "(π/2)", ""),
    (math.pi, "π", gettext_lazy("a π left out or added")),
    (2 * math.pi, "(2π)", gettext_lazy("turns for radians")),
    (4 * math.pi**2, "(2π)²", gettext_lazy("turns for radians, squared")),
    (30 / math.pi, "(30/π)", gettext_lazy("revolutions per minute for radians per second")),
    (180 / math.pi, "(180/π)", gettext_lazy("degrees for radians")),
    (9.81, "g", gettext_lazy("a mass for a weight")),
    (60, "60", gettext_lazy("minutes for seconds")),
    (360, "360", gettext_lazy("degrees for turns")),
    (3600, "3600", gettext_lazy("hours for seconds")),
    *((10**power, f"{10**power}", gettext_lazy("a unit’s prefix")) for power in (1, 2, 3, 6)),
)
_CLOSE = 0.006
_NEAR_MISS = 0.06


def mistake_words(exercise: Exercise, question: Step | Question, diagnosis: str | None) -> str:
    """The exercise's own mistakes are in its own words. A grade kept from another version may name others."""
    if diagnosis is None:
        return _("No single known mistake explains it.")
    family = question.family if isinstance(question, Question) else ""
    if diagnosis in exercise.mistakes and family in ("", "measurement"):
        return exercise.mistakes[diagnosis].message[page_language()]
    return str(FAULTS.get(family, {}).get(diagnosis, diagnosis))


def ratio_hint(ratio: float) -> str:
    """Empty unless the ratio is a familiar number."""
    if ratio == 0:
        return _("They answered zero.")
    if abs(ratio - 1) <= _NEAR_MISS:
        return _(
            "Just outside the tolerance: early rounding, a small term left out, or too tight a tolerance."
        )
    size, sign = abs(ratio), "−" if ratio < 0 else ""
    if abs(size - 1) <= _CLOSE:
        return str(_SLIPS["sign"])
    for factor, written, cause in _FAMILIAR:
        for value, number in ((factor, _bare(written)), (1 / factor, f"1/{written}")):
            if abs(size / value - 1) <= _CLOSE:
                words = _("About %(number)s: perhaps %(cause)s.") if cause else _("About %(number)s.")
                return words % {"number": sign + number, "cause": cause}
    return ""


def _bare(written: str) -> str:
    return written[1:-1] if written.endswith(")") else written
