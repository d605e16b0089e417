"""One item's points, questions, tolerances, weights and ranges."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from exercises.definition.errors import RequestError
from exercises.definition.narrowing import drawn_settings, narrowed
from exercises.definition.trial import Setting, TrialError, as_typed, read_setting
from exercises.grading.rules import own_tolerance
from exercises.grading.typed_tolerance import tolerance_as_typed
from mechgrader.coursework.choice_forms import PointsField
from mechgrader.coursework.item_rules import MOST_WEIGHT, checked_tolerance
from mechgrader.coursework.models import Item
from mechgrader.pages.access import page_language

ENDS = ("from", "to")


@dataclass(frozen=True)
class QuestionRow:
    asked: forms.BoundField
    tolerance: forms.BoundField | None
    weight: forms.BoundField


@dataclass(frozen=True)
class RangeRow:
    label: str
    unit: str
    ends: list[forms.BoundField]  # Empty for a choice.
    choices: forms.BoundField | None


class ItemForm(forms.Form):
    """An empty field means the exercise's own value, which its placeholder shows."""

    points = PointsField()
    discard_drafts = forms.BooleanField(
        label=_("If saving draws new numbers, go ahead anyway"), required=False
    )

    def __init__(self, *args: Any, item: Item, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.item, self.exercise, self.language = item, item.version.exercise, page_language()
        self.initial["points"] = f"{item.points.normalize():f}"
        for name in self.exercise.offered:
            self._add_question(name)
        drawn = {} if item.recording_id else drawn_settings(self.exercise)
        self.drawn = {name: values for name, values in drawn.items() if len(set(values)) > 1}
        for name, values in self.drawn.items():
            self._add_range(name, values)

    def question_rows(self) -> list[QuestionRow]:
        return [
            QuestionRow(self[f"ask-{name}"], self._if_any(f"tolerance-{name}"), self[f"weight-{name}"])
            for name in self.exercise.offered
        ]

    def range_rows(self) -> list[RangeRow]:
        parameters = (self.exercise.parameters[name] for name in self.drawn)
        return [
            RangeRow(
                parameter.label[self.language],
                parameter.unit.pretty(self.language),
                [] if parameter.choices else [self[f"{end}-{parameter.name}"] for end in ENDS],
                self._if_any(f"among-{parameter.name}"),
            )
            for parameter in parameters
        ]

    def clean(self) -> dict[str, Any]:
        """Gives the arguments of `change_item`."""
        typed = self.cleaned_data
        asked = [name for name in self.exercise.offered if typed.get(f"ask-{name}")]
        changes = {
            "points": typed.get("points"),
            "discard_drafts": typed.get("discard_drafts"),
            "questions": asked,
            "tolerances": {name: self._tolerance(name) for name in asked if typed.get(f"tolerance-{name}")},
            "weights": {
                name: weight for name in asked if (weight := typed.get(f"weight-{name}")) is not None
            },
        }
        # Only those that were touched: a list from the API may have other values between its ends.
        changed = (field.partition("-") for field in self.changed_data)
        if touched := {name for kind, _dash, name in changed if kind in (*ENDS, "among")}:
            changes["ranges"] = self.item.ranges | {name: self._range(name) for name in sorted(touched)}
        return changes

    def _if_any(self, name: str) -> forms.BoundField | None:
        return self[name] if name in self.fields else None

    def _add_question(self, name: str) -> None:
        question = self.exercise.offered[name]
        label, asked = question.label[self.language], name in self.item.exercise.asked
        self.fields[f"ask-{name}"] = forms.BooleanField(label=label, initial=asked, required=False)
        if own := own_tolerance(question):
            chosen = self.item.rules.tolerances.get(name)
            self.fields[f"tolerance-{name}"] = _text_field(
                _("Tolerance"),
                tolerance_as_typed(chosen, own[1], self.language) if chosen else None,
                usual=tolerance_as_typed(*own, self.language),
            )
        weight = self.item.weights.get(name)
        self.fields[f"weight-{name}"] = forms.FloatField(
            label=_("Weight"),
            initial=None if weight is None else f"{weight:.12g}",
            required=False,
            min_value=0,
            max_value=MOST_WEIGHT,
            widget=forms.NumberInput({"placeholder": f"{question.weight:g}", "step": "any"}),
        )

    def _add_range(self, name: str, own: list[Setting]) -> None:
        parameter, chosen = self.exercise.parameters[name], self.item.ranges.get(name)
        if parameter.choices:
            self.fields[f"among-{name}"] = forms.MultipleChoiceField(
                label=parameter.label[self.language],
                choices=[
                    (key, choice.name[self.language])
                    for key, choice in parameter.choices.items()
                    if key in own
                ],
                initial=list(dict.fromkeys(chosen or own)),
                widget=forms.CheckboxSelectMultiple,
                error_messages={"required": _("Keep at least one.")},
            )
            return
        for end, label, pick in zip(ENDS, (_("From"), _("To")), (min, max), strict=True):
            shown = as_typed(pick(chosen), self.language) if chosen and pick(chosen) != pick(own) else None
            self.fields[f"{end}-{name}"] = _text_field(label, shown, usual=as_typed(pick(own), self.language))

    def _tolerance(self, name: str) -> Any:
        try:
            return checked_tolerance(self.exercise, name, self.cleaned_data[f"tolerance-{name}"])
        except ValidationError as error:
            self.add_error(f"tolerance-{name}", error)
            return None

    def _range(self, name: str) -> list[Setting]:
        if self.exercise.parameters[name].choices:
            return [key for key in self.drawn[name] if key in self.cleaned_data.get(f"among-{name}", ())]
        ends = {}
        for end in ENDS:
            try:
                if text := self.cleaned_data.get(f"{end}-{name}"):
                    ends[end] = read_setting(self.exercise, name, text, self.language, self.language)
            except TrialError as error:
                self.add_error(f"{end}-{name}", error.cause)
        try:
            return narrowed(self.exercise, name, ends)
        except RequestError as error:
            self.add_error(f"from-{name}", error.text[self.language])
            return []


def _text_field(label: Any, initial: str | None, *, usual: str) -> forms.CharField:
    plain = {"placeholder": usual, "autocapitalize": "none", "autocomplete": "off", "spellcheck": "false"}
    return forms.CharField(
        label=label, initial=initial, required=False, max_length=200, widget=forms.TextInput(plain)
    )
