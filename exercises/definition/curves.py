"""An exercise's plots, with a variant's curves in their display units."""

from collections.abc import Iterable

import numpy as np

from exercises.definition.graph import Values, evaluate
from exercises.definition.model import Exercise, PlotDefinition
from exercises.figures.plot import Marker, Plot, Series
from exercises.language import Language, Text
from exercises.quantities.display import format_quantity
from exercises.quantities.formula.formula import Formula
from exercises.quantities.units import Unit


def variant_plots(
    exercise: Exercise, values: Values, language: Language, names: Iterable[str] | None = None
) -> dict[str, Plot]:
    """The plots named, or all of them. It runs the solvers, and raises ImpossibleError."""
    wanted = exercise.plots if names is None else names
    return {name: _plot(exercise, exercise.plots[name], values, language) for name in wanted}


def _plot(exercise: Exercise, plot: PlotDefinition, values: Values, language: Language) -> Plot:
    def shown(formula: Formula, unit: Unit) -> float:
        return unit.from_si(float(evaluate(exercise, plot.name, formula, values)))

    curves = evaluate(exercise, plot.name, plot.source, values)
    series = tuple(
        Series(
            curve.label[language],
            plot.x_unit.from_si(getattr(curves, curve.x)),
            plot.y_unit.from_si(getattr(curves, curve.y)),
            getattr(curves, plot.cursor) if plot.cursor else None,
        )
        for curve in plot.curves
    )
    marks = [shown(plot.mark, plot.x_unit)] if plot.mark else []
    y_range = sorted(shown(end, plot.y_unit) for end in plot.y_range)
    return Plot(
        title=plot.title[language],
        x_label=_axis(plot.x_label, plot.x_unit, language),
        y_label=_axis(plot.y_label, plot.y_unit, language),
        series=series,
        markers=tuple(_marker(line, plot, x, language) for x in marks for line in series),
        equal_scales=plot.equal_scales,
        log_x=plot.log_x,
        limits=tuple(shown(limit, plot.y_unit) for limit in plot.limits),
        y_range=(y_range[0], y_range[1]) if y_range else None,
    )


def _marker(line: Series, plot: PlotDefinition, x: float, language: Language) -> Marker:
    """A mark beyond the ends of the curve is not drawn."""
    y = float(np.interp(x, line.x, line.y, left=np.nan, right=np.nan))
    label = format_quantity(plot.y_unit.to_si(y), plot.y_unit, language, 3) if np.isfinite(y) else ""
    return Marker(x, y, label)


def _axis(label: Text, unit: Unit, language: Language) -> str:
    return f"{label[language]} ({unit.pretty(language)})" if unit.text else label[language]
