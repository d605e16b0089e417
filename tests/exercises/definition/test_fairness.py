import pytest

from exercises.definition.audit import audit
from exercises.definition.drawing import make_variant
from exercises.definition.fairness import unfairness
from exercises.grading.tolerance import Tolerance
from tests.exercises.definition.hoist import hoist

MISTAKE = '"tension * diameter" }'


def reasons(exercise, tolerances=None, **parameters):
    return list(unfairness(exercise, make_variant(exercise, parameters=parameters), tolerances))


@pytest.mark.parametrize(("rating", "fair"), [(930, True), (933, False), (1032, False), (1034, True)])
def test_the_sides_of_a_yes_no_answer_are_five_percent_apart(rating, fair):
    """The power is 981 W: 5% below it is 931.95 W, and it is 5% below 1032.6 W."""
    assert reasons(hoist(), rating=f"{rating} W") == (
        [] if fair else ["the two sides of enough are within 5%"]
    )


def test_a_mistake_that_would_pass_refuses_the_draw():
    assert reasons(hoist((MISTAKE, '"1.01 * torque" }'))) == ["mistake diameter-for-radius passes at torque"]
    assert reasons(hoist((MISTAKE, '"1.03 * torque" }'))) == []


def test_a_mistake_that_does_not_apply_is_passed_over():
    assert reasons(hoist((MISTAKE, '"1.01 * torque", applies-if = "mass > 1 [t]" }'))) == []


def test_a_difference_of_near_values_is_lost_to_rounding():
    """294.3 − 290 is 4.3, but 294 − 290 is 4."""
    exercise = hoist(('"torque * turning"', '"(torque - 290 [N*m]) * turning"'))
    assert "rounding to three figures misses power" in reasons(exercise)


def test_a_tolerance_finer_than_the_usual_values_of_g_is_unfair():
    """9.8 is 0.102% below 9.81."""
    assert "taking g as 9.8 misses torque" in reasons(hoist(), {"torque": Tolerance("relative", 0.001)})
    assert reasons(hoist(), {"torque": Tolerance("relative", 0.005)}) == []


def test_the_audit_counts_refusals_by_their_reason():
    report = audit(hoist(), 300)
    assert (report.count, report.faults) == (300, ())
    assert set(report.refusals) == {"constraint slow-drum", "the two sides of enough are within 5%"}
    assert 0.8 * 81 * 16 * 6 * 4 < report.possible < 81 * 16 * 6 * 4


def test_the_audit_warns_of_a_tolerance_made_too_tight():
    assert audit(hoist(), 20, {"torque": Tolerance("relative", 0.0005)}).unfair_if_tightened == 20


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("step = 10", "step = 400", "distinct variants"),
        ("[1.1, 1.5, 2.2, 3]", "[11, 15, 22, 30]", "enough is yes in 100%"),
        ('"2 * speed / diameter"', '"(speed - 0.45 [m/s]) / diameter"', "turning can be zero"),
        ("A drum", r"$\\frac{$ A drum", "LaTeX"),
        ("60 [rpm]", "1 [rpm]", "no fair variant"),
    ],
)
def test_the_audit_finds_a_fault(old, new, fault):
    assert fault in " ".join(audit(hoist((old, new)), 200).faults)
