from collections import Counter
from itertools import combinations

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from exercises.store.models import Variant
from mechgrader.coursework.item_pools import Pooling, dissolve_pool, make_pool
from mechgrader.coursework.items import remove_item
from mechgrader.coursework.models import ItemPool, Problem, ProblemSet
from mechgrader.coursework.problem_sets import assign_to_newcomers
from mechgrader.coursework.submitting import submit
from tests.mechgrader.planning.steps import THREE, fill, numbers, press
from tests.support.coursework import refusal_of, right_answers

FIVE = [*THREE, "slider-crank", "drive-torque"]


def hands(**filters):
    held = {}
    for student, position in Problem.objects.filter(**filters).values_list("student", "item__position"):
        held.setdefault(student, set()).add(position)
    return held


def uses(**filters):
    return Counter(position for hand in hands(**filters).values() for position in hand)


@pytest.fixture
def pooled(make_set):
    """Everyone has the first item, and two of the other four."""
    return make_set(exercises=FIVE, pools=[Pooling(2, [2, 3, 4, 5])], solve=False)


def test_newcomers_get_every_item_once_in_a_fixed_number_of_queries(
    make_set, course, enrol, django_assert_max_num_queries
):
    make_set(exercises=THREE, solve=False)
    with django_assert_max_num_queries(25):
        ids = enrol(100)
    assign_to_newcomers(course, ids + enrol(600))
    assert list(hands().values()) == [{1, 2, 3}] * 702
    assert len(set(Variant.objects.values_list("seed", flat=True))) == Variant.objects.count() == 3 * 702
    pairs = Problem.objects.values_list(
        "item__version", "variant__version", "variant__pool", "variant__status"
    )
    assert all((ours, course.pool_id, "pending") == tuple(rest) for ours, *rest in pairs)


def test_a_pool_is_spread_evenly_however_the_students_arrive(pooled, enrol):
    for arriving in (1, 97, 1, 1, 3):
        enrol(arriving)
        counts = [uses()[position] for position in (2, 3, 4, 5)]
        assert max(counts) - min(counts) <= 1
    assert {(1 in hand, len(hand)) for hand in hands().values()} == {(True, 3)}
    assert {tuple(sorted(hand - {1})) for hand in hands().values()} == set(combinations((2, 3, 4, 5), 2))


def test_latecomers_take_the_places_of_those_who_dropped(make_set, course, enrol):
    make_set(exercises=THREE, pools=[Pooling(1, [1, 2, 3])], solve=False)
    enrol(7)
    course.enrolments.filter(user__in=list(hands(item__position=2))).update(dropped_at=timezone.now())
    assert uses(student__in=enrol(3)) == {2: 3}


def test_whoever_drew_a_removed_item_gets_another(pooled, enrol):
    enrol(18)
    kept = numbers(item__position__lt=5)
    remove_item(pooled.items.get(position=5))
    assert kept < numbers()
    assert {len(hand) for hand in hands().values()} == {3}
    remove_item(pooled.items.get(position=4))
    assert not ItemPool.objects.exists()
    assert list(hands().values()) == [{1, 2, 3}] * 20


@pytest.mark.parametrize(
    "pools",
    [
        [Pooling(1, [1])],
        [Pooling(0, [1, 2])],
        [Pooling(2, [1, 2])],
        [Pooling(1, [1, 1])],
        [Pooling(1, [1, 10**30])],
        [Pooling(1, [1, 2]), Pooling(1, [2, 3])],
    ],
)
def test_an_impossible_pool_makes_no_set(make_set, pools):
    with pytest.raises(ValidationError) as caught:
        make_set(exercises=THREE, pools=pools)
    assert list(caught.value.message_dict) == ["pools"]
    assert not ProblemSet.objects.exists()


def test_a_pool_is_made_and_ended_on_the_page(teacher, make_set):
    problem_set = make_set(exercises=THREE)
    first, *others = problem_set.items.all()
    untouched = numbers(item=first)
    page = fill(teacher, "new-pool", problem_set.pk, {"items": [item.pk for item in others], "points": "4"})
    assert "each student gets 1 of the exercises 2, 3" in page.text
    assert (uses(), numbers(item=first)) == ({1: 2, 2: 1, 3: 1}, untouched)
    fill(teacher, "edit-item", others[0].pk, {"points": "6"})
    assert [item.points for item in problem_set.items.all()] == [10, 6, 6]
    press(teacher, "end-pool", ItemPool.objects.get().pk)
    assert uses() == {1: 2, 2: 2, 3: 2}


def test_submissions_stop_a_new_pool_but_not_the_end_of_one(make_set, student):
    problem_set = make_set(exercises=THREE, pools=[Pooling(1, [1, 2, 3])])
    problem = student.problems.get()
    submit(problem=problem, answers=right_answers(problem))
    before = numbers()
    dissolve_pool(problem_set.item_pools.get())
    assert refusal_of(make_pool, problem_set=problem_set, pooling=Pooling(1, [1, 2, 3])) == "has_submissions"
    assert before < numbers()
    assert (len(numbers()), ItemPool.objects.count()) == (6, 0)
