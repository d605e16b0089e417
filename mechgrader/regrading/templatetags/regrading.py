from django import template
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from exercises.grading.verdicts import Verdict
from exercises.store.models import ExerciseVersion
from mechgrader.pages.access import page_language
from mechgrader.pages.templatetags.pages import points
from mechgrader.regrading.models import RegradedItem
from mechgrader.regrading.remarking import Note

register = template.Library()

_VERDICTS = {
    Verdict.CORRECT: gettext_lazy("correct"),
    Verdict.FOLLOW_THROUGH: gettext_lazy("follow-through"),
    Verdict.INCORRECT: gettext_lazy("incorrect"),
    Verdict.INVALID: gettext_lazy("not readable"),
    Verdict.BLANK: gettext_lazy("not answered"),
}


@register.filter
def verdict_name(verdict: str) -> str:
    return str(_VERDICTS[Verdict(verdict)])


@register.filter
def note_words(note: str) -> str:
    return str(Note(note).label)


@register.filter
def signed(change: float) -> str:
    return "–" if not change else ("+" if change > 0 else "−") + points(abs(change))


@register.filter
def question_label(name: str, part: RegradedItem) -> str:
    return part.exercise.asked[name].label[page_language()]


@register.filter
def version_name(version: ExerciseVersion) -> str:
    words = (
        _("%(slug)s by %(owner)s, version %(number)d") if version.owner else _("%(slug)s, version %(number)d")
    )
    owner = version.owner.display_name if version.owner else ""
    return words % {"slug": version.slug, "number": version.number, "owner": owner}
