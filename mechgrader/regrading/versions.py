"""Which versions an item can move to: those under which all that students saw and sent means the same."""

from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _

from exercises.definition.curve_question import CurveQuestion
from exercises.definition.draw_ranges import draws_with
from exercises.definition.errors import RequestError
from exercises.definition.model import Exercise, Step, step_of
from exercises.definition.questions import Question
from exercises.grading.rules import Rules
from exercises.store.models import ExerciseVersion
from mechgrader.coursework.models import Item
from mechgrader.pages.access import page_language
from mechgrader.refusals import RefusedError


def versions_on_offer(item: Item, library: Iterable[ExerciseVersion]) -> list[ExerciseVersion]:
    """Its exercise's latest version, fitting or not, and any other exercise that fits: a corrected copy."""
    now = item.version
    return [
        version
        for version in library
        if version.digest != now.digest
        and ((version.owner_id, version.slug) == (now.owner_id, now.slug) or not any(_misfits(item, version)))
    ]


def questions_under(item: Item, version: ExerciseVersion) -> list[str] | None:
    """The questions stay the same, even if the version's usual ones are others."""
    asked = list(item.exercise.asked)
    return None if item.questions is None and set(version.exercise.asked) == set(asked) else asked


def check_fit(item: Item, version: ExerciseVersion) -> None:
    """Raises RefusedError `version_does_not_fit`."""
    if causes := list(_misfits(item, version)):
        raise does_not_fit(item, version, " ".join(causes))


def does_not_fit(item: Item, version: ExerciseVersion, cause: str) -> RefusedError:
    message = _("Problem %(position)d cannot move to version %(number)d of %(slug)s. %(cause)s")
    words = {"position": item.position, "number": version.number, "slug": version.slug, "cause": cause}
    return RefusedError("version_does_not_fit", message % words)


def _misfits(item: Item, version: ExerciseVersion) -> Iterator[str]:
    old, new = item.exercise, version.exercise
    causes = [
        message % {"names": ", ".join(names)}
        for message, names in (*_parameter_misfits(old, new), *_question_misfits(old, new))
        if names
    ]
    yield from causes or _setting_misfits(item, new.asking(old.asked))


def _parameter_misfits(old: Exercise, new: Exercise) -> Iterator[tuple[str, list[str]]]:
    yield (
        _("It lacks parameters that students were given: %(names)s."),
        [name for name in old.parameters if name not in new.parameters],
    )
    yield (
        _("It has parameters that students were not given: %(names)s."),
        [name for name in new.parameters if name not in old.parameters],
    )
    yield (
        _("These parameters are quantities of another kind: %(names)s."),
        [
            name
            for name, given in old.parameters.items()
            if (now := new.parameters.get(name))
            and (now.unit.dimension, bool(now.choices)) != (given.unit.dimension, bool(given.choices))
        ],
    )


def _question_misfits(old: Exercise, new: Exercise) -> Iterator[tuple[str, list[str]]]:
    yield (
        _("It lacks questions that students were asked: %(names)s."),
        [name for name in old.asked if name not in new.offered],
    )
    yield (
        _("These questions have another kind or unit, so the stored answers would be misread: %(names)s."),
        [
            name
            for name, question in old.asked.items()
            if name in new.offered and _form(new.offered[name]) != _form(question)
        ],
    )


def _form(question: Step | Question) -> object:
    """What decides how an answer is read."""
    step = step_of(question)
    units = [step.unit] if step else []
    if isinstance(question, CurveQuestion):
        units = [question.x_unit, question.y_unit]
    return type(question), question.kind, [(unit.dimension, f"{unit.factor:.12g}") for unit in units]


def _setting_misfits(item: Item, new: Exercise) -> Iterator[str]:
    try:
        rules = Rules.from_stored(item.stored_rules, new)
        draws_with(new, item.ranges)
    except ValueError as error:
        cause = error.text[page_language()] if isinstance(error, RequestError) else str(error)
        yield _("The set’s tolerances or ranges do not suit it: %(cause)s") % {"cause": cause}
        return
    if not any(rules.weights.get(name, question.weight) for name, question in new.asked.items()):
        yield _("None of the questions asked has any weight in it.")
