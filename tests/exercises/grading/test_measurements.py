"""Questions on a recording, measured by a student who uses none of the product's code."""

import base64
import json
import zlib
from functools import cache
from math import degrees, pi

import numpy as np
import pytest

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.definition.errors import RequestError
from exercises.definition.measurement import measurements_only
from exercises.definition.measurement_packing import pack, unpack
from exercises.definition.measurement_quantities import QUANTITIES
from exercises.definition.solution import worked_solution
from exercises.definition.variant import Variant
from exercises.grading.exchange import solve_reply
from exercises.grading.families import with_references
from exercises.grading.marking import mark
from exercises.grading.measurement_recording import report_from_stored, report_to_stored, simulated_file
from exercises.grading.rules import Rules
from exercises.grading.tolerance import Tolerance
from exercises.recordings.plots import PLOT_NAMES
from exercises.recordings.report import ANSWERS, analyse_file
from tests.exercises.recordings.test_report import TOLERANCES
from tests.support import plain_rig
from tests.support.rig_student import MEASUREMENTS, measure, typed

RIG = builtin_exercise("cam-test-rig")
EXERCISE = RIG.asking([*RIG.asked, *MEASUREMENTS])
SEEDS = range(24)


@cache
def variant_of(seed):
    """As it comes back from the database."""
    stored = with_references(EXERCISE, make_variant(EXERCISE, seed=seed)).to_stored()
    return Variant.from_stored(json.loads(json.dumps(stored)))


@cache
def measured(seed=3):
    return measure(simulated_file(EXERCISE, variant_of(seed)), variant_of(seed).parameters)


def results(answers, seed=3, **options):
    return mark(EXERCISE, variant_of(seed), answers, **options).results


def test_they_are_asked_only_when_chosen():
    assert set(MEASUREMENTS) <= set(RIG.offered) - set(RIG.asked)
    assert {name: quantity.unit for name, quantity in QUANTITIES.items()} == {
        name: answer.unit for name, answer in ANSWERS.items()
    }
    assert {quantity.stage for quantity in QUANTITIES.values()} <= set(PLOT_NAMES)


def test_the_tolerances_are_those_that_any_sound_analysis_meets():
    assert {name: RIG.extras[name].step.tolerance.amount for name in MEASUREMENTS} == TOLERANCES


@pytest.mark.parametrize("seed", SEEDS)
def test_measuring_the_file_earns_every_mark_and_copying_the_givens_none(seed):
    marked = results(typed(measured(seed)), seed)
    assert {marked[name].verdict for name in MEASUREMENTS} == {"correct"}
    given = variant_of(seed).parameters
    copied = {"mean_speed": "cam_speed", "measured_lift": "lift", "measured_rise_angle": "rise_angle"}
    marked = results({name: given[parameter] for name, parameter in copied.items()}, seed)
    assert {(marked[name].credit, marked[name].diagnosis) for name in copied} == {(0, "given-copied")}


def test_each_seed_has_its_own_file_and_both_outcomes_are_common():
    assert len({simulated_file(EXERCISE, variant_of(seed)) for seed in SEEDS}) == len(SEEDS)
    assert 5 <= sum(measured(seed)["separation_seen"] for seed in SEEDS) <= len(SEEDS) - 5


@pytest.mark.parametrize("separators", ["en", "it"])
def test_the_references_are_those_of_the_very_file(separators):
    variant = variant_of(3)
    report = analyse_file(simulated_file(EXERCISE, variant, separators), variant.values)
    assert {name: variant.extras[name]["value"] for name in MEASUREMENTS} == report.answers


def test_the_file_does_not_depend_on_the_questions_and_is_stored_once():
    one = RIG.asking(["profile_error"])
    alone = with_references(one, make_variant(one, seed=3))
    assert simulated_file(one, alone) == simulated_file(EXERCISE, variant_of(3))
    assert len(json.dumps(variant_of(3).to_stored())) < len(simulated_file(one, alone)) / 4


def test_a_stored_recording_gives_these_bytes_in_every_release():
    def by_hand(*codes):
        return base64.b64encode(zlib.compress(bytes(codes) + bytes(7 * len(codes)))).decode()

    # The differences 0, 2, 2; 100, 1, −101; and −3, 0, 53, with the sign in the lowest bit.
    stored = {"decimals": 4, "columns": [by_hand(0, 4, 4), by_hand(200, 2, 201), by_hand(5, 0, 106)]}
    variant = Variant(None, {}, "", {}, {}, {"mean_speed": {"recording": stored}})
    assert simulated_file(EXERCISE, variant) == (
        b"time [s],encoder [V],LVDT [V]\r\n0.0,0.01,-0.0003\r\n0.0002,0.0101,-0.0003\r\n0.0004,0.0,0.005\r\n"
    )


def test_packing_loses_nothing():
    numbers = np.random.default_rng(1).integers(-(2**50), 2**50, 1000) >> np.arange(1000) % 50
    assert unpack(pack(numbers)).tolist() == numbers.tolist()
    assert unpack(pack(numbers[:0])).size == 0


