"""Solving a stored variant again under another version of its exercise, from the same numbers."""

from dataclasses import replace

from exercises.definition import variant as definition
from exercises.definition.drawing import read_parameters
from exercises.definition.errors import RequestError
from exercises.definition.measurement import measurements_asked, rig_values
from exercises.definition.model import Exercise
from exercises.grading.families import with_references
from exercises.grading.measurement import reference_from
from exercises.language import Text
from exercises.store.models import Variant

_OTHER_CALIBRATION = Text(
    "It calibrates the rig otherwise, and the recording that you assigned was analysed with the old values.",
    "Tara il banco in un altro modo, e l'acquisizione assegnata è stata analizzata con i vecchi valori.",
)


def solve_again(row: Variant, exercise: Exercise) -> definition.Variant:
    """With the row's parameters, seed, fingerprint and recording. Nothing is stored. Raises RequestError."""
    old = row.solved()
    made = definition.solve_variant(exercise, read_parameters(exercise, old.parameters), seed=old.seed)
    made = replace(made, fingerprint=old.fingerprint)
    if asked := measurements_asked(exercise):
        from exercises.grading.measurement_recording import report_to_stored, simulated_file
        from exercises.recordings.report import analyse_file

        rig = rig_values(exercise, made.values)
        if row.recording is None:
            # Simulating it again could give another file than the one that the student has worked on.
            recording = old.extras[measurements_asked(row.exercise)[0].name]["recording"]
            analysed = analyse_file(simulated_file(row.exercise, old), rig)
            report = {**report_to_stored(analysed), "recording": recording}
        elif rig == rig_values(row.exercise, old.values):
            report = row.recording.report
        else:
            raise RequestError("other_calibration", _OTHER_CALIBRATION)
        made = replace(
            made, extras={each.name: reference_from(report, each, exercise, made) for each in asked}
        )
    return with_references(exercise, made)
