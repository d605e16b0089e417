"""The plots of a recording's analysis as JSON, so that showing them never means analysing it again."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from exercises.definition.measurement_packing import pack, unpack
from exercises.definition.questions import DrawnPlot
from exercises.figures.plot import Plot, Series, plot_svg
from exercises.language import Language
from solvers.si import Array

# Across a curve's range: several to a pixel.
_LEVELS = 4000
_NO_POINT = -1


def plots_to_stored(plots: Mapping[Language, Mapping[str, Plot]]) -> list[dict[str, Any]]:
    """The languages differ only in their words."""
    return [
        {
            "name": name,
            "words": {language: _words(named[name]) for language, named in plots.items()},
            "series": [[_stored(series.x), _stored(series.y)] for series in plot.series],
            "limits": list(plot.limits),
            "y_range": plot.y_range,
        }
        for name, plot in plots["en"].items()
    ]


def plot_from_stored(stored: Mapping[str, Any], language: Language) -> Plot:
    words = stored["words"][language]
    curves = zip(words["series"], stored["series"], strict=True)
    return Plot(
        words["title"],
        words["x"],
        words["y"],
        tuple(Series(label, _restored(*x), _restored(*y)) for label, (x, y) in curves),
        limits=tuple(stored["limits"]),
        y_range=stored["y_range"] and tuple(stored["y_range"]),
    )


def drawn_plots(stored: Iterable[Mapping[str, Any]], language: Language) -> tuple[DrawnPlot, ...]:
    plots = {entry["name"]: plot_from_stored(entry, language) for entry in stored}
    return tuple(DrawnPlot(name, plot.title, plot_svg(plot, language)) for name, plot in plots.items())


def _words(plot: Plot) -> dict[str, Any]:
    labels = [series.label for series in plot.series]
    return {"title": plot.title, "x": plot.x_label, "y": plot.y_label, "series": labels}


def _stored(values: Array) -> tuple[float, float, str]:
    known = np.isfinite(values)
    low, high = (float(values[known].min()), float(values[known].max())) if known.any() else (0.0, 0.0)
    levels = np.where(known, (values - low) / (high - low or 1) * _LEVELS, _NO_POINT)
    return low, high, pack(levels.round().astype(np.int64))


def _restored(low: float, high: float, packed: str) -> Array:
    levels = unpack(packed)
    return np.where(levels == _NO_POINT, np.nan, low + (high - low) * (levels / _LEVELS))
