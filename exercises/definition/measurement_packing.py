"""Sampled curves as short text, for the JSON of a variant. It is a stored format: it must never change."""

import base64
import zlib

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]


def pack(numbers: Integers) -> str:
    """Neighbours are close, so their differences are small, and the upper bytes of those are all zero.

    >>> unpack(pack(np.array([5, -3, 2**40]))).tolist()
    [5, -3, 1099511627776]
    """
    steps = np.diff(numbers, prepend=0)
    unsigned = (steps << 1) ^ (steps >> 63)  # 0, −1, 1, −2… become 0, 1, 2, 3…
    planes = unsigned.astype("<i8").view(np.uint8).reshape(-1, 8).T
    return base64.b64encode(zlib.compress(planes.tobytes())).decode()


def unpack(text: str) -> Integers:
    planes = np.frombuffer(zlib.decompress(base64.b64decode(text)), np.uint8).reshape(8, -1)
    unsigned = planes.T.copy().view("<i8").ravel()
    return np.cumsum((unsigned >> 1) ^ -(unsigned & 1), dtype=np.int64)
