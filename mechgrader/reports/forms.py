from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from mechgrader.reports.overrides import LONGEST_REASON


class PointsField(forms.FloatField):
    """Takes a decimal point or a comma in either language."""

    def to_python(self, value: Any) -> Any:
        return super().to_python(value.replace(",", ".") if isinstance(value, str) else value)


class LiftingForm(forms.Form):
    reason = forms.CharField(
        label=_("Reason"),
        max_length=LONGEST_REASON,
        help_text=_("It is kept in the log, with your name and the time. The student does not see it."),
    )


class OverrideForm(LiftingForm):
    points = PointsField(
        label=_("Points"), widget=forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})
    )
    field_order = ["points", "reason"]
