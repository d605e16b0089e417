"""Putting an instructor's recording in the place of the simulated ones."""

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from exercises.definition.drawing import make_variant
from exercises.definition.errors import RequestError
from exercises.definition.measurement import measurements_asked, rig_values
from exercises.definition.measurement_quantities import QUANTITIES, RIG_INPUTS
from exercises.definition.model import Exercise
from exercises.quantities.display import format_quantity
from exercises.quantities.units import parse_unit
from exercises.store.analyses import cause_of, keep_recording
from exercises.store.models import Analysis, AssignedRecording
from mechgrader.pages.access import page_language

# A given that is further than this from what was measured belongs to another rig, or another run.
MOST_DEPARTURE = 0.25


def assigned_recording(analysis: Analysis, exercise: Exercise) -> AssignedRecording:
    """`exercise` asks the set's questions. Raises ValidationError with the cause."""
    language = page_language()
    try:
        causes = _objections(analysis, exercise)
        if not causes:
            return keep_recording(analysis)
    except RequestError as error:
        causes = [error.text[language]]
    raise ValidationError([f"{exercise.title[language]}: {cause}" for cause in causes])


def notes_on(analysis: Analysis) -> list[str]:
    """What a solved analysis had to assume or mend."""
    return [note[page_language()] for note in analysis.report["notes"]]


def _objections(analysis: Analysis, exercise: Exercise) -> list[str]:
    if not measurements_asked(exercise) or analysis.version.digest != exercise.digest:
        return [_("No question on the recording is chosen. Tick at least one, or leave the recording out.")]
    if analysis.has_failed:
        return [cause_of(analysis)[page_language()]]
    if not analysis.is_solved:
        return [_("The recording is still being analysed. It is kept: send this form again in a moment.")]
    return _strange_givens(analysis, exercise)


def _strange_givens(analysis: Analysis, exercise: Exercise) -> list[str]:
    from exercises.grading.measurement_recording import departures

    rig = rig_values(exercise, make_variant(exercise, parameters=analysis.parameters).values)
    wording = {
        "mean_speed": _("The cam turns at %(measured)s in the recording, but the given speed is %(given)s."),
        "measured_lift": _(
            "The lift is %(measured)s in the recording, but %(given)s in the design. "
            "Check that, and the LVDT’s calibration."
        ),
        "measured_rise_angle": _(
            "The rise takes %(measured)s in the recording, but %(given)s in the design. "
            "Check that, and the motion law."
        ),
    }
    causes = []
    for name, departure in departures(analysis.report, rig).items():
        if departure > MOST_DEPARTURE:
            nominal = QUANTITIES[name].nominal
            unit = parse_unit(RIG_INPUTS[nominal] or "")
            measured, given = (
                format_quantity(float(value), unit, page_language(), 3)
                for value in (analysis.report["answers"][name], rig[nominal])
            )
            causes.append(wording[name] % {"measured": measured, "given": given})
    return causes
