"""A student who measures a downloaded recording with scipy, and none of the product's code."""

import io
from math import pi

import numpy as np
from scipy.optimize import least_squares
from scipy.signal import butter, sosfiltfilt

from tests.support.plain_rig import cam

MEASUREMENTS = [
    "mean_speed",
    "speed_deviation",
    "measured_lift",
    "measured_rise_angle",
    "profile_error",
    "separation_seen",
]
GRID = np.linspace(0, 2 * pi, 720, endpoint=False)


def measure(content, parameters):
    """The answers in the units of the sheet, from `parameters` as they are written: volts, mm and degrees."""
    given = {name: float(text.split()[0]) for name, text in parameters.items() if name != "law"}
    time, encoder, lvdt = np.loadtxt(io.BytesIO(content), delimiter=",", skiprows=1).T
    angle = np.unwrap(2 * pi * encoder / (given["encoder_max_voltage"] - given["encoder_min_voltage"]))
    lift = lvdt * given["lvdt_range"] / (given["lvdt_max_voltage"] - given["lvdt_min_voltage"])

    turns = int((angle[-1] - angle[0]) / (2 * pi))
    mean_speed = 2 * pi * turns / (np.interp(angle[0] + 2 * pi * turns, angle, time) - time[0])
    low_pass = butter(2, 10 * mean_speed / (2 * pi), fs=1 / (time[1] - time[0]), output="sos")
    speed = sosfiltfilt(low_pass, np.gradient(angle, time))
    settled = (angle > angle[0] + pi) & (angle < angle[0] + pi + 2 * pi * (turns - 1))

    def mean_turn(zero):
        starts = zero + 2 * pi * np.arange(np.ceil((angle[0] - zero) / (2 * pi)), angle[-1] / (2 * pi))
        return np.mean([np.interp(s + GRID, angle, lift) for s in starts if s + 2 * pi < angle[-1]], axis=0)

    # The cam is high for half a turn, so the phase of the lift's first harmonic finds the rise roughly.
    designed_angle = np.radians(given["rise_angle"])
    zero = np.angle(np.sum(mean_turn(0) * np.exp(1j * GRID))) - (pi + designed_angle) / 2
    turn = mean_turn(zero)
    rest = np.median(turn[(np.radians(320) < GRID) & (np.radians(345) > GRID)])
    height = np.median(turn[(np.radians(145) < GRID) & (np.radians(170) > GRID)]) - rest

    # Up to half the lift the cam speeds the follower up, so that they are surely in contact.
    pushed = ((pi / 2 > GRID) | (1.9 * pi < GRID)) & (turn - rest < height / 2)
    start, rise_angle = least_squares(
        lambda fit: (cam(GRID - fit[0], parameters["law"], height, fit[1]) - turn + rest)[pushed],
        [0.01, designed_angle],
        diff_step=1e-3,
    ).x
    turn = mean_turn(zero + start) - rest
    error = turn - cam(GRID, parameters["law"], given["lift"], designed_angle)
    return {
        "mean_speed": float(mean_speed),
        "speed_deviation": float(speed[settled].std()),
        "measured_lift": float(height),
        "measured_rise_angle": float(np.degrees(rise_angle)),
        "profile_error": float(np.sqrt(np.mean(error**2))),
        "separation_seen": bool(
            (turn - cam(GRID, parameters["law"], height, rise_angle)).max() > 0.02 * height
        ),
    }


def typed(answers):
    """As they go in a page's fields: to three figures."""
    return {
        name: ("yes" if value else "no") if isinstance(value, bool) else f"{value:.3g}"
        for name, value in answers.items()
    }
