"""A recording, with the calibration and the design of its rig."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from exercises.definition.errors import RequestError
from exercises.definition.model import Exercise, Parameter
from exercises.definition.parameters import read_parameter, write_number
from exercises.definition.trial import TrialError, as_typed, read_setting, setting_of, try_settings
from exercises.quantities.errors import UnreadableError
from exercises.store.analyses import analyses_of, request_analysis
from exercises.store.models import Analysis, Upload
from exercises.store.uploads import UploadRefusedError, check_size, find_upload, store_upload
from exercises.store.versions import builtin_version
from mechgrader.accounts.models import User
from mechgrader.pages.access import page_language

_GIVEN = "given-"


class RecordingForm(forms.Form):
    """A file is stored as soon as it arrives, and then stays chosen, since a browser forgets it."""

    use_required_attribute = False

    file = forms.FileField(
        label=_("Recording"),
        required=False,
        help_text=_(
            "Columns of time, encoder volts and LVDT volts: CSV, text, xlsx, .mat or .npy, up to 50 MB."
        ),
    )
    earlier = forms.CharField(label=_("Or a file that you have sent"), required=False, widget=forms.Select)

    def __init__(
        self, *args: Any, user: User, exercise: Exercise, like: Analysis | None = None, **options: Any
    ) -> None:
        """The fields start with the worked values, or as they were for the analysis `like`."""
        super().__init__(*args, **options)
        self.user, self.exercise = user, exercise
        self.upload = like.upload if like else None
        if like:
            self.initial.update(earlier=str(like.upload_id), sample_rate=like.sample_rate)
        for name, parameter in exercise.parameters.items():
            written = like.parameters.get(name, parameter.worked) if like else parameter.worked
            self.fields[_GIVEN + name] = _given_field(parameter, written)

    def givens(self) -> list[forms.BoundField]:
        return [self[_GIVEN + name] for name in self.exercise.parameters]

    def earlier_files(self) -> forms.BoundField | None:
        """The field, with its choices, if there are any."""
        files = dict(analyses_of(self.user.pk).values_list("upload_id", "upload__name"))
        if self.upload:
            files = {self.upload.pk: self.upload.name, **files}
        choices = [(str(key), name or _("Unnamed file")) for key, name in files.items()]
        self.fields["earlier"].widget = forms.Select(choices=[("", _("No earlier file")), *choices])
        return self["earlier"] if files else None

    def clean(self) -> dict[str, Any]:
        self.upload = self._upload()
        if self.upload:
            self.data = {**dict(self.data.items()), self.add_prefix("earlier"): str(self.upload.pk)}
            self.cleaned_data["parameters"] = self._parameters()
        return self.cleaned_data

    def analysis(self) -> Analysis:
        """Asks the workers for it. Raises ValidationError."""
        if self.upload is None:
            raise ValidationError({"file": _("Choose a file.")})
        try:
            return request_analysis(
                upload=self.upload,
                version=builtin_version(self.exercise.slug),
                parameters=self.cleaned_data["parameters"],
                sample_rate=self.cleaned_data.get("sample_rate"),
            )
        except RequestError as error:
            raise ValidationError({"file": error.text[page_language()]}) from None

    def _upload(self) -> Upload | None:
        file, earlier = self.cleaned_data.get("file"), self.cleaned_data.get("earlier")
        try:
            if file:
                check_size(file.size)
                return store_upload(owner_id=self.user.pk, name=file.name, content=file.read())
            return find_upload(self.user.pk, earlier) if earlier else None
        except (UploadRefusedError, UnreadableError) as error:
            self.add_error("file", error.message[page_language()])
            return None

    def _parameters(self) -> dict[str, object]:
        language, parameters, settings = page_language(), self.exercise.parameters, {}
        for name in parameters:
            if (text := self.cleaned_data.get(_GIVEN + name)) is None:
                continue
            try:
                settings[name] = read_setting(self.exercise, name, text, language, language)
            except TrialError as error:
                self.add_error(_GIVEN + name, error.cause)
        if len(settings) == len(parameters):
            try:
                try_settings(self.exercise, settings, language)
            except TrialError as error:
                self.add_error(_GIVEN + error.names[0] if error.names else "file", error.cause)
        return {
            name: setting if isinstance(setting, str) else write_number(parameters[name], setting)
            for name, setting in settings.items()
        }


class AnalysisForm(RecordingForm):
    sample_rate = forms.FloatField(
        label=_("Sample rate (Hz)"),
        required=False,
        min_value=1,
        max_value=10_000_000,
        help_text=_("Only for a file without times. It is 5000 Hz if you leave it empty."),
    )


def _given_field(parameter: Parameter, written: object) -> forms.Field:
    language = page_language()
    label, unit = parameter.label[language], parameter.unit.pretty(language)
    initial = as_typed(setting_of(parameter, read_parameter(parameter, written).value), language)
    if parameter.choices:
        choices = [(name, choice.name[language]) for name, choice in parameter.choices.items()]
        return forms.ChoiceField(label=label, choices=choices, initial=initial)
    return forms.CharField(label=f"{label} ({unit})" if unit else label, initial=initial, max_length=200)
