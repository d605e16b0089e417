from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from mechgrader.accounts.models import Scope

SCOPE_NAMES = {
    Scope.SUBMIT: _("Submit"),
    Scope.GRADE: _("Grade"),
    Scope.READ_COURSES: _("Read courses"),
    Scope.MANAGE_COURSES: _("Manage courses"),
}
_SCOPE_NOTES = {
    Scope.SUBMIT: _("Read your own problems, and submit answers to them."),
    Scope.GRADE: _("Solve and grade any numbers, one by one or in batches."),
    Scope.READ_COURSES: _("Read what you can see of your courses, including students’ names and marks."),
    Scope.MANAGE_COURSES: _("Read your courses, and make every change that you can make yourself."),
}


class TokenForm(forms.Form):
    name = forms.CharField(
        label=_("Token name"), max_length=100, help_text=_("Say which program or computer it is for.")
    )
    scopes = forms.TypedMultipleChoiceField(
        label=_("What it may do"),
        coerce=Scope,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Choose at least one thing that it may do.")},
    )
    days = forms.TypedChoiceField(
        label=_("Expires after"),
        coerce=int,
        initial=30,
        choices=[
            (1, _("1 day")),
            (7, _("7 days")),
            (30, _("30 days")),
            (90, _("90 days")),
            (365, _("1 year")),
        ],
    )

    def __init__(self, data: Any, *, offered: Sequence[Scope]) -> None:
        super().__init__(data, initial={"scopes": offered if len(offered) == 1 else []})
        field: Any = self.fields["scopes"]
        field.choices = [
            (scope, format_html('{} <span class="note">{}</span>', SCOPE_NAMES[scope], _SCOPE_NOTES[scope]))
            for scope in offered
        ]
