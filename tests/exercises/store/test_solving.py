import itertools
from functools import partial

from exercises.definition.drawing import draw_variant
from exercises.store import solving
from exercises.store.models import Pool, Status, Variant
from exercises.store.solving import solve_pending
from exercises.store.variants import order_variants, retry_failed
from tests.support.waiting import race


def test_a_stored_variant_is_the_one_that_its_seed_draws(order, version):
    solve_pending(order())
    row = Variant.objects.get()
    assert row.solved().to_stored() == draw_variant(version.exercise, row.seed).to_stored()


def test_a_task_needs_the_same_few_queries_for_any_number_of_variants(order, django_assert_max_num_queries):
    ids = order(25)
    for seed, pk in enumerate(ids):
        Variant.objects.filter(pk=pk).update(seed=seed)
    with django_assert_max_num_queries(9):
        solve_pending(ids)
    assert Variant.objects.filter(status=Status.SOLVED).count() == 25


def test_a_variant_that_is_deleted_while_it_is_solved_stays_deleted(order, monkeypatch):
    ids = order(2)

    def slow_draw(exercise, seed, ranges):
        Variant.objects.filter(pk=ids[0]).delete()
        return draw_variant(exercise, seed, ranges)

    monkeypatch.setattr(solving, "draw_variant", slow_draw)
    solve_pending(ids)
    assert list(Variant.objects.values_list("pk", "status")) == [(ids[1], "solved")]


def test_a_task_delivered_twice_solves_once(order):
    ids = order(3)
    solve_pending(ids)
    first = list(Variant.objects.order_by("pk").values())
    solve_pending(ids)
    assert list(Variant.objects.order_by("pk").values()) == first
    assert {row["tries"] for row in first} == {1}


def test_equal_numbers_in_a_pool_are_drawn_again(order, version):
    ids = order(4)
    Variant.objects.update(seed=7)
    solve_pending(ids[:1])
    solve_pending(ids[1:])
    rows = list(Variant.objects.all())
    assert len({str(row.solved().parameters) for row in rows}) == 4
    assert all(row.solved().parameters == draw_variant(version.exercise, row.seed).parameters for row in rows)


def test_another_pool_may_have_the_same_numbers(order, version):
    ids = [*order(), order_variants(pool=Pool.objects.create(), versions=[version])[0].pk]
    Variant.objects.update(seed=7)
    solve_pending(ids)
    assert list(Variant.objects.values_list("seed", "status")) == [(7, "solved")] * 2


def test_redrawing_gives_up_when_the_pool_is_used_up(order, monkeypatch):
    ids = order(2)
    Variant.objects.update(seed=7)
    monkeypatch.setattr(solving, "new_seed", lambda: 7)
    solve_pending(ids)
    assert sorted(Variant.objects.values_list("status", "error_code")) == [
        ("failed", "pool_exhausted"),
        ("solved", ""),
    ]


def test_racing_workers_with_clashing_draws_leave_distinct_variants(transactional_db, order):
    ids = order(24)
    for pk, seed in zip(ids, itertools.cycle([1, 2, 3, 4, 5, 6, 6, 5, 4, 3, 2, 1]), strict=False):
        Variant.objects.filter(pk=pk).update(seed=seed)
    race(*[partial(solve_pending, ids[start : start + 6]) for start in (0, 6, 12, 18, 0, 6)])
    rows = list(Variant.objects.all())
    assert len({str(row.solved().parameters) for row in rows}) == 24
    assert {row.tries for row in rows} == {1}


def test_a_solver_that_raises_fails_its_variant_alone_and_a_retry_mends_it(order, monkeypatch):
    ids = order(3)
    Variant.objects.filter(pk=ids[1]).update(seed=13)
    monkeypatch.setattr(
        solving,
        "draw_variant",
        lambda e, seed, ranges: 1 / 0 if seed == 13 else draw_variant(e, seed, ranges),
    )
    solve_pending(ids)
    assert [row.status for row in Variant.objects.order_by("pk")] == ["solved", "failed", "solved"]
    assert "ZeroDivisionError" in Variant.objects.get(pk=ids[1]).error
    assert retry_failed(Variant.objects.all()) == 1
    solve_pending(ids)
    assert Variant.objects.get(pk=ids[1]).is_solved


def test_a_worker_whose_claim_was_taken_back_writes_nothing(order, monkeypatch):
    def slow_draw(exercise, seed, ranges):
        Variant.objects.update(status=Status.PENDING, claim=None)
        return draw_variant(exercise, seed, ranges)

    monkeypatch.setattr(solving, "draw_variant", slow_draw)
    solve_pending(order())
    assert Variant.objects.values_list("status", "solution").get() == ("pending", None)
