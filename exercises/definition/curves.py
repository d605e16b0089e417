"""An exercise's plots, with a variant's curves in their display units."""

from typing import Any

import numpy as np

from exercises.definition.graph import Values, evaluate
from exercises.definition.model import Exercise, PlotDefinition
from exercises.figures.plot import Marker, Plot, Series
from exercises.language import Language, Text
from exercises.quantities.display import format_quantity
from exercises.quantities.formula.nodes import Node
from exercises.quantities.units import Unit


def variant_plots(exercise: Exercise, values: Values, language: Language) -> dict[str, Plot]:
    """Runs the solvers, each call once however many plots share it."""
    solved: dict[Node, Any] = {}
    plots = {}
    for name, plot in exercise.plots.items():
        if plot.source.tree not in solved:
            solved[plot.source.tree] = evaluate(exercise, name, plot.source, values)
        mark = float(evaluate(exercise, name, plot.mark, values)) if plot.mark else None
        plots[name] = _plot(plot, solved[plot.source.tree], mark, language)
    return plots


def _plot(plot: PlotDefinition, curves: Any, mark: float | None, language: Language) -> Plot:
    series = tuple(
        Series(
            curve.label[language],
            plot.x_unit.from_si(getattr(curves, curve.x)),
            plot.y_unit.from_si(getattr(curves, curve.y)),
        )
        for curve in plot.curves
    )
    markers = () if mark is None else tuple(_marker(line, plot, mark, language) for line in series)
    return Plot(
        title=plot.title[language],
        x_label=_axis(plot.x_label, plot.x_unit, language),
        y_label=_axis(plot.y_label, plot.y_unit, language),
        series=series,
        markers=markers,
    )


def _marker(line: Series, plot: PlotDefinition, mark: float, language: Language) -> Marker:
    x = plot.x_unit.from_si(mark)
    y = float(np.interp(x, line.x, line.y))
    return Marker(x, y, format_quantity(plot.y_unit.to_si(y), plot.y_unit, language, 3))


def _axis(label: Text, unit: Unit, language: Language) -> str:
    return f"{label[language]} ({unit.pretty(language)})" if unit.text else label[language]
