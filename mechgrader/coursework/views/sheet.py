"""The answer sheet as templates need it: fields with their readings and verdicts, and earlier attempts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.http import QueryDict
from django.utils.translation import gettext as _

from exercises.definition.model import Exercise, Step, step_of
from exercises.definition.questions import Question
from exercises.grading.marking import read_back
from exercises.grading.rules import Rules
from exercises.grading.verdicts import Marks, Result
from exercises.language import Language
from exercises.quantities.errors import UnreadableError
from exercises.quantities.yes_no import read_yes_no
from mechgrader.coursework.drafts import Edit, Edits, stamp_now
from mechgrader.coursework.long_answers import field_safe
from mechgrader.coursework.standing import Attempt
from mechgrader.diagrams.plain_form import changed_diagrams
from mechgrader.pages.access import page_language

FIELD_PREFIX = "answer-"


@dataclass(frozen=True)
class Reading:
    """How the text is understood. It is made without the variant, so it cannot hint at the answer."""

    readable: bool
    text: str


@dataclass(frozen=True)
class Field:
    text: str
    stamp: int
    reading: Reading
    result: Result | None
    marked_text: str  # The text that `result` is about.

    @property
    def shows_result(self) -> bool:
        return self.result is not None and self.text == self.marked_text


@dataclass(frozen=True)
class Line:
    """One answer of an attempt."""

    step: Step | Question
    typed: str
    result: Result | None


def posted_answers(data: QueryDict) -> dict[str, str]:
    typed = {
        name.removeprefix(FIELD_PREFIX): text
        for name, text in data.items()
        if name.startswith(FIELD_PREFIX) and isinstance(text, str)
    }
    return typed | changed_diagrams(data)


def posted_edits(data: QueryDict) -> dict[str, Edit]:
    """The fields changed on this copy of the page. The others may have been typed in elsewhere since."""
    now = stamp_now()
    return {
        name: Edit(text, now)
        for name, text in posted_answers(data).items()
        if text != data.get(f"shown-{name}")
    }


def reading_of(
    question: Step | Question, text: str, rules: Rules, language: Language | None = None
) -> Reading:
    step = step_of(question)
    if step is None:  # A diagram's or a curve's field shows for itself what it holds.
        return Reading(True, "")
    read = read_back(step, text, language=language or page_language(), rules=rules)
    if read.readable and read.text:
        return Reading(True, _("Read as %(value)s") % {"value": read.text})
    return Reading(read.readable or not read.text, read.text)


def answer_fields(
    exercise: Exercise,
    saved: Edits,
    *,
    rules: Rules,
    marks: Marks | None,
    marked: Mapping[str, str],
    marked_in: Language | None = None,
) -> list[Field]:
    """One for each question, in order. `marks` are those of the texts in `marked`, as read in `marked_in`."""
    fields = []
    for name, step in exercise.asked.items():
        edit = saved.get(name, Edit("", 0))
        reading = reading_of(step, edit.text, rules)
        if not reading.readable and edit.text == marked.get(name):
            reading = reading_of(step, edit.text, rules, marked_in)
        fields.append(
            Field(
                text=field_text(step, edit.text),
                stamp=edit.stamp,
                reading=reading,
                result=marks.results.get(name) if marks else None,
                marked_text=field_text(step, marked.get(name, "")),
            )
        )
    return fields


def field_text(step: Step | Question, text: str) -> str:
    """What the field can hold of a text, which may have come through the API: "sì" checks Yes."""
    if step.kind == "curve":
        return field_safe(text)
    if step.kind != "yes-no":
        return text.replace("\r", "").replace("\n", " ")
    try:
        return "yes" if read_yes_no(text) else "no"
    except UnreadableError:
        return ""


def attempt_rows(exercise: Exercise, attempts: Sequence[Attempt]) -> list[tuple[Attempt, list[Line]]]:
    """Newest first."""
    return [(attempt, _lines(exercise, attempt)) for attempt in reversed(attempts)]


def _lines(exercise: Exercise, attempt: Attempt) -> list[Line]:
    typed = attempt.typed
    results = attempt.marks.results if attempt.marks else {}
    return [Line(step, typed.get(name, ""), results.get(name)) for name, step in exercise.asked.items()]
