"""A backup of a site that students are using, and that site's work going on after a restore."""

import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.releases.sites import SAMPLES, empty_site, run_python, succeeding
from tests.support.waiting import wait_until

A_CLASS = """
import secrets
from mechgrader.accounts.models import User
from mechgrader.accounts.services import issue_token
from mechgrader.courses.models import Course
from mechgrader.courses.services import join_course
from mechgrader.coursework.models import Draft, Problem, ProblemSet
from tests.support.coursework import solve_all, wrong_answers
ProblemSet.objects.update(attempts_allowed=100)
users = [User.objects.create(username=f"load{number}") for number in range(8)]
for user in users:
    join_course(course=Course.objects.get(), user=user)
solve_all()
problems = Problem.objects.filter(student__in=users)
result = [(issue_token(user=each.student), each.pk, wrong_answers(each)) for each in problems]
# More than a pipe holds, and in a table that is saved before those of grades and submissions.
Draft.objects.filter(pk=Draft.objects.first().pk).update(answers={"power": secrets.token_hex(3_000_000)})
"""
KEPT = """
from mechgrader.coursework.models import Submission
result = dict(Submission.objects.values_list("pk", "grades__is_current"))
"""


class Students:
    """They take turns through their problems, on several connections at once."""

    def __init__(self, server, work):
        self.server, self.work = server, work
        self.acknowledged, self.stopping = [], threading.Event()

    def submit(self, share):
        while not self.stopping.is_set():
            for token, problem, answers in self.work[share::4]:
                path = f"/api/v1/problems/{problem}/submissions/"
                status, reply = self.server.call(path, {"answers": answers}, token=token)
                assert status == 201, reply
                self.acknowledged.append(reply["id"])
                if self.stopping.wait(0.1):
                    break

    def wait_for_more(self, count):
        goal = len(self.acknowledged) + count
        wait_until(lambda: len(self.acknowledged) >= goal)


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_a_backup_is_one_moment_and_holds_nobody_up(tmp_path, database):
    with empty_site(tmp_path / "live", database) as site, ThreadPoolExecutor(4) as pool:
        succeeding(site.run("restore", SAMPLES / "e6585ac" / "backup.gz"))
        work = run_python(site, A_CLASS)
        students = Students(site.serve(), work)
        site.callback(students.stopping.set)
        sending = [pool.submit(students.submit, share) for share in range(4)]
        try:
            students.wait_for_more(10)
            before = set(students.acknowledged)
            command = [site.programs / "mechgrader", "backup", "-"]
            with subprocess.Popen(command, env=site.env, stdout=subprocess.PIPE) as backup:
                content = backup.stdout.read(100_000)  # It now waits for us, in the middle of its snapshot.
                students.wait_for_more(4)  # These may have been on their way.
                late = len(students.acknowledged)
                students.wait_for_more(30)
                assert backup.poll() is None
                content += backup.stdout.read()
        finally:
            students.stopping.set()
            for each in sending:
                each.result()
    assert backup.returncode == 0

    (tmp_path / "night.gz").write_bytes(content)
    with empty_site(tmp_path / "restored") as restored:
        succeeding(restored.run("restore", tmp_path / "night.gz"))
        kept = {int(pk): is_graded for pk, is_graded in run_python(restored, KEPT).items()}
    assert before <= kept.keys()
    assert kept.keys().isdisjoint(students.acknowledged[late + 4 :])
    assert all(kept.values())


def test_work_that_a_worker_had_in_hand_is_done_after_a_restore(tmp_path):
    with empty_site(tmp_path / "old") as old, empty_site(tmp_path / "new") as new:
        succeeding(old.run("restore", SAMPLES / "0.1.0" / "backup.gz"))
        token, problem = run_python(
            old,
            """
            import uuid
            from django.utils import timezone
            from exercises.store.models import Variant
            from mechgrader.accounts.services import issue_token
            owed, now = Variant.objects.filter(status="pending"), timezone.now()
            problem = owed.first().problem
            owed.update(status="solving", claim=uuid.uuid4(), claimed_at=now, queued_at=now)
            result = issue_token(user=problem.student), problem.pk
            """,
        )
        succeeding(old.run("backup", "night.gz"))
        succeeding(new.run("restore", old.folder / "night.gz"))
        owed = "Variant.objects.exclude(status='solved').values_list('status', 'claim', 'queued_at')"
        states = run_python(new, f"from exercises.store.models import Variant; result = list({owed})")
        assert states == [["pending", None, None]] * 3
        server = new.serve()
        wait_until(lambda: server.call(f"/api/v1/problems/{problem}/", token=token)[1]["ready"])
