"""The problem set form. Validate and render it with the course's time zone active."""

import re
from datetime import datetime
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.timezone import localtime
from django.utils.translation import gettext_lazy as _

from mechgrader.coursework.choice_forms import ExercisesForm
from mechgrader.coursework.item_pools import Pooling
from mechgrader.coursework.models import (
    MOST_ATTEMPTS,
    FeedbackRelease,
    ProblemSet,
    Scoring,
    SolutionRelease,
)
from mechgrader.coursework.models.sets import MOST_MINUTES

MINUTES = "%Y-%m-%dT%H:%M"
DAY_AND_TIME = re.compile(r"\s*\d{4,}-\d\d?-\d\d?[T ]\d\d?:\d\d")
# The options that are folded away, by the part of the form that holds them.
FOLDED = {
    "time": ("late_until", "late_penalty", "late_penalty_per_day", "time_limit"),
    "marking": ("scoring", "follow_through_credit", "units_required"),
    "help": ("practice_enabled", "explorer_enabled"),
}
# A post without `scoring` is from a form that did not have these, and leaves them as they are.
ADDED_WITH_SCORING = (*FOLDED["time"], "scoring", *FOLDED["help"])


def _check_year(moment: datetime) -> None:
    if not 2000 <= moment.year <= 2999:
        raise ValidationError(_("Check the year: write it with four digits, from 2000 to 2999."))


class MomentField(forms.DateTimeField):
    widget = forms.DateTimeInput({"type": "datetime-local"}, format=MINUTES)
    default_validators = [_check_year]

    def to_python(self, value: Any) -> datetime | None:
        try:
            moment = super().to_python(value)
        except ValidationError as error:
            if error.code != "ambiguous_timezone":  # Django takes no `error_messages` for this one.
                raise
            raise ValidationError(
                _("The clocks change then, so this time is skipped or comes twice. Choose another.")
            ) from None
        # Django would read a day alone as its first minute, and 03/05 by the request's language.
        if moment and isinstance(value, str) and not DAY_AND_TIME.match(value):
            raise ValidationError(_("Give the day and the time, as in 2030-03-15T23:59."))
        return moment


class PercentField(forms.FloatField):
    """A fraction, shown and typed as a percentage. Empty is zero."""

    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=0, max_value=100, **options)

    def prepare_value(self, value: Any) -> Any:
        return f"{100 * value:.10g}" if isinstance(value, float) else value

    def clean(self, value: Any) -> float:
        return round((super().clean(value) or 0) / 100, 12)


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
        initial=1.0,
        help_text=_("For an answer that follows correctly from the student’s own earlier slip."),
    )
    units_required = forms.BooleanField(
        label=_("Require a unit with each number"),
        required=False,
        help_text=_("Otherwise a bare number is in the unit beside its field."),
    )
    scoring = forms.ChoiceField(
        label=_("Which attempt counts"),
        choices=Scoring.choices,
        initial=Scoring.BEST,
        widget=forms.RadioSelect,
    )
    late_until = MomentField(
        label=_("Take late work until"), required=False, help_text=_("Leave it empty to take none.")
    )
    late_penalty = PercentField(
        label=_("Late penalty, in %"),
        required=False,
        initial=0.0,
        help_text=_("The share of its score that a late attempt loses."),
    )
    late_penalty_per_day = PercentField(
        label=_("And for each day, in %"),
        required=False,
        initial=0.0,
        help_text=_("Added for each day begun, from the first."),
    )
    time_limit = forms.IntegerField(
        label=_("Time limit, in minutes"),
        required=False,
        min_value=1,
        max_value=MOST_MINUTES,
        help_text=_("For the whole set, from when each student starts it. Leave it empty for no limit."),
    )
    practice_enabled = forms.BooleanField(
        label=_("Allow practice on these exercises"), required=False, initial=True
    )
    explorer_enabled = forms.BooleanField(
        label=_("Allow the explorer for these exercises"), required=False, initial=True
    )

    def clean(self) -> dict[str, Any]:
        super().clean()
        for name in ADDED_WITH_SCORING if "scoring" not in self.data else ():
            self.errors.pop(name, None)
            self.cleaned_data.pop(name, None)
        for name, moment in self.initial.items():
            # The field shows neither seconds nor which of two equal hours it is. Saving must lose neither.
            if isinstance(moment, datetime) and self.data.get(name) == f"{localtime(moment):{MINUTES}}":
                self.errors.pop(name, None)
                self.cleaned_data[name] = moment
        return self.cleaned_data

    def unfolded(self) -> dict[str, bool]:
        """Whether each folded part has an error, or anything but its defaults."""
        return {part: any(map(self._needs_seeing, names)) for part, names in FOLDED.items()}

    def _needs_seeing(self, name: str) -> bool:
        value = getattr(self, "cleaned_data", self.initial).get(name, usual := getattr(ProblemSet(), name))
        return name in self.errors or value != usual


class NewProblemSetForm(ProblemSetForm, ExercisesForm):
    draw = forms.IntegerField(
        label=_("Exercises for each student"),
        required=False,
        min_value=1,
        help_text=_("Each student gets this many of the ticked ones, at random. Leave it empty for all."),
    )

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        draw = cleaned.pop("draw", None)
        count = len(cleaned.get("exercises", ()))
        if draw and count and draw != count:
            cleaned["pools"] = [Pooling(draw, range(1, count + 1))]
        return cleaned
