"""A plot as a file: CSV for spreadsheets and scripts, SVG for reports, DXF for CAD."""

import csv
import io
import math
import re
import textwrap
from collections.abc import Iterator
from itertools import count, zip_longest

import numpy as np

from exercises.figures.lettering import text
from exercises.figures.plot import Plot, Series, plot_svg
from exercises.figures.svg import FONT_FAMILY, FONT_SIZE, PAPER, WIDTH, element, escape
from exercises.language import Language
from solvers.si import Array

# Also after a separator, because a spreadsheet set for the other language starts a cell there.
_FORMULA_START = re.compile(r'(^|[,;])(?=[ "]*[-=+@－＝＋＠])')

_MARGIN = 12
_TITLE_SIZE = 17
_TITLE_ROW = 21
_TITLE_CHARACTERS = 56
_PIXELS_A_UNIT = 1.5

_NOT_IN_LAYER_NAMES = re.compile(r'[<>/\\":;?*|=`,^]')
_LONGEST_LAYER_NAME = 80
_LAYER_COLOURS = (7, 1, 5, 3, 6, 30)  # AutoCAD's ink, red, blue, green, magenta and orange
_SAME_POINT = 1e-9  # as a share of the curve's size


def csv_file(plot: Plot, language: Language) -> bytes:
    """One row of headers, then the points. Series with different x each have an x column.

    A cell is empty where there is no finite value. Italian has semicolons and decimal commas.
    """
    separator, other, point = (";", ",", ",") if language == "it" else (",", ";", ".")
    columns = _columns(plot)
    file = io.StringIO()
    writer = csv.writer(file, delimiter=separator)
    # No header holds the separator, because numpy would split it there in spite of quotes.
    writer.writerow(
        _FORMULA_START.sub(r"\1'", _one_line(header).replace(separator, other)) for header, _ in columns
    )
    for row in zip_longest(*(values.tolist() for _, values in columns), fillvalue=math.nan):
        writer.writerow(
            repr(value + 0.0).replace(".", point) if math.isfinite(value) else "" for value in row
        )
    # Without the byte order mark, Excel does not read UTF-8.
    return file.getvalue().encode("utf-8-sig")


def svg_file(plot: Plot, language: Language) -> bytes:
    """The plot under its title, on white paper, with a size of its own."""
    figure = plot_svg(plot, language)
    figure_height = float(re.findall(r'viewBox="0 0 \S+ ([^"]+)"', figure)[0])
    title = textwrap.wrap(plot.title, _TITLE_CHARACTERS)
    top = _MARGIN + _TITLE_ROW * len(title) + 4
    width, height = WIDTH + 2 * _MARGIN, math.ceil(top + figure_height + _MARGIN)
    parts = [
        element("title", escape(plot.title)),
        element("rect", width=width, height=height, fill=PAPER),
        *(
            text(
                (width / 2, _MARGIN + _TITLE_ROW * row - 6),
                line,
                anchor="middle",
                size=_TITLE_SIZE,
                room=WIDTH,
            )
            for row, line in enumerate(title, 1)
        ),
        element("svg", figure, x=_MARGIN, y=top, width=WIDTH, height=figure_height, overflow="visible"),
    ]
    document = element(
        "svg",
        "".join(parts),
        xmlns="http://www.w3.org/2000/svg",
        width=width * _PIXELS_A_UNIT,
        height=height * _PIXELS_A_UNIT,
        viewBox=f"0 0 {width} {height}",
        color="#000",
        font_family=FONT_FAMILY,
        font_size=FONT_SIZE,
    )
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{document}\n'.encode()


def dxf_file(plot: Plot, millimetres_a_unit: float) -> bytes:
    """A drawing in millimetres, with each series as polylines on a layer of its name."""
    from ezdxf import units, zoom
    from ezdxf.filemanagement import new

    drawing = new("R2010", units=units.MM)
    space = drawing.modelspace()
    for index, series in enumerate(plot.series):
        layer = next(name for name in _layer_names(series.label) if name not in drawing.layers)
        drawing.layers.add(layer, color=_LAYER_COLOURS[index % len(_LAYER_COLOURS)])
        for points, closed in _polylines(np.column_stack([series.x, series.y]) * millimetres_a_unit):
            if len(points) == 1:
                space.add_point(points[0].tolist(), dxfattribs={"layer": layer})
            else:
                space.add_lwpolyline(points.tolist(), format="xy", close=closed, dxfattribs={"layer": layer})
    zoom.extents(space, factor=1.1)
    file = io.StringIO()
    drawing.write(file)
    return file.getvalue().encode()


def _one_line(label: str) -> str:
    return "".join(filter(str.isprintable, " ".join(label.split()))).strip()


def _columns(plot: Plot) -> list[tuple[str, Array]]:
    def header(axis_label: str, series: Series) -> str:
        return f"{axis_label}: {series.label}" if len(plot.series) > 1 else axis_label

    ys = [(header(plot.y_label, series), series.y) for series in plot.series]
    if ys and all(np.array_equal(series.x, plot.series[0].x, equal_nan=True) for series in plot.series):
        return [(plot.x_label, plot.series[0].x), *ys]
    xs = [(header(plot.x_label, series), series.x) for series in plot.series]
    return [column for pair in zip(xs, ys, strict=True) for column in pair]


def _layer_names(label: str) -> Iterator[str]:
    """The nearest name that CAD programs take, and then numbered ones, for when it is in use."""
    name = _one_line(_NOT_IN_LAYER_NAMES.sub("_", label.replace(" = ", " "))[:_LONGEST_LAYER_NAME]) or "_"
    yield name
    yield from (f"{name} ({number})" for number in count(2))


def _polylines(points: Array) -> Iterator[tuple[Array, bool]]:
    """Each unbroken stretch, and whether it closes. No side has zero length, which CAM programs refuse."""
    known = np.flatnonzero(np.isfinite(points).all(axis=1))
    if not known.size:
        return
    for stretch in np.split(points[known], np.flatnonzero(np.diff(known) > 1) + 1):
        near = _SAME_POINT * np.ptp(stretch, axis=0).max()
        corners = stretch[np.append(True, np.linalg.norm(np.diff(stretch, axis=0), axis=1) > near)]
        closed = len(corners) > 3 and math.dist(corners[0], corners[-1]) <= near
        yield (corners[:-1] if closed else corners), closed
