"""A question on a recording of the cam test rig."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from exercises.definition.errors import RequestError
from exercises.definition.graph import Values, evaluate
from exercises.definition.model import Exercise, Step
from exercises.definition.questions import DrawnPlot, Question
from exercises.language import Language, Text
from exercises.quantities.formula.formula import Formula
from exercises.quantities.formula.nodes import Value

# In a measurement's formula, what is read off the recording before a gain divides it. No author's name.
SIGNAL = "_signal"


@dataclass(frozen=True, kw_only=True)
class Measurement(Question):
    """Its reference is `{"value": SI}`. The first that is asked also has the `plots` and the `recording`."""

    family: ClassVar[str] = "measurement"

    quantity: str
    answer: Step
    gain: str  # the step that the signal is divided by, or empty
    rig: Mapping[str, Formula]  # the same for all of an exercise's measurements

    @property
    def step(self) -> Step:
        return self.answer

    def describe(self, language: Language) -> dict[str, Any]:
        return {"source": "recording", "quantity": self.quantity}

    def instructions(self, language: Language) -> str:
        return self.answer.why[language]

    def illustrations(self, reference: Any, language: Language) -> tuple[DrawnPlot, ...]:
        from exercises.definition.measurement_plots import drawn_plots

        return drawn_plots(reference.get("plots", ()), language)


def measurements_asked(exercise: Exercise) -> list[Measurement]:
    return [question for question in exercise.asked.values() if isinstance(question, Measurement)]


def measurements_offered(exercise: Exercise) -> list[Measurement]:
    return [question for question in exercise.extras.values() if isinstance(question, Measurement)]


def measurements_only(exercise: Exercise) -> Exercise:
    """The exercise, asking all its measurements and nothing else. Raises RequestError `no_recording`."""
    if offered := measurements_offered(exercise):
        return exercise.asking(question.name for question in offered)
    message = Text("{slug} has no questions on a recording.", "{slug} non ha domande su un'acquisizione.")
    raise RequestError("no_recording", message.fill(slug=exercise.slug))


def rig_values(exercise: Exercise, values: Values) -> dict[str, Value]:
    """The calibration, the design and the speed, in SI. Raises RequestError."""
    rig = measurements_offered(exercise)[0].rig
    return {name: evaluate(exercise, name, formula, values) for name, formula in rig.items()}
