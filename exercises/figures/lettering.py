"""Text in figures: upright words and numbers, italic symbols, subscripts, and how wide they come out."""

import unicodedata
from dataclasses import dataclass
from typing import Literal

from exercises.figures.svg import FONT_SIZE, PAPER, TONES, Point, Tone, element, escape

Anchor = Literal["start", "middle", "end"]

_SUBSCRIPT_SIZE = 0.74
_SUBSCRIPT_DROP = 0.22

# Advances in ems, on the generous side for STIX Two Text and for Times.
_ADVANCES = {
    character: advance
    for characters, advance in (
        (" .,:;·'|", 0.26),
        ("ijlìI", 0.31),
        ("ftr()[]/-°⁰¹²³⁴⁵⁶⁷⁸⁹⁻", 0.38),
        ("aceszàèé", 0.47),
        ("0123456789", 0.51),
        ("=+−×wω", 0.74),
        ("m%", 0.84),
        ("MW…—", 1.0),
    )
    for character in characters
}


@dataclass(frozen=True, slots=True)
class Run:
    text: str
    italic: bool = False
    subscript: bool = False


Lettering = str | tuple[Run, ...]


def _runs(lettering: Lettering) -> tuple[Run, ...]:
    return (Run(lettering),) if isinstance(lettering, str) else lettering


def _advance(character: str) -> float:
    if character in _ADVANCES:
        return _ADVANCES[character]
    if unicodedata.combining(character):
        return 0.0
    if unicodedata.east_asian_width(character) in "WF":
        return 1.0
    return 0.74 if character.isupper() else 0.55


def width_of(lettering: Lettering, size: float = FONT_SIZE) -> float:
    """An estimate, since the font is the reader's."""
    return size * sum(
        sum(map(_advance, run.text)) * (_SUBSCRIPT_SIZE if run.subscript else 1) for run in _runs(lettering)
    )


def text(
    at: Point,
    lettering: Lettering,
    *,
    anchor: Anchor = "start",
    size: float = FONT_SIZE,
    tone: Tone = "ink",
    room: float | None = None,
    halo: bool = False,
) -> str:
    """One line with its baseline through `at`, set smaller if it would be wider than `room`.

    A halo keeps it readable where it has to lie over lines.
    """
    width = width_of(lettering, size)
    if room is not None and width > room:
        size *= room / width
    markup = element(
        "text",
        _spans(_runs(lettering), size),
        x=at[0],
        y=at[1],
        fill="currentColor",
        font_size=None if size == FONT_SIZE else size,
        text_anchor=None if anchor == "start" else anchor,
        **TONES[tone],
    )
    if halo:
        return element("g", markup, class_="halo", stroke=PAPER, stroke_width=4, paint_order="stroke")
    return markup


def _spans(runs: tuple[Run, ...], size: float) -> str:
    spans = []
    lowered = False
    for run in runs:
        shift = (run.subscript - lowered) * _SUBSCRIPT_DROP * size
        lowered = run.subscript
        if run.italic or run.subscript or shift:
            spans.append(
                element(
                    "tspan",
                    escape(run.text),
                    dy=shift or None,
                    font_style="italic" if run.italic else None,
                    font_size=size * _SUBSCRIPT_SIZE if run.subscript else None,
                )
            )
        else:
            spans.append(escape(run.text))
    return "".join(spans)
