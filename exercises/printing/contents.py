"""What is printed of a problem, as the data that templates/main.typ reads."""

from collections.abc import Mapping
from dataclasses import dataclass
from string import ascii_lowercase
from typing import Any

from exercises.definition.curve_question import CurveQuestion, caption
from exercises.definition.diagram import Diagram
from exercises.definition.measurement import measurements_asked
from exercises.definition.model import Exercise, Step, step_of
from exercises.definition.placeholders import fill_placeholders
from exercises.definition.questions import DrawnPlot
from exercises.definition.solution import WorkedStep, show_result, worked_solution
from exercises.definition.statement import QuestionRow, Statement, present
from exercises.definition.variant import Variant
from exercises.grading.rules import DEFAULT_RULES, Rules
from exercises.language import Language
from exercises.printing import words
from exercises.printing.formulas import formula
from exercises.printing.markup import Tree, UnprintableError, printable
from exercises.printing.pictures import picture
from exercises.printing.prose import prose
from exercises.quantities.display import format_number

Data = dict[str, Any]


@dataclass(frozen=True)
class Printed:
    """A problem, with its number and its points in the set."""

    number: int
    exercise: Exercise
    variant: Variant
    points: float
    rules: Rules = DEFAULT_RULES


def question_letters(exercise: Exercise) -> dict[str, str]:
    """a to z, then aa, ab and so on."""

    def letters(index: int) -> str:
        return (letters(index // 26 - 1) if index >= 26 else "") + ascii_lowercase[index % 26]

    return {name: letters(index) for index, name in enumerate(exercise.asked)}


def on_sheet(problem: Printed, language: Language) -> Data:
    """Made from the statement alone, so that it can give away no answer."""
    statement = present(problem.exercise, problem.variant, language, tolerances=problem.rules.tolerances)
    letters = question_letters(problem.exercise)
    questions = [
        {
            "letter": letters[row.name],
            "label": printable(row.label),
            "kind": row.kind,
            **_place_to_answer(row, problem.rules, language),
        }
        for row in statement.questions
    ]
    for measurement in measurements_asked(problem.exercise)[:1]:
        questions[list(letters).index(measurement.name)]["before"] = words.ON_A_RECORDING[language]
    return {**_stated(problem, statement, language), "questions": questions}


def in_key(problem: Printed, language: Language) -> Data:
    exercise, extras = problem.exercise, problem.variant.extras
    rows, figures = [], []
    for name, letter in question_letters(exercise).items():
        if step := step_of(exercise.asked[name]):
            rows.append({"letter": letter, **_reference(problem, step, language)})
        else:
            # With the exercise's number, since a figure may fall on the next page.
            drawn = exercise.extras[name].illustrations(extras[name], language)
            figures += [_figure(figure, f"{problem.number} ({letter}) ") for figure in drawn]
    return {**_headed(problem, language), "rows": rows, "figures": figures}


def in_solutions(problem: Printed, language: Language) -> Data:
    statement = present(problem.exercise, problem.variant, language)
    solution = worked_solution(problem.exercise, problem.variant, language)
    letters = question_letters(problem.exercise)
    drawn = letters.keys() & problem.exercise.extras.keys()
    return {
        **_stated(problem, statement, language),
        "steps": [_worked(step, letters) for step in solution.steps],
        "figures": [
            _figure(figure, f"({letters[figure.name]}) " if figure.name in drawn else "")
            for figure in solution.plots
        ],
    }


def in_points(points: float, language: Language) -> str:
    phrase = words.ONE_POINT if points == 1 else words.POINTS
    return phrase.fill(points=format_number(points, language, 8))[language]


def _headed(problem: Printed, language: Language) -> Data:
    return {
        "number": problem.number,
        "title": printable(problem.exercise.title[language]),
        "points": in_points(problem.points, language),
    }


def _stated(problem: Printed, statement: Statement, language: Language) -> Data:
    try:
        text = prose(statement.html)
    except UnprintableError:
        text = ["code", printable(_source(problem, statement, language))]
    return {
        **_headed(problem, language),
        "statement": text,
        "figure": picture(statement.figure) if statement.figure else None,
        "givens": [
            [printable(row.label), formula(row.symbol), printable(row.text)] for row in statement.givens
        ],
    }


def _source(problem: Printed, statement: Statement, language: Language) -> str:
    shown = {row.name: row.text for row in statement.givens}

    def filled(name: str, note: str | None) -> str:
        choices = problem.exercise.parameters[name].choices
        return choices[str(problem.variant.values[name])].notes[note][language] if note else shown[name]

    return fill_placeholders(problem.exercise.statement[language], filled)


def _place_to_answer(row: QuestionRow, rules: Rules, language: Language) -> Data:
    match row.extra:
        case Diagram() as diagram:
            labels = diagram.labels(language).values()
            return {
                "note": printable(row.instructions),
                "figure": picture(diagram.figure([], language)),
                "labels": [[formula(label.symbol), printable(label.words[language])] for label in labels],
            }
        case CurveQuestion() as curve:
            # No numbers on the axes: the ends of either may be answers.
            x = caption(curve.x_label, curve.x_unit, language)
            return {
                "note": printable((curve.request + words.SKETCH)[language]),
                "x": printable(words.LOGARITHMIC.fill(caption=x)[language] if curve.log_x else x),
                "y": printable(caption(curve.y_label, curve.y_unit, language)),
            }
    return {
        "note": printable(row.instructions),
        "symbol": formula(row.symbol),
        "unit": "" if rules.units_required else row.unit,
        "tolerance": row.tolerance,
    }


def _reference(problem: Printed, step: Step, language: Language) -> Data:
    variant, accepted = problem.variant, ""
    value = variant.extras[step.name]["value"] if step.name in variant.extras else variant.values[step.name]
    if step.kind == "number":
        band = step.band(float(value), variant.values, problem.rules.tolerances.get(step.name))
        low, high = (step.unit.from_si(float(value) + sign * band) for sign in (-1, 1))
        accepted = _range(low, high, language)
    return {
        "label": printable(step.label[language]),
        "symbol": formula(step.symbol),
        "value": show_result(step, value, language),
        "accepted": accepted,
    }


def _range(low: float, high: float, language: Language) -> str:
    """With enough digits that a narrow range keeps its ends."""
    size = max(abs(low), abs(high))
    digits = next((digits for digits in range(4, 15) if size * 10 ** (2.5 - digits) <= high - low), 15)
    low_text, high_text = (format_number(end, language, digits) for end in (low, high))
    return words.RANGE.fill(low=low_text, high=high_text)[language]


def _worked(step: WorkedStep, letters: Mapping[str, str]) -> Data:
    why: Tree
    try:
        why = prose(step.why_html)
    except UnprintableError:
        why = ["code", printable(step.why)]
    return {
        "letter": letters.get(step.name, ""),
        "label": printable(step.label),
        "why": why,
        "parts": [formula(part) for part in step.parts_latex],
    }


def _figure(figure: DrawnPlot, prefix: str) -> Data:
    return {**picture(figure.svg), "caption": prefix + printable(figure.title)}
