"""Redis and PostgreSQL go away, and come back. Nothing else is restarted."""

from datetime import UTC, datetime

from tests.faults.chores import STUDENTS
from tests.faults.load import Load
from tests.support.waiting import wait_until

BRAKE = "geared-brake"


def test_students_submit_without_redis_and_owed_work_resumes_when_it_is_back_empty(production):
    site = production
    worker = site.start_all()
    with Load(site) as load:
        site.assign_and_hold(BRAKE, copies=4)
        assert site.broker.messages()
        site.broker.crash()
        site.mend(BRAKE)
        site.assign("drive-torque")  # Redis never hears of this one.
        student = site.people["students"][0]
        assert site.page(student, f"/problems/{student['problem']}/")[0] == 200
        load.goes_on()
        assert len(site.variants("pending")) > STUDENTS
        site.broker.start()
        site.check_all_solved(6 * STUDENTS)
    assert not load.setbacks
    assert worker.popen.poll() is None


def test_after_postgresql_restarts_a_retry_counts_once_and_the_workers_go_on(production):
    site, postgres = production, production.postgres
    worker = site.start_all()
    with Load(site) as load:
        site.assign_and_hold(BRAKE)
        claimed = site.variants("solving")
        with postgres.withholding_replies():
            wait_until(postgres.unconfirmed)
            postgres.crash()
            crashed_at = datetime.now(UTC)
            wait_until(lambda: len(load.setbacks) > 8)
            acknowledged = set(load.ledger)
            site.mend(BRAKE)
            worker.wait_for("solve_variants.*raised unexpected")
            worker.wait_for("sweep_variants failed")
        assert claimed
        # Only a sweeper gives back the claims of the worker that could not store its results.
        site.check_all_solved(3 * STUDENTS)
    assert set(load.setbacks) == {"database_unavailable"}
    early = site.sql(f"SELECT id FROM coursework_submission WHERE submitted_at < '{crashed_at}'")
    assert {pk for (pk,) in early} - acknowledged, "No commit lost its reply."