def test_stored_plots_keep_their_words_their_gaps_and_their_shape():
    table = np.delete(plain_rig.record().table, slice(900, 1100), axis=0)
    report = analyse_file(plain_rig.csv(table), plain_rig.WORKED)
    restored = report_from_stored(json.loads(json.dumps(report_to_stored(report), allow_nan=False)))
    assert (restored.answers, restored.notes) == (report.answers, report.notes)
    assert np.isnan(restored.plots["en"]["volts"].series[0].y).any()
    for language, plots in report.plots.items():
        for name, plot in plots.items():
            again = restored.plots[language][name]
            assert {**vars(again), "series": ()} == {**vars(plot), "series": ()}
            for first, second in zip(plot.series, again.series, strict=True):
                assert first.label == second.label
                for values, kept in ((first.x, second.x), (first.y, second.y)):
                    spread = np.nanmax(values) - np.nanmin(values)
                    np.testing.assert_allclose(kept, values, rtol=0, atol=spread / 5000)


def test_any_right_unit_will_do():
    mine = measured()
    answers = {
        "mean_speed": f"{mine['mean_speed'] * 30 / pi:.1f} giri/min".replace(".", ","),
        "measured_lift": f"{mine['measured_lift'] * 1000:.0f} µm",
        "measured_rise_angle": f"{mine['measured_rise_angle'] * pi / 180:.4f} rad",
        "separation_seen": "sì" if mine["separation_seen"] else "no",
    }
    marked = results(answers, language="it")
    assert {marked[name].verdict for name in answers} == {"correct"}


@pytest.mark.parametrize(
    ("name", "factor", "diagnosis"),
    [
        ("mean_speed", 30 / pi, "rpm-radians"),
        ("mean_speed", 1 / (2 * pi), "two-pi"),
        ("mean_speed", degrees(1), "degrees-radians"),
        ("measured_rise_angle", pi / 180, "degrees-radians"),
        ("measured_lift", 0.001, "power-of-ten"),
        ("profile_error", -1, "sign"),
        ("speed_deviation", 1.7, None),
        ("profile_error", 0, None),
    ],
)
def test_a_slip_is_named_without_the_answer(name, factor, diagnosis):
    result = results({name: measured()[name] * factor})[name]
    assert (result.verdict, result.credit, result.diagnosis) == ("incorrect", 0, diagnosis)
    assert not any(character.isdigit() for character in result.message.en + result.message.it)


def test_a_wrong_gain_is_followed_through_or_named():
    values = variant_of(0).values
    span = values["lvdt_max_voltage"] - values["lvdt_min_voltage"]
    volts = measured(0)["measured_lift"] * span / (1000 * values["lvdt_range"])
    halved = {
        "lvdt_gain": span / (2000 * values["lvdt_range"]),
        "measured_lift": 2 * measured(0)["measured_lift"],
    }
    followed = results(halved, 0, rules=Rules(follow_through_credit=0.5))["measured_lift"]
    assert (followed.verdict, followed.credit) == ("follow_through", 0.5)
    assert results({"lvdt_gain": 1e-9, "measured_lift": volts / 1e-9}, 0)["measured_lift"].credit == 0
    speed = measured(0)["mean_speed"] * (1 - values["encoder_min_voltage"] / values["encoder_max_voltage"])
    assert results({"mean_speed": speed}, 0)["mean_speed"].diagnosis == "offset-ignored"


def test_the_instructors_rules_hold():
    lift = measured()["measured_lift"]
    near = {"measured_lift": f"{1.01 * lift} mm"}
    assert results(near)["measured_lift"].verdict == "correct"
    tight = Rules(tolerances={"measured_lift": Tolerance("relative", 0.005)})
    assert results(near, rules=tight)["measured_lift"].verdict == "incorrect"
    assert (
        results({"measured_lift": lift}, rules=Rules(units_required=True))["measured_lift"].verdict
        == "invalid"
    )
    assert mark(EXERCISE, variant_of(3), near, rules=Rules(weights={"measured_lift": 10})).score == 0.5


@pytest.mark.parametrize("name", ["mean_speed", "separation_seen"])
@pytest.mark.parametrize("answer", ["3 kg", "nan", "9" * 300, [1], {"value": 1}, "1/0", 10**400])
def test_nonsense_is_invalid(name, answer):
    assert results({name: answer})[name].verdict == "invalid"


def test_the_solve_reply_earns_full_marks():
    answers = {
        name: answer["value"] for name, answer in solve_reply(EXERCISE, variant_of(5))["answers"].items()
    }
    assert mark(EXERCISE, variant_of(5), answers).score == 1


def test_the_solution_has_each_stage_and_the_values_that_are_asked():
    plots = {
        plot.name: plot for plot in worked_solution(EXERCISE, variant_of(3), "it").plots[: len(PLOT_NAMES)]
    }
    assert tuple(plots) == PLOT_NAMES
    shown = plots["turns"].title.partition("Alzata misurata: ")[2].removesuffix(" mm")
    assert float(shown.replace(",", ".")) == pytest.approx(measured()["measured_lift"], rel=2e-3)
    one = RIG.asking(["mean_speed"])
    fewer = worked_solution(one, with_references(one, make_variant(one, seed=3)), "en")
    assert "Measured lift:" not in " ".join(plot.title for plot in fewer.plots)


def test_a_rig_at_rest_cannot_be_recorded():
    with pytest.raises(RequestError, match="cam_speed"):
        with_references(EXERCISE, make_variant(EXERCISE, parameters={"cam_speed": "0 rpm"}))


def test_an_exercise_without_measurements_has_no_recording():
    with pytest.raises(RequestError, match="screw-jack has no questions on a recording"):
        measurements_only(builtin_exercise("screw-jack"))
