"""What a student is shown of a variant. Only its parameters are read here, never a reference or the seed."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from html import escape
from typing import Any

from exercises.definition.curve_question import CurveQuestion
from exercises.definition.downloads import formats_of
from exercises.definition.graph import Values
from exercises.definition.model import Exercise, Step, step_of
from exercises.definition.parameters import SHOWN_DIGITS, show_parameter
from exercises.definition.placeholders import fill_placeholders
from exercises.definition.prose import map_prose, prose_html, prose_text
from exercises.definition.questions import Question
from exercises.definition.variant import Variant
from exercises.figures.schematics import Given, find_schematic
from exercises.grading.tolerance import Tolerance
from exercises.language import Language, Text
from exercises.quantities.display import latex_quantity
from exercises.quantities.formula.typesetting import Latex
from exercises.quantities.mathml import to_mathml

_EXACT = Text("exact", "esatto")


@dataclass(frozen=True)
class GivenRow:
    name: str
    label: str
    symbol: str
    symbol_html: str
    text: str


@dataclass(frozen=True)
class QuestionRow:
    name: str
    label: str
    symbol: str
    symbol_html: str
    unit: str
    kind: str
    tolerance: str
    instructions: str = ""
    extra: Question | None = None


@dataclass(frozen=True)
class Statement:
    title: str
    html: str
    text: str
    figure: str
    givens: tuple[GivenRow, ...]
    questions: tuple[QuestionRow, ...]


def present(
    exercise: Exercise,
    variant: Variant,
    language: Language,
    *,
    tolerances: Mapping[str, Tolerance] | None = None,
) -> Statement:
    """`tolerances` are an instructor's, by question, in the place of the exercise's."""
    values = {name: variant.values[name] for name in exercise.parameters}
    givens = tuple(
        GivenRow(
            name,
            parameter.label[language],
            parameter.symbol,
            _symbol_html(parameter.symbol),
            show_parameter(parameter, values[name], language),
        )
        for name, parameter in exercise.parameters.items()
    )
    markdown = _fill_statement(exercise, values, language)
    return Statement(
        title=exercise.title[language],
        html=prose_html(markdown),
        text=prose_text(markdown),
        figure=_figure(
            exercise, {row.name: Given(values[row.name], row.symbol, row.text) for row in givens}, language
        ),
        givens=givens,
        questions=tuple(
            _question(question, language, (tolerances or {}).get(question.name))
            for question in _asked(exercise, tolerances)
        ),
    )


def describe_questions(
    exercise: Exercise, language: Language, *, tolerances: Mapping[str, Tolerance] | None = None
) -> list[dict[str, Any]]:
    return _described(_asked(exercise, tolerances), language)


def _asked(exercise: Exercise, tolerances: Mapping[str, Tolerance] | None) -> list[Step | Question]:
    """A curve states its tolerance in its own instructions."""
    return [
        replace(question, tolerance=tolerances[name].amount)
        if isinstance(question, CurveQuestion) and tolerances and name in tolerances
        else question
        for name, question in exercise.asked.items()
    ]


def _described(questions: Iterable[Step | Question], language: Language) -> list[dict[str, Any]]:
    return [
        {
            "name": question.name,
            "label": question.label[language],
            "kind": question.kind,
            "unit": step.unit.text if (step := step_of(question)) else "",
            "weight": question.weight,
            **(
                {"instructions": question.instructions(language), "details": question.describe(language)}
                if isinstance(question, Question)
                else {}
            ),
        }
        for question in questions
    ]


def describe_curves(exercise: Exercise, language: Language) -> list[dict[str, Any]]:
    return [
        {"name": name, "title": plot.title[language], "formats": list(formats_of(plot))}
        for name, plot in exercise.plots.items()
    ]


def describe_exercise(exercise: Exercise, language: Language) -> dict[str, Any]:
    parameters = [
        {
            "name": name,
            "label": parameter.label[language],
            "unit": parameter.unit.text,
            "worked": parameter.worked,
            "choices": list(parameter.choices),
        }
        for name, parameter in exercise.parameters.items()
    ]
    return {
        "slug": exercise.slug,
        "title": exercise.title[language],
        "summary": exercise.summary[language],
        "parameters": parameters,
        "questions": describe_questions(exercise, language),
        "optional_questions": _described(
            (question for name, question in exercise.offered.items() if name not in exercise.asked), language
        ),
        "curves": describe_curves(exercise, language),
    }


def _symbol_html(symbol: str) -> str:
    return to_mathml(symbol) if symbol else ""


def _question(question: Step | Question, language: Language, chosen: Tolerance | None) -> QuestionRow:
    if isinstance(question, CurveQuestion):
        question = question.within(chosen)
    extra = question if isinstance(question, Question) else None
    instructions = extra.instructions(language) if extra else ""
    step = step_of(question)
    if step is None:
        label = question.label[language]
        return QuestionRow(question.name, label, "", "", "", question.kind, "", instructions, extra)
    tolerance = {"number": (chosen or step.tolerance).describe(step.unit), "count": _EXACT}.get(step.kind)
    return QuestionRow(
        name=step.name,
        label=step.label[language],
        symbol=step.symbol,
        symbol_html=_symbol_html(step.symbol),
        unit=step.unit.pretty(language),
        kind=step.kind,
        tolerance=tolerance[language] if tolerance else "",
        instructions=instructions,
        extra=extra,
    )


def _fill_statement(exercise: Exercise, values: Values, language: Language) -> str:
    def as_words(name: str, note: str | None) -> str:
        parameter, value = exercise.parameters[name], values[name]
        if note:
            return parameter.choices[str(value)].notes[note][language]
        shown = show_parameter(parameter, value, language)
        return shown if parameter.choices else shown.replace(" ", "\N{NO-BREAK SPACE}")

    def as_math(name: str, note: str | None) -> str:
        value = values[name]
        if isinstance(value, str):
            return Latex(language).words(as_words(name, None))
        return latex_quantity(value, exercise.parameters[name].unit, language, SHOWN_DIGITS)

    return map_prose(
        exercise.statement[language],
        words=lambda part: fill_placeholders(part, as_words),
        math=lambda part: fill_placeholders(part, as_math),
    )


def _figure(exercise: Exercise, givens: dict[str, Given], language: Language) -> str:
    if schematic := exercise.schematic and find_schematic(exercise.schematic):
        return schematic.draw(givens, language)
    return fill_placeholders(exercise.drawing, lambda name, _: escape(givens[name].text))
