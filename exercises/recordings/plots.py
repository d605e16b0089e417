"""A plot of each stage of the analysis. None grows with the recording."""

from math import tau as TURN

import numpy as np

from exercises.figures.plot import Plot, Series
from exercises.language import Language, Text
from solvers.rig_analysis import Analysis
from solvers.rig_recording import Recording
from solvers.si import Array

_TURNS_IN_TIME = 3
_TURNS_OVERLAID = 5
_BUCKETS = 500

_TITLES = {
    "volts": Text(
        "The two signals as recorded, in the first turns", "I due segnali acquisiti, nei primi giri"
    ),
    "angle": Text("Cam angle, unwrapped", "Angolo di camma, senza i salti del dente di sega"),
    "cam_speed": Text(
        "Cam speed in the first turns, low-passed, and its mean",
        "Velocità filtrata nei primi giri, e sua media",
    ),
    "turns": Text("Lift, turn by turn", "Alzata, giro per giro"),
    "lift": Text("The mean turn against the design", "Il giro medio a confronto con il progetto"),
    "gap": Text("The mean turn less the fitted cam", "Il giro medio meno la camma interpolata"),
    "speed": Text(
        "Speed of the follower against the design", "Velocità della punteria a confronto con il progetto"
    ),
    "acceleration": Text(
        "Acceleration of the follower against the design",
        "Accelerazione della punteria a confronto con il progetto",
    ),
    "forces": Text(
        "Inertia force and reversed spring force: contact is lost where they meet",
        "Forza d'inerzia e forza della molla cambiata di segno: dove si toccano si perde il contatto",
    ),
}
PLOT_NAMES = tuple(_TITLES)

_TIME = Text("Time (s)", "Tempo (s)")
_ANGLE = Text("Cam angle (°)", "Angolo di camma (°)")
_LIFT = Text("Lift (mm)", "Alzata (mm)")
_MEASURED = Text("Measured", "Misura")
_DESIGN = Text("Design", "Progetto")
_TURN = Text("Turn {number}", "Giro {number}")

_Line = tuple[Text, Array, Array]


def stage_plots(recording: Recording, analysis: Analysis, language: Language) -> dict[str, Plot]:
    """In the order of PLOT_NAMES."""
    samples, measured, designed = analysis.samples, analysis.measured, analysis.designed
    time, angle = samples.time, np.degrees(measured.cam_angle)
    early = slice(int(np.searchsorted(time, time[0] + _TURNS_IN_TIME * TURN / analysis.mean_speed)))

    def against_design(name: str, scale: float = 1) -> list[_Line]:
        pairs = ((_MEASURED, measured), (_DESIGN, designed))
        return [(label, angle, scale * getattr(curves, name)) for label, curves in pairs]

    stages: dict[str, tuple[Text, Text, list[_Line]]] = {
        "volts": (
            _TIME,
            Text("Voltage (V)", "Tensione (V)"),
            [
                (Text("LVDT", "LVDT"), time[early], recording.lvdt[early]),
                (Text("Encoder", "Encoder"), time[early], recording.encoder[early]),
            ],
        ),
        "angle": (
            _TIME,
            Text("Cam angle (turns)", "Angolo di camma (giri)"),
            [(_MEASURED, time, samples.cam_angle / TURN)],
        ),
        "cam_speed": (
            _TIME,
            Text("Cam speed (rad/s)", "Velocità della camma (rad/s)"),
            [(_MEASURED, time[early], samples.cam_speed[early])],
        ),
        "turns": (_ANGLE, _LIFT, _turns(samples.cam_angle, samples.lift)),
        "lift": (_ANGLE, _LIFT, against_design("lift", 1000)),
        "gap": (_ANGLE, Text("Gap (mm)", "Distanza (mm)"), [(_MEASURED, angle, 1000 * analysis.gap)]),
        "speed": (_ANGLE, Text("Speed (m/s)", "Velocità (m/s)"), against_design("speed")),
        "acceleration": (
            _ANGLE,
            Text("Acceleration (m/s²)", "Accelerazione (m/s²)"),
            against_design("acceleration"),
        ),
        "forces": (
            _ANGLE,
            Text("Force (N)", "Forza (N)"),
            [
                (Text("Inertia, measured", "Inerzia, misura"), angle, measured.inertia_force),
                (Text("Inertia, design", "Inerzia, progetto"), angle, designed.inertia_force),
                (Text("Spring, reversed", "Molla, cambiata di segno"), angle, measured.reversed_spring_force),
            ],
        ),
    }
    return {
        name: Plot(
            _TITLES[name][language],
            x_label[language],
            y_label[language],
            tuple(Series(label[language], *_thinned(x, y)) for label, x, y in lines),
            limits=(analysis.mean_speed,) if name == "cam_speed" else (),
        )
        for name, (x_label, y_label, lines) in stages.items()
    }


def _turns(angle: Array, lift: Array) -> list[_Line]:
    """A few turns from first to last. The part turns at the ends are shown only if there are few others."""
    turn = np.maximum.accumulate(angle // TURN)
    numbers = np.unique(turn)
    if numbers.size > 3:
        numbers = numbers[1:-1]
    lines = []
    for number in np.unique(numbers[np.linspace(0, numbers.size - 1, _TURNS_OVERLAID).round().astype(int)]):
        first, last = np.searchsorted(turn, [number, number + 1])
        rows = slice(max(first - 1, 0), last + 1)
        label = _TURN.fill(number=int(number - numbers[0]) + 1)
        lines.append((label, np.degrees(angle[rows] - number * TURN), 1000 * lift[rows]))
    return lines


def _thinned(x: Array, y: Array) -> tuple[Array, Array]:
    """The ends, and the lowest and highest point of each run of neighbours. A gap breaks the line."""
    steps = np.diff(x)
    gaps = (
        np.flatnonzero(steps > max(np.ptp(x) / 100, 5 * np.median(steps))) if steps.size else np.empty(0, int)
    )
    kept = np.arange(x.size)
    if x.size > 2 * _BUCKETS:
        size = -(-x.size // _BUCKETS)
        buckets = np.pad(y, (0, -x.size % size), mode="edge").reshape(-1, size)
        starts = size * np.arange(len(buckets))
        extremes = [starts + buckets.argmin(axis=1), starts + buckets.argmax(axis=1)]
        kept = np.unique(np.concatenate([*extremes, gaps, gaps + 1, [0, x.size - 1]]))
    breaks = np.searchsorted(kept, gaps) + 1
    return np.insert(x[kept], breaks, np.nan), np.insert(y[kept], breaks, np.nan)
