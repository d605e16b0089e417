"""Students who submit all along, and their own ledger of what the site acknowledged."""

import json
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException

from tests.faults.chores import ATTEMPTS
from tests.support.waiting import wait_until

SENDERS = 4
PAUSE = 0.1
NO_REPLY = "no reply"


class Load:
    """Each submission has answers and a key of its own, and is sent until it is acknowledged.

    Leaving the `with` block ends the load, and compares the database with the ledger.
    """

    def __init__(self, site, students=None):
        self.site = site
        self.students = students or site.people["students"]
        self.ledger = {}  # By the submission's id.
        self.setbacks = []  # NO_REPLY, or the code of a 503.
        self._ending, self._abandoned = threading.Event(), threading.Event()
        self._pool = ThreadPoolExecutor(SENDERS)

    def __enter__(self):
        self._senders = [self._pool.submit(self._send, self.students[n::SENDERS]) for n in range(SENDERS)]
        try:
            self.goes_on()
        except BaseException:
            self._abandon()
            raise
        return self

    def __exit__(self, error, *_details):
        try:
            if not error:
                self.goes_on()
                self._ending.set()
                for sender in self._senders:
                    sender.result(120)
                self._check()
        finally:
            self._abandon()

    def goes_on(self, more=20):
        """Wait for so many more acknowledgements."""
        wanted = len(self.ledger) + more

        def reached():
            for sender in self._senders:
                assert not sender.done(), sender.exception() or "The students have used all their attempts."
            return len(self.ledger) >= wanted

        wait_until(reached, 120)

    def stored(self):
        """The submissions in the database, in the ledger's form. One with two grades shows twice."""
        rows = self.site.sql(
            "SELECT s.id, s.problem_id, s.attempt, s.answers, g.score FROM coursework_submission s "
            "LEFT JOIN coursework_grade g ON g.submission_id = s.id ORDER BY s.id"
        )
        ours = {student["problem"] for student in self.students}
        return [
            (pk, (problem, attempt, json.loads(answers), score))
            for pk, problem, attempt, answers, score in rows
            if problem in ours
        ]

    def _abandon(self):
        self._ending.set()
        self._abandoned.set()
        self._pool.shutdown()

    def _send(self, students):
        for attempt in range(1, ATTEMPTS + 1):
            for student in students:
                if self._ending.wait(PAUSE):
                    return
                self._submit(student, attempt)

    def _submit(self, student, attempt):
        route = f"/api/v1/problems/{student['problem']}/submissions/"
        answers = {"raise_torque": f"{attempt}.{student['id']} N*m"}
        options = {"token": student["token"], "headers": {"Idempotency-Key": f"try {attempt}"}}
        while not self._abandoned.is_set():
            try:
                status, reply = self.site.web.call(route, {"answers": answers}, **options)
            except (OSError, HTTPException, json.JSONDecodeError):
                self.setbacks.append(NO_REPLY)
            else:
                if status == 201:
                    assert reply["attempt"] == attempt, "A retry used an attempt, or one was lost."
                    self.ledger[reply["id"]] = (student["problem"], attempt, answers, reply["score"])
                    return
                assert status == 503, (status, reply)
                self.setbacks.append(reply["error"]["code"])
            time.sleep(2 * PAUSE)

    def _check(self):
        assert self.stored() == sorted(self.ledger.items())
        attempts = Counter(entry[0] for entry in self.ledger.values())
        assert {entry[:2] for entry in self.ledger.values()} == {
            (problem, number + 1) for problem, count in attempts.items() for number in range(count)
        }
