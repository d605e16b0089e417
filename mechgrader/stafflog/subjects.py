"""What a request is about. It is found before the change, which may delete it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from exercises.language import LANGUAGES
from mechgrader.authoring.drafts import title_of
from mechgrader.authoring.models import OwnExercise
from mechgrader.coursework.models import Item, Problem, ProblemSet

_PEOPLE = ("user_id", "student_pk", "student_id", "student")


@dataclass(frozen=True)
class Subject:
    course_id: int | None = None
    set_id: int | None = None
    titles: Mapping[str, str] = field(default_factory=dict)  # By language.
    people: tuple[int, ...] = ()


def subject_of(about: str, arguments: Mapping[str, Any]) -> Subject:
    """From a route's arguments."""
    if not about:
        return Subject()
    if problem_id := arguments.get("problem_pk", arguments.get("problem")):
        return _problem(problem_id)
    subject = FINDERS[about](next(iter(arguments.values())))
    named = tuple(arguments[name] for name in _PEOPLE if name in arguments)
    return replace(subject, people=subject.people + named)


def _set(pk: int, lookup: str = "pk") -> Subject:
    found = ProblemSet.objects.filter(**{lookup: pk}).first()
    return Subject(found.course_id, found.pk, dict.fromkeys(LANGUAGES, found.title)) if found else Subject()


def _item(pk: int) -> Subject:
    item = Item.objects.select_related("problem_set", "version").filter(pk=pk).first()
    if item is None:
        return Subject()
    problem_set = item.problem_set
    titles: dict[str, str] = {
        language: f"{problem_set.title} · {item.position}. {item.exercise.title[language]}"
        for language in LANGUAGES
    }
    return Subject(problem_set.course_id, problem_set.pk, titles)


def _problem(pk: int, lookup: str = "pk") -> Subject:
    found = Problem.objects.filter(**{lookup: pk}).values_list("item_id", "student_id").first()
    return replace(_item(found[0]), people=(found[1],)) if found else Subject()


def _exercise(pk: int) -> Subject:
    found = OwnExercise.objects.filter(pk=pk).first()
    return Subject(titles=dict.fromkeys(LANGUAGES, title_of(found)[:200])) if found else Subject()


FINDERS: dict[str, Callable[[int], Subject]] = {
    "course": Subject,
    "set": _set,
    "pool": lambda pk: _set(pk, "item_pools"),
    "item": _item,
    "problem": _problem,
    "submission": lambda pk: _problem(pk, "submissions"),
    "exercise": _exercise,
}
