"""A student hands in one sheet, so a later entry from paper replaces the earlier. All stay on record."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from django.db.models import Exists, OuterRef, Q

from mechgrader.coursework.models import Source, Submission

if TYPE_CHECKING:
    from mechgrader.coursework.scoring import Marked

_PAPER = Source.PAPER.value


def uncorrected(attempts: Iterable["Marked"]) -> list["Marked"]:
    """Oldest first. The last entry takes the first one's place, so it overtakes no attempt made online."""
    return list({None if each.source == _PAPER else each.submission_id: each for each in attempts}.values())


def of_corrected_entry() -> Q:
    """For a query of grades."""
    later = Submission.objects.filter(
        problem=OuterRef("submission__problem"), source=_PAPER, pk__gt=OuterRef("submission")
    )
    return Q(submission__source=_PAPER) & Q(Exists(later.exclude(attempt=None)))
