from django import forms
from django.utils.translation import gettext_lazy as _

from mechgrader.courses.models import ExplorerAccess, time_zone_names


def _time_zone_choices() -> list[tuple[str, str]]:
    return [(name, name.replace("_", " ")) for name in time_zone_names()]


class CourseForm(forms.Form):
    name = forms.CharField(label=_("Course name"), max_length=200)
    time_zone = forms.ChoiceField(
        label=_("Time zone"),
        choices=_time_zone_choices,
        initial="UTC",
        help_text=_("Every date in the course is shown and entered in this zone."),
    )
    practice_enabled = forms.BooleanField(
        label=_("Let students practise"),
        required=False,
        initial=True,
        help_text=_(
            "They get feedback on other numbers for the exercises that you have assigned. "
            "It never counts, and never uses anyone’s assigned numbers."
        ),
    )
    explorer_access = forms.ChoiceField(
        label=_("Let students use the explorer"),
        choices=ExplorerAccess.choices,
        initial=ExplorerAccess.NEVER,
        required=False,
        widget=forms.RadioSelect,
        help_text=_(
            "It shows the answers for any numbers, their own too. "
            "So if you reopen a set, they may have seen its answers."
        ),
    )

    def clean_explorer_access(self) -> str:
        return str(self.cleaned_data["explorer_access"] or ExplorerAccess.NEVER)
