import math

import numpy as np
import pytest

from solvers.extremes import maximum, minimum


def test_a_smooth_peak_is_found_to_rounding_error():
    peak = maximum(lambda x: x * np.exp(-x), [0, 7.3])
    assert peak.value == pytest.approx(1 / math.e, rel=1e-14)
    assert peak.at == pytest.approx(1, abs=1e-6)


@pytest.mark.parametrize("belongs_before", [np.less, np.less_equal])
def test_both_limits_at_a_jump_count_whichever_side_owns_the_corner(belongs_before):
    def sawtooth(x):
        return np.where(belongs_before(x, 0.3), x, x - 1)

    assert maximum(sawtooth, [0, 0.3, 1]).value == pytest.approx(0.3, abs=1e-14)
    assert minimum(sawtooth, [0, 0.3, 1]).value == pytest.approx(-0.7, abs=1e-14)


def test_a_peak_that_falls_between_samples_beats_a_lower_one_on_a_sample():
    def two_peaks(x):
        return np.maximum(1 - 400 * (x - 0.25) ** 2, 1.0001 - 400 * (x - 0.7539) ** 2)

    assert maximum(two_peaks, [0, 1]).value == pytest.approx(1.0001, rel=1e-12)


def test_a_narrow_piece_is_not_missed():
    def spike(x):
        return np.where((x > 0.5) & (x < 0.5 + 1e-9), 7.0, 0.0)

    assert maximum(spike, [0, 0.5, 0.5, 0.5 + 1e-9, 1]).value == 7


def test_an_empty_interval_and_an_undefined_function_are_refused():
    with pytest.raises(ValueError, match="interval"):
        maximum(np.sin, [1, 1])
    with pytest.raises(ValueError, match="undefined"):
        maximum(lambda x: np.where(x > 0.5, np.nan, x), [0, 1])
