from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from exercises.quantities.errors import excerpt
from mechgrader.accounts.models import User
from mechgrader.courses.models import Role
from mechgrader.rosters.reading.headers import FIELDS
from mechgrader.rosters.reading.person import DETAILS
from mechgrader.rosters.reading.roster import Corrections, Roster
from mechgrader.throttling.passwords import guessing_own

LABELS = {
    "first_name": _("First name"),
    "last_name": _("Last name"),
    "full_name": _("Full name"),
    "username": _("Username"),
    "email": _("Email"),
    "student_id": _("Student number"),
    "section": _("Section"),
}
# An account keeps the username that it signs in with.
LISTED_LABELS = {**LABELS, "username": _("Username on the class list")}
_MOST_HEADER_LINES = 60


class FileForm(forms.Form):
    file = forms.FileField(
        label=_("Class list"), help_text=_("CSV, TSV, xlsx, or Blackboard’s .xls. At most 10 MB.")
    )


class CorrectionsForm(forms.Form):
    """What was posted, before the file is read. `LayoutForm` shows the same fields."""

    header_line = forms.IntegerField(min_value=0, required=False)
    shown_header_line = forms.IntegerField(required=False)
    surname_first = forms.NullBooleanField()
    accept_likely = forms.BooleanField(required=False)
    drop_missing = forms.BooleanField(required=False)

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.fields.update({name: forms.IntegerField(min_value=0, required=False) for name in FIELDS})

    @property
    def corrections(self) -> Corrections:
        values = self.cleaned_data
        if values["header_line"] != values["shown_header_line"]:
            return Corrections(values["header_line"])  # Another header has other columns.
        columns = {name: values[name] for name in FIELDS if values[name] is not None}
        return Corrections(values["header_line"], columns, values["surname_first"])


class LayoutForm(forms.Form):
    """How the file was read, ready to be corrected."""

    def __init__(self, roster: Roster) -> None:
        super().__init__()
        layout, rows = roster.layout, roster.rows
        lines = [
            (line, f"{line}: {excerpt(' · '.join(filter(None, row)))}")
            for at, (line, row) in enumerate(zip(rows.lines, rows.cells, strict=True))
            if at < _MOST_HEADER_LINES or line == layout.header_line
        ]
        self.fields["header_line"] = forms.ChoiceField(
            label=_("Header line"), choices=[(0, _("No header")), *lines], initial=layout.header_line
        )
        start = roster.people[0].line if roster.people else 0
        example = next((row for line, row in roster.body if line >= start), rows.cells[0])
        titles = roster.headers or [""] * len(example)
        columns = [
            (number, f"{number}: {excerpt(title or cell)}")
            for number, (title, cell) in enumerate(zip(titles, example, strict=True), start=1)
        ]
        for name in FIELDS:
            self.fields[name] = forms.ChoiceField(
                label=LABELS[name], choices=[(0, "—"), *columns], initial=layout.columns.get(name, -1) + 1
            )
        if "full_name" in layout.columns:
            self.fields["surname_first"] = forms.ChoiceField(
                label=_("A full name starts with"),
                choices=[("false", LABELS["first_name"]), ("true", LABELS["last_name"])],
                initial=str(layout.surname_first).lower(),
            )


class MemberForm(forms.Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in DETAILS:
            widget = forms.TextInput({"autocomplete": "off"})
            self.fields[name] = forms.CharField(label=LABELS[name], required=False, widget=widget)
        self.fields["role"] = forms.ChoiceField(
            label=_("Role"),
            choices=Role.choices,
            initial=Role.STUDENT,
            widget=forms.RadioSelect,
            help_text=_(
                "An assistant sees everything, overrides marks and handles paper, but changes no sets, "
                "roster or settings. An instructor can do all that you can in this course."
            ),
        )

    @property
    def details(self) -> dict[str, str]:
        return {name: self.cleaned_data[name] for name in DETAILS}


class AddressForm(forms.Form):
    email = forms.EmailField(
        label=_("New email address"),
        required=False,
        max_length=254,
        help_text=_("Leave it empty to remove your address."),
        widget=forms.EmailInput({"autocomplete": "email"}),
    )
    password = forms.CharField(
        label=_("Your password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    def __init__(self, *args: Any, user: User) -> None:
        super().__init__(*args)
        self.user = user

    def clean_password(self) -> None:
        """Raises ThrottledError."""
        with guessing_own(self.user):
            if not self.user.check_password(self.cleaned_data["password"]):
                raise forms.ValidationError(_("The password is wrong."))


class ForgottenForm(forms.Form):
    name = forms.CharField(
        label=_("Username or email"),
        max_length=254,
        widget=forms.TextInput({"autocomplete": "username", "autocapitalize": "none"}),
    )
