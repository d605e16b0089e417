"""The tables in docs/exercises, written from the definitions. `make docs` refreshes them."""

import sys
from pathlib import Path

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.drawing import make_variant
from exercises.definition.parameters import show_parameter
from exercises.definition.solution import show_result
from exercises.definition.statement import present
from exercises.quantities.tex import symbol_text

MARK = "<!-- `make docs` writes what follows from the exercise's file. -->"
KINDS = {
    "diagram": "[Diagram](../diagrams.md)",
    "curve": "[Curve](../curves.md)",
    "measurement": "[Measurement](../recordings.md)",
}


def page_of(slug):
    return Path(__file__).parents[3] / "docs" / "exercises" / f"{slug}.md"


def refreshed(slug):
    prose = page_of(slug).read_text(encoding="utf-8").partition(MARK)[0].rstrip()
    return "\n\n".join([prose, MARK, *_sections(builtin_exercise(slug))]) + "\n"


def _sections(exercise):
    worked = make_variant(exercise)
    statement = present(exercise, worked, "en")
    yield "## Parameters"
    yield _table(
        ("Name", "Symbol", "Meaning", "Worked", "Drawn"),
        [
            (f"`{row.name}`", symbol_text(row.symbol), row.label, row.text, _drawn(exercise, row.name))
            for row in statement.givens
        ],
    )
    yield "## Questions"
    yield _table(
        ("Name", "Meaning", "Worked", "Tolerance"),
        [
            (
                f"`{row.name}`",
                row.label,
                show_result(exercise.steps[row.name], worked.values[row.name], "en"),
                row.tolerance,
            )
            for row in statement.questions
        ],
    )
    yield "## Optional questions"
    yield "A set or a request chooses these."
    yield _table(
        ("Name", "Kind", "Meaning"),
        [
            (f"`{name}`", KINDS[question.family], question.label.en)
            for name, question in exercise.extras.items()
            if name not in exercise.asked
        ],
    )
    yield "## Known mistakes"
    yield _table(
        ("Diagnosis", "Message"), [(f"`{m.name}`", m.message.en) for m in exercise.mistakes.values()]
    )
    yield "## Curves"
    yield _table(("Name", "Title"), [(f"`{plot.name}`", plot.title.en) for plot in exercise.plots.values()])


def _drawn(exercise, name):
    draw, parameter = exercise.draws[name], exercise.parameters[name]
    if not isinstance(draw, tuple):
        return f"from {', '.join(f'`{used}`' for used in exercise.parameters if used in draw.names)}"
    if parameter.choices:
        return "any" if len(draw) == len(parameter.choices) else ", ".join(option.value for option in draw)
    values = [option.value for option in draw]
    return " to ".join(dict.fromkeys(show_parameter(parameter, end(values), "en") for end in (min, max)))


def _table(heads, rows):
    lines = [heads, ["---"] * len(heads), *rows]
    return "\n".join(f"| {' | '.join(cell.replace('|', '∣') for cell in line)} |" for line in lines)


if __name__ == "__main__":
    for wanted in sys.argv[1:] or builtin_slugs():
        page_of(wanted).write_text(refreshed(wanted), encoding="utf-8")
