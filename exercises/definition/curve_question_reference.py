"""A curve question's reference for one variant: few points, and x repeated at each jump."""

from collections.abc import Callable

import numpy as np

from exercises.definition.curve_question import CurveQuestion, FormulaCurve, SolverCurve
from exercises.definition.curve_question_moves import height_of, stretches_of
from exercises.definition.errors import ImpossibleError
from exercises.definition.graph import Values, evaluate
from exercises.definition.model import Exercise
from exercises.language import Text
from solvers.si import Array

MOST_POINTS = 1500

_FORMULA_STEPS = 1024
_MOST_EVALUATIONS = 20_000
_ROUNDING = 1e-9  # of the range
_NARROWEST = 0.03  # of the range: a student's points may be this far apart
_FIDELITY = 0.02  # of the tolerance

_CANNOT_BE_ASKED = Text(
    "The curve {name} cannot be asked: {cause}.", "La curva {name} non può essere richiesta: {cause}."
)
_CAUSES = {
    "turns back": Text(
        "its x turns back, so y is not a function of it. Ask for each coordinate against time or an angle",
        "la sua x torna indietro, quindi y non ne è funzione. "
        "Chiedi ogni coordinata in funzione del tempo o di un angolo",
    ),
    "no range": Text("`to` must be greater than `from`", "`to` deve essere maggiore di `from`"),
    "past the ends": Text(
        "`from` and `to` must lie within the solver's curve",
        "`from` e `to` devono cadere entro la curva del solutore",
    ),
    "not positive": Text("with log_x, x must be above zero", "con log_x, x deve essere maggiore di zero"),
    "not finite": Text("it is not finite everywhere", "non è ovunque finita"),
    "zero": Text("it is zero everywhere", "è ovunque nulla"),
    "spike": Text(
        "a narrow peak dwarfs the rest of it. Ask for another range, or for its reciprocal",
        "un picco stretto sovrasta tutto il resto. Chiedi un altro intervallo, o il suo reciproco",
    ),
    "too intricate": Text(
        "it has too much detail to mark. Ask for a shorter range",
        "ha troppi dettagli per essere valutata. Chiedi un intervallo più breve",
    ),
}


class _UnfitError(Exception):
    """Its argument is a key of _CAUSES."""


def reference_points(question: CurveQuestion, exercise: Exercise, values: Values) -> tuple[Array, Array]:
    """In SI. It may run a solver, and raises ImpossibleError."""
    start, end = (
        None if formula is None else float(evaluate(exercise, question.name, formula, values))
        for formula in (question.start, question.end)
    )
    try:
        if isinstance(question.source, SolverCurve):
            curves = evaluate(exercise, question.name, question.source.call, values)
            x, y = getattr(curves, question.source.x), getattr(curves, question.source.y)
            x, y = _cut(*_one_way(x, y, question.tolerance), start, end)
            _check_range(x[0], x[-1], question.log_x)
        else:
            assert start is not None
            assert end is not None
            _check_range(start, end, question.log_x)
            x, y = _sampled(question, _function(question.name, question.source, exercise, values), start, end)
        if not np.abs(y).max() < 1e100:
            raise _UnfitError("not finite")
        if not y.any():
            raise _UnfitError("zero")
        along = np.log(x) if question.log_x else x
        if _is_a_spike(along, y, question.tolerance):
            raise _UnfitError("spike")
        kept = _thinned(along, y, _FIDELITY * question.tolerance)
    except _UnfitError as unfit:
        cause = _CANNOT_BE_ASKED.fill(name=question.name, cause=_CAUSES[str(unfit)])
        raise ImpossibleError(f"{question.name}: {unfit}", [], cause, question.name) from None
    return x[kept], y[kept]


def _is_a_spike(x: Array, y: Array, tolerance: float) -> bool:
    """Whether a level line would be in the band nearly everywhere, as it is beside a pole."""
    even = np.interp(np.linspace(x[0], x[-1], 1000), x, y)
    band = tolerance * height_of(y)
    return bool(np.ptp(y) > 5 * band and np.mean(np.abs(even - np.median(even)) > band) < _NARROWEST)


