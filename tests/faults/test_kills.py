"""kill -9, of each kind of process."""

from tests.faults.chores import STUDENTS
from tests.faults.installation import PATIENT, kill
from tests.faults.load import NO_REPLY, Load
from tests.support.waiting import wait_until

BRAKE = "geared-brake"


def seeds_of(site, ids):
    return {seed for pk, seed in site.sql("SELECT id, seed FROM store_variant") if pk in ids}


def test_the_variants_of_a_killed_worker_are_solved_by_another(production):
    site = production
    victim = site.start_all()
    with Load(site) as load:
        site.assign_and_hold(BRAKE)
        claimed = site.variants("solving")
        seeds = seeds_of(site, claimed)
        kill(victim)
        assert claimed
        assert site.variants("solving") == claimed
        site.mend(BRAKE)
        other = site.start_worker()
        site.check_all_solved(3 * STUDENTS)
    assert seeds <= {call["key"] for call in site.calls(BRAKE) if call["group"] == other.popen.pid}
    assert not load.setbacks


def test_a_killed_web_process_loses_nothing_and_counts_nothing_twice(production):
    site, postgres = production, production.postgres
    site.start_web()
    with Load(site) as load:
        with postgres.withholding_replies():
            wait_until(postgres.unconfirmed)
            kill(site.web)
        # Stored, and never acknowledged: their senders will try again.
        unheard = wait_until(lambda: dict(load.stored()).keys() - load.ledger.keys())
        site.start_web()
    assert NO_REPLY in load.setbacks
    assert unheard <= load.ledger.keys()


def test_a_killed_embedded_server_restarts_whole(embedded):
    site = embedded
    site.env |= PATIENT  # So only the restart can give the work back.
    site.start_web()
    with Load(site) as load:
        site.assign_and_hold(BRAKE)
        load.goes_on()
        kill(site.web)
        assert site.variants("solving")
        assert site.variants("pending")
        site.mend(BRAKE)
        site.start_web()
        site.check_all_solved(3 * STUDENTS)
    assert NO_REPLY in load.setbacks
    assert site.sql("PRAGMA integrity_check") == [("ok",)]
    assert site.sql("PRAGMA foreign_key_check") == []
    student = site.people["students"][0]
    assert site.page(student, f"/problems/{student['problem']}/")[0] == 200  # Still signed in.
