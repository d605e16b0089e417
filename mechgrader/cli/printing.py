"""What the offline commands print for people."""

import textwrap
from collections.abc import Iterable
from typing import TYPE_CHECKING

from exercises.definition.model import Exercise
from exercises.definition.parameters import show_parameter
from exercises.definition.variant import Variant
from exercises.grading.exchange import Request
from exercises.grading.verdicts import Marks, Verdict
from exercises.language import Language, Text
from exercises.quantities.display import format_number
from exercises.quantities.tex import symbol_text
from mechgrader.cli.terminal import WIDTH, print_columns, print_indented

if TYPE_CHECKING:
    from exercises.definition.audit import Audit

_DATA = Text("Data", "Dati")
_QUESTIONS = Text("Questions", "Domande")
_NO_CURVES = Text("This exercise has no curves.", "Questo esercizio non ha curve.")
_SCORE = Text("Score", "Punteggio")
_YES_OR_NO = Text("yes/no", "sì/no")
_VERDICTS = {
    Verdict.CORRECT: Text("correct", "corretta"),
    Verdict.FOLLOW_THROUGH: Text("follow-through", "coerente"),
    Verdict.INCORRECT: Text("incorrect", "errata"),
    Verdict.INVALID: Text("invalid", "non valida"),
    Verdict.BLANK: Text("blank", "in bianco"),
}


def print_catalog(exercises: Iterable[Exercise], language: Language) -> None:
    print_columns([(exercise.slug, exercise.title[language]) for exercise in exercises], indent="")


def print_statement(exercise: Exercise, variant: Variant, language: Language) -> None:
    from exercises.definition.statement import present
    from mechgrader.cli.printing_extras import print_how_to_answer, print_where_the_recording_is

    statement = present(exercise, variant, language)
    print(statement.title, end="\n\n")
    for line in statement.text.splitlines():
        print(textwrap.fill(line, WIDTH).replace("\N{NO-BREAK SPACE}", " "))
    _print_data(exercise, variant, language)
    print(f"\n{_QUESTIONS[language]}")
    print_columns(
        [
            (row.name, row.label, _YES_OR_NO[language] if row.kind == "yes-no" else row.unit, row.tolerance)
            for row in statement.questions
        ]
    )
    for row in statement.questions:
        if row.instructions:
            print(f"\n{row.name}")
            print_indented(row.instructions)
        if row.extra:
            print_how_to_answer(row.extra, language)
    if any(row.extra and row.extra.family == "measurement" for row in statement.questions):
        print_where_the_recording_is(language)


def print_solution(exercise: Exercise, variant: Variant, language: Language) -> None:
    from exercises.definition.solution import worked_steps
    from mechgrader.cli.printing_extras import print_model_answer

    print(exercise.title[language])
    _print_data(exercise, variant, language)
    for number, step in enumerate(worked_steps(exercise, variant, language), 1):
        print(f"\n{number}. {step.label}" + (f" [{step.name}]" if step.asked else ""))
        if step.why:
            print_indented(step.why_text)
        line = " ".join(step.parts_text)
        print("   " + (line if len(line) <= WIDTH else "\n     ".join(step.parts_text)))
    for name, reference in variant.extras.items():
        print_model_answer(exercise.extras[name], reference, language)


def print_curves(exercise: Exercise, language: Language) -> None:
    from exercises.definition.downloads import formats_of

    plots = exercise.plots.values()
    print_columns(
        [(plot.name, " ".join(formats_of(plot)), plot.title[language]) for plot in plots], indent=""
    )
    if not plots:
        print(_NO_CURVES[language])


def print_marks(marks: Marks, request: Request) -> None:
    language, width = request.language, max(map(len, marks.results))
    for name, result in marks.results.items():
        diagnosis = f" ({result.diagnosis})" if result.diagnosis else ""
        print(f"{name:{width}}  {_VERDICTS[result.verdict][language]}{diagnosis}")
        if result.verdict not in (Verdict.CORRECT, Verdict.BLANK):
            print_indented(result.message[language])
    print(f"\n{_SCORE[language]}: {format_number(100 * marks.score, language, 3)}%")


def print_audit(exercise: Exercise, report: "Audit") -> None:
    print(f"{exercise.slug}: {'FAULTY' if report.faults else 'fair'}")
    drawn = f"{report.count:,} variants drawn, {report.distinct:,} distinct"
    print(f"  {drawn}, of about {report.possible:,} possible")
    for name, share in report.yes_shares.items():
        print(f"  {name}: yes in {share:.0%}, no in {1 - share:.0%}")
    print(f"  {report.refusals.total():,} draws refused")
    for reason, count in report.refusals.most_common():
        print(f"  {count:8,}  {reason}")
    for fault in report.faults:
        print(f"  fault: {fault}")
    if unfair := report.unfair_if_tightened:
        print(f"  warning: the tolerances tried would make {unfair:,} of these variants unfair")


def _print_data(exercise: Exercise, variant: Variant, language: Language) -> None:
    print(f"\n{_DATA[language]}")
    print_columns(
        [
            (
                name,
                symbol_text(item.symbol),
                show_parameter(item, variant.values[name], language),
                item.label[language],
            )
            for name, item in exercise.parameters.items()
        ]
    )
