"""Cutting a simulation's record down to what a plot needs."""

import numpy as np

from solvers.si import Array


def thinned(trace: Array, most: int) -> Array:
    """About `most` rows at most, with the last. Rows that share a first column mark a jump, and are kept.

    >>> thinned(np.array([[0], [1], [2], [3], [3], [4], [5], [6], [7], [8], [9], [10]]), 4).ravel()
    array([ 0,  3,  3,  5,  8, 10])
    """
    keep = np.arange(len(trace)) % -(-len(trace) // most) == 0
    jumps = np.flatnonzero(np.diff(trace[:, 0]) == 0)
    if len(jumps) <= most:
        keep[jumps] = keep[jumps + 1] = True
    keep[-1] = True
    return np.compress(keep, trace, axis=0)
