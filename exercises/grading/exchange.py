"""The JSON of `solve`, `grade` and `curves`, the same on the command line and over HTTP."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from exercises.definition.drawing import check_seed
from exercises.definition.errors import RequestError, quoted
from exercises.definition.model import Exercise, Step
from exercises.definition.variant import Variant
from exercises.grading.families import Files, family_of, no_files
from exercises.grading.marking import mark
from exercises.language import LANGUAGES, Language
from exercises.quantities.formula.checking import suggestion
from exercises.quantities.formula.nodes import Value

ALL = "all"

_FIELDS = ("exercise", "seed", "parameters", "language", "answers")


@dataclass(frozen=True)
class Request:
    exercise: str
    seed: int | None
    parameters: Mapping[str, Any]
    language: Language
    answers: Mapping[str, Any]
    ask: tuple[str, ...] | None = field(default=None, kw_only=True)
    other_fields: tuple[str, ...] = field(default=(), kw_only=True, compare=False)  # The caller's own.

    def applied_to(self, exercise: Exercise) -> Exercise:
        """With the questions that `ask` names, or else the usual ones and any others that are answered."""
        for name in self.other_fields:
            if name in exercise.parameters and name not in self.parameters:
                raise _bad(f'{name} is a parameter. Put it inside "parameters".')
        if self.ask is not None:
            return exercise.asking(exercise.offered if self.ask == (ALL,) else self.ask)
        more = [name for name in self.answers if name in exercise.offered and name not in exercise.asked]
        return exercise.asking([*exercise.asked, *more]) if more else exercise


@dataclass(frozen=True)
class CurveRequest(Request):
    curve: str
    file_format: str


def parse_request(given: object, *, grading: bool) -> Request:
    data = _spelt_rightly(given, _FIELDS)
    if not isinstance(data.get("exercise"), str):
        raise _bad('exercise: give its slug, such as "screw-jack".')
    if grading and data.get("answers") is None:
        raise _bad("answers: missing. Give an object with an answer for each question's name.")
    return Request(
        exercise=data["exercise"],
        seed=_seed(data.get("seed")),
        parameters=_object(data, "parameters"),
        language=parse_language(data.get("language")),
        answers=_object(data, "answers") if grading else {},
        ask=_ask(data.get("ask")),
        other_fields=tuple(name for name in data if name not in (*_FIELDS, "ask", "curve", "format")),
    )


def parse_curve_request(given: object) -> CurveRequest:
    data = _spelt_rightly(given, (*_FIELDS, "curve", "format"))
    request = parse_request(data, grading=False)
    curve, file_format = data.get("curve"), "csv" if data.get("format") is None else data["format"]
    if not isinstance(curve, str):
        raise _bad("curve: give the name of one of the exercise's curves.")
    if not isinstance(file_format, str):
        raise _bad('format: give its name, such as "csv".')
    return CurveRequest(**vars(request), curve=curve, file_format=file_format.lower())


def solve_reply(exercise: Exercise, variant: Variant) -> dict[str, Any]:
    answers = {
        name: step_answer(question, variant.values[name])
        if isinstance(question, Step)
        else family_of(question).model_answer(question, variant.extras[name])
        for name, question in exercise.asked.items()
    }
    return {"exercise": exercise.slug, "parameters": dict(variant.parameters), "answers": answers}


def grade_reply(
    exercise: Exercise, variant: Variant, request: Request, files: Files = no_files
) -> dict[str, Any]:
    marks = mark(exercise, variant, request.answers, language=request.language, files=files)
    return marks.to_json(request.language)


def _spelt_rightly(data: object, fields: tuple[str, ...]) -> dict[str, Any]:
    if not isinstance(data, dict):
        raise _bad("A request must be a JSON object.")
    for name in data:
        # Other fields are the caller's own. A misspelt one of ours would mark against the wrong numbers.
        if name not in fields and (hint := suggestion(name.lower(), fields, cutoff=0.75)):
            raise _bad(f"Unknown field {quoted(name)}{hint}")
    return data


def step_answer(step: Step, value: Value) -> dict[str, Any]:
    if step.kind == "yes-no":
        return {"value": value}
    # Twelve figures drop the noise of converting units: 300, not 299.99999999999994.
    number = float(f"{step.unit.from_si(float(value)):.12g}") + 0.0
    return {"value": round(number) if step.kind == "count" else number, "unit": step.unit.text}


def _ask(given: object) -> tuple[str, ...] | None:
    names = [given] if isinstance(given, str) else given
    if names is None:
        return None
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise _bad(f'ask: give a list of the questions\' names, or "{ALL}".')
    return tuple(names)


def _seed(given: object) -> int | None:
    # Some programs write every number with a point. Past 2^53, such a number may have lost digits.
    if isinstance(given, float) and given.is_integer() and given < 2**53:
        given = int(given)
    return None if given is None else check_seed(given)


def parse_language(given: object) -> Language:
    """A tag such as "it" or "en-GB", in any case."""
    if given is None:
        return "en"
    for language in LANGUAGES:
        if isinstance(given, str) and re.fullmatch(rf"{language}([-_][a-z]{{2}})?", given.strip().lower()):
            return language
    raise _bad(f"language: {quoted(given)} is not one of {', '.join(LANGUAGES)}.")


def _object(data: dict[str, Any], name: str) -> Mapping[str, Any]:
    value = data.get(name)
    if value is not None and not isinstance(value, dict):
        raise _bad(f"{name}: it must be an object of names and values.")
    return value or {}


def _bad(message: str) -> RequestError:
    return RequestError("bad_request", message)
