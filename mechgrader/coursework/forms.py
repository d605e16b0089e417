"""The problem set form. Validate and render it with the course's time zone active."""

from datetime import datetime
from typing import Any

from django import forms
from django.conf import settings
from django.core.exceptions import ValidationError
from django.forms.boundfield import BoundWidget
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.measurement import measurements_offered
from exercises.store.analyses import wait_for
from exercises.store.models import Analysis
from mechgrader.accounts.models import User
from mechgrader.coursework.models import MOST_ATTEMPTS, FeedbackRelease, ProblemSet, SolutionRelease
from mechgrader.coursework.problem_sets import Choice
from mechgrader.pages.access import page_language
from mechgrader.pages.forms import errors_shown_on
from mechgrader.rig.forms import RecordingForm


def _check_year(moment: datetime) -> None:
    if not 2000 <= moment.year <= 2999:
        raise ValidationError(_("Check the year: write it with four digits, from 2000 to 2999."))


class MomentField(forms.DateTimeField):
    widget = forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M")
    default_validators = [_check_year]

    def to_python(self, value: Any) -> datetime | None:
        try:
            return super().to_python(value)
        except ValidationError as error:
            if error.code != "ambiguous_timezone":  # Django takes no `error_messages` for this one.
                raise
            raise ValidationError(
                _("The clocks change then, so this time is skipped or comes twice. Choose another.")
            ) from None


def _exercise_choices() -> list[tuple[str, str]]:
    language = page_language()
    return [
        (e.slug, format_html('{} <span class="note">{}</span>', e.title[language], e.summary[language]))
        for e in map(builtin_exercise, builtin_slugs())
    ]


class PercentField(forms.IntegerField):
    """A fraction, shown and typed as a whole percentage."""

    def prepare_value(self, value: Any) -> Any:
        return round(100 * value) if isinstance(value, float) else value

    def clean(self, value: Any) -> float:
        return float(super().clean(value)) / 100


class ProblemSetForm(forms.Form):
    title = forms.CharField(label=_("Title"), max_length=200)
    opens_at = MomentField(label=_("Opening date"))
    due_at = MomentField(
        label=_("Due date"), required=False, help_text=_("Leave it empty to keep the set open.")
    )
    attempts_allowed = forms.IntegerField(
        label=_("Attempts for each problem"),
        min_value=1,
        max_value=MOST_ATTEMPTS,
        initial=ProblemSet._meta.get_field("attempts_allowed").default,
        help_text=_("The best attempt counts."),
    )
    feedback_release = forms.ChoiceField(
        label=_("Show marks and feedback"),
        choices=FeedbackRelease.choices,
        initial=FeedbackRelease.AT_ONCE,
        widget=forms.RadioSelect,
    )
    solution_release = forms.ChoiceField(
        label=_("Show the worked solution"),
        choices=SolutionRelease.choices,
        initial=SolutionRelease.WHEN_FINISHED,
        widget=forms.RadioSelect,
        help_text=_("It never shows before the marks do."),
    )
    follow_through_credit = PercentField(
        label=_("Credit for follow-through, in %"),
        min_value=0,
        max_value=100,
        initial=1.0,
        help_text=_("For an answer that follows correctly from the student’s own earlier slip."),
    )
    units_required = forms.BooleanField(
        label=_("Require a unit with each number"),
        required=False,
        help_text=_("Otherwise a bare number is in the unit beside its field."),
    )


class NewProblemSetForm(ProblemSetForm):
    exercises = forms.MultipleChoiceField(
        label=_("Exercises"),
        choices=_exercise_choices,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Choose at least one exercise.")},
    )

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.recordings: dict[str, RecordingForm] = {}
        for exercise in map(builtin_exercise, builtin_slugs()):
            if measurements_offered(exercise):
                prefix = f"recording-{exercise.slug}"
                sent = (self.data, self.files) if self._names_a_recording(exercise.slug, prefix) else ()
                self.recordings[exercise.slug] = RecordingForm(
                    *sent, user=user, exercise=exercise, prefix=prefix
                )
            self.fields[_questions_field(exercise.slug)] = forms.MultipleChoiceField(
                label=exercise.title[page_language()],
                choices=[(name, q.label[page_language()]) for name, q in exercise.offered.items()],
                initial=list(exercise.asked),
                widget=forms.CheckboxSelectMultiple,
                required=False,
            )

    def exercise_rows(self) -> list[tuple[BoundWidget, forms.BoundField, RecordingForm | None]]:
        """Each exercise's checkbox, with the choice of its questions and of its recording."""
        boxes = {box.data["value"]: box for box in self["exercises"]}
        return [(box, self[_questions_field(slug)], self.recordings.get(slug)) for slug, box in boxes.items()]

    def clean(self) -> dict[str, Any]:
        chosen = {slug: self.cleaned_data.pop(_questions_field(slug), []) for slug in builtin_slugs()}
        # Unticked boxes send nothing, so a mark tells "none of them" from a form that has no such boxes.
        choosing = "choosing_questions" in self.data
        if "exercises" in self.cleaned_data:
            self.cleaned_data["exercises"] = [
                Choice(slug, questions=chosen[slug] if choosing else None, recording=self._analysis(slug))
                for slug in self.cleaned_data["exercises"]
            ]
        return self.cleaned_data

    def _names_a_recording(self, slug: str, prefix: str) -> bool:
        named = f"{prefix}-file" in self.files or self.data.get(f"{prefix}-earlier")
        return bool(named) and slug in (self["exercises"].data or ())

    def _analysis(self, slug: str) -> Analysis | None:
        """Made before the set is, and outside its transaction. The service judges it."""
        recording = self.recordings.get(slug)
        if recording is None or not recording.is_bound:
            return None
        if recording.is_valid():
            with errors_shown_on(recording):
                return wait_for(recording.analysis(), settings.SOLVE_WAIT)
        self.add_error(None, _("Nothing was saved yet. Correct the fields marked below."))
        return None


def _questions_field(slug: str) -> str:
    return f"questions-{slug}"
