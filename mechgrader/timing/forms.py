"""The form for an extension. Validate and render it with the course's time zone active."""

from typing import Any, cast

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from mechgrader.coursework.forms import MomentField
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.models.sets import MOST_ATTEMPTS, MOST_MINUTES
from mechgrader.timing.extensions import Grant


class IdsField(forms.Field):
    widget = forms.MultipleHiddenInput

    def to_python(self, value: Any) -> list[int]:
        try:
            return [int(text) for text in value or ()]
        except ValueError:
            raise ValidationError(_("Choose at least one student.")) from None


class ExtensionForm(forms.Form):
    students = IdsField(error_messages={"required": _("Choose at least one student.")})
    due_at = MomentField(label=_("Their due date"), required=False)
    extra_minutes = forms.IntegerField(
        label=_("Extra minutes"),
        required=False,
        min_value=0,
        max_value=MOST_MINUTES,
        help_text=_("In all, beyond the time limit. A student whose time is up can start the clock again."),
    )
    extra_attempts = forms.IntegerField(
        label=_("Extra attempts for each problem"), required=False, min_value=0, max_value=MOST_ATTEMPTS
    )
    reason = forms.CharField(
        label=_("Reason"), required=False, max_length=500, help_text=_("Students do not see it.")
    )

    def __init__(self, data: Any, problem_set: ProblemSet) -> None:
        super().__init__(data)
        self.fields["due_at"].help_text = _("In the time zone %(zone)s.") % {
            "zone": problem_set.course.time_zone
        }
        if not problem_set.due_at:
            del self.fields["due_at"]
        if not problem_set.time_limit:
            del self.fields["extra_minutes"]

    @property
    def grant(self) -> Grant:
        filled = {name: value for name, value in self.cleaned_data.items() if value not in (None, "")}
        del filled["students"]
        return cast(Grant, filled)
