"""The rows of links across a course's pages and a set's."""

from typing import Any

from django import template
from django.urls import reverse
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from mechgrader.courses.models import Course
from mechgrader.courses.queries import courses_taught
from mechgrader.coursework.models import ProblemSet

register = template.Library()

# The route, its label, and whether assistants may use it.
Tabs = tuple[tuple[str, Promise, bool], ...]
COURSE: Tabs = (
    ("course", _("Problem sets"), True),
    ("gradebook", _("Gradebook"), True),
    ("roster", _("Roster"), False),
    ("staff-log", _("Staff log"), False),
    ("course-settings", _("Settings"), False),
)
SET: Tabs = (
    ("set", _("Scores"), True),
    ("set-insight", _("Insight"), True),
    ("set-extensions", _("Extensions"), False),
    ("set-regrade", _("Regrade"), False),
    ("set-paper", _("Paper"), True),
    ("set-preview", _("Preview"), True),
    ("edit-set", _("Edit"), False),
)


@register.simple_tag(takes_context=True)
def teaches(context: template.Context, course: Course) -> bool:
    """False for an assistant."""
    return courses_taught(context["user"]).filter(pk=course.pk).exists()


@register.inclusion_tag("pages/parts/tabs.html", takes_context=True)
def course_tabs(context: template.Context, course: Course, current: str) -> dict[str, Any]:
    return _row(COURSE, course.pk, current, teaches(context, course), _("This course"))


@register.inclusion_tag("pages/parts/tabs.html", takes_context=True)
def set_tabs(context: template.Context, problem_set: ProblemSet, current: str) -> dict[str, Any]:
    return _row(SET, problem_set.pk, current, teaches(context, problem_set.course), _("This problem set"))


def _row(tabs: Tabs, pk: int, current: str, is_instructor: bool, label: Promise) -> dict[str, Any]:
    links = [
        (reverse(route, args=[pk]), text, route == current)
        for route, text, for_assistants in tabs
        if is_instructor or for_assistants
    ]
    return {"links": links, "label": label}
