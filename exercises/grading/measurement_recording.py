"""A variant's simulated recording, and the analysis of any recording, as JSON to be stored."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from exercises.definition.graph import Values
from exercises.definition.measurement import measurements_asked
from exercises.definition.measurement_packing import pack, unpack
from exercises.definition.measurement_plots import plot_from_stored, plots_to_stored
from exercises.definition.measurement_quantities import QUANTITIES
from exercises.definition.model import Exercise
from exercises.definition.variant import Variant
from exercises.language import LANGUAGES, Language, Text
from exercises.quantities.formula.nodes import Value
from exercises.recordings.report import Report, analyse_file, student_recording
from exercises.recordings.writing import recording_csv
from solvers.rig_recording import Recording

_DECIMALS = 4
# A recording is made again while a given, copied, would pass or miss by less than this share.
_CLEAR_MISS = 0.01
_MOST_RUNS = 8


def report_to_stored(report: Report) -> dict[str, Any]:
    answers = report.answers
    return {
        "answers": {name: (float if QUANTITIES[name].unit else bool)(answers[name]) for name in answers},
        "notes": [{"en": note.en, "it": note.it} for note in report.notes],
        "plots": plots_to_stored(report.plots),
        "rows": report.rows,
        "duration": report.duration,
    }


def report_from_stored(stored: Mapping[str, Any]) -> Report:
    plots = {
        language: {plot["name"]: plot_from_stored(plot, language) for plot in stored["plots"]}
        for language in LANGUAGES
    }
    notes = tuple(Text(**note) for note in stored["notes"])
    return Report(stored["answers"], notes, plots, stored["rows"], stored["duration"])


def simulated_report(rig: Values, seed: int | None) -> Mapping[str, Any]:
    """A stored report with the `recording` that it is of. Raises RequestError."""
    return _simulated_report(tuple(rig.items()), seed or 0)


def simulated_file(exercise: Exercise, variant: Variant, separators: Language = "en") -> bytes:
    """The file that the variant's references are of. In Italian, the same numbers with decimal commas."""
    return _file(variant.extras[measurements_asked(exercise)[0].name]["recording"], separators)


def departures(report: Mapping[str, Any], rig: Values) -> dict[str, float]:
    """For each quantity that has a given counterpart, how far that is from it, as a share of it."""
    return {
        name: abs(float(rig[quantity.nominal]) / report["answers"][name] - 1)
        for name, quantity in QUANTITIES.items()
        if quantity.nominal
    }


@lru_cache(maxsize=4)  # Each of a variant's questions asks for it in turn.
def _simulated_report(inputs: tuple[tuple[str, Value], ...], seed: int) -> Mapping[str, Any]:
    rig = dict(inputs)
    for run in range(_MOST_RUNS):
        recording = _packed(student_recording(rig, seed + (run << 64)))
        report = {**report_to_stored(analyse_file(_file(recording, "en"), rig)), "recording": recording}
        misses = (off - QUANTITIES[name].tolerance.amount for name, off in departures(report, rig).items())
        if min(misses) > _CLEAR_MISS:
            break
    return report


def _packed(recording: Recording) -> dict[str, Any]:
    columns = (recording.time, recording.encoder, recording.lvdt)
    packed = [pack((column * 10**_DECIMALS).round().astype(np.int64)) for column in columns]
    return {"decimals": _DECIMALS, "columns": packed}


def _file(stored: Mapping[str, Any], separators: Language) -> bytes:
    """IEEE 754 fixes the quotient of two whole numbers, so every machine writes the same bytes."""
    columns = (unpack(column) / 10 ** stored["decimals"] for column in stored["columns"])
    return recording_csv(Recording(*columns), separators)
