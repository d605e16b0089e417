"""A variant's statement and worked solution, within limits, for a file that nobody has vouched for."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from exercises.definition.budget import check_time, time_budget
from exercises.definition.errors import RequestError
from exercises.definition.model import Exercise
from exercises.definition.solution import Solution, worked_solution
from exercises.definition.statement import Statement, present
from exercises.definition.variant import Variant
from exercises.language import Language, Text

MOST_SECONDS = 4
MOST_CHARACTERS = 2_000_000

_WRITING = Text("Writing the statement and the solution", "Scrivere il testo e la soluzione")
_TOO_LONG = Text(
    "The statement and the solution come to more than {most} MB. Shorten them, or use fewer plots.",
    "Il testo e la soluzione superano {most} MB. Accorciali, o usa meno grafici.",
)
_CANNOT_BE_SHOWN = Text(
    "A number or a unit is too large or too small to be written or drawn.",
    "Un numero o un'unità è troppo grande o troppo piccolo per essere scritto o disegnato.",
)


@contextmanager
def refusing_extremes() -> Iterator[None]:
    """An overflow in writing or drawing becomes a RequestError."""
    try:
        with np.errstate(all="ignore"):
            yield
    except RequestError:
        raise
    except (ArithmeticError, ValueError) as error:
        raise RequestError("cannot_be_shown", _CANNOT_BE_SHOWN) from error


@time_budget(MOST_SECONDS, _WRITING)
def render(exercise: Exercise, variant: Variant, language: Language) -> tuple[Statement, Solution]:
    """Raises RequestError."""
    with refusing_extremes():
        statement = present(exercise, variant, language)
        solution = worked_solution(exercise, variant, language)
    size = len(statement.html) + len(statement.figure) + sum(len(plot.svg) for plot in solution.plots)
    size += sum(len(step.why_html) + sum(map(len, step.parts_html)) for step in solution.steps)
    check_time()
    if size > MOST_CHARACTERS:
        raise RequestError("cannot_be_shown", _TOO_LONG.fill(most=MOST_CHARACTERS // 10**6))
    return statement, solution
