"""The rush before a deadline on `mechgrader serve` as it comes: one process, and SQLite."""

import tempfile

from tests.benchmarks._exam_hall import scaled, seat_students
from tests.benchmarks._rush import rushes
from tests.benchmarks.result import Result
from tests.support.processes import Installation

STUDENTS = 200


def measure():
    with tempfile.TemporaryDirectory() as folder, Installation(folder) as installation:
        students = seat_students(installation, scaled(STUDENTS))
        server = installation.serve()
        results = rushes(installation, server, students, "Embedded")
        locked = server.output.count("database is locked")
    return [*results, Result('Embedded, "database is locked" in the log', locked, "times", at_most=0)]
