import numpy as np
import pytest
from scipy.integrate import quad

from solvers import piecewise
from solvers.piecewise import Wave, piece

TABLE = np.array([piece(0, [1, 2], [Wave(3, sine=2)]), piece(1, [0, 0, 5], [Wave(2, 1, 1), Wave(7, 0, -3)])])
X = np.linspace(0, 2, 17)


def written_out(x):
    u = x - 1
    return (
        1 + 2 * x + 2 * np.sin(3 * x)
        if x < 1
        else 5 * u**2 + np.sin(2 * u) + np.cos(2 * u) - 3 * np.cos(7 * u)
    )


def test_arrays_and_single_points_give_the_formula():
    expected = [written_out(x) for x in X]
    assert piecewise.evaluate(TABLE, X) == pytest.approx(expected)
    assert [piecewise.value_at(TABLE, x) for x in X] == pytest.approx(expected)


def test_the_integral_agrees_with_quadrature_across_a_jump():
    expected = [quad(written_out, 0, x, points=[1] if x > 1 else None)[0] for x in X]
    assert piecewise.evaluate(piecewise.integral(TABLE), X) == pytest.approx(expected)


def test_differentiating_undoes_integrating():
    assert piecewise.derivative(piecewise.integral(TABLE)) == pytest.approx(TABLE)


def test_an_integral_that_does_not_fit_the_table_is_refused():
    with pytest.raises(ValueError, match="terms"):
        piecewise.integral(np.array([piece(0, [1] * piecewise.TERMS)]))
