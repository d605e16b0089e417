"""Keeping an Outcome for each grade, and reading those of the grades that count."""

import hashlib
import json
import logging
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from django.db.models import QuerySet

from exercises.definition.model import Exercise, step_of
from exercises.grading.exchange import parse_language
from exercises.grading.numeric import read_number
from exercises.grading.verdicts import Verdict
from exercises.quantities.errors import UnreadableError
from mechgrader.coursework.models import Grade, Item
from mechgrader.insight.models import Outcome
from mechgrader.paper.corrections import of_corrected_entry

logger = logging.getLogger(__name__)

LETTERS = {
    Verdict.CORRECT: "c",
    Verdict.FOLLOW_THROUGH: "f",
    Verdict.INCORRECT: "x",
    Verdict.INVALID: "?",
    Verdict.BLANK: "-",
}
BATCH = 500


# The student's id, the submission's, the verdicts and the errors. A plain tuple, which the garbage collector
# leaves alone: with named ones it took half of a large class's time.
Attempt = tuple[int, int, str, str]


class _Graded(NamedTuple):
    pk: int
    marks: Any
    answers: Any
    language: str
    version_id: int  # The variant's, read with its solution.
    solution: Any


def basis_of(version_id: int, exercise: Exercise) -> str:
    """What an outcome rests on besides its grade: the references, and the order of the questions."""
    return hashlib.sha256(f"{version_id} {' '.join(exercise.asked)}".encode()).hexdigest()[:16]


def note_grade(instance: Grade, created: bool, raw: bool, **_signal: object) -> None:
    """For each new grade, so that the work is spread over the submissions. It must never lose one."""
    if created and not raw and (outcome := outcome_of(instance)):
        outcome.save(force_insert=True)


def outcome_of(grade: Grade, **_signal: object) -> Outcome | None:
    try:
        submission = grade.submission
        problem, variant = submission.problem, submission.problem.variant
        sent = (submission.answers, submission.language, variant.version_id, variant.solution)
        outcome = _outcome(problem.exercise, _Graded(grade.pk, grade.marks, *sent))
    except Exception:
        logger.exception("The outcome of %s could not be worked out", grade)
        return None
    outcome.grade = grade
    return outcome


def note_missing(item: Item) -> None:
    """For grades that were written in bulk, or whose references have changed."""
    grades = _current(item).exclude(outcome__basis=basis_of(item.version_id, item.exercise))
    _note(item.exercise, list(grades.values_list("pk", flat=True)))


def attempts_at(item: Item, students: set[int]) -> list[Attempt]:
    """By student, and oldest first. One query, unless there are outcomes to be made."""
    basis = basis_of(item.version_id, item.exercise)
    rows = [
        row
        for row in _current(item).values_list(
            "submission__problem__student_id",
            "submission_id",
            "outcome__verdicts",
            "outcome__errors",
            "outcome__basis",
            "pk",
        )
        if row[0] in students
    ]
    made = _note(item.exercise, [row[5] for row in rows if row[4] != basis])
    return sorted(row[:2] + made.get(row[5], row[2:4]) for row in rows)


def _current(item: Item) -> QuerySet[Grade]:
    return Grade.objects.filter(is_current=True, submission__problem__item=item).exclude(of_corrected_entry())


def _note(exercise: Exercise, grade_ids: Sequence[int]) -> dict[int, tuple[str, str]]:
    made = {}
    for start in range(0, len(grade_ids), BATCH):
        rows = Grade.objects.filter(pk__in=grade_ids[start : start + BATCH]).values_list(
            "pk",
            "marks",
            "submission__answers",
            "submission__language",
            "submission__problem__variant__version_id",
            "submission__problem__variant__solution",
        )
        outcomes = [_outcome(exercise, _Graded(*row)) for row in rows.order_by("pk").iterator(chunk_size=50)]
        Outcome.objects.bulk_create(
            outcomes,
            update_conflicts=True,
            unique_fields=["grade"],
            update_fields=["basis", "verdicts", "errors"],
        )
        made.update({outcome.pk: (outcome.verdicts, outcome.errors) for outcome in outcomes})
    return made


def _outcome(exercise: Exercise, graded: _Graded) -> Outcome:
    results = {row["question"]: row for row in graded.marks.get("results", ())}
    verdicts, errors = "", []
    for index, name in enumerate(exercise.asked):
        verdict = results[name]["verdict"] if name in results else Verdict.BLANK
        verdicts += LETTERS[verdict]
        if verdict == Verdict.INCORRECT:
            diagnosis = results[name]["diagnosis"]
            errors.append((index, diagnosis, None if diagnosis else _ratio(exercise, name, graded)))
    return Outcome(
        grade_id=graded.pk,
        basis=basis_of(graded.version_id, exercise),
        verdicts=verdicts,
        errors=json.dumps(errors, separators=(",", ":")),
    )


def _ratio(exercise: Exercise, name: str, graded: _Graded) -> float | None:
    """None where there is none: for a yes or no, a diagram, a curve, or a reference of zero."""
    step = step_of(exercise.asked[name])
    if step is None or step.kind == "yes-no":
        return None
    try:
        language = parse_language(graded.language)
        answer = read_number(step, graded.answers.get(name), language, units_required=False).value
    except UnreadableError:
        return None
    solution = graded.solution
    reference = solution["extras"][name]["value"] if name in exercise.extras else solution["values"][name]
    ratio = answer / reference if reference else math.inf
    return float(f"{ratio:.6g}") if math.isfinite(ratio) else None
