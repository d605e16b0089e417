"""The gears, the brake's disc and the flywheel's radius of gyration during the stop, along the shafts."""

import numpy as np

from exercises.figures.drawing import Fill
from exercises.figures.stage import Pose, Stage
from exercises.figures.view import Complexes
from exercises.language import Language, Text

_TITLE = Text(
    "A disc brake on the pinion's shaft stops a flywheel on the wheel's shaft",
    "Un freno a disco sull'albero del pignone arresta un volano sull'albero della ruota",
)
_SLOWED = Text("rotation reduced {times} times", "rotazione ridotta {times} volte")
_FRAMES = 301
# Beyond a third of a tooth a frame, the gears would seem to stand still or turn backwards.
_MOST_TEETH_PASSED = _FRAMES / 6
_DRAWN_TEETH = range(6, 201)


def scene(
    language: Language,
    *,
    gyration_radius: float,
    initial_speed: float,
    centre_distance: float,
    module: float,
    pressure_angle: float,
    pinion_teeth: float,
    pad_inner_radius: float,
    pad_outer_radius: float,
    stop_time: float,
) -> Stage:
    pinion_count, wheel_count = round(pinion_teeth), round(2 * centre_distance / module - pinion_teeth)
    elapsed = np.linspace(0, 1, _FRAMES)
    turned = initial_speed * stop_time * (elapsed - elapsed**2 / 2)
    times = np.ceil(turned[-1] * wheel_count / (2 * np.pi) / _MOST_TEETH_PASSED)
    caption = _SLOWED.fill(times=f"{times:g}") if times > 1 else None
    stage = Stage(_TITLE, language, {"time": stop_time * elapsed}, seconds=5, caption=caption)
    # A tooth of the pinion starts in a gap of the wheel.
    pinion = Pose(0, -turned / times * wheel_count / pinion_count)
    wheel = Pose(centre_distance, np.pi + np.pi / wheel_count + turned / times)

    stage.disc(0, 1.04 * pad_outer_radius, "tint")
    stage.dot(pinion.point((pad_inner_radius + pad_outer_radius) / 2), "muted")
    sector = np.exp(1j * np.radians(np.linspace(155, 205, 13)))
    stage.body([*pad_outer_radius * sector, *pad_inner_radius * sector[::-1]], "solid")
    stage.note(-1.04 * pad_outer_radius, Text("pads", "pastiglie"), "end", offset=-5 - 4j)
    for pose, teeth in ((wheel, wheel_count), (pinion, pinion_count)):
        fill: Fill = "accent" if pose is wheel else "paper"
        if teeth in _DRAWN_TEETH:
            stage.body(module * _gear(teeth, pressure_angle), fill, on=pose)
        else:
            stage.disc(pose.origin, module * teeth / 2, fill)
        stage.path([0, 0.4 * module * teeth], on=pose)
        stage.pin(pose.origin)
    stage.circles([centre_distance], gyration_radius, "accent", width=1.2, dashed=True)
    stage.dot(wheel.point(gyration_radius))
    away_from_teeth = 1 if gyration_radius > module * wheel_count / 2 else -1
    at = centre_distance + gyration_radius
    stage.note(at, r"\rho", "middle", offset=12 * away_from_teeth - 4j, tone="accent")
    return stage


def _gear(teeth: int, pressure_angle: float) -> Complexes:
    """Involute teeth of module 1, with one centred on the x axis. Below the base circle a flank is radial."""
    pitch = teeth / 2
    radii = pitch + np.array([-1.25, 0, 1])
    pressures = np.arccos(np.minimum(pitch * np.cos(pressure_angle) / radii, 1))
    involute = np.tan(pressures) - pressures
    half_widths = (np.pi / (2 * teeth) + involute[1] - involute).clip(0, np.pi / teeth)
    flank = radii * np.exp(-1j * half_widths)
    tooth = np.concatenate([flank, flank[::-1].conjugate()])
    return np.outer(np.exp(2j * np.pi * np.arange(teeth) / teeth), tooth).ravel()
