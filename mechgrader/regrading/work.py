"""A problem as a regrade sees it: plain values, read for hundreds of students at a time."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from django.db.models import FilteredRelation, Q

from exercises.store.models import Status
from mechgrader.coursework.models import Item, Override, Submission
from mechgrader.coursework.scoring import Final, Marked, final_score
from mechgrader.coursework.terms import Terms, terms_of

BATCH = 250


class Sent(NamedTuple):
    """A submission. One that the grader failed on has no attempt, grade or score."""

    pk: int
    attempt: int | None
    submitted_at: datetime
    source: str
    grade_id: int | None
    score: float | None


@dataclass(frozen=True)
class Work:
    problem_id: int
    student_id: int
    variant_id: int
    fingerprint: str | None  # None until the variant is solved.
    sent: list[Sent]  # Oldest first.
    terms: Terms
    override: float | None

    @property
    def seen(self) -> dict[str, list[object]]:
        """It differs as soon as marks that were worked out from this no longer cover the problem."""
        return {
            "variant": [self.variant_id, self.fingerprint],
            "submissions": [each.pk for each in self.sent],
            "grades": [each.grade_id for each in self.sent],
        }

    def final(self, rescored: Mapping[int, float]) -> Final:
        """With these scores, by submission, in the place of the grades'."""
        attempts = (
            Marked(each.pk, score, each.submitted_at, each.source)
            for each in self.sent
            if (score := rescored.get(each.pk, each.score)) is not None
        )
        return final_score(attempts, self.terms, self.override)


def work_on(item: Item, *, after: int = 0) -> Iterator[list[Work]]:
    """In the order of the problems' ids. Dropped students' too: they may come back."""
    problems = item.problems.order_by("pk").values_list(
        "pk", "student_id", "variant_id", "variant__status", "variant__fingerprint"
    )
    usual = terms_of(item.problem_set)
    while rows := list(problems.filter(pk__gt=after)[:BATCH]):
        ids = [row[0] for row in rows]
        sent = _sent(ids)
        overrides = dict(Override.objects.filter(problem__in=ids).values_list("problem_id", "score"))
        extensions = item.problem_set.extensions.filter(student__in=[row[1] for row in rows])
        terms = {each.student_id: terms_of(item.problem_set, each) for each in extensions}
        yield [
            Work(
                problem_id=pk,
                student_id=student_id,
                variant_id=variant_id,
                fingerprint=fingerprint if status == Status.SOLVED else None,
                sent=sent[pk],
                terms=terms.get(student_id, usual),
                override=overrides.get(pk),
            )
            for pk, student_id, variant_id, status, fingerprint in rows
        ]
        after = ids[-1]


def _sent(problem_ids: list[int]) -> Mapping[int, list[Sent]]:
    rows = (
        Submission.objects.filter(problem__in=problem_ids)
        .annotate(current=FilteredRelation("grades", condition=Q(grades__is_current=True)))
        .order_by("pk")
        .values_list("problem_id", "pk", "attempt", "submitted_at", "source", "current__pk", "current__score")
    )
    sent = defaultdict(list)
    for row in rows:
        sent[row[0]].append(Sent(*row[1:]))
    return sent
