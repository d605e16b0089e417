"""Answers copied from paper: what recording them would do, and recording them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from django.db import transaction
from django.db.models import Prefetch
from django.utils import timezone
from django.utils.translation import gettext as _

from exercises.definition.diagram import Diagram
from exercises.definition.model import Exercise, step_of
from exercises.grading.diagram_reading import read_arrows
from exercises.grading.marking import check_questions, is_unanswered, read_typed
from exercises.grading.rules import Rules
from exercises.language import Language, Text
from exercises.quantities.errors import UnreadableError
from exercises.store.models import Status
from mechgrader.accounts.models import User
from mechgrader.coursework.final_answers import record_final
from mechgrader.coursework.models import Problem, ProblemSet, Source, Submission
from mechgrader.coursework.typed import Answers, same_answers
from mechgrader.paper.builds import not_ready
from mechgrader.paper.sheets import Holder
from mechgrader.refusals import RefusedError

# `superseded`: these answers were recorded once, and have been corrected since.
Change = Literal["new", "correction", "unchanged", "superseded", "blank"]

_BATCH = 500


@dataclass(frozen=True)
class Place:
    """A problem, and what has been entered for it from paper, oldest first."""

    problem_id: int
    number: int
    exercise: Exercise
    rules: Rules
    is_ready: bool
    entered: Sequence[Submission]

    @property
    def last(self) -> Submission | None:
        return self.entered[-1] if self.entered else None

    @property
    def last_id(self) -> int:
        return self.entered[-1].pk if self.entered else 0

    def unreadable(self, answers: Answers, language: Language) -> dict[str, Text]:
        causes = {}
        for name, answer in answers.items():
            question = self.exercise.asked.get(name)
            try:
                if isinstance(question, Diagram):
                    read_arrows(question.board, answer, language)
                elif question and (step := step_of(question)):
                    read_typed(step, answer, language, self.rules)
            except UnreadableError as error:
                causes[name] = error.message
        return causes


@dataclass(frozen=True)
class Entry:
    place: Place
    answers: Answers
    language: Language
    unreadable: Mapping[str, Text]
    change: Change

    @property
    def is_due(self) -> bool:
        return self.change in ("new", "correction")

    @property
    def erased(self) -> int:
        return len(self.place.last.answers.keys() - self.answers.keys()) if self.place.last else 0


def places_of(problem_set: ProblemSet, problem_ids: Sequence[int]) -> dict[int, Place]:
    items = problem_set.items.select_related("version").in_bulk()
    terms = {pk: (item.position, item.exercise, item.rules) for pk, item in items.items()}
    places = {}
    for batch in _batches(problem_ids):
        entered: dict[int, list[Submission]] = {pk: [] for pk in batch}
        marked = Submission.objects.filter(problem__in=batch, source=Source.PAPER).exclude(attempt=None)
        for submission in marked.order_by("pk"):
            entered[submission.problem_id].append(submission)
        problems = Problem.objects.filter(pk__in=batch, item__in=items)
        for pk, item_id, status in problems.values_list("pk", "item", "variant__status"):
            places[pk] = Place(pk, *terms[item_id], status == Status.SOLVED, entered[pk])
    return {pk: places[pk] for pk in problem_ids if pk in places}


def places_on(problem_set: ProblemSet, holder: Holder) -> list[Place]:
    """In the order and with the numbers that are on the sheet."""
    places = places_of(problem_set, holder.problem_ids).values()
    printed = (replace(each, number=holder.number_of(each.problem_id, each.number)) for each in places)
    return sorted(printed, key=lambda place: place.number)


def plan_entry(place: Place, given: Answers, language: Language, *, may_revert: bool = True) -> Entry:
    """A question that is not `given` keeps what was entered before. Raises RequestError and RefusedError."""
    check_questions(place.exercise, given)
    last, asked = place.last, place.exercise.asked
    merged = {**(last.answers if last else {}), **given}
    answers = {name: merged[name] for name in asked if not is_unanswered(merged.get(name))}
    if any(asked[name].kind == "curve" for name in answers):
        raise RefusedError(
            "curve_on_paper", _("A sketched curve cannot be entered. Override the mark instead.")
        )
    if answers and not place.is_ready:
        raise not_ready()
    unreadable = place.unreadable(answers, language)
    if last is None:
        return Entry(place, answers, language, unreadable, "new" if answers else "blank")
    # 1,776 is readable in one language only. What was readable stays so, whoever corrects the entry.
    earlier_language: Language = "it" if last.language == "it" else "en"
    as_before = unreadable if earlier_language == language else place.unreadable(answers, earlier_language)
    if len(as_before) <= len(unreadable):
        language, unreadable = earlier_language, as_before
    change: Change = "correction"
    if same_answers(last.answers, answers) and language == earlier_language:
        change = "unchanged"
    elif not may_revert and any(_agree(given, old.answers) for old in place.entered[:-1]):
        change = "superseded"
    return Entry(place, answers, language, unreadable, change)


@transaction.atomic
def record_entries(*, problem_set: ProblemSet, entries: Iterable[Entry], by: User) -> list[Submission]:
    """All that are due, or none. Raises RefusedError `changed_meanwhile`."""
    due = {entry.place.problem_id: entry for entry in entries if entry.is_due}
    for batch in _batches(sorted(due)):
        list(Problem.objects.filter(pk__in=batch).select_for_update().order_by("pk").values_list("pk"))
    # Read once the locks are ours: a regrade may have changed the rules meanwhile.
    items = ProblemSet.objects.get(pk=problem_set.pk).items.select_related("version").in_bulk() if due else {}
    now, recorded = timezone.now(), []
    for batch in _batches(sorted(due)):
        attempts = Prefetch("submissions", Submission.objects.order_by("pk"))
        problems = Problem.objects.filter(pk__in=batch).select_related("variant").prefetch_related(attempts)
        if len(problems) < len(batch):
            raise changed_meanwhile()
        for problem in problems:
            entry, problem.item = due[problem.pk], items[problem.item_id]
            if _is_still_due(entry, problem):
                recorded.append(
                    record_final(
                        problem=problem,
                        answers=entry.answers,
                        language=entry.language,
                        source=Source.PAPER,
                        submitted_at=now,
                        entered_by=by,
                    )
                )
    return recorded


def changed_meanwhile() -> RefusedError:
    return RefusedError(
        "changed_meanwhile",
        _("Nothing was recorded: the problems or their entries changed meanwhile. Check, and send it again."),
    )


def _is_still_due(entry: Entry, problem: Problem) -> bool:
    """False if the same was just recorded by a request that was sent twice."""
    entered = [each for each in problem.submissions.all() if each.source == Source.PAPER and each.attempt]
    if not entry.answers.keys() <= problem.exercise.asked.keys():
        raise changed_meanwhile()
    if (entered[-1].pk if entered else 0) == entry.place.last_id:
        return True
    if same_answers(entered[-1].answers, entry.answers):
        return False
    raise changed_meanwhile()


def _agree(given: Answers, recorded: Answers) -> bool:
    return all((None if is_unanswered(each) else each) == recorded.get(name) for name, each in given.items())


def _batches(ids: Sequence[int]) -> Iterator[Sequence[int]]:
    return (ids[start : start + _BATCH] for start in range(0, len(ids), _BATCH))
