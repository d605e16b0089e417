import numpy as np
import pytest
from scipy import signal

from solvers.errors import MechanismError
from solvers.second_order import SecondOrder

SYSTEMS = {
    "light damping": (8, 1e4, 14, 1e4),
    "no zero": (0, 3, 1, 4),
    "no resonance": (0, 4, 3.5, 4),
    "critical, overshooting": (4, 4, 4, 4),
    "critical, creeping": (1, 4, 4, 4),
    "just over critical": (4, 4, 4 + 1e-12, 4),
    "overdamped, overshooting": (6, 4, 6, 4),
    "overdamped, creeping": (1, 4, 6, 4),
}
every_system = pytest.mark.parametrize("numbers", SYSTEMS.values(), ids=SYSTEMS)


def transfer_function(b1, b0, a1, a0):
    return signal.lti([b1, b0] if b1 else [b0], [1, a1, a0])


@every_system
def test_the_step_response_and_its_overshoot_match_a_simulation(numbers):
    system = SecondOrder(*numbers)
    time, expected = transfer_function(*numbers).step(T=np.linspace(0, 10 / system.natural_frequency, 4001))
    assert system.step_response(time) == pytest.approx(expected, abs=1e-9)
    assert system.overshoot == pytest.approx(max(0, expected.max() / system.static_gain - 1), abs=1e-6)


@every_system
def test_the_sine_response_matches_a_simulation(numbers):
    system = SecondOrder(*numbers)
    time, frequency = np.linspace(0, 10 / system.natural_frequency, 4001), 0.7 * system.natural_frequency
    _, expected, _ = signal.lsim(transfer_function(*numbers), np.sin(frequency * time), time)
    assert system.sine_response(time, frequency) == pytest.approx(expected, abs=1e-5)


@every_system
def test_the_bode_plot_and_its_peak_match_a_sweep(numbers):
    system = SecondOrder(*numbers)
    bode = system.bode()
    _, decibels, phase = transfer_function(*numbers).bode(bode.frequency)
    assert bode.decibels == pytest.approx(decibels)
    assert np.degrees(bode.phase) == pytest.approx(phase)
    _, sweep = transfer_function(*numbers).freqresp(np.linspace(0, 2 * system.natural_frequency, 100_001))
    assert system.peak_gain == pytest.approx(np.abs(sweep).max())


def test_a_heavily_overdamped_system_creeps_like_a_first_order_one():
    assert SecondOrder(0, 1, 1e6, 1).step_response(1e6) == pytest.approx(1 - np.exp(-1))


def test_an_undamped_system_doubles_a_step_and_has_no_peak_gain():
    system = SecondOrder(0, 4, 0, 4)
    assert system.overshoot == 1
    assert np.isfinite(system.bode().decibels).all()
    with pytest.raises(MechanismError, match="no damping"):
        _ = system.peak_gain
    with pytest.raises(MechanismError, match="no damping"):
        system.gain(2)
