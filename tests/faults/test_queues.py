"""Messages that come twice, and students who come after bulk work."""

import os
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from tests.faults.chores import STUDENTS
from tests.faults.installation import PATIENT
from tests.faults.load import Load
from tests.support.waiting import wait_until

BRAKE = "geared-brake"


def test_a_task_delivered_twice_gives_one_result(production):
    site = production
    site.env |= PATIENT
    site.spoil("messages", "twice")
    site.start_web()
    worker = site.start_worker(processes=2)
    with Load(site):
        site.assign(BRAKE, BRAKE)
        site.chore("analyse_and_print")
        site.check_all_solved(3 * STUDENTS)
        for table in ("store_analysis", "jobs_job"):
            owed = f"SELECT id FROM {table} WHERE status IN ('pending', 'solving')"
            wait_until(lambda owed=owed: not site.sql(owed), 180, pause=0.2)
        wait_until(lambda: worker.output.count("] succeeded") == worker.output.count("] received"))

    def received(task):
        return sum(
            f"mechgrader.{task}[" in line and "] received" in line for line in worker.output.split("\n")
        )

    assert received("solve_variants") >= 2 * 4  # 80 variants, 25 to a message
    assert set(Counter(call["key"] for call in site.calls(BRAKE)).values()) == {1}

    assert received("analyse_recording") >= 2
    assert len(site.calls("analysis")) == 1
    assert site.sql("SELECT status, tries FROM store_analysis") == [("solved", 1)]

    slices = [call["key"] for call in site.calls("slice")]  # How many students each found done.
    assert received("run_job") >= 2 * len(slices) > 2
    assert slices == sorted(set(slices))
    assert site.sql("SELECT status, result FROM jobs_job") == [("solved", f'{{"students":{STUDENTS}}}')]


def test_whoever_waits_goes_before_bulk_work(either):
    site = either
    site.env |= {**PATIENT, "MECHGRADER_SOLVE_WAIT": "120"}
    site.start_all()
    site.assign_and_hold(BRAKE, copies=5)
    student, token = site.people["students"][0], site.people["teacher"]["token"]
    waiting = "SELECT id FROM store_variant WHERE status = 'pending' AND slug = 'screw-jack'"
    with ThreadPoolExecutor(7) as pool:
        requests = [{"exercise": "screw-jack", "seed": seed} for seed in range(7)]
        replies = [pool.submit(site.web.call, "/api/v1/solve/", body, token=token) for body in requests]
        wait_until(lambda: len(site.sql(f"{waiting} AND queued_at IS NOT NULL")) == 7)
        assert site.page(student, f"/courses/{site.people['course']}/practice/screw-jack/", {})[0] == 302
        assert len(site.sql(waiting)) == 8
        site.mend(BRAKE)
        assert {reply.result()[0] for reply in replies} == {200}
    site.check_all_solved(6 * STUDENTS)
    [(ahead,)] = site.sql(
        f"SELECT count(DISTINCT claim) FROM store_variant WHERE slug = '{BRAKE}' AND claimed_at < "
        "(SELECT max(claimed_at) FROM store_variant WHERE slug = 'screw-jack')"
    )
    # The task in hand, and the one that a worker on Redis has fetched ahead.
    assert ahead <= (2 if site.postgres else 1)
    niceness = min(os.nice(0) + (10 if site.postgres else 0), 19)
    assert {call["nice"] for call in site.calls(BRAKE)} == {niceness}
