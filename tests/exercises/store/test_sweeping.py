from datetime import timedelta

import pytest
from django.utils import timezone

from exercises.store import sweeping
from exercises.store.models import Status, Variant
from tests.support.waiting import wait_until


@pytest.fixture
def messages(monkeypatch):
    sent = []

    def record(ids, chunk=25):
        sent.extend(ids[start : start + chunk] for start in range(0, len(ids), chunk))

    monkeypatch.setattr(sweeping, "queue", record)
    return sent


def ago(seconds):
    return timezone.now() - timedelta(seconds=seconds)


def test_it_queues_what_was_never_queued_or_is_overdue_and_nothing_else(order, messages):
    never, overdue, recent, in_hand = order(4)
    Variant.objects.filter(pk=overdue).update(queued_at=ago(45))
    Variant.objects.filter(pk=recent).update(queued_at=ago(5))
    Variant.objects.filter(pk=in_hand).update(status=Status.SOLVING, queued_at=ago(45), claimed_at=ago(5))
    sweeping.sweep()
    assert messages == [[never, overdue]]


def test_a_long_line_is_not_queued_twice_while_the_workers_move_along_it(order, version, messages):
    in_hand, in_line = order(2)
    request = Variant.objects.create(version=version, request_digest="waiting").pk
    Variant.objects.update(queued_at=ago(45))
    Variant.objects.filter(pk=in_hand).update(status=Status.SOLVING, claimed_at=ago(1))
    sweeping.sweep()
    Variant.objects.filter(pk=in_hand).update(claimed_at=ago(40))
    sweeping.sweep()
    assert messages == [[request], [in_line, request]]


def test_the_variants_of_a_dead_worker_are_queued_again_one_by_one(order, messages):
    first, second = order(2)
    Variant.objects.update(status=Status.SOLVING, claimed_at=ago(90), tries=1)
    sweeping.sweep()
    assert messages == [[first], [second]]
    assert set(Variant.objects.values_list("status", flat=True)) == {"pending"}


def test_a_variant_that_keeps_killing_workers_fails(order, messages):
    order()
    Variant.objects.update(status=Status.SOLVING, claimed_at=ago(90), tries=3)
    sweeping.sweep()
    assert Variant.objects.get().has_failed
    assert messages == []


def test_only_old_unpooled_variants_are_pruned(order, version, messages):
    [pooled] = order()
    Variant.objects.create(version=version, request_digest="old")
    Variant.objects.update(created_at=ago(2 * 86400))
    recent = Variant.objects.create(version=version, request_digest="recent")
    sweeping.sweep()
    assert set(Variant.objects.values_list("pk", flat=True)) == {pooled, recent.pk}


def test_a_restarted_embedded_worker_finishes_what_the_last_one_left(transactional_db, order, request):
    queued, claimed = order(2)
    Variant.objects.filter(pk=queued).update(queued_at=ago(0))
    Variant.objects.filter(pk=claimed).update(status=Status.SOLVING, claimed_at=ago(0), tries=1)
    request.getfixturevalue("worker")
    # Sooner than either would be overdue.
    assert wait_until(lambda: Variant.objects.filter(status=Status.SOLVED).count() == 2, seconds=25)
