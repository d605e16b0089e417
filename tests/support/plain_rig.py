"""Test-rig recordings with a known truth, made without any of the product's code.

The laws are integrated numerically from their definitions, and the follower is stepped through time.
"""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from math import pi

import numpy as np

TAU = np.linspace(0, 1, 20_001)
ACCELERATIONS = {
    "constant-acceleration": np.sign(0.5 - TAU),
    "cycloidal": np.sin(2 * pi * TAU),
    "harmonic": np.cos(pi * TAU),
    "biharmonic": np.cos(pi * TAU) - np.cos(2 * pi * TAU),
    "polynomial-345": 60 * TAU - 180 * TAU**2 + 120 * TAU**3,
    "polynomial-4567": 420 * TAU**2 - 1680 * TAU**3 + 2100 * TAU**4 - 840 * TAU**5,
    "modified-trapezoid": np.sin(
        pi / 2 * np.interp(TAU, np.array([0, 1, 3, 5, 7, 8]) / 8, [0, 1, 1, 3, 3, 4])
    ),
    "modified-sine": np.sin(pi / 2 * np.interp(TAU, np.array([0, 1, 7, 8]) / 8, [0, 1, 3, 4])),
}
LAWS = tuple(ACCELERATIONS)
WORKED = {
    "encoder_min_voltage": 0.0194,
    "encoder_max_voltage": 4.1,
    "lvdt_min_voltage": 0.804,
    "lvdt_max_voltage": 10.32,
    "lvdt_range": 0.005,
    "law": "cycloidal",
    "lift": 0.004,
    "rise_angle": np.radians(70),
    "mass": 0.3698,
    "spring_stiffness": 616.0,
    "preload": 0.013,
    "cam_speed": 10 * pi,
}


@cache
def shape(law):
    """Y and Y″ at TAU."""

    def integral(values):
        return np.append(0, np.cumsum((values[1:] + values[:-1]) / 2)) * TAU[1]

    position = integral(integral(ACCELERATIONS[law]))
    return position / position[-1], ACCELERATIONS[law] / position[-1]


def cam(angle, law, lift, rise_angle, return_start=pi):
    angle = angle % (2 * pi)
    tau = np.where(angle < return_start, angle, rise_angle + return_start - angle) / rise_angle
    return lift * np.interp(tau, TAU, shape(law)[0])


def jump_speed(**changes):
    rig = WORKED | changes
    position, acceleration = shape(rig["law"])
    demand = -rig["lift"] * acceleration / rig["rise_angle"] ** 2 / (rig["preload"] + rig["lift"] * position)
    return np.sqrt(rig["spring_stiffness"] / rig["mass"] / demand.max())


def follow(surface, step, rig, bounce):
    """Verlet steps under the spring alone. A step that ends inside the cam is put back on it."""
    pull = rig["spring_stiffness"] / rig["mass"] * step**2
    preload, surface = rig["preload"], surface.tolist()
    path = surface[:2]
    move = path[1] - path[0]
    for before, floor in pairwise(surface[1:]):
        move -= pull * (preload + path[-1])
        height = path[-1] + move
        if height < floor:
            landing = path[-1] > before
            move = (floor - before) + bounce * landing * (floor - before - move)
            height = floor
        path.append(height)
    return np.array(path)


@dataclass
class Made:
    time: np.ndarray
    encoder: np.ndarray
    lvdt: np.ndarray
    angle: np.ndarray  # the truth from here on
    lift: np.ndarray
    gap: np.ndarray

    @property
    def table(self):
        return np.column_stack([self.time, self.encoder, self.lvdt])


def record(
    *,
    turns=4.6,
    rate=5000,
    ripple=0.06,
    order=2,
    noise=1.0,
    start=1.0,
    encoder_zero=2.5,
    bounce=0.0,
    return_start=pi,
    form_error=0.0,
    speeding=0.0,
    seed=0,
    **changes,
):
    """The speed is cam_speed × (1 + ripple sin(order × angle + a phase)), and grows by `speeding` in all.

    A noise of 1 is 1 mV on the encoder and 4 mV on the LVDT.
    """
    rig, random = WORKED | changes, np.random.default_rng(seed)
    speed = rig["cam_speed"]
    between = int(np.ceil(3000 * speed / (2 * pi) / rate))
    lead, count = round(2 * pi / speed * rate), round(turns * 2 * pi / speed * rate)
    time = np.arange(-lead * between, count * between) / (rate * between)
    angle = start + speed * time - ripple / order * np.cos(order * speed * time + random.uniform(0, 2 * pi))
    angle += speeding * speed * time**2 / (2 * time[-1])
    surface = cam(angle, rig["law"], rig["lift"], rig["rise_angle"], return_start)
    surface += form_error * np.sin(5 * angle + 1)
    lift = follow(surface, time[1] - time[0], rig, bounce)
    time, angle, surface, lift = (
        values[lead * between :: between] for values in (time, angle, surface, lift)
    )
    sawtooth = (angle - encoder_zero) % (2 * pi) / (2 * pi)
    encoder = np.interp(sawtooth, [0, 1], [rig["encoder_min_voltage"], rig["encoder_max_voltage"]])
    gain = (rig["lvdt_max_voltage"] - rig["lvdt_min_voltage"]) / rig["lvdt_range"]
    encoder += random.normal(0, 0.001 * noise, count)
    lvdt = rig["lvdt_min_voltage"] + gain * lift + random.normal(0, 0.004 * noise, count)
    return Made(time, encoder.round(4), lvdt.round(4), angle, lift, lift - surface)


def csv(table, header="time,encoder,lvdt"):
    rows = [",".join(f"{value:.10g}" for value in row) for row in np.asarray(table).tolist()]
    return "\n".join([header, *rows] if header else rows).encode()
