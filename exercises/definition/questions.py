"""What the questions that are not steps have in common: diagrams, curves and measurements."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

from exercises.language import Language, Text

if TYPE_CHECKING:
    from exercises.definition.model import Step


@dataclass(frozen=True)
class DrawnPlot:
    name: str
    title: str
    svg: str


@dataclass(frozen=True, kw_only=True)
class Question(ABC):
    """Its reference is JSON, stored in `Variant.extras`. `exercises.grading.<family>` makes and marks it."""

    family: ClassVar[str]

    name: str
    label: Text
    weight: float
    asked: bool  # unless a set or a request chooses its own questions

    @property
    def kind(self) -> str:
        return self.step.kind if self.step else self.family

    @property
    def step(self) -> "Step | None":
        """Where the answer is typed as a number or a yes or no, the step that says how to read it."""
        return None

    @abstractmethod
    def describe(self, language: Language) -> dict[str, Any]:
        """What a program needs to answer it. Students see this."""

    @abstractmethod
    def instructions(self, language: Language) -> str:
        """What is asked, beyond the label, in plain words. Students see this."""

    @abstractmethod
    def illustrations(self, reference: Any, language: Language) -> tuple[DrawnPlot, ...]:
        """Its figures in the worked solution."""
