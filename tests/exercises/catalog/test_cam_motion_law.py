import numpy as np
import pytest

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.definition.errors import RequestError
from tests.exercises.catalog.cam_rise_student import TAU, Sitting, integrated

SLUG = "cam-motion-law"


def work(sitting, mistake=None):
    omega, beta = sitting.read("steady # rad/s"), sitting.read("through # rad")
    mass, lift = sitting.read("mass # kg"), sitting.read("by # mm") / 1000
    tau_v, tau_w = sitting.read("τ_v = #"), sitting.read("τ_w = #")
    speed, acceleration = integrated((tau_v > TAU) / tau_v - (tau_w < TAU) / (1 - tau_w))
    cv, up, down = speed.max(), acceleration.max(), -acceleration.min()
    if mistake == "steady-phase-ignored":
        cv, up, down = 2, 2 / tau_v, 2 / (1 - tau_w)
    if mistake == "symmetric-law":
        up = down = 4
    if mistake == "slowing-span":
        down = cv / tau_w
    ck = np.abs(speed * acceleration)[tau_w < TAU].max() if mistake == "braking-peak" else cv * up
    time = beta / omega
    power = mass * lift**2 * ck / time**3
    return {
        "rise_time": time,
        "velocity_coefficient": cv,
        "acceleration_coefficient": up,
        "deceleration_coefficient": down,
        "torque_coefficient": ck,
        "peak_speed": cv * lift / time,
        "peak_acceleration": up * lift / time**2,
        "peak_deceleration": down * lift / time**2,
        "peak_geometric_acceleration": 1000
        * up
        * lift
        / (time if mistake == "time-for-angle" else beta) ** 2,
        "peak_power": power,
        "peak_torque": power if mistake == "power-for-torque" else power / omega,
    }


@pytest.mark.parametrize("seed", range(12))
def test_a_student_who_works_from_the_statement_is_right(seed):
    sitting = Sitting(SLUG, seed)
    assert {result.verdict for result in sitting.hand_in(work(sitting)).values()} == {"correct"}


@pytest.mark.parametrize(
    ("mistake", "questions"),
    [
        ("steady-phase-ignored", ["velocity_coefficient"]),
        ("symmetric-law", ["acceleration_coefficient", "deceleration_coefficient"]),
        ("slowing-span", ["deceleration_coefficient"]),
        ("braking-peak", ["torque_coefficient"]),
        ("time-for-angle", ["peak_geometric_acceleration"]),
        ("power-for-torque", ["peak_torque"]),
    ],
)
def test_a_mistake_is_diagnosed_where_it_is_made_and_costs_nothing_later(mistake, questions):
    sitting = Sitting(SLUG, 3)
    results = sitting.hand_in(work(sitting, mistake))
    wrong = {name: result.diagnosis for name, result in results.items() if result.verdict == "incorrect"}
    assert wrong == dict.fromkeys(questions, mistake)


def test_phases_out_of_order_are_refused_in_both_languages():
    with pytest.raises(RequestError, match="must end no later") as refusal:
        make_variant(builtin_exercise(SLUG), parameters={"accel_end": 0.6})
    assert "non può finire dopo" in refusal.value.text.it
