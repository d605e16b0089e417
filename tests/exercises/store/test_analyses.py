"""An analysis is work owed: it is done once, whatever happens to messages and workers."""

from datetime import timedelta

import pytest
from django.utils import timezone

from exercises.definition.errors import RequestError
from exercises.recordings import report
from exercises.store import analyses
from exercises.store.analyses import cause_of, request_analysis, wait_for
from exercises.store.analysing import analyse_pending
from exercises.store.models import Analysis, Status, Upload
from exercises.store.sweeping import sweep_analyses
from exercises.store.uploads import drop_old_uploads
from exercises.store.versions import builtin_version
from tests.mechgrader.rig.files import uploaded

LONG_AGO = timezone.now() - timedelta(days=30)


@pytest.fixture
def ask(instructor):
    fixed = {"upload": uploaded(instructor), "version": builtin_version("cam-test-rig")}
    return lambda **options: request_analysis(**fixed, **options)


@pytest.fixture
def queued(monkeypatch):
    sent = []
    monkeypatch.setattr("exercises.store.sweeping.queue_analysis", lambda key, _size: sent.append(key))
    return sent


def test_the_same_request_is_one_row_and_running_twice_does_it_once(ask):
    first = ask()
    analyse_pending(first.pk)
    analyse_pending(first.pk)
    again = ask(parameters={"lift": "4 mm"})
    assert (again.pk, again.tries, again.is_solved) == (first.pk, 1, True)
    assert ask(parameters={"lift": "5 mm"}).pk != first.pk


def test_a_worker_that_lost_its_claim_writes_nothing(monkeypatch, ask, queued):
    analysis, analyse_file = ask(), report.analyse_file

    def slowly(*arguments, **options):
        sweep_analyses(restarted=True)
        return analyse_file(*arguments, **options)

    monkeypatch.setattr(report, "analyse_file", slowly)
    analyse_pending(analysis.pk)
    analysis.refresh_from_db()
    assert (analysis.status, analysis.report, queued) == (Status.PENDING, None, [analysis.pk])


def test_the_sweeper_queues_only_what_is_overdue(ask, queued):
    never, lost, _recent, in_hand = (ask(seed=seed) for seed in range(4))
    Analysis.objects.exclude(pk=never.pk).update(queued_at=timezone.now())
    Analysis.objects.filter(pk=lost.pk).update(queued_at=LONG_AGO)
    Analysis.objects.filter(pk=in_hand.pk).update(status=Status.SOLVING, claimed_at=timezone.now())
    sweep_analyses()
    assert queued == [never.pk, lost.pk]


def test_one_that_kills_its_workers_fails_and_can_be_asked_for_again(ask, queued):
    ask()
    Analysis.objects.update(status=Status.SOLVING, claimed_at=LONG_AGO, tries=3)
    sweep_analyses()
    assert "fault of ours" in cause_of(Analysis.objects.get()).en
    assert not queued
    analyse_pending(ask().pk)
    assert Analysis.objects.get().is_solved


def test_a_crash_is_ours_and_shows_nothing_of_itself(monkeypatch, ask):
    monkeypatch.setattr(report, "analyse_file", lambda *_, **__: {}["inner detail"])
    analyse_pending(ask().pk)
    analysis = Analysis.objects.get()
    assert analysis.error_code == "solver_failed"
    assert "inner detail" not in str(analysis.error)


def test_one_person_cannot_fill_the_queue_or_the_store(monkeypatch, ask):
    monkeypatch.setattr(analyses, "MOST_KEPT", 5)
    waiting = [ask(seed=seed).pk for seed in range(5)]
    with pytest.raises(RequestError, match="5 analyses waiting"):
        ask(seed=5)
    assert ask(seed=4).pk == waiting[4]
    analyse_pending(waiting[0])
    newest = ask(seed=5).pk
    assert set(Analysis.objects.values_list("pk", flat=True)) == {*waiting[1:], newest}


def test_it_goes_with_its_upload(ask):
    analysis = ask()
    Upload.objects.update(created_at=LONG_AGO)
    drop_old_uploads()
    analyse_pending(analysis.pk)
    assert not Analysis.objects.exists()
    with pytest.raises(RequestError, match="Upload it again"):
        ask()


def test_the_real_worker_takes_it_up_and_recovers_after_a_restart(worker, ask):
    assert wait_for(ask(), 30).report["answers"]["measured_lift"] == pytest.approx(0.0043, rel=0.005)
    worker.stop()
    interrupted = ask(seed=None, parameters={"mass": "1 kg"})
    Analysis.objects.filter(pk=interrupted.pk).update(status=Status.SOLVING, claimed_at=timezone.now())
    worker.start()
    assert wait_for(interrupted, 30).is_solved