def _check_range(start: float, end: float, log_x: bool) -> None:
    if not end - start > _ROUNDING * max(abs(start), abs(end)):
        raise _UnfitError("no range")
    if log_x and start <= 0:
        raise _UnfitError("not positive")


def _one_way(x: Array, y: Array, tolerance: float) -> tuple[Array, Array]:
    """In order of x. A path may go out and back, if it keeps to the same line."""
    if not (np.isfinite(x).all() and np.isfinite(y).all()):
        raise _UnfitError("not finite")
    hair = _ROUNDING * float(np.ptp(x))
    for way in (1, -1):
        if (np.diff(x[::way]) >= -hair).all():
            return np.maximum.accumulate(x[::way]), y[::way]
    order = np.argsort(x, kind="stable")
    out = np.r_[np.diff(x) > 0, False][order]
    ways = [np.interp(x[order], x[order][part], y[order][part], np.nan, np.nan) for part in (out, ~out)]
    if (np.abs(ways[0] - ways[1]) > tolerance * height_of(y) / 4).any():
        raise _UnfitError("turns back")
    return x[order], y[order]


def _cut(x: Array, y: Array, start: float | None, end: float | None) -> tuple[Array, Array]:
    """The curve within the range. A jump on an end is left out: either side of it is as good."""
    hair = _ROUNDING * float(np.ptp(x))
    start, end = x[0] if start is None else start, x[-1] if end is None else end
    _check_range(start, end, log_x=False)
    if start < x[0] - hair or end > x[-1] + hair:
        raise _UnfitError("past the ends")
    inside = (x > start + hair) & (x < end - hair)
    first, last = np.interp([start + hair, end - hair], x, y)
    return np.r_[start, x[inside], end], np.r_[first, y[inside], last]


def _function(
    name: str, source: FormulaCurve, exercise: Exercise, values: Values
) -> Callable[[float], float]:
    return lambda x: float(evaluate(exercise, name, source.formula, {**values, source.variable: x}))


def _sampled(
    question: CurveQuestion, function: Callable[[float], float], start: float, end: float
) -> tuple[Array, Array]:
    """Even steps, halved wherever the formula leaves the chord. Halving without end has found a jump."""
    grid = (np.geomspace if question.log_x else np.linspace)(start, end, _FORMULA_STEPS + 1).tolist()
    ahead = [(x, function(x)) for x in reversed(grid)]
    error = _FIDELITY * question.tolerance * height_of(np.array([y for _, y in ahead]))
    points = [ahead.pop()]
    for _ in range(_MOST_EVALUATIONS):
        if not ahead:
            x, y = np.array(points).T
            return _cut(x, y, None, None)
        (x0, y0), (x1, y1) = points[-1], ahead[-1]
        # Off the middle, so that a wave in step with the grid cannot hide.
        between = x0 + 0.45 * (x1 - x0)
        found = function(between)
        if abs(found - (y0 + 0.45 * (y1 - y0))) <= error:
            points.append(ahead.pop())
        elif x1 - x0 < 0.1 * _ROUNDING * (end - start):
            points += [(x1, y0), ahead.pop()]
        else:
            ahead.append((between, found))
    raise _UnfitError("too intricate")


def _thinned(x: Array, y: Array, fidelity: float) -> list[int]:
    """The points without which the line would move up or down by more than this share of its height."""
    kept = [0]
    ahead = [(each.first, each.last, fidelity * each.height) for each in reversed(stretches_of(x, y))]
    while ahead:
        first, last, error = ahead.pop()
        inner = slice(first + 1, last)
        if last - first > 1 and x[last] > x[first]:
            chord = y[first] + (y[last] - y[first]) * (x[inner] - x[first]) / (x[last] - x[first])
            gaps = np.abs(y[inner] - chord)
            if gaps.max() > error:
                split = first + 1 + int(gaps.argmax())
                ahead += [(split, last, error), (first, split, error)]
                continue
        kept.append(last)
        if len(kept) > MOST_POINTS:
            raise _UnfitError("too intricate")
    return kept
