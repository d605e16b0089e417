"""Line plots as SVG."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from exercises.figures.axis import Axis, LogAxis, axis_over, exponent_for, log_axis_over
from exercises.figures.film import Film, Layer
from exercises.figures.lettering import Lettering, text, width_of
from exercises.figures.marker_labels import Box, place_labels
from exercises.figures.svg import PAPER, TONES, WIDTH, Attribute, Point, element, path_data, stroke
from exercises.figures.trace import trace
from exercises.language import Language
from solvers.si import Array

_TOP = 32
_HEIGHT = 200
_EQUAL_SCALES_HEIGHT = 320
_MARGIN = 4
_SMALL = 14
_LEGEND_ROW = 20
_LEGEND_SAMPLE = 30
_SHAPE_MARGIN = 1.1
_MOST_LABELLED_LIMITS = 2
_COLOURS = ("#1d5a96", "#b3501a", "#28774a", "#84469c", "#86690a", "#555b63")
_DASHES = (None, "8 5", "0.5 4.5", "10 4.5 0.5 4.5", "3.5 5", "10 4 0.5 4 0.5 4", "16 5")


@dataclass(frozen=True)
class Series:
    label: str
    x: Array
    y: Array
    along: Array | None = None  # what an animation runs along, such as the time, at each point; in SI
    lettering: Lettering = ""  # for the legend, where the label has symbols

    def __post_init__(self) -> None:
        if np.ndim(self.x) != 1 or np.shape(self.x) != np.shape(self.y):
            raise ValueError(f"series {self.label!r} needs one y for each x")


@dataclass(frozen=True)
class Marker:
    x: float
    y: float
    label: str = ""


@dataclass(frozen=True)
class Plot:
    """Values are in the units that the axis labels name. The title is for the page to show as a caption."""

    title: str
    x_label: str
    y_label: str
    series: tuple[Series, ...]
    markers: tuple[Marker, ...] = ()
    equal_scales: bool = False
    log_x: bool = False
    limits: tuple[float, ...] = ()  # heights of dashed lines
    y_range: tuple[float, float] | None = None  # points outside it are not drawn


@dataclass(frozen=True)
class _Frame:
    box: Box
    x: Axis
    y: Axis

    def place(self, x: Array, y: Array) -> tuple[Array, Array]:
        return (
            self.box.left + self.x.fractions(x) * self.box.width,
            self.box.bottom - self.y.fractions(y) * self.box.height,
        )


def plot_svg(plot: Plot, language: Language) -> str:
    """Draw the plot. A point that is not finite leaves a gap in its line."""
    return plot_film(plot, language).svg()


def plot_film(plot: Plot, language: Language, track: Array | None = None) -> Film:
    """The plot with a cursor on each curve, where its `along` has the track's value in each frame."""
    markers = [marker for marker in plot.markers if _drawn(plot, np.array(marker.x), np.array(marker.y))]
    data = [_drawn_or_nan(plot, series.x, series.y) for series in plot.series]
    marked = np.array([marker.x for marker in markers]), np.array([marker.y for marker in markers])
    limits = np.full(len(plot.limits), np.nan), np.array(plot.limits)
    frame = _frame([*data, marked, limits], plot, language)
    lines = [frame.place(x, y) for x, y in data]
    parts = [_axes(frame, plot.x_label, plot.y_label, language)]
    parts += [_limit_line(frame.box, y) for y in frame.place(*limits)[1].tolist()]
    parts += [_series_line(index, trace(x, y)) for index, (x, y) in enumerate(lines)]
    spots = list(zip(*(values.tolist() for values in frame.place(*marked)), strict=True))
    labels = [marker.label for marker in markers]
    parts += [_marker(spot) for spot in spots]
    for spot, label in _limit_labels(plot, frame, language):
        spots.append(spot)
        labels.append(label)
    parts += _labels(spots, labels, lines + _rules(frame, (0, *plot.limits)), frame.box)
    legend, bottom = _legend(plot.series, frame.box.left, frame.box.bottom + 48)
    layers = [Layer("".join(parts + legend))]
    if track is not None:
        layers += _cursors(plot, frame, track)
    return Film(plot.title, bottom, tuple(layers), 1 if track is None else len(track), 0, {}, "plot")


def _cursors(plot: Plot, frame: _Frame, track: Array) -> list[Layer]:
    """A dot on each curve, and an upright line wherever the dots are all above each other."""
    dots, columns = [], []
    for index, series in enumerate(plot.series):
        if series.along is None:
            continue
        # Rounding must not hide the cursor at the very ends.
        ends = track.clip(series.along[0], series.along[-1])
        at = np.where(np.abs(track - ends) <= 1e-9 * np.ptp(series.along), ends, np.nan)
        spots = _drawn_or_nan(
            plot, np.interp(at, series.along, series.x), np.interp(at, series.along, series.y)
        )
        x, y = frame.place(*spots)
        dot = element("circle", r=4.5, fill="currentColor", **_colour(index))
        dots.append(_following(element("g", dot, class_="halo", stroke=PAPER, stroke_width=1.5), x, y))
        columns.append(x)
    if not dots or plot.equal_scales:
        return dots
    left, right = np.fmin.reduce(columns), np.fmax.reduce(columns)
    line = stroke(path_data([(0, frame.box.top), (0, frame.box.bottom)]), 0.8, **TONES["muted"])
    return [_following(line, np.where(right - left < 0.5, left, np.nan), np.zeros_like(left)), *dots]


