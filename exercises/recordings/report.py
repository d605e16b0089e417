"""The analysis of a recording, the same for the command line, the pages and the API."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, TypeVar

import numpy as np

from exercises.definition.errors import RequestError
from exercises.figures.plot import Plot
from exercises.language import LANGUAGES, Language, Text
from exercises.quantities.units import parse_unit
from exercises.recordings.errors import RecordingError
from exercises.recordings.messages import fault_text, finding_text
from exercises.recordings.plots import stage_plots
from exercises.recordings.reading import read_recording
from solvers.errors import MechanismError
from solvers.rig_analysis import analyse
from solvers.rig_recording import Calibration, Design, Recording, RecordingFault
from solvers.rig_simulation import plan_run, simulate

EXERCISE = "cam-test-rig"

_Part = TypeVar("_Part", Calibration, Design)
_BAD_RATE = Text(
    "The sample rate must be from 1 Hz to 10 MHz.",
    "La frequenza di campionamento deve essere tra 1 Hz e 10 MHz.",
)
_OUT_OF_RANGE = Text(
    "The numbers of the recording or of its calibration are too large or too small to compute with.",
    "I numeri dell'acquisizione o della taratura sono troppo grandi o troppo piccoli per il calcolo.",
)


@dataclass(frozen=True)
class Answer:
    label: Text
    unit: str | None  # None for yes or no


ANSWERS = {
    "mean_speed": Answer(Text("Mean speed of the cam", "Velocità media della camma"), "rad/s"),
    "speed_deviation": Answer(
        Text("Standard deviation of the speed", "Deviazione standard della velocità"), "rad/s"
    ),
    "measured_lift": Answer(Text("Measured lift", "Alzata misurata"), "mm"),
    "measured_rise_angle": Answer(Text("Measured angle of the rise", "Angolo di salita misurato"), "deg"),
    "profile_error": Answer(Text("Profile error (RMS)", "Errore di profilo (RMS)"), "mm"),
    "separation_seen": Answer(Text("The follower leaves the cam", "La punteria si stacca dalla camma"), None),
}


@dataclass(frozen=True)
class Report:
    """It holds no samples, so its size does not depend on the recording's."""

    answers: Mapping[str, float | bool]  # in SI, named as in ANSWERS
    notes: tuple[Text, ...]
    plots: Mapping[Language, Mapping[str, Plot]]  # by language, then by stage
    rows: int
    duration: float


def analyse_file(
    data: bytes,
    values: Mapping[str, Any],
    *,
    language: Language | None = None,
    sample_rate: float | None = None,
) -> Report:
    """`values` has the exercise's parameters in SI, as a variant's do. Raises RequestError.

    `language` settles a file whose numbers could be read two ways. `sample_rate` is for one without times.
    """
    if sample_rate is not None and not 1 <= sample_rate <= 1e7:
        raise RequestError("bad_request", _BAD_RATE)
    with np.errstate(all="ignore"):
        recording, notes = read_recording(
            data, _part(Calibration, values), language=language, sample_rate=sample_rate
        )
    return analyse_recording(recording, values, notes)


def analyse_recording(
    recording: Recording, values: Mapping[str, Any], notes: tuple[Text, ...] = ()
) -> Report:
    calibration, design = _part(Calibration, values), _part(Design, values)
    try:
        with np.errstate(over="raise", invalid="raise", divide="raise"):
            analysis = analyse(recording, calibration, design)
    except RecordingFault as fault:
        raise RecordingError(fault_text(fault)) from None
    except ArithmeticError:
        raise RecordingError(_OUT_OF_RANGE) from None
    return Report(
        answers={name: getattr(analysis, name) for name in ANSWERS},
        notes=(*notes, *(finding_text(finding, analysis.best_law) for finding in analysis.findings)),
        plots={language: stage_plots(recording, analysis, language) for language in LANGUAGES},
        rows=recording.time.size,
        duration=float(recording.time[-1] - recording.time[0]),
    )


def student_recording(values: Mapping[str, Any], seed: int) -> Recording:
    """The simulated recording for a variant's values: see `solvers.rig_simulation.plan_run`."""
    try:
        run = plan_run(_part(Design, values), values["cam_speed"], seed, most_lift=values["lvdt_range"])
        return simulate(run, _part(Calibration, values), seed)
    except MechanismError as error:
        raise RequestError("bad_parameter", str(error)) from None


def rig_reply(report: Report, parameters: Mapping[str, Any], language: Language = "en") -> dict[str, Any]:
    """The JSON of `solve`, with notes. `parameters` are as written, such as a variant's."""
    answers: dict[str, dict[str, Any]] = {}
    for name, answer in ANSWERS.items():
        value = report.answers[name]
        if answer.unit is None:
            answers[name] = {"value": value}
        else:
            answers[name] = {
                "value": float(f"{parse_unit(answer.unit).from_si(value):.6g}"),
                "unit": answer.unit,
            }
    notes = [note[language] for note in report.notes]
    return {"exercise": EXERCISE, "parameters": dict(parameters), "answers": answers, "notes": notes}


def _part(kind: type[_Part], values: Mapping[str, Any]) -> _Part:
    try:
        return kind(**{field.name: values[field.name] for field in fields(kind)})
    except MechanismError as error:
        raise RequestError("bad_parameter", str(error)) from None
