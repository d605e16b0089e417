"""The questions that are not steps. Each family has a module here, loaded when it is first used."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from importlib import import_module
from typing import Any, Protocol, cast

from exercises.definition.model import Exercise
from exercises.definition.questions import Question
from exercises.definition.variant import Variant
from exercises.grading.rules import Rules
from exercises.grading.verdicts import Result
from exercises.language import Language, Text
from exercises.quantities.errors import UnreadableError
from exercises.quantities.formula.nodes import Value

Files = Callable[[str], bytes]  # the content of an upload, by its id; raises UnreadableError

NO_SUCH_UPLOAD = Text(
    "The uploaded file was not found. Upload it again.",
    "Il file caricato non è stato trovato. Caricalo di nuovo.",
)


def no_files(_upload: str) -> bytes:
    raise UnreadableError(NO_SUCH_UPLOAD)


@dataclass(frozen=True)
class Circumstances:
    """What an answer is marked in the light of."""

    exercise: Exercise
    variant: Variant
    language: Language
    rules: Rules
    files: Files
    steps_answered: Mapping[str, Value]  # as read, in SI


class Family(Protocol):
    def make_reference(self, question: Any, exercise: Exercise, variant: Variant) -> Any:
        """JSON. It may run solvers, and raises ImpossibleError."""

    def model_answer(self, question: Any, reference: Any) -> dict[str, Any]:
        """The question's entry in a `solve` reply. Its `value`, sent back, earns full marks."""

    def mark_answer(self, question: Any, reference: Any, answer: Any, given: Circumstances) -> Result:
        """The answer is any JSON value, or its text from a page. Raises UnreadableError."""


def family_of(question: Question) -> Family:
    return cast(Family, import_module(f"exercises.grading.{question.family}"))


def with_references(exercise: Exercise, variant: Variant) -> Variant:
    """The variant, with the references that it lacks for the diagrams, curves and measurements asked."""
    extras = {
        name: variant.extras[name]
        if name in variant.extras
        else family_of(question).make_reference(question, exercise, variant)
        for name, question in exercise.asked.items()
        if isinstance(question, Question)
    }
    return replace(variant, extras=extras) if extras else variant
