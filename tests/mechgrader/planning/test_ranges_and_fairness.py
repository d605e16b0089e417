import math
from itertools import product

import pytest
from django.core.exceptions import ValidationError

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.drawing import make_variant
from exercises.definition.fairness import unfairness
from exercises.definition.narrowing import drawn_settings, narrowed, survey
from exercises.store.models import Variant
from mechgrader.coursework.item_draws import cautions_on
from mechgrader.coursework.items import add_items, change_item
from mechgrader.coursework.models import Item, Problem, ProblemSet
from mechgrader.coursework.problem_sets import Choice, solving_progress, update_item
from mechgrader.coursework.submitting import submit
from mechgrader.planning.item_form import ItemForm
from tests.mechgrader.pages.reading import read
from tests.mechgrader.planning.steps import ONE_THREAD, fill, numbers
from tests.support.coursework import right_answers, solve_all

EIGHTY = ONE_THREAD | {"mass": [100]}  # 8 speeds × 10 heights


def drawn(name):
    return [problem.variant.solved().values[name] for problem in Problem.objects.all()]


def test_a_range_is_typed_in_any_unit_and_everyone_is_drawn_within_it(teacher, problem, enrol):
    enrol(20)
    typed = {"from-mass": "0.2 t", "to-mass": "320", "to-lead": "0.6 cm"}
    page = fill(teacher, "edit-item", problem.item_id, typed)
    assert "each student is getting new numbers" in page.text
    assert [page.values[name] for name in (*typed, "from-lead")] == ["200", "300", "6", ""]
    assert Item.objects.get().ranges == {"mass": [200, 250, 300], "lead": [4, 5, 6]}
    enrol(5)
    solve_all()
    assert set(drawn("mass")) <= {200, 250, 300}
    assert max(drawn("lead")) <= 0.006
    before = numbers()
    fill(teacher, "edit-item", problem.item_id)
    assert numbers() == before
    fill(teacher, "edit-item", problem.item_id, dict.fromkeys(typed, ""))
    assert Item.objects.get().ranges == {}


def test_a_choice_is_narrowed_by_its_boxes(teacher, make_set):
    item = make_set(exercises=["follower-vibration"]).items.get()
    fill(teacher, "edit-item", item.pk, {"among-law": ["cycloidal"]})
    solve_all()
    assert drawn("law") == ["cycloidal"] * 2


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"from-mass": "900", "to-mass": "200"}, "None of the values"),
        ({"from-mass": "3 m"}, "length"),
        ({"tolerance-power": "2"}, "Say which kind"),
        (
            {"to-mass": "100", "to-lead": "4", "to-speed": "0.02", "to-height": "0.3", "to-mean_radius": "8"},
            "needs 54",
        ),
    ],
)
def test_the_page_names_the_cause_and_keeps_what_was_typed(teacher, problem, typed, cause):
    before = numbers()
    page = fill(teacher, "edit-item", problem.item_id, typed | {"points": "1"})
    assert cause in page.text
    assert typed.items() <= page.values.items()
    assert (numbers(), *Item.objects.values_list("points", "ranges").get()) == (before, 10, {})


@pytest.mark.parametrize(
    ("ranges", "cause"),
    [
        ({"mass": [50, 100]}, "stay within 100 kg and 1500 kg"),
        ({"mass": []}, "give a list"),
        ({"mass": "heavy"}, "give a list"),
        ({"mass": {"from": 100, "to": 1000, "step": 1e-9}}, "at most"),
        ({"colour": [1]}, "not drawn"),
        # tan α = 5 / (2π · 10) = 0.0796, too near to 0.08 to call.
        (ONE_THREAD | {"friction": [0.08]}, "self_locking"),
    ],
)
def test_a_range_that_cannot_work_makes_no_set(make_set, ranges, cause):
    with pytest.raises(ValidationError, match=cause):
        make_set(exercises=[Choice("screw-jack", ranges=ranges)])
    assert not ProblemSet.objects.exists()


