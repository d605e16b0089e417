"""The outcome of marking."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from exercises.language import Language, Text


class Verdict(StrEnum):
    CORRECT = "correct"
    FOLLOW_THROUGH = "follow_through"
    INCORRECT = "incorrect"
    INVALID = "invalid"
    BLANK = "blank"


@dataclass(frozen=True, slots=True)
class Result:
    verdict: Verdict
    credit: float
    diagnosis: str | None
    message: Text

    def to_json(self, language: Language) -> dict[str, Any]:
        return {
            "verdict": self.verdict.value,
            "credit": self.credit,
            "diagnosis": self.diagnosis,
            "message": self.message[language],
        }


CORRECT = Result(Verdict.CORRECT, 1.0, None, Text("Correct.", "Corretto."))
BLANK = Result(Verdict.BLANK, 0.0, None, Text("Not answered.", "Nessuna risposta."))


@dataclass(frozen=True, slots=True)
class Marks:
    score: float
    results: Mapping[str, Result]

    @property
    def invalid(self) -> dict[str, Result]:
        return {name: result for name, result in self.results.items() if result.verdict is Verdict.INVALID}

    def to_json(self, language: Language) -> dict[str, Any]:
        results = {name: result.to_json(language) for name, result in self.results.items()}
        return {"score": self.score, "results": results}

    def to_stored(self) -> dict[str, Any]:
        """Results are a list, because PostgreSQL does not keep the order of an object's keys."""
        results = [
            {
                "question": name,
                **result.to_json("en"),
                "message": {"en": result.message.en, "it": result.message.it},
            }
            for name, result in self.results.items()
        ]
        return {"score": self.score, "results": results}

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any]) -> "Marks":
        results = {
            row["question"]: Result(
                Verdict(row["verdict"]), row["credit"], row["diagnosis"], Text(**row["message"])
            )
            for row in stored["results"]
        }
        return cls(stored["score"], results)
