"""Analyses of a test-rig recording as students write them, each with another filter and other habits.

`python -m tests.support.student_analyses COUNT` prints how far they stray from the product's answers.
"""

import sys
from math import pi

import numpy as np
from scipy import ndimage, optimize, signal

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.recordings.report import ANSWERS, analyse_recording, student_recording
from tests.support.plain_rig import TAU, cam, shape


def moving_average(values, cutoff):
    """As long as one period of the cutoff, which is the bluntest reading of it."""
    return ndimage.uniform_filter1d(values, round(1 / cutoff) | 1, mode="nearest")


def butterworth(values, cutoff):
    return signal.filtfilt(*signal.butter(2, 2 * cutoff), values)


def savitzky_golay(values, cutoff):
    return signal.savgol_filter(values, round(1.06 / cutoff) | 1, 3)


def brick_wall(values, cutoff):
    return np.fft.irfft(np.fft.rfft(values) * (np.fft.rfftfreq(values.size) <= cutoff), values.size)


# The filter, the lift's cutoff in turning frequencies, and whether the fit of the law may move the levels.
STUDENTS = {
    "moving average": (moving_average, 60, False),
    "Butterworth": (butterworth, 30, True),
    "Savitzky–Golay": (savitzky_golay, 40, False),
    "FFT": (brick_wall, 50, True),
}


def analyse_as(student, recording, values):
    """The fit of the law takes the whole rise, flight and all."""
    low_pass, lift_cutoff, free_levels = STUDENTS[student]
    time, step = recording.time, recording.time[1]
    span = values["encoder_max_voltage"] - values["encoder_min_voltage"]
    angle = np.unwrap((recording.encoder - values["encoder_min_voltage"]) * 2 * pi / span)
    gain = (values["lvdt_max_voltage"] - values["lvdt_min_voltage"]) / values["lvdt_range"]
    turning = (angle[-1] - angle[0]) / time[-1] * step / (2 * pi)
    speed = low_pass(np.gradient(angle, step), 10 * turning)[250:-250]
    lift = low_pass((recording.lvdt - values["lvdt_min_voltage"]) / gain, lift_cutoff * turning)

    halfway = angle[250:][np.flatnonzero(np.diff(1 * (lift[250:] > np.ptp(lift) / 2)) > 0)[0]]
    grid = halfway + np.radians(np.arange(-90, 270))
    turns = [np.interp(grid + 2 * pi * n, angle, lift) for n in range(1, int(turning * time.size) - 3)]
    mean = np.mean(turns, axis=0)
    rest, top = np.median(mean[:25]), np.median(mean[185:205])

    def rise(at, start, length, low=rest, high=top):
        return low + (high - low) * np.interp((at - start) / length, TAU, shape(values["law"])[0])

    guess = [halfway - values["rise_angle"] / 2, values["rise_angle"], rest, top][: 4 if free_levels else 2]
    start, length, *_ = optimize.curve_fit(rise, grid[:200], mean[:200], guess)[0]
    design = cam(grid - start, values["law"], values["lift"], values["rise_angle"])
    return {
        "mean_speed": speed.mean(),
        "speed_deviation": speed.std(),
        "measured_lift": top - rest,
        "measured_rise_angle": length,
        "profile_error": np.sqrt(np.mean((mean - rest - design) ** 2)),
        "separation_seen": bool(mean.max() - top > 0.01 * (top - rest)),
    }


def strays(seed):
    """The product's answers for a drawn variant, and each student's error relative to them."""
    values = make_variant(builtin_exercise("cam-test-rig"), seed=seed).values
    recording = student_recording(values, seed)
    ours = analyse_recording(recording, values).answers
    theirs = {student: analyse_as(student, recording, values) for student in STUDENTS}
    return ours, {
        student: {name: abs(answers[name] - ours[name]) / (ours[name] or 1) for name in ANSWERS}
        for student, answers in theirs.items()
    }


if __name__ == "__main__":
    found = [strays(seed) for seed in range(int(sys.argv[1]))]
    for separated in (False, True):
        errors = [error for ours, error in found if ours["separation_seen"] == separated]
        print(f"{len(errors)} recordings {'with' if separated else 'without'} separation; the worst error:")
        for name in ANSWERS:
            worst = (f"{who} {max(error[who][name] for error in errors):.2%}" for who in STUDENTS)
            print(f"  {name:20} {', '.join(worst)}")