def test_the_ranges_must_have_room_for_the_class(make_set, enrol):
    enrol(8)
    problem_set = make_set(exercises=[Choice("screw-jack", ranges=EIGHTY)])
    assert len(set(zip(drawn("speed"), drawn("height"), strict=True))) == 10
    with pytest.raises(ValidationError, match="This course needs 90"):
        add_items(problem_set=problem_set, exercises=[Choice("screw-jack", ranges=EIGHTY)])
    assert Variant.objects.count() == 10
    add_items(problem_set=problem_set, exercises=[Choice("screw-jack", ranges=EIGHTY | {"mass": [150]})])
    assert Variant.objects.count() == 20


def test_wider_ranges_rescue_latecomers_and_leave_the_others_their_numbers(make_set, student, enrol):
    problem_set = make_set(exercises=[Choice("screw-jack", ranges=EIGHTY)])
    problem = student.problems.get()
    submit(problem=problem, answers=right_answers(problem))
    enrol(80)
    solve_all()
    assert solving_progress(problem_set).failed >= 2
    solved = set(Variant.objects.filter(status="solved").values_list("pk", "fingerprint"))
    assert not change_item(problem.item, ranges=ONE_THREAD)
    solve_all()
    assert solving_progress(problem_set).solved == 82
    assert solved < set(Variant.objects.values_list("pk", "fingerprint"))


def test_the_estimate_is_near_a_full_count():
    exercise = builtin_exercise("screw-jack")
    frictions, radii, leads = [0.08, 0.1, 0.12, 0.16], [8, 10, 12], [5, 6, 8]
    fixed = {"mass": [100], "speed": [0.1]}
    fair = sum(
        not any(unfairness(exercise, make_variant(exercise, parameters=parameters)))
        for f, r, p, h in product(frictions, radii, leads, range(3, 13))
        for parameters in [
            {"friction": f, "mean_radius": f"{r} mm", "lead": f"{p} mm", "height": f"{h / 10} m"}
        ]
    )
    assert fair < 4 * 3 * 3 * 10
    found = survey(exercise, {"friction": frictions, "mean_radius": radii, "lead": leads, **fixed})
    assert found.possible == pytest.approx(fair, rel=0.2)


def test_values_that_are_seldom_drawn_count_for_little():
    lopsided = EIGHTY | {"mass": [100] * 900 + list(range(150, 1500, 50))}
    chances = [900 / 927] + [1 / 927] * 27
    expected = 80 / math.fsum(chance**2 for chance in chances)
    assert survey(builtin_exercise("screw-jack"), lopsided).possible == pytest.approx(expected, rel=0.2)


@pytest.mark.parametrize("slug", builtin_slugs())
def test_every_exercise_s_form_can_be_saved_as_it_is(make_set, slug):
    item = make_set(exercises=[slug], solve=False).items.get()
    shown = {field.name: field.value() for field in ItemForm(item=item) if field.value()}
    form = ItemForm(shown, item=item)
    assert form.is_valid(), form.errors
    assert not change_item(item, **form.cleaned_data)
    assert (item.questions, item.tolerances, item.weights, item.ranges) == (None, {}, {}, {})
    for name, values in drawn_settings(item.exercise).items():
        assert narrowed(item.exercise, name, values) == values


@pytest.mark.parametrize(
    ("tolerances", "caution"),
    [
        ({"power": "0.05%"}, "rounds each step"),
        ({"helix_angle": "60%"}, "a known mistake falls within"),
    ],
)
def test_an_unfair_tolerance_is_saved_with_a_warning(teacher, problem, tolerances, caution):
    update_item(problem.item, tolerances=tolerances)
    assert caution in read(teacher, "edit-item", problem.item_id).text


def test_a_fair_tolerance_has_no_warning(problem):
    assert cautions_on(update_item(problem.item, tolerances={"helix_angle": "3 s.f.", "power": "3%"})) == []


def test_a_foregone_answer_and_a_tight_curve_are_warned_of(make_set):
    curve = Choice("drive-torque", questions=["speed_curve"], tolerances={"speed_curve": "0.5%"})
    jack, drive = make_set(exercises=[Choice("screw-jack", ranges=ONE_THREAD), curve]).items.all()
    assert ["nearly every student has the same answer" in caution for caution in cautions_on(jack)] == [True]
    assert ["allows for noise" in caution for caution in cautions_on(drive)] == [True]
    with pytest.raises(ValidationError, match="per cent of its height"):
        update_item(drive, tolerances={"speed_curve": "3 s.f."})
