"""The part of a form where exercises are ticked, each with its points, its questions and its recording."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.conf import settings
from django.forms.boundfield import BoundWidget
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from exercises.definition.measurement import measurements_offered
from exercises.store.analyses import wait_for
from exercises.store.models import Analysis, ExerciseVersion
from mechgrader.accounts.models import User
from mechgrader.authoring.library import key_of, versions_for
from mechgrader.coursework.choices import USUAL_POINTS, Choice
from mechgrader.pages.access import page_language
from mechgrader.pages.forms import errors_shown_on
from mechgrader.rig.assigning import notes_on
from mechgrader.rig.forms import RecordingForm

# Django refuses a post of more than 1,000 fields. Past this many, an exercise is offered without its details.
MOST_DETAIL_FIELDS = 800


class PointsField(forms.DecimalField):
    def __init__(self, **options: Any) -> None:
        super().__init__(**{"label": _("Points"), **options}, min_value=0, max_digits=6, decimal_places=2)


@dataclass(frozen=True)
class Row:
    box: BoundWidget
    source: str
    questions: forms.BoundField | None
    points: forms.BoundField | None
    recording: RecordingForm | None


class ExercisesForm(forms.Form):
    exercises = forms.MultipleChoiceField(
        label=_("Exercises"),
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Choose at least one exercise.")},
    )

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user
        self.versions = {key_of(version, user): version for version in versions_for(user)}
        self.recordings: dict[str, RecordingForm] = {}
        boxes, room, language = [], MOST_DETAIL_FIELDS, page_language()
        for key, version in self.versions.items():
            exercise = version.exercise
            words = exercise.title[language], exercise.summary[language]
            boxes.append((key, format_html('{} <span class="note">{}</span>', *words)))
            if (room := room - len(exercise.offered) - 1) >= 0:
                self._add_details(key, version)
        self.fields["exercises"].choices = boxes  # type: ignore[attr-defined]

    def exercise_rows(self) -> list[Row]:
        rows = []
        for box in self["exercises"]:
            key = box.data["value"]
            questions, points = (self[name] if name in self.fields else None for name in _details_of(key))
            rows.append(
                Row(box, self._source(self.versions[key]), questions, points, self.recordings.get(key))
            )
        return rows

    def clean(self) -> dict[str, Any]:
        super().clean()
        details = {
            key: [self.cleaned_data.pop(name, None) for name in _details_of(key)] for key in self.versions
        }
        if "exercises" in self.cleaned_data:
            self.cleaned_data["exercises"] = [
                self._choice(key, *details[key]) for key in self.cleaned_data["exercises"]
            ]
        return self.cleaned_data

    def notes(self) -> list[str]:
        """What the analyses of the recordings had to assume or mend."""
        recordings = (choice.recording for choice in self.cleaned_data["exercises"])
        return [note for recording in recordings if recording for note in notes_on(recording)]

    def _add_details(self, key: str, version: ExerciseVersion) -> None:
        exercise, language = version.exercise, page_language()
        questions, points = _details_of(key)
        self.fields[questions] = forms.MultipleChoiceField(
            label=exercise.title[language],
            choices=[(name, question.label[language]) for name, question in exercise.offered.items()],
            initial=list(exercise.asked),
            widget=forms.CheckboxSelectMultiple,
            required=False,
        )
        self.fields[points] = PointsField(initial=USUAL_POINTS, required=False)
        if version.owner_id is None and measurements_offered(exercise):
            prefix = f"recording-{key}"
            sent = (self.data, self.files) if self._names_a_recording(key, prefix) else ()
            self.recordings[key] = RecordingForm(*sent, user=self.user, exercise=exercise, prefix=prefix)

    def _source(self, version: ExerciseVersion) -> str:
        if version.owner_id is None:
            return ""
        return str(_("Your own exercises") if version.owner_id == self.user.pk else _("Shared by colleagues"))

    def _choice(self, key: str, questions: list[str] | None, points: Any) -> Choice:
        # Unticked boxes send nothing, so a mark tells "none of them" from a form that has no such boxes.
        return Choice(
            key,
            points=USUAL_POINTS if points is None else points,
            questions=questions if "choosing_questions" in self.data else None,
            recording=self._analysis(key),
            version=self.versions[key],
        )

    def _names_a_recording(self, key: str, prefix: str) -> bool:
        named = f"{prefix}-file" in self.files or self.data.get(f"{prefix}-earlier")
        return bool(named) and key in (self["exercises"].data or ())

    def _analysis(self, key: str) -> Analysis | None:
        """Made before the set is, and outside its transaction. The service judges it."""
        recording = self.recordings.get(key)
        if recording is None or not recording.is_bound:
            return None
        if recording.is_valid():
            with errors_shown_on(recording):
                return wait_for(recording.analysis(), settings.SOLVE_WAIT)
        self.add_error(None, _("Nothing was saved yet. Correct the fields marked below."))
        return None


def _details_of(key: str) -> tuple[str, str]:
    return f"questions-{key}", f"points-{key}"
