"""What the instructor is shown: which items call for a regrade, and who gains and loses by one."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from django.db.models import Count, Q, QuerySet, Sum

from exercises.language import Text
from exercises.store.models import ExerciseVersion
from mechgrader.accounts.models import User
from mechgrader.authoring.library import key_of, versions_for
from mechgrader.courses.queries import students_of
from mechgrader.coursework.models import Grade, Item, ProblemSet, Submission
from mechgrader.regrading.models import Phase, ProblemChange, Regrade, RegradedItem
from mechgrader.regrading.remarking import SAME, Note, Remark, is_notable
from mechgrader.regrading.versions import versions_on_offer
from mechgrader.reports.students import listed_among


@dataclass
class ItemState:
    item: Item
    versions: dict[str, ExerciseVersion]  # Those that it could move to, by their keys.
    grades: int = 0
    outdated: int = 0  # Grades made under other rules than the item's now.
    kept: int = 0  # The same, but a regrade under today's rules let them stand.
    unmarked: int = 0  # Submissions that the grader failed on, and that no regrade has looked at.

    @property
    def calls_for_regrade(self) -> bool:
        return bool(self.outdated or self.unmarked)


def item_states(problem_set: ProblemSet, user: User) -> list[ItemState]:
    library, students = versions_for(user), students_of(problem_set.course).order_by()
    parts = RegradedItem.objects.filter(item__problem_set=problem_set, undone_at=None).exclude(
        applied_at=None
    )
    latest = {part.item_id: part for part in parts}
    states = []
    for item in problem_set.items.select_related("version"):
        state = ItemState(item, {key_of(each, user): each for each in versions_on_offer(item, library)})
        part = latest.get(item.pk)
        since = part.applied_at if part and part.basis["rules"] == item.stored_rules else None
        sent = Submission.objects.filter(problem__item=item, problem__student__in=students)
        grades = Grade.objects.filter(is_current=True, submission__in=sent).values_list("rules")
        newer = Q(created_at__gt=since) if since else None
        for rules, count, new in grades.annotate(Count("pk"), new=Count("pk", filter=newer)):
            state.grades += count
            if rules != item.stored_rules:
                state.outdated += new
                state.kept += count - new
        state.unmarked = _unmarked(sent, part if since else None)
        states.append(state)
    return states


def _unmarked(sent: QuerySet[Submission], part: RegradedItem | None) -> int:
    failed = dict(sent.filter(attempt=None).values_list("pk", "problem_id"))
    if part and failed:
        for remarks in part.changes.filter(problem__in=set(failed.values())).values_list(
            "remarks", flat=True
        ):
            for remark in remarks:
                if remark["note"] == Note.PASSED_OVER:
                    failed.pop(remark["submission"], None)
    return len(failed)


class Shift(NamedTuple):
    """How many submissions go from one verdict to another on a question."""

    question: str
    label: Text
    before: str
    after: str
    submissions: int


@dataclass
class ItemEffect:
    part: RegradedItem
    gain: int = 0  # Students.
    lose: int = 0
    shifts: list[Shift] = field(default_factory=list)


class Total(NamedTuple):
    """A student's final points on the regraded problems."""

    student_id: int
    before: float
    after: float
    protected: float

    @property
    def change(self) -> float:
        return self.after - self.before if abs(self.after - self.before) > SAME else 0.0


@dataclass(frozen=True)
class Effect:
    students: int
    affected: list[Total]  # Those with anything to see, from the greatest loss to the greatest gain.
    items: list[ItemEffect]
    notes: Counter[str]  # Submissions, by `Note`.
    overridden: int  # Problems whose attempts change under an override.

    @property
    def gain(self) -> int:
        return sum(total.change > 0 for total in self.affected)

    @property
    def lose(self) -> int:
        return sum(total.change < 0 for total in self.affected)

    @property
    def same(self) -> int:
        return self.students - self.gain - self.lose


def has_effect(regrade: Regrade) -> bool:
    return regrade.phase not in (Phase.PREVIEWING, Phase.DISCARDED) and not regrade.is_running


def effect_of(regrade: Regrade) -> Effect:
    """Of a preview as it would be without protection; afterwards, of what was applied."""
    parts = {part.pk: ItemEffect(part) for part in _parts(regrade)}
    shifts: defaultdict[int, Counter[tuple[str, str, str]]] = defaultdict(Counter)
    notes: Counter[str] = Counter()
    overridden = 0
    notable = _changes(regrade).filter(notable=True)
    for part_id, before, after, is_overridden, remarks in notable.values_list(
        "part_id", "before", "after", "overridden", "remarks"
    ).iterator():
        parts[part_id].gain += after > before + SAME
        parts[part_id].lose += after < before - SAME
        overridden += is_overridden
        notes.update(remark["note"] for remark in remarks if remark["note"])
        shifts[part_id].update(tuple(verdict) for remark in remarks for verdict in remark["verdicts"])
    for part_id, counts in shifts.items():
        parts[part_id].shifts = [
            Shift(name, question.label, before, after, count)
            for name, question in parts[part_id].part.exercise.asked.items()
            for (asked, before, after), count in counts.most_common()
            if asked == name
        ]
    rows = (
        _changes(regrade)
        .values_list("problem__student_id")
        .annotate(Sum("before"), Sum("after"), Sum("protected"), shown=Count("pk", filter=Q(notable=True)))
    )
    totals = [(Total(*row[:4]), row[4]) for row in rows]
    affected = sorted(
        (total for total, shown in totals if shown),
        key=lambda total: (round(total.change, 6), total.student_id),
    )
    return Effect(len(totals), affected, list(parts.values()), notes, overridden)


class StudentEffect(NamedTuple):
    student: User
    total: Total
    problems: list[tuple[ProblemChange, list[Remark]]]


def student_effects(regrade: Regrade, totals: Iterable[Total]) -> list[StudentEffect]:
    """The details for one page of `Effect.affected`."""
    by_student = {total.student_id: total for total in totals}
    parts = {part.pk: part for part in _parts(regrade)}
    students = listed_among(regrade.problem_set.course, list(by_student))
    effects = {pk: StudentEffect(students[pk], total, []) for pk, total in by_student.items()}
    changes = _changes(regrade).filter(notable=True, problem__student__in=list(by_student))
    for change in changes.select_related("problem").defer("marks", "solution").order_by("part_id"):
        change.part = parts[change.part_id]
        effects[change.problem.student_id].problems.append((change, list(filter(is_notable, change.remarks))))
    return list(effects.values())


def _parts(regrade: Regrade) -> Sequence[RegradedItem]:
    """Of a regrade that stopped halfway, those that it reached."""
    return [part for part in regrade.parts.all() if part.applied_at or not regrade.applied_at]


def _changes(regrade: Regrade) -> QuerySet[ProblemChange]:
    students = students_of(regrade.problem_set.course).order_by()
    return ProblemChange.objects.filter(
        part__in=_parts(regrade), undoing=False, problem__student__in=students
    )
