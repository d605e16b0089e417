"""Importing a Canvas export through the API into a course that has twelve problems for each student.

The time runs to the reply, by when every problem is stored and queued. `whole_class` times the solving.
"""

import time
import tracemalloc

from exercises.catalog import builtin_slugs
from tests.benchmarks._big_class import TARGET_STUDENTS, class_sizes, signed_in, throwaway_database
from tests.benchmarks.result import Result


def measure():
    results, seconds, megabytes = [], {}, {}
    with throwaway_database():
        _importer("warm-up", 10)("A")
        for students in class_sizes():
            send = _importer("timed", students)
            seconds[students], unchanged, changed = send("A"), send("A"), send("B")
            results.append(
                Result(
                    f"Roster import, {students:,} students × {len(builtin_slugs())} problems",
                    seconds[students],
                    "s",
                    at_most=3 if students == TARGET_STUDENTS else None,
                    detail=f"again: {unchanged:.2f} s unchanged, {changed:.2f} s with every row changed",
                )
            )
            send = _importer("traced", students)
            tracemalloc.start()
            send("A")
            megabytes[students] = tracemalloc.get_traced_memory()[1] / 1e6
            tracemalloc.stop()
    small, large = class_sizes()[-2:]
    for name, amounts, unit in (("time", seconds, "s"), ("memory", megabytes, "MB")):
        growth = (amounts[large] / large) / (amounts[small] / small)
        work = f"Roster import, {name} a student, {large:,} against {small:,}"
        detail = f"{amounts[large]:.3g} {unit} against {amounts[small]:.3g}"
        results.append(Result(work, growth, "×", at_most=1.3, detail=detail))
    return results


def _importer(purpose, students):
    """Makes a course. The function imports the class into a section, and gives the seconds that it took."""
    from mechgrader.accounts.models import User
    from mechgrader.accounts.services import issue_token
    from mechgrader.courses.services import create_course
    from mechgrader.coursework.models import Problem
    from mechgrader.coursework.problem_sets import create_problem_set

    tag = f"{purpose}-{students}"
    instructor = User.objects.create_user(tag, is_instructor=True)
    course = create_course(instructor=instructor, name="Benchmark")
    problem_set = create_problem_set(course=course, title="Everything", exercises=builtin_slugs())
    client, headers = signed_in(instructor), {"Authorization": f"Bearer {issue_token(user=instructor)}"}

    def send(section):
        rows = (f'"Placeholder {n}, Élève",{n},{n:07},{tag}-{n},{section},' for n in range(students))
        content = "\n".join(["Student,ID,SIS User ID,SIS Login ID,Section,Week 1 (501)", *rows])
        started = time.perf_counter()
        response = client.post(
            f"/api/v1/courses/{course.pk}/roster/import/", content, "text/csv", headers=headers
        )
        elapsed = time.perf_counter() - started
        assert response.status_code == 200, response.content[:500]
        assert Problem.objects.filter(item__problem_set=problem_set).count() == students * len(
            builtin_slugs()
        )
        return elapsed

    return send
