"""Free-body diagrams as a student who knows the mechanics would draw them, and an author's example."""

import re
from pathlib import Path

from exercises.definition.loading import load_exercise

_MANUAL = Path(__file__).parents[2] / "docs" / "diagrams.md"


def arrow(label, place, direction=None, **angle):
    body, _, point = place.partition(".")
    fields = {"label": label, "body": body, "point": point, "direction": direction}
    return {key: value for key, value in fields.items() if value} | angle


def changed(arrows, label, body, **fields):
    """With other fields for one arrow. A field that is None is dropped."""
    assert any((one["label"], one["body"]) == (label, body) for one in arrows)
    return [
        {key: value for key, value in (one | fields).items() if value is not None}
        if (one["label"], one["body"]) == (label, body)
        else one
        for one in arrows
    ]


def wedges(*, nut_friction, screw_friction, guide, motor):
    return [
        arrow("weight", "nut.centre", "down"),
        arrow("normal", "nut.thread", "normal-up"),
        arrow("friction", "nut.thread", nut_friction),
        arrow("guide", "nut.side", guide),
        arrow("normal", "screw.thread", "normal-down"),
        arrow("friction", "screw.thread", screw_friction),
        arrow("support", "screw.base", "up"),
        arrow("motor", "screw.side", motor),
    ]


RAISING = wedges(nut_friction="down-slope", screw_friction="up-slope", guide="right", motor="left")
DRIVEN_DOWN = wedges(nut_friction="up-slope", screw_friction="down-slope", guide="left", motor="right")
HELD_BACK = wedges(nut_friction="up-slope", screw_friction="down-slope", guide="right", motor="left")
BRAKING = [
    arrow("shaft", "flywheel.shaft", "clockwise"),
    arrow("inertia", "flywheel.shaft", "anticlockwise"),
    arrow("shaft", "gearbox.wheel-shaft", "anticlockwise"),
    arrow("brake", "gearbox.pinion-shaft", "anticlockwise"),
    arrow("frame", "gearbox.base", "clockwise"),
]
AT_SAG = [arrow("weight", "mass.centre", "down"), arrow("suspension", "mass.mount", "up")]


def crate(*changes):
    """The manual's example. Each change is a pair: a piece of it, and what replaces it."""
    source = re.search(r"```toml\n(.*?)```", _MANUAL.read_text(encoding="utf-8"), re.DOTALL)[1]
    for old, new in changes:
        assert old in source
        source = source.replace(old, new, 1)
    return load_exercise(source, origin="crate.toml")
