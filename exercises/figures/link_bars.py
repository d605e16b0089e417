"""The links of a linkage, for schematics."""

from exercises.figures.drawing import Drawing, Fill
from exercises.figures.geometry import arc, heading
from exercises.figures.svg import Point


def link_bar(sheet: Drawing, start: Point, end: Point, fill: Fill = "paper", half_width: float = 4.5) -> None:
    """A bar with round ends. Its pins are drawn after it."""
    square = heading(start, end) + 90
    sheet.body(
        arc(start, half_width, square, square + 180) + arc(end, half_width, square - 180, square), fill
    )