def _following(markup: str, x: Array, y: Array) -> Layer:
    shown = np.isfinite(x)
    poses = np.where(shown[:, None], np.column_stack([x, y, np.zeros_like(x)]), 0)
    return Layer(markup, poses=poses, shown=None if shown.all() else shown)


def _drawn(plot: Plot, x: Array, y: Array) -> NDArray[np.bool_]:
    low, high = plot.y_range or (-np.inf, np.inf)
    return np.isfinite(x) & np.isfinite(y) & (low <= y) & (y <= high) & (x > (0 if plot.log_x else -np.inf))


def _drawn_or_nan(plot: Plot, x: Array, y: Array) -> tuple[Array, Array]:
    known = _drawn(plot, x, y)
    return np.where(known, x, np.nan), np.where(known, y, np.nan)


def _extent(arrays: list[Array]) -> tuple[float, float]:
    values = np.concatenate(arrays)
    values = values[~np.isnan(values)]
    return (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)


@lru_cache(maxsize=256)
def _widest_tick(axis: Axis, language: Language) -> float:
    return max((width_of(axis.tick_label(tick, language), _SMALL) for tick in axis.ticks), default=0)


def _frame(data: list[tuple[Array, Array]], plot: Plot, language: Language) -> _Frame:
    equal_scales = plot.equal_scales
    x_extent, y_extent = _extent([x for x, _ in data]), _extent([y for _, y in data])
    x_exponent, y_exponent = (exponent_for(max(map(abs, extent))) for extent in (x_extent, y_extent))
    if equal_scales:
        x_exponent = y_exponent = exponent_for(max(map(abs, x_extent + y_extent)))
    x_degrees, y_degrees = (_unit(label) == "°" for label in (plot.x_label, plot.y_label))
    y = axis_over(
        *y_extent, most_steps=6, round_ends=not equal_scales, exponent=y_exponent, degrees=y_degrees
    )
    x: Axis
    for most_steps in (8, 5, 3, 2):
        if plot.log_x:
            x = log_axis_over(*x_extent, most_steps=most_steps)
        else:
            x = axis_over(
                *x_extent, most_steps=most_steps, round_ends=False, exponent=x_exponent, degrees=x_degrees
            )
        frame = _fit_equal(x, y, most_steps, language) if equal_scales else _fit(x, y, _HEIGHT, language)
        if _widest_tick(frame.x, language) + 10 < frame.box.width * frame.x.step / frame.x.span:
            break
    return frame


def _fit(x: Axis, y: Axis, height: float, language: Language) -> _Frame:
    overhang = _widest_tick(x, language) / 2
    left = _MARGIN + max(_widest_tick(y, language) + 8, overhang, 34)
    return _Frame(Box(left, _TOP, WIDTH - _MARGIN - max(overhang, 10), _TOP + height), x, y)


def _fit_equal(x: Axis, y: Axis, most_steps: int, language: Language) -> _Frame:
    """Widen one axis until a unit is as long on both."""

    def stretched(box: Box) -> _Frame:
        unit = _SHAPE_MARGIN * max(x.span / box.width, y.span / box.height)
        return _Frame(box, x.widened(unit * box.width, most_steps), y.widened(unit * box.height, 8))

    # Widening changes the ticks, whose labels set the margins.
    trial = stretched(Box(0, 0, WIDTH, _EQUAL_SCALES_HEIGHT))
    return stretched(_fit(trial.x, trial.y, _EQUAL_SCALES_HEIGHT, language).box)


