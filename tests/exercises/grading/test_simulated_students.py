"""Whole sheets from students with formulas of their own, on drawn variants and on others far outside them."""

import random
from itertools import combinations
from math import exp, isclose, pi

import pytest

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.grading.marking import mark
from tests.exercises.grading.students import MISTAKES, work

SEEDS = range(25)
OFF_RANGE = {
    "drive-torque": [
        {"first_law": "biharmonic", "efficiency": 0.95, "first_angle": "720 deg", "gear_ratio": 1},
        {"load_inertia": "2e-9 kg*m^2", "drive_inertia": "1e-9 kg*m^2", "second_time": "0.01 s"},
    ],
    "screw-jack": [
        {"mass": "40000 kg", "mean_radius": "60 mm", "lead": "200 mm", "friction": 0.02},
        {"mass": "0.002 kg", "mean_radius": "0.5 mm", "lead": "0.25 mm", "friction": 0.6},
    ],
    "geared-brake": [
        {"mass": "9000 kg", "pinion_teeth": 40, "pressure_angle": "35 deg", "stop_time": "0.05 s"},
        {"mass": "0.01 kg", "pinion_teeth": 12, "pad_inner_radius": "0 m", "initial_speed": "0.1 rad/s"},
    ],
}
# Two formulas for the same step cannot both be used.
EXCLUSIVE = [{"efficiency-inverted", "efficiency-omitted"}, {"friction-ignored", "raise-lower-swapped"}]
FACTORS = [
    ("sign", -1),
    ("degrees-radians", 180 / pi),
    ("rpm-radians", pi / 30),
    ("two-pi", 2 * pi),
    ("power-of-ten", 0.001),
]


class Problem:
    def __init__(self, slug, **numbers):
        self.slug, self.exercise = slug, builtin_exercise(slug)
        self.variant = make_variant(self.exercise, **numbers)
        self.right = self.work()
        self.numeric = [name for name, answer in self.right.items() if not isinstance(answer, bool)]

    def work(self, **habits):
        return work(self.slug, self.variant.parameters, **habits)

    def mark(self, answers):
        return mark(self.exercise, self.variant, answers).results

    def points_to(self, result, mistake):
        """Named, or offered among others."""
        offered = self.exercise.mistakes[mistake].message.en in result.message.en
        return result.verdict == "incorrect" and offered and result.diagnosis in (mistake, None)

    def is_right(self, name, answer):
        right = self.right[name]
        if name in ("self_locking", "wheel_teeth"):
            return answer == right
        return abs(answer - right) <= 0.02 * abs(right)

    def is_borderline(self, name, answer):
        """Too near the end of the band to tell, since the tabulated coefficients have five figures."""
        return name in self.numeric and 0.0195 < abs(answer / self.right[name] - 1) < 0.0205


@pytest.fixture(scope="module", params=list(MISTAKES))
def problems(request):
    slug = request.param
    drawn = [Problem(slug, seed=seed) for seed in SEEDS]
    return drawn + [Problem(slug, parameters=parameters) for parameters in OFF_RANGE[slug]]


@pytest.mark.parametrize("habits", [{}, {"figures": 3}, {"g": 9.8}, {"figures": 3, "g": 9.8}], ids=str)
def test_right_working_is_correct(problems, habits):
    for problem in problems:
        assert {result.verdict for result in problem.mark(problem.work(**habits)).values()} == {"correct"}


def test_a_mistake_costs_only_the_answers_where_it_is_made(problems):
    for problem in problems:
        for mistake, made_in in MISTAKES[problem.slug].items():
            sheet = problem.work(mistakes=[mistake], figures=4)
            for name, result in problem.mark(sheet).items():
                if name in made_in and not problem.is_right(name, sheet[name]):
                    assert problem.points_to(result, mistake), (problem.variant.parameters, mistake, name)
                else:
                    assert result.credit == 1, (problem.variant.parameters, mistake, name)


def test_a_mistake_is_recognized_with_every_other_answer_blank(problems):
    for problem in problems:
        for mistake in MISTAKES[problem.slug]:
            for name, answer in problem.work(mistakes=[mistake]).items():
                result = problem.mark({name: answer})[name]
                if problem.is_right(name, answer):
                    assert result.verdict == "correct"
                elif not problem.is_borderline(name, answer):
                    assert problem.points_to(result, mistake), (problem.variant.parameters, mistake, name)


def test_two_mistakes_cost_only_where_they_are_made_and_are_nearly_always_found(problems):
    found = []
    for problem in problems:
        made_in = MISTAKES[problem.slug]
        for pair in combinations(made_in, 2):
            if set(pair) in EXCLUSIVE:
                continue
            for name, result in problem.mark(problem.work(mistakes=pair, figures=4)).items():
                if not result.credit:
                    assert name in made_in[pair[0]] + made_in[pair[1]]
                    found.append(any(problem.points_to(result, mistake) for mistake in pair))
    # By chance, two mistakes can come to the same number as some third one.
    assert sum(found) >= 0.98 * len(found) > 0


def test_a_general_slip_is_named_and_costs_one_answer(problems):
    for problem in problems[::3]:
        mistaken = {mistake: problem.work(mistakes=[mistake]) for mistake in MISTAKES[problem.slug]}
        for name in problem.numeric:
            for slip, factor in FACTORS:
                sheet = problem.work(factors={name: factor}, figures=4)
                results = problem.mark(sheet)
                alike = [own for own in mistaken if isclose(mistaken[own][name], sheet[name], rel_tol=0.021)]
                assert results.pop(name).diagnosis in (slip, *alike), (problem.variant.parameters, name, slip)
                assert all(result.credit == 1 for result in results.values())


@pytest.mark.parametrize("filler", [0, 1e-30, 1e30])
def test_filling_in_the_same_placeholder_earns_nothing(problems, filler):
    for problem in problems:
        results = problem.mark(dict.fromkeys(problem.numeric, filler))
        assert {(result.credit, result.diagnosis) for result in results.values()} == {(0, None)}


def test_a_guess_earns_marks_only_within_tolerance_and_is_seldom_given_a_diagnosis(problems):
    chance, diagnosed = random.Random(1), []
    for problem in problems:
        for name in problem.numeric * 3:
            guess = problem.right[name] * exp(chance.uniform(-3, 3))
            result = problem.mark({name: guess})[name]
            assert result.credit == problem.is_right(name, guess) or problem.is_borderline(name, guess)
            diagnosed.append(result.diagnosis is not None)
    # The six general factors in this range cover 4% of it.
    assert sum(diagnosed) < 0.1 * len(diagnosed)


def test_a_lucky_guess_is_correct_after_nonsense(problems):
    for problem in problems:
        for name in problem.numeric:
            sheet = dict.fromkeys(problem.numeric, 123.456) | {name: problem.right[name]}
            assert problem.mark(sheet)[name].verdict == "correct"
