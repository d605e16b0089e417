"""The forms for pools and copies."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from mechgrader.accounts.models import User
from mechgrader.courses.models import Course
from mechgrader.courses.queries import courses_taught
from mechgrader.coursework.choice_forms import PointsField
from mechgrader.coursework.models import Item
from mechgrader.pages.access import page_language


class PoolForm(forms.Form):
    items = forms.TypedMultipleChoiceField(
        label=_("Exercises in the pool"), coerce=int, widget=forms.CheckboxSelectMultiple
    )
    draw = forms.IntegerField(label=_("How many each student gets"), min_value=1, initial=1)
    points = PointsField(label=_("Points for each"))
    discard_drafts = forms.BooleanField(label=_("Go ahead anyway"), required=False)

    def __init__(self, *args: Any, items: list[Item], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        boxes = [(item.pk, f"{item.position}. {item.exercise.title[page_language()]}") for item in items]
        self.fields["items"].choices = boxes  # type: ignore[attr-defined]
        self.initial["points"] = f"{items[0].points.normalize():f}" if items else None


class DayField(forms.DateField):
    widget = forms.DateInput({"type": "date", "min": "2000-01-01", "max": "2999-12-31"}, format="%Y-%m-%d")


class CopySetForm(forms.Form):
    title = forms.CharField(label=_("Title of the copy"), max_length=200)
    course = forms.ModelChoiceField(Course.objects.none(), label=_("Course"), empty_label=None)
    day = DayField(
        label=_("The copy opens on"),
        help_text=_("The other dates move by as many days. Each keeps its time on the clock."),
    )

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["course"].queryset = courses_taught(user)  # type: ignore[attr-defined]


class CopyCourseForm(forms.Form):
    name = forms.CharField(label=_("Name of the new course"), max_length=200)
    day = DayField(
        label=_("Its first set opens on"),
        help_text=_("The other dates move by as many days. Each keeps its time on the clock."),
    )
