from datetime import timedelta

import pytest
from django.utils import timezone

from mechgrader.coursework.queries import assigned_problems
from mechgrader.timing.extensions import grant_extensions
from mechgrader.timing.starting import start_clock
from tests.mechgrader.api.conftest import api
from tests.mechgrader.pages.conftest import visit
from tests.support.coursework import change

__all__ = ["api", "visit"]


class Clock:
    def __init__(self):
        self.now = timezone.now()

    def advance(self, **length):
        self.now += timedelta(**length)


@pytest.fixture
def clock(monkeypatch):
    """The server's time, which moves only when it is told to."""
    clock = Clock()
    monkeypatch.setattr(timezone, "now", lambda: clock.now)
    return clock


@pytest.fixture
def quiz(make_set, clock):
    """Thirty minutes for the screw jack and the geared brake."""
    problem_set = make_set(title="Quiz", exercises=["screw-jack", "geared-brake"])
    change(problem_set, time_limit=30)
    return problem_set


@pytest.fixture
def jack(quiz, student):
    """The student's first problem, with the clock just started."""
    start_clock(problem_set=quiz, student=student, language="en")
    return assigned_problems(student).first()


@pytest.fixture
def extend(instructor):
    def extend(problem_set, *students, **grant):
        grant_extensions(
            problem_set=problem_set, student_ids=[s.pk for s in students], by=instructor, **grant
        )

    return extend
