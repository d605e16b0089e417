"""What a student takes from the statement of a simulated exercise: the data, and the law as defined."""

from math import cos, pi, sin

import numpy as np
from numpy.polynomial import Polynomial
from scipy.integrate import cumulative_trapezoid

from exercises.grading.marking import mark
from tests.solvers.plain_simulations import cycloidal


def _polynomial(*coefficients):
    curves = [Polynomial(coefficients).deriv(order).coef[::-1].tolist() for order in range(3)]
    return lambda tau: tuple(float(np.polyval(curve, tau)) for curve in curves)


def _integrated(acceleration):
    grid = np.linspace(0, 1, 8001)
    slope = cumulative_trapezoid([acceleration(tau) for tau in grid], grid, initial=0)
    position = cumulative_trapezoid(slope, grid, initial=0)
    return lambda tau: (np.interp(tau, grid, position), np.interp(tau, grid, slope), acceleration(tau))


def _constant_acceleration(tau):
    return (2 * tau**2, 4 * tau, 4) if tau < 0.5 else (1 - 2 * (1 - tau) ** 2, 4 * (1 - tau), -4)


def _harmonic(tau, waves=1):
    rate = waves * pi
    return np.array([1 - cos(rate * tau), rate * sin(rate * tau), rate**2 * cos(rate * tau)]) / 2


def _trapezoid(tau):
    flat = 1 / 8 < tau < 3 / 8 or 5 / 8 < tau < 7 / 8
    shape = 1 if flat else abs(sin(4 * pi * tau))
    return 8 * pi / (pi + 2) * (shape if tau < 0.5 else -shape)


def _modified_sine(tau):
    shape = cos(4 * pi * (tau - 1 / 8) / 3) if 1 / 8 < tau < 7 / 8 else sin(4 * pi * tau)
    return 4 * pi**2 / (pi + 4) * shape


LAWS = {
    "constant-acceleration": _constant_acceleration,
    "cycloidal": cycloidal,
    "harmonic": _harmonic,
    "biharmonic": lambda tau: _harmonic(tau) - _harmonic(tau, 2) / 4,
    "polynomial-345": _polynomial(0, 0, 0, 10, -15, 6),
    "polynomial-4567": _polynomial(0, 0, 0, 0, 35, -84, 70, -20),
    "modified-trapezoid": _integrated(_trapezoid),
    "modified-sine": _integrated(_modified_sine),
}


def data_of(exercise, variant):
    data = {name: variant.values[name] for name in exercise.parameters}
    return data | {"law": LAWS[data["law"]]}


def results_of(exercise, variant, answers):
    """The marks for answers written to four figures."""
    typed = {name: f"{value:.3e}" for name, value in answers.items()}
    return mark(exercise, variant, typed).to_json("en")["results"]
