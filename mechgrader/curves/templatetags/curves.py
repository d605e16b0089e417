from dataclasses import dataclass

from django import template

from exercises.definition.curve_question import CurveQuestion
from exercises.language import Language
from mechgrader.coursework.long_answers import in_full
from mechgrader.coursework.models import Problem
from mechgrader.coursework.standing import Attempt, standing_of
from mechgrader.coursework.typed import for_fields
from mechgrader.curves.answers import upload_sent
from mechgrader.curves.drawing import Drawing, drawing_of
from mechgrader.curves.places import Place, Work
from mechgrader.pages.access import page_language

register = template.Library()


@dataclass(frozen=True)
class Shown:
    drawing: Drawing
    is_upload: bool
    name: str


@dataclass(frozen=True)
class Overlay:
    question: CurveQuestion
    attempt: int | None
    drawing: Drawing


@register.simple_tag
def curve_url(work: Work, question: CurveQuestion) -> str:
    return Place(work, question).url


@register.simple_tag
def curve_shown(work: Work, question: CurveQuestion, text: str, attempt: Attempt | None = None) -> Shown:
    """The student's own curve, and never the reference. A draft is read as it would be if submitted now."""
    if isinstance(work, Problem):
        text = for_fields(in_full({question.name: text}, work))[question.name]
    upload = upload_sent(text, work.student_id)
    drawing = drawing_of(question, text, owner_id=work.student_id, read_in=_language_of(attempt))
    return Shown(drawing, upload is not None, upload.name if upload else "")


@register.inclusion_tag("curves/overlays.html")
def curve_overlays(work: Work) -> dict[str, object]:
    """Only for a page that shows the worked solution: these have the references in them."""
    overlays = [
        Overlay(
            question,
            attempt.number if attempt else None,
            drawing_of(
                question,
                text,
                owner_id=work.student_id,
                read_in=_language_of(attempt),
                reference=work.variant.solved().extras[name],
            ),
        )
        for name, question in work.exercise.asked.items()
        if isinstance(question, CurveQuestion)
        for text, attempt in _worth_comparing(work, name).items()
    ]
    return {"overlays": [overlay for overlay in overlays if overlay.drawing.svg]}


def _worth_comparing(work: Work, name: str) -> dict[str, Attempt | None]:
    """A practice's answer, or those of the best attempt and of the last one that has the curve."""
    if not isinstance(work, Problem):
        text = for_fields(work.answers).get(name, "")
        return {text: None} if text.strip() else {}
    answered = [attempt for attempt in standing_of(work).attempts if attempt.typed.get(name, "").strip()]
    if not answered:
        return {}
    best = max(reversed(answered), key=lambda attempt: attempt.marks.score if attempt.marks else 0)
    return {attempt.typed[name]: attempt for attempt in (best, answered[-1])}


def _language_of(attempt: Attempt | None) -> Language:
    if attempt is None:
        return page_language()
    return "it" if attempt.language == "it" else "en"
