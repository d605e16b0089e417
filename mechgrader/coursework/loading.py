"""One problem with all that `standing_of` reads, as `queries.with_standing` gives it but many times sooner.

Its `student` knows of their extension and their clock in this problem's set only.
"""

from collections.abc import Iterator
from datetime import datetime
from functools import lru_cache
from typing import Any, NamedTuple

from django.db import connection
from django.db.models import Exists, F, FilteredRelation, Model, OuterRef, Q, QuerySet
from django.utils import timezone

from exercises.store.models import ExerciseVersion, Variant
from mechgrader.accounts.models import User
from mechgrader.courses.models import Course
from mechgrader.coursework.models import (
    Draft,
    Extension,
    Grade,
    Item,
    Override,
    Problem,
    ProblemSet,
    Submission,
)
from mechgrader.coursework.queries import own_problems
from mechgrader.statements import Columns, Row, Select, stored
from mechgrader.timing.models import Sitting

_OF_SOLVING = ("queued_at", "claim", "claimed_at", "tries", "error_code", "error", "created_at")
_OF_DRAWING = ("pool", "seed", "ranges", "requested_parameters", "request_digest", "fingerprint")
_VERSION = Columns(ExerciseVersion, "item__version", without=["source", "created_at"])
_PARTS: list[Columns[Any]] = [
    Columns(Problem),
    Columns(Item, "item", without=["ranges", "item_pool", "recording"]),
    Columns(ProblemSet, "item__problem_set", without=["created_at", "practice_enabled", "explorer_enabled"]),
    Columns(Course, "item__problem_set__course", without=["join_code", "joining_open", "pool", "created_at"]),
    _VERSION,
    Columns(Variant, "variant", without=[*_OF_SOLVING, *_OF_DRAWING]),
    Columns(Draft, "draft"),
    Columns(Extension, "extension", without=["reason", "granted_by", "granted_at"]),
    Columns(Sitting, "sitting"),
]
_SUBMISSION, _GRADE = Columns(Submission), Columns(Grade, "grades", without=["rules", "created_at"])


class Listed(NamedTuple):
    """Enough of a problem for a link to it."""

    pk: int
    version: ExerciseVersion


def own_problem(student_id: int, pk: int) -> Problem | None:
    """The one of `own_problems`."""
    return _assemble(_own(student_id, pk, timezone.now()))


def hold_own_problem(student_id: int, pk: int, now: datetime) -> Problem | None:
    """As `hold_problem`, if it is one of `own_problems`."""
    return _assemble(_own(student_id, pk, now)) if _take_lock(student_id, pk) else None


def hold_problem(problem: Problem) -> Problem | None:
    """The problem as it is now, held until commit by the lock of `standing.lock_problem`."""
    return _assemble(_any(problem.pk)) if _take_lock(problem.student_id, problem.pk) else None


def own_in_set(problem: Problem) -> list[Listed]:
    """Those of `own_problems` in this one's set."""
    listed = []
    for pk, *columns in _own_in_set(problem.student_id, problem.item.problem_set_id, timezone.now()):
        version: Any = _VERSION.take(iter(columns))
        version.source = _source_of(version.pk, version.digest)
        listed.append(Listed(pk, version))
    return listed


def _take_lock(student_id: int, pk: int) -> bool:
    # Apart from the loading, which must see what was committed during the wait. A transaction on SQLite
    # has the whole database already.
    return not connection.features.has_select_for_update or bool(_lock(student_id, pk))


def _with_parts(problems: QuerySet[Problem]) -> QuerySet[Any, Any]:
    in_set = F("item__problem_set")
    joined = problems.annotate(
        extension=FilteredRelation(
            "student__extensions", condition=Q(student__extensions__problem_set=in_set)
        ),
        sitting=FilteredRelation("student__sittings", condition=Q(student__sittings__problem_set=in_set)),
    )
    return joined.order_by().values_list(
        *(lookup for part in _PARTS for lookup in part.lookups),
        Exists(Submission.objects.filter(problem=OuterRef("pk"))),
        Exists(Override.objects.filter(problem=OuterRef("pk"))),
    )


_lock = Select(
    lambda student, pk: Problem.objects.filter(pk=pk, student=student).select_for_update().values_list("pk"),
    int,
    int,
)
_any = Select(lambda pk: _with_parts(Problem.objects.filter(pk=pk)), int)
_own = Select(
    lambda student, pk, now: _with_parts(own_problems(User(pk=student), now).filter(pk=pk)),
    int,
    int,
    datetime,
)
_own_in_set = Select(
    lambda student, problem_set, now: (
        own_problems(User(pk=student), now)
        .filter(item__problem_set=problem_set)
        .values_list("pk", *_VERSION.lookups)
    ),
    int,
    int,
    datetime,
)
_history = Select(
    lambda pk: Submission.objects.filter(problem=pk).values_list(*_SUBMISSION.lookups, *_GRADE.lookups), int
)


def _assemble(rows: list[Row]) -> Problem | None:
    if not rows:
        return None
    values = iter(rows[0])
    parts: list[Any] = [part.take(values) for part in _PARTS]
    problem, item, problem_set, course, version, variant, draft, extension, sitting = parts
    has_submissions, has_overrides = values
    student = stored(User, {"id": problem.student_id})
    version.source = _source_of(version.pk, version.digest)
    problem._state.fields_cache.update(item=item, variant=variant, draft=draft, student=student)
    item._state.fields_cache.update(problem_set=problem_set, version=version)
    problem_set._state.fields_cache["course"] = course
    if variant.version_id == version.pk:
        variant._state.fields_cache["version"] = version
    _give(student, extensions=[extension] if extension else [], sittings=[sitting] if sitting else [])
    _give(
        problem,
        submissions=_submissions(problem) if has_submissions else [],
        overrides=list(Override.objects.filter(problem=problem.pk)) if has_overrides else [],
    )
    return problem  # type: ignore[no-any-return]


def _submissions(problem: Problem) -> list[Submission]:
    found: dict[int, tuple[Submission, list[Grade]]] = {}
    for values in map(iter, _history(problem.pk)):
        submission, grade = _SUBMISSION.take(values), _GRADE.take(values)
        if submission:
            found.setdefault(submission.pk, (submission, []))[1].extend([grade] if grade else [])
    for submission, grades in found.values():
        _give(submission, grades=grades)
    return [found[pk][0] for pk in sorted(found)]


@lru_cache(maxsize=256)
def _source_of(pk: int, _digest: str) -> str:
    """A version never changes. The digest tells it from one with the same key in a restored database."""
    return ExerciseVersion.objects.values_list("source", flat=True).get(pk=pk)


def _give(owner: Model, **related: list[Any]) -> None:
    owner.__dict__["_prefetched_objects_cache"] = {name: _Prefetched(rows) for name, rows in related.items()}


class _Prefetched:
    """What `all()` gives, since a real queryset is slow to make. It cannot be filtered."""

    def __init__(self, rows: list[Any]) -> None:
        self._rows = rows

    def __iter__(self) -> Iterator[Any]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)
