import unicodedata

from django import template
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from exercises.definition.model import Exercise, Step
from exercises.definition.questions import Question
from exercises.grading.verdicts import Marks, Result
from mechgrader.coursework.models import Grade
from mechgrader.coursework.standing import Attempt
from mechgrader.coursework.views.sheet import Line, attempt_rows
from mechgrader.reports.overrides import points_of
from mechgrader.reports.records import Sent

register = template.Library()
register.filter("override_points", points_of)


@register.simple_tag
def as_typed(attempt: Attempt, line: Line) -> SafeString:
    """Escaped, with the code of each character that would not show, or would pass for a space."""
    sent = attempt.answers.get(line.step.name)
    return mark_safe("".join(map(_shown, sent if isinstance(sent, str) else line.typed)))


@register.simple_tag
def attempt_and_lines(exercise: Exercise, sent: Sent) -> tuple[Attempt, list[Line]]:
    return attempt_rows(exercise, [sent.attempt])[0]


@register.simple_tag
def other_verdicts(exercise: Exercise, grade: Grade, sent: Sent) -> list[tuple[Step | Question, Result]]:
    """Those of a replaced grade that differ from the current one's."""
    marks = sent.attempt.marks
    now = {name: (each.verdict, each.credit) for name, each in marks.results.items()} if marks else {}
    return [
        (exercise.asked[name], result)
        for name, result in Marks.from_stored(grade.marks).results.items()
        if name in exercise.asked and now.get(name) != (result.verdict, result.credit)
    ]


def _shown(character: str) -> str:
    if character in " \n" or unicodedata.category(character)[0] not in "CZ":
        return escape(character)
    return format_html('<span class="code-point">U+{}</span>', f"{ord(character):04X}")
