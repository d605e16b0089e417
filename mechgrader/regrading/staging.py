"""Working out what a regrade would change. Nothing that a student sees is touched here."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.utils.translation import gettext as _

from exercises.definition import variant as definition
from exercises.definition.errors import RequestError
from exercises.grading.rules import Rules
from exercises.store.models import Variant
from exercises.store.resolving import solve_again
from exercises.store.uploads import files_of
from mechgrader.accounts.models import User
from mechgrader.coursework.models import Grade, Submission
from mechgrader.pages.access import page_language
from mechgrader.regrading.models import ProblemChange, RegradedItem
from mechgrader.regrading.remarking import Marker, settle
from mechgrader.regrading.versions import does_not_fit
from mechgrader.regrading.work import Sent, Work
from mechgrader.reports.students import listed_among

# Solutions and answers can hold curves and recordings, so few are in memory at once.
LOADED_AT_ONCE = 50
_WORKED_OUT = (
    "before",
    "after",
    "protected",
    "overridden",
    "notable",
    "seen",
    "remarks",
    "marks",
    "solution",
)


class Stage:
    """An item on its way to a regrade's version, or back from it. The part's item is as it is now."""

    def __init__(self, part: RegradedItem, *, undoing: bool) -> None:
        self.part, self.item, self.undoing = part, part.item, undoing
        self.version = part.old_version if undoing else part.new_version
        self.questions = part.basis["questions"] if undoing else part.new_questions
        exercise, stored_rules = self.version.exercise.asking(self.questions), self.item.stored_rules
        self.marker = Marker(exercise, Rules.from_stored(stored_rules, exercise), stored_rules)
        self.changes = part.changes.filter(undoing=undoing)

    def work_out(self, works: Sequence[Work]) -> Iterator[ProblemChange]:
        """In order and unsaved, for those that have no change yet or have moved on since. See `save`."""
        staged = self.changes.filter(problem__in=[work.problem_id for work in works])
        seen = dict(staged.values_list("problem_id", "seen"))
        behind = [work for work in works if seen.get(work.problem_id) != work.seen]
        for start in range(0, len(behind), LOADED_AT_ONCE):
            yield from self._work_out(behind[start : start + LOADED_AT_ONCE])

    def _work_out(self, works: Sequence[Work]) -> Iterator[ProblemChange]:
        applied = self._applied(works)
        owed = {work.problem_id: self._to_mark(work, applied.get(work.problem_id)) for work in works}
        sent = [each for listed in owed.values() for each in listed]
        submissions = Submission.objects.in_bulk([each.pk for each in sent])
        grades = Grade.objects.defer("created_at").in_bulk([each.grade_id for each in sent if each.grade_id])
        needed = [work.variant_id for work in works if self.part.moves or work.sent]
        related = ("version", "recording") if self.part.moves else ()
        rows = Variant.objects.prefetch_related(*related).in_bulk(needed)
        for work in works:
            change = ProblemChange(
                part=self.part, problem_id=work.problem_id, undoing=self.undoing, seen=work.seen
            )
            row = rows.get(work.variant_id)
            if row and row.is_solved:
                if self.part.moves:
                    change.solution = self._solution(work, row, applied.get(work.problem_id))
                variant = definition.Variant.from_stored(change.solution or row.solution)
                for each in owed[work.problem_id]:
                    grade = grades[each.grade_id] if each.grade_id else None
                    self._remark(change, work, submissions[each.pk], grade, variant)
            settle(change, work, float(self.item.points), never_lower=False)
            yield change

    def _applied(self, works: Sequence[Work]) -> dict[int, ProblemChange]:
        """By problem, what the regrade that is being undone did."""
        if not self.undoing:
            return {}
        changes = self.part.changes.filter(undoing=False, problem__in=[work.problem_id for work in works])
        return {change.problem_id: change for change in changes}

    def _to_mark(self, work: Work, applied: ProblemChange | None) -> list[Sent]:
        if not self.undoing:
            return work.sent
        # The others have their old grades to go back to.
        earlier = applied.seen["submissions"] if applied else ()
        return [each for each in work.sent if each.grade_id and each.pk not in earlier]

    def _solution(self, work: Work, row: Variant, applied: ProblemChange | None) -> Any:
        if applied and applied.solution and applied.seen["variant"] == work.seen["variant"]:
            return applied.solution
        try:
            return solve_again(row, self.marker.exercise).to_stored()
        except RequestError as error:
            listed = listed_among(self.item.problem_set.course, [work.student_id])
            student = listed.get(work.student_id) or User.objects.get(pk=work.student_id)
            cause = _("It cannot be solved for the numbers of %(student)s. %(cause)s") % {
                "student": student.display_name,
                "cause": error.text[page_language()],
            }
            raise does_not_fit(self.item, self.version, cause) from None

    def _remark(
        self,
        change: ProblemChange,
        work: Work,
        submission: Submission,
        grade: Grade | None,
        variant: definition.Variant,
    ) -> None:
        if outcome := self.marker.remark(submission, grade, variant, files_of(work.student_id)):
            remark, marks = outcome
            change.remarks.append(remark)
            if marks:
                change.marks[str(submission.pk)] = marks


def save(changes: Sequence[ProblemChange]) -> None:
    """In the place of any earlier ones for their problems. bulk_update is many times slower."""
    for change in changes:
        change.pk = None
    ProblemChange.objects.bulk_create(
        changes,
        update_conflicts=True,
        unique_fields=["part", "undoing", "problem"],
        update_fields=_WORKED_OUT,
    )
