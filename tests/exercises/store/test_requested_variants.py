import time
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from exercises.definition.drawing import make_variant
from exercises.definition.errors import RequestError
from exercises.store import solving, variants
from exercises.store.models import Status, Variant
from exercises.store.variants import NotSolvedError, requested_variant
from tests.support.waiting import race, wait_until


def test_identical_requests_share_one_stored_variant(worker, version):
    found = race(*[lambda: requested_variant(version=version, seed=3, parameters={"friction": 0.1})] * 5)
    expected = make_variant(version.exercise, seed=3, parameters={"friction": 0.1})
    assert [variant.to_stored() for variant in found] == [expected.to_stored()] * 5
    assert Variant.objects.get().tries == 1


def test_a_stored_variant_needs_no_worker(worker, version):
    first = requested_variant(version=version, seed=0)
    worker.stop()
    assert requested_variant(version=version, seed=0).parameters == first.parameters


def test_only_eight_requests_wait_long_so_that_students_still_find_a_thread(worker, version, settings):
    settings.SOLVE_WAIT = 100
    for seeds in (range(10), range(10, 20)):  # Twice, since the places must come back.
        worker.stop()
        with ThreadPoolExecutor(10) as pool:
            asked = [pool.submit(outcome_of, version, seed) for seed in seeds]
            wait_until(lambda asked=asked: sum(each.done() for each in asked) >= 2)
            worker.start()
        assert sorted(each.result() for each in asked) == ["solved"] * 8 + ["worker_unavailable"] * 2


def outcome_of(version, seed):
    try:
        requested_variant(version=version, seed=seed)
    except NotSolvedError as error:
        return error.code
    finally:
        connection.close()
    return "solved"


def test_without_a_worker_the_wait_ends_and_the_work_stays_owed(version, settings):
    settings.SOLVE_WAIT = 0.05
    with pytest.raises(NotSolvedError) as caught:
        requested_variant(version=version, seed=1)
    assert caught.value.code == "worker_unavailable"
    assert Variant.objects.get().status == "pending"


def test_requests_outwait_a_solver_that_has_to_compile(worker, version, settings, monkeypatch):
    def compiling(exercise, **request):
        time.sleep(1.5 * settings.SOLVE_WAIT)
        return make_variant(exercise, **request)

    settings.SOLVE_WAIT = 2
    monkeypatch.setattr(solving, "make_variant", compiling)
    found = race(*[lambda seed=seed: requested_variant(version=version, seed=seed) for seed in (1, 2)])
    assert [variant.seed for variant in found] == [1, 2]


def test_the_wait_ends_even_if_workers_stay_busy(order, version, settings, monkeypatch):
    settings.SOLVE_WAIT = 0.05
    monkeypatch.setattr(variants, "TIME_LIMIT", 0.2)
    order()
    Variant.objects.update(status=Status.SOLVING, claimed_at=timezone.now() + timedelta(hours=1))
    with pytest.raises(NotSolvedError, match="still queued"):
        requested_variant(version=version, seed=1)


@pytest.mark.parametrize("seed", [-1, 2**63])
def test_a_seed_that_cannot_be_stored_is_refused(version, seed):
    with pytest.raises(RequestError, match="seed"):
        requested_variant(version=version, seed=seed)


def test_a_failure_of_ours_is_reported_and_not_remembered(worker, version, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(solving, "make_variant", lambda *args, **kwargs: 1 / 0)
        with pytest.raises(NotSolvedError) as caught:
            requested_variant(version=version, seed=1)
    assert caught.value.code == "solver_failed"
    assert requested_variant(version=version, seed=1).seed == 1
