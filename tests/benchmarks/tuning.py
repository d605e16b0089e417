"""Timing a simulation against a plain solve_ivp solution that is tuned to the same accuracy."""

import time

import numpy as np

from tests.benchmarks.result import Result

ACCURACY = 1e-4
METHODS = ("RK45", "DOP853", "LSODA")
TOLERANCES = [10 ** (-half_decades / 2) for half_decades in range(4, 23)]


def seconds(work, rounds=5):
    """The least processor time of one call. A quick call is repeated until the clock can resolve it."""

    def mean_of(calls):
        start = time.process_time()
        for _ in range(calls):
            work()
        return (time.process_time() - start) / calls

    work()
    calls = max(1, round(0.02 / max(mean_of(1), 1e-5)))
    return min(mean_of(calls) for _ in range(rounds))


def is_accurate(answers, reference):
    return np.allclose(answers, reference, rtol=ACCURACY, atol=0)


def loosest_tolerance(plain, method, reference):
    """The loosest that is accurate, and not by luck: the next tighter one is too. None if there is none."""
    candidate = None
    for tolerance in TOLERANCES:
        if not is_accurate(plain(method, tolerance), reference):
            candidate = None
        elif candidate:
            return candidate
        else:
            candidate = tolerance
    return None


def against_solve_ivp(work, ours, plain, methods=METHODS):
    """How many times as fast `ours()` is as `plain(method, tolerance)` at its fastest accurate setting.

    Both return the same answers, as a number or a list. `plain` passes the method and the tolerance to
    solve_ivp as `method` and `rtol`, and scales `atol` with it. Its tightest run is the reference.
    """
    reference = plain("DOP853", 1e-12)
    if not is_accurate(ours(), reference):
        raise AssertionError(f"{work}: {ours()} is not within {ACCURACY} of {reference}")
    settings = [(method, loosest_tolerance(plain, method, reference)) for method in methods]
    times = {pair: seconds(lambda pair=pair: plain(*pair)) for pair in settings if pair[1]}
    fastest, our_time = min(times.values()), seconds(ours)
    peers = ", ".join(
        f"{method} at {rtol:.0e} {1e3 * spent:.1f} ms" for (method, rtol), spent in times.items()
    )
    detail = f"{1e3 * our_time:.3f} ms against {peers}"
    return Result(work, fastest / our_time, "times as fast as solve_ivp", at_least=100, detail=detail)
