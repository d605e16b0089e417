from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

KINDS = {"sheets": _("Sheets to hand out"), "key": _("Answer key"), "solutions": _("Worked solutions")}
PACKINGS = {"pdf": _("One PDF"), "zip": _("A zip, with a PDF for each student")}
PAPERS = {"a4": "A4", "letter": "Letter"}
LANGUAGE_NAMES = {"en": "English", "it": "Italiano"}


class BuildForm(forms.Form):
    kind = forms.ChoiceField(label=_("What to print"), choices=KINDS.items(), widget=forms.RadioSelect)
    packing = forms.ChoiceField(label=_("File"), choices=PACKINGS.items(), widget=forms.RadioSelect)
    language = forms.ChoiceField(label=_("Language"), choices=LANGUAGE_NAMES.items())
    paper = forms.ChoiceField(label=_("Paper size"), choices=PAPERS.items())
    student = forms.CharField(
        label=_("Only for one student"),
        help_text=_("A username or a student number. Leave it empty for the whole class."),
        required=False,
        max_length=200,
    )


class SheetForm(forms.Form):
    sheet = forms.CharField(
        label=_("Code, username or student number"),
        max_length=200,
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "none", "spellcheck": "false"}),
    )

    def __init__(self, *args: Any, focused: bool = False, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["sheet"].widget.attrs["autofocus"] = focused


class TableForm(forms.Form):
    table = forms.FileField(label=_("Table of answers"), help_text=_("CSV, TSV or xlsx."))