# Axes end on round numbers, so most stay as they were when a slider moves.
@lru_cache(maxsize=256)
def _axes(frame: _Frame, x_label: str, y_label: str, language: Language) -> str:
    box = frame.box
    grid, zeros, ticks, labels = "", "", "", []
    for tick in frame.x.ticks:
        x = box.left + frame.x.tick_fraction(tick) * box.width
        grid += path_data([(x, box.top), (x, box.bottom)])
        if tick == 0 and x > box.left + 1 and not isinstance(frame.x, LogAxis):
            zeros += path_data([(x, box.top), (x, box.bottom)])
        ticks += path_data([(x, box.bottom), (x, box.bottom + 4)])
        labels.append(
            text((x, box.bottom + 19), frame.x.tick_label(tick, language), anchor="middle", size=_SMALL)
        )
    for tick in frame.x.minor_ticks:
        x = box.left + frame.x.tick_fraction(tick) * box.width
        ticks += path_data([(x, box.bottom), (x, box.bottom + 2.5)])
    for tick in frame.y.ticks:
        y = box.bottom - frame.y.tick_fraction(tick) * box.height
        grid += path_data([(box.left, y), (box.right, y)])
        zeros += path_data([(box.left, y), (box.right, y)]) if tick == 0 and y < box.bottom - 1 else ""
        ticks += path_data([(box.left - 4, y), (box.left, y)])
        labels.append(
            text((box.left - 8, y + 4.5), frame.y.tick_label(tick, language), anchor="end", size=_SMALL)
        )
    corner = path_data([(box.left, box.top), (box.left, box.bottom), (box.right, box.bottom)])
    middle = (box.left + box.right) / 2
    parts = [
        stroke(grid, 0.6, class_="grid", stroke_opacity=0.16),
        stroke(zeros, 0.8, class_="zero", stroke_opacity=0.7) if zeros else "",
        stroke(corner + ticks, 1),
        element("g", "".join(labels), class_="ticks"),
        text((_MARGIN, 17), frame.y.caption(y_label), room=WIDTH - 2 * _MARGIN),
        text((middle, box.bottom + 40), frame.x.caption(x_label), anchor="middle", room=box.width),
    ]
    return "".join(parts)


def _limit_line(box: Box, y: float) -> str:
    return stroke(path_data([(box.left, y), (box.right, y)]), 1.1, stroke_dasharray="5 3", **TONES["muted"])


def _unit(label: str) -> str:
    _, bracket, unit = label.rpartition(" (")
    return unit[:-1] if bracket and unit.endswith(")") else ""


def _limit_labels(plot: Plot, frame: _Frame, language: Language) -> list[tuple[Point, str]]:
    """The value of each limit that no tick gives. A study has too many limits to label."""
    if len(plot.limits) > _MOST_LABELLED_LIMITS or frame.y.exponent:
        return []
    box, unit, labels = frame.box, _unit(plot.y_label), []
    for limit in plot.limits:
        if np.isfinite(limit) and not np.isclose(limit, frame.y.ticks, rtol=1e-6, atol=0).any():
            number = f"{float(f'{limit:.4g}'):g}".replace("-", "−").replace(
                ".", "," if language == "it" else "."
            )
            spot = (box.right - 40, box.bottom - frame.y.tick_fraction(limit) * box.height)
            labels.append((spot, number + unit if unit in ("", "°") else f"{number} {unit}"))
    return labels


def _rules(frame: _Frame, heights: tuple[float, ...]) -> list[tuple[Array, Array]]:
    """The level lines across the frame, for labels to keep off."""
    box = frame.box
    levels = box.bottom - frame.y.fractions(np.array(heights, dtype=float)) * box.height
    return [(np.array([box.left, box.right]), np.full(2, y)) for y in levels if box.top <= y <= box.bottom]


def _series_line(index: int, data: str) -> str:
    """There is one more dash than colours, so that series stay distinct after the colours repeat."""
    dash = _DASHES[index % len(_DASHES)]
    return stroke(data, 2, **_colour(index), stroke_dasharray=dash, stroke_linecap="round")


def _colour(index: int) -> dict[str, Attribute]:
    return {"class_": f"series-{index % len(_COLOURS) + 1}", "color": _COLOURS[index % len(_COLOURS)]}


def _marker(spot: Point) -> str:
    x, y = spot
    return element(
        "circle", cx=x, cy=y, r=3.6, class_="paper", fill=PAPER, stroke="currentColor", stroke_width=1.6
    )


def _labels(spots: list[Point], labels: list[str], lines: list[tuple[Array, Array]], box: Box) -> list[str]:
    parts = []
    widths = [min(width_of(label, _SMALL), box.width - 8) for label in labels]
    for spot, label, place in zip(spots, labels, place_labels(spots, widths, lines, box), strict=True):
        if not label:
            continue
        if leader := place.leader_from(spot):
            parts.append(stroke(path_data(leader), 0.7, **TONES["muted"]))
        at = (place.left + place.width / 2, place.bottom - 4)
        parts.append(text(at, label, anchor="middle", size=_SMALL, room=place.width, halo=True))
    return parts


def _legend(series: tuple[Series, ...], left: float, top: float) -> tuple[list[str], float]:
    """Entries in rows below the axes, and where the figure ends."""
    if len(series) < 2:
        return [], top
    parts = []
    x, y = left, top + _LEGEND_ROW / 2
    room = WIDTH - _MARGIN - left - _LEGEND_SAMPLE - 7
    for index, one in enumerate(series):
        label = one.lettering or one.label
        width = _LEGEND_SAMPLE + 7 + min(width_of(label, _SMALL), room)
        if x > left and x + width > WIDTH - _MARGIN:
            x, y = left, y + _LEGEND_ROW
        parts.append(_series_line(index, path_data([(x, y), (x + _LEGEND_SAMPLE, y)])))
        parts.append(text((x + _LEGEND_SAMPLE + 7, y + 4.5), label, size=_SMALL, room=room))
        x += width + 18
    return [element("g", "".join(parts), class_="legend")], y + _LEGEND_ROW / 2 + 2
