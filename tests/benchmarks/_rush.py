"""A class hands in within ten seconds. Whether anything was lost is asked of the database afterwards."""

import json
import sys

from tests.benchmarks._exam_hall import run_module, set_up_django
from tests.benchmarks._load import (
    flat_out,
    page_view,
    rush,
    through_the_api,
    through_the_form_alone,
    through_the_page,
)
from tests.benchmarks.result import Result

SECONDS = 10
WAYS = {
    "the API": through_the_api,
    "the page's form": through_the_form_alone,
    "the form and the page with the marks": through_the_page,
}


def rushes(installation, server, students, title, *, within_ms=None):
    """Once each way. The students' problems must be untried."""
    # Everyone has had a problem open before the deadline, so the site is not cold.
    opening = [page_view(each, each.problems[place % 3][0]) for place, each in enumerate(students)]
    assert {reply.status for reply in flat_out(server.port, opening, 8)[1]} == {200}
    results = []
    for number, (name, way) in enumerate(WAYS.items()):
        # A third of the class is on each exercise, and on another one the next time.
        work = {
            student.token: student.problems[(place + number) % len(student.problems)]
            for place, student in enumerate(students)
        }

        def hand_in(send, student, way=way, work=work):
            problem, attempts = work[student.token]
            return way(send, student, problem, attempts[0][0])

        outcome = rush(server.port, students, hand_in, SECONDS)
        stored = run_module(installation, __spec__.name, *(problem for problem, _attempts in work.values()))
        lost = sum(stored.get(str(pk)) != [attempts[0]] for pk, attempts in work.values())
        what = f"{title}, {len(students):,} students in {SECONDS} s through {name}"
        results += [
            Result(f"{what}, refused", outcome.refused, "students", at_most=0),
            Result(f"{what}, not stored once with the right score", lost, "students", at_most=0),
            Result(f"{what}, 95% within", outcome.ms_for_95_percent, "ms", within_ms, detail=outcome.timings),
        ]
    return results


def _stored(problems):
    from mechgrader.coursework.models import Submission

    stored = {}
    rows = Submission.objects.filter(problem__in=problems).values_list("problem", "answers", "grades__score")
    for problem, answers, score in rows:
        stored.setdefault(problem, []).append((answers, score))
    return stored


if __name__ == "__main__":
    set_up_django()
    print(json.dumps(_stored(sys.argv[1:])))
