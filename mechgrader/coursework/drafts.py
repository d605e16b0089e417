"""Saving text as it is typed. Each field keeps its latest text, in whatever order the requests arrive.

Every edit carries a stamp: when it was typed, in milliseconds on the server's clock. So neither a slow
request nor a tab left open overwrites what was typed since.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from django.db import transaction
from django.http import Http404
from django.utils import timezone

from exercises.definition.model import Exercise
from mechgrader.coursework.models import Draft, Practice, Problem
from mechgrader.coursework.typed import Answers, asked_only, for_fields
from mechgrader.pages.access import page_language
from mechgrader.timing.expiry import mind_the_clock


@dataclass(frozen=True, slots=True)
class Edit:
    text: str
    stamp: int


Edits = Mapping[str, Edit]


def stamp_now() -> int:
    return int(timezone.now().timestamp() * 1000)


def saved_edits(saved: Draft | Practice | None) -> dict[str, Edit]:
    """What each field that was ever touched holds."""
    if saved is None:
        return {}
    texts = for_fields(saved.answers)
    return {
        name: Edit(texts.get(name, ""), saved.typed_at.get(name, 0)) for name in {**texts, **saved.typed_at}
    }


def edit_draft(*, problem: Problem, edits: Edits) -> dict[str, Edit]:
    """Apply the edits that are newer than what is saved, and return what is saved now."""
    mind_the_clock(problem, page_language())
    with _changing_draft(problem) as draft:
        _apply(draft, problem.exercise, edits)
    return saved_edits(draft)


def save_draft(*, problem: Problem, answers: Answers) -> None:
    """Put these answers in their fields, even after the set has closed. The other fields stay."""
    with _changing_draft(problem) as draft:
        _put(draft, problem.exercise, answers)


def draft_with(problem: Problem, answers: Answers) -> Draft:
    """What `save_draft` would store, for a caller who has loaded the problem under its lock."""
    draft = getattr(problem, "draft", None) or Draft(problem_id=problem.pk, answers={})
    _put(draft, problem.exercise, answers)
    draft.saved_at = timezone.now()
    return draft


def _put(draft: Draft, exercise: Exercise, answers: Answers) -> None:
    asked = asked_only(exercise, answers)
    draft.answers.update(asked)
    draft.typed_at.update(dict.fromkeys(asked, stamp_now()))


@contextmanager
def _changing_draft(problem: Problem) -> Iterator[Draft]:
    with transaction.atomic():
        # The lock that a submission takes, and the only row that is sure to exist.
        if not Problem.objects.select_for_update().filter(pk=problem.pk).values_list("pk"):
            raise Http404("The problem set has been deleted.")
        draft = Draft.objects.filter(pk=problem.pk).first() or Draft(problem_id=problem.pk, answers={})
        yield draft
        draft.saved_at = timezone.now()
        draft.save()


@transaction.atomic
def edit_practice(*, practice: Practice, edits: Edits) -> dict[str, Edit]:
    """As `edit_draft`."""
    locked = Practice.objects.select_for_update().get(pk=practice.pk)
    _apply(locked, practice.exercise, edits)
    locked.save(update_fields=["answers", "typed_at"])
    return saved_edits(locked)


def _apply(saved: Draft | Practice, exercise: Exercise, edits: Edits) -> None:
    now = stamp_now()
    for name, edit in edits.items():
        if name in exercise.asked and edit.stamp > saved.typed_at.get(name, 0):
            saved.answers[name] = edit.text
            # A stamp from the future would block every later edit.
            saved.typed_at[name] = min(edit.stamp, now)
