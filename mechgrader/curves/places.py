"""One curve question of a problem or of a practice: the two differ only here."""

from dataclasses import dataclass

from django.http import Http404
from django.urls import reverse

from exercises.definition.curve_question import CurveQuestion
from mechgrader.courses.models import Course
from mechgrader.coursework.drafts import Edit, Edits, edit_draft, edit_practice, stamp_now
from mechgrader.coursework.models import Practice, Problem
from mechgrader.coursework.standing import standing_of

Work = Problem | Practice


@dataclass(frozen=True)
class Place:
    work: Work
    question: CurveQuestion

    @property
    def kind(self) -> str:
        return "problem" if isinstance(self.work, Problem) else "practice"

    @property
    def course(self) -> Course:
        return self.work.problem_set.course if isinstance(self.work, Problem) else self.work.course

    @property
    def url(self) -> str:
        return reverse(f"{self.kind}-curve", args=[self.work.pk, self.question.name])

    @property
    def sheet_url(self) -> str:
        return f"{reverse(self.kind, args=[self.work.pk])}#curve-{self.question.name}"

    @property
    def is_open(self) -> bool:
        if isinstance(self.work, Problem):
            return standing_of(self.work).can_submit
        return self.work.variant.is_solved

    def save(self, edits: Edits) -> None:
        if isinstance(self.work, Problem):
            edit_draft(problem=self.work, edits=edits)
        else:
            edit_practice(practice=self.work, edits=edits)

    def answer(self, text: str, beside: Edits | None = None) -> None:
        self.save({**(beside or {}), self.question.name: Edit(text, stamp_now())})


def place_in(work: Work, name: str) -> Place:
    question = work.exercise.asked.get(name)
    if not isinstance(question, CurveQuestion):
        raise Http404
    if isinstance(work, Problem):
        question = question.within(work.item.rules.tolerances.get(name))
    return Place(work, question)
