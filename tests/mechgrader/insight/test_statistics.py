import math
import random

import numpy as np
import pytest
from scipy import stats

from exercises.grading.diagram_comparing import Fault
from exercises.grading.slips import SLIPS
from mechgrader.insight.statistics import Wrong, clusters, correlation
from mechgrader.insight.templatetags.insight import decimals, share
from mechgrader.insight.words import FAULTS, ratio_hint


@pytest.mark.parametrize("seed", range(5))
def test_the_correlation_is_the_point_biserial(seed):
    chance = np.random.default_rng(seed)
    rest = chance.random(60)
    right = (chance.random(60) < rest).astype(float)
    assert correlation(right, rest) == pytest.approx(stats.pointbiserialr(right, rest).statistic)


def test_it_is_withheld_for_too_few_and_where_nothing_varies():
    right, rest = np.arange(20) % 2.0, np.arange(20) / 20
    assert correlation(right, rest) is not None
    assert correlation(right[1:], rest[1:]) is None
    assert correlation(right, np.r_[np.nan, rest[1:]]) is None
    assert correlation(np.ones(20), rest) is None
    assert correlation(right, np.full(20, 0.1)) is None


def found(ratios, fewest):
    answers = [Wrong(ratio, number, number) for number, ratio in enumerate(ratios)]
    return [(pytest.approx(each.ratio, rel=0.005), len(each.members)) for each in clusters(answers, fewest)]


def test_planted_ratios_show_through_rounding_and_noise():
    chance = random.Random(1)

    def rounded(ratio):
        reference = chance.uniform(1, 1000)
        return float(f"{reference * ratio:.3g}") / reference

    planted = [
        rounded(ratio) for ratio, count in ((0.5, 40), (-0.5, 25), (0, 15), (1370, 12)) for _ in range(count)
    ]
    noise = [math.exp(chance.uniform(0.1, 6)) for _ in range(200)]
    assert found(planted + noise, 10) == [(0.5, 40), (-0.5, 25), (0, 15), (1370, 12)]


def test_one_student_who_repeats_an_answer_is_no_group():
    answers = [Wrong(3.0, 1, number) for number in range(5)] + [Wrong(7.0, 2, 8), Wrong(7.01, 3, 9)]
    assert [{member.student_id for member in each.members} for each in clusters(answers, 2)] == [{2, 3}]


@pytest.mark.parametrize(
    ("ratio", "words"),
    [
        (2.003, "About 2: perhaps a radius"),
        (-0.25, "About −1/4:"),
        (0.7071, "About 1/√2:"),
        (0.1019, "About 1/g: perhaps a mass for a weight."),
        (0.1592, "About 1/(2π):"),
        (6.28, "About 2π:"),
        (3.0, "About 3."),
        (1.03, "Just outside the tolerance"),
        (0, "zero"),
    ],
)
def test_a_familiar_ratio_gets_a_hint(ratio, words):
    assert words in ratio_hint(ratio)


def test_another_ratio_gets_none():
    assert [ratio_hint(ratio) for ratio in (1.37, 2.05, -5.5, 1e-300)] == [""] * 4


def test_the_graders_own_diagnoses_have_words():
    assert (set(FAULTS[""]), set(FAULTS["diagram"])) == (set(SLIPS), set(Fault))


def test_a_figure_never_hides_a_student():
    assert [share(each) for each in (0, 0.001, 0.125, 0.999, 1)] == ["0%", "<1%", "13%", ">99%", "100%"]
    assert [decimals(each, 2) for each in (None, -0.001, -0.25)] == ["–", "0.00", "−0.25"]
