from math import pi

import numpy as np
import pytest

from solvers.roller_envelope import inner_envelope


def square_path(points_a_side=100):
    side = 1 + 1j * np.linspace(-1, 1, points_a_side, endpoint=False)
    return np.concatenate([side * 1j**turn for turn in range(4)])


def test_a_circular_path_leaves_a_smaller_circle():
    ring = 5 * np.exp(2j * pi * np.arange(720) / 720)
    assert np.abs(inner_envelope(ring, 2)) == pytest.approx(3, abs=2e-4)


@pytest.mark.parametrize("start", [0, 3, 50])
def test_a_square_path_leaves_a_smaller_square_with_sharp_corners(start):
    left = inner_envelope(np.roll(square_path(), start), 0.3)
    assert np.maximum(np.abs(left.real), np.abs(left.imag)) == pytest.approx(0.7, abs=2e-4)
    for turn in range(4):
        assert np.abs(left - (0.7 + 0.7j) * 1j**turn).min() < 3e-4


def test_a_knife_edge_leaves_its_own_path():
    left = inner_envelope(square_path(), 0)
    assert np.maximum(np.abs(left.real), np.abs(left.imag)) == pytest.approx(1)
