"""Work that is slow or never ends. tests/faults has the same with real processes."""

import threading
import time

import pytest

from exercises.definition.drawing import draw_variant
from exercises.store import solving, sweeper
from exercises.store.models import Status, Variant
from exercises.store.solving import solve_pending
from exercises.store.watching import ends_within, with_time_limit
from tests.support.waiting import wait_until


def spin():
    while True:
        try:
            time.sleep(0.001)
        except Exception:
            continue


@pytest.fixture
def hang_on(monkeypatch, version):
    """Takes the ids of the variants whose solver never ends."""
    made = {seed: draw_variant(version.exercise, seed) for seed in range(10)}

    def hang_on(*ids):
        for seed, pk in enumerate(Variant.objects.order_by("pk").values_list("pk", flat=True)):
            Variant.objects.filter(pk=pk).update(seed=-1 if pk in ids else seed)

    monkeypatch.setattr(solving, "draw_variant", lambda _exercise, seed, _ranges: made.get(seed) or spin())
    monkeypatch.setattr(solving, "CUT_OFF", 0.5)
    return hang_on


def work_until_done():
    while pending := list(Variant.objects.filter(status=Status.PENDING).values_list("pk", flat=True)):
        solve_pending(pending, one_turn=True)


def states():
    return list(Variant.objects.order_by("pk").values_list("status", "tries"))


def test_what_is_cut_off_stops_running():
    stopped = threading.Event()

    def work():
        try:
            spin()
        finally:
            stopped.set()

    assert not ends_within(0.2, work)
    assert stopped.wait(30)


def test_a_task_in_the_embedded_worker_has_a_time_limit_and_keeps_its_own_errors():
    with pytest.raises(TimeoutError):
        with_time_limit(0.1, spin)
    with pytest.raises(ZeroDivisionError):
        with_time_limit(30, lambda: 1 / 0)


def test_a_hang_gets_a_second_try_and_costs_the_rest_of_its_chunk_none(order, hang_on):
    before, hangs, after = order(3)
    hang_on(hangs)
    assert solve_pending([before, hangs, after], one_turn=True) == [after]
    assert states() == [("solved", 1), ("pending", 1), ("pending", 0)]
    work_until_done()
    assert states() == [("solved", 1), ("failed", 2), ("solved", 1)]


def test_a_solver_that_always_hangs_is_not_tried_on_the_whole_class(order, hang_on):
    hang_on(*order(8))
    work_until_done()
    assert states() == [("failed", 2)] * 3 + [("failed", 0)] * 5
    assert "the rest were not tried" in Variant.objects.latest("pk").error


def test_one_that_only_hangs_now_and_then_is(order, hang_on):
    hang_on(*order(7)[1::2])
    work_until_done()
    assert [status for status, _tries in states()] == ["solved", "failed"] * 3 + ["solved"]


def test_a_slow_chunk_gives_way_after_its_turn(order, monkeypatch):
    monkeypatch.setattr(solving, "TURN", 0)
    ids = order(3)
    assert solve_pending(ids, one_turn=True) == ids[1:]
    assert states() == [("solved", 1), ("pending", 0), ("pending", 0)]


def test_a_slow_sweep_does_not_hold_up_the_clocks(settings, monkeypatch):
    released, swept = threading.Event(), []
    clocks = "mechgrader.timing.expiry.submit_expired"
    settings.SWEEPS = {"slow": 1, clocks: 1}
    sweeps = {"slow": lambda _restarted: released.wait(60), clocks: swept.append}
    monkeypatch.setattr(sweeper, "import_string", sweeps.get)
    running = sweeper.Sweeper()
    running.start()
    try:
        wait_until(lambda: swept, 30)
    finally:
        released.set()
        running.stop()
