"""Taking problems back. Callers hold the course's lock. No submission and no override is ever lost."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from django.db.models import ProtectedError, Q, QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from exercises.store.models import AssignedRecording, Variant
from mechgrader.coursework.models import Draft, Item, Override, Problem, Submission
from mechgrader.coursework.typed import all_blank
from mechgrader.paper.models import Sheet
from mechgrader.refusals import RefusedError

Items = Iterable[Item] | QuerySet[Item]


def has_work(items: Items) -> bool:
    """Whether anyone has a submission or an override, even someone who has since been dropped."""
    return any(model.objects.filter(problem__item__in=items).exists() for model in (Submission, Override))


def students_drafting(items: Items) -> int:
    drafts = Draft.objects.filter(problem__item__in=items).values_list("problem__student", "answers")
    return len({student for student, answers in drafts.iterator() if not all_blank(answers)})


def students_with_sheets(items: Items) -> int:
    """Their answers may be on paper, waiting to be entered."""
    problems = Problem.objects.filter(item__in=items)
    sheets = Sheet.objects.filter(problem_set__in=problems.values("item__problem_set"))
    held = set(problems.values_list("pk", flat=True))
    return len({sheet.student_id for sheet in sheets.iterator() if not held.isdisjoint(sheet.numbers)})


def hold_problems(items: Items) -> None:
    """Wait for the submissions and drafts that are on their way in, and keep others out until commit."""
    list(Problem.objects.filter(item__in=items).select_for_update().order_by("pk").values_list("pk"))


def withdraw(items: Items, *, discard_drafts: bool) -> None:
    """Delete the items' problems and their variants. Raises RefusedError `has_submissions` or `has_drafts`.

    New numbers come as new problems, so that a page left open cannot have its answers marked against them.
    """
    hold_problems(items)
    refusal = RefusedError(
        "has_submissions", _("Students have submitted answers or been given marks, which this would lose.")
    )
    if has_work(items):
        raise refusal
    if not discard_drafts and (warning := at_stake(items)):
        raise RefusedError("has_drafts", warning)
    problems = Problem.objects.filter(item__in=items)
    variant_ids = list(problems.values_list("variant_id", flat=True))
    try:
        problems.delete()
        for start in range(0, len(variant_ids), 500):
            Variant.objects.filter(pk__in=variant_ids[start : start + 500]).only("pk").delete()
    except ProtectedError:
        raise refusal from None


@contextmanager
def dealing_anew(items: Items, *, discard_drafts: bool) -> Iterator[None]:
    """Withdraw the problems, for the caller to deal again. Whoever had seen a solution has still seen it."""
    hold_problems(items)
    problems = Problem.objects.filter(item__in=items)
    seen = list(problems.exclude(solution_seen_at=None).values_list("item", "student", "solution_seen_at"))
    withdraw(items, discard_drafts=discard_drafts)
    yield
    for item, student, moment in seen:
        problems.filter(item=item, student=student).update(solution_seen_at=moment)


def at_stake(items: Items) -> str:
    """The unsubmitted work that withdrawing would lose, in words. Empty if there is none."""
    warnings = []
    if count := students_drafting(items):
        text = ngettext(
            "%(count)d student has answers in a draft, which would be lost.",
            "%(count)d students have answers in a draft, which would be lost.",
            count,
        )
        warnings.append(text % {"count": count})
    if count := students_with_sheets(items):
        text = ngettext(
            "%(count)d student has a printed sheet, whose answers could no longer be marked.",
            "%(count)d students have a printed sheet, whose answers could no longer be marked.",
            count,
        )
        warnings.append(text % {"count": count})
    return " ".join(warnings)


def release_recordings(ids: Iterable[int | None]) -> None:
    """Delete those of the recordings that nothing uses any more: a copy of the set may."""
    for key in filter(None, ids):
        using = Q(recording_id=key)
        if not Item.objects.filter(using).exists() and not Variant.objects.filter(using).exists():
            AssignedRecording.objects.filter(pk=key).delete()
