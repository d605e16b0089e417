"""A course with its instructor, a student, a classmate and outsiders. Passwords are `PASSWORD`.

No worker runs unless a test asks for `worker`; `tests.support.coursework.solve_all` stands in for one.
"""

import random
from datetime import timedelta

import pytest
from django.utils import timezone, translation

from exercises.store import solving, variants
from mechgrader.courses.models import Role
from mechgrader.courses.services import create_course, join_course
from mechgrader.coursework.problem_sets import create_problem_set
from mechgrader.coursework.queries import own_problems
from mechgrader.throttling.allowances import CALLS, SUBMISSIONS
from tests.support.coursework import make_user, solve_all


def pytest_configure(config):
    config.addinivalue_line("markers", "database: uses Django's database; DATABASE_URL chooses which")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        fixtures = set(getattr(item, "fixturenames", ()))
        if fixtures & {"db", "transactional_db", "live_server"} or item.get_closest_marker("django_db"):
            item.add_marker("database")


@pytest.fixture(autouse=True)
def _english():
    """A request in Italian leaves its language active in the test's thread."""
    yield
    translation.deactivate()


@pytest.fixture(autouse=True)
def _fresh_allowances():
    """They are kept in memory by user id, and tests use the same ids again."""
    CALLS.clear()
    SUBMISSIONS.clear()


@pytest.fixture(autouse=True)
def _repeatable_draws(request, monkeypatch):
    """On rare numbers, a test's wrong answer is also a known mistake. So each test keeps its own numbers."""
    chance = random.Random(request.node.nodeid)
    for module in (solving, variants):
        monkeypatch.setattr(module, "new_seed", lambda: chance.getrandbits(63))


@pytest.fixture
def instructor(db):
    return make_user("instructor", is_instructor=True)


@pytest.fixture
def other_instructor(db):
    """Teaches nothing in `course`."""
    return make_user("other-instructor", is_instructor=True)


@pytest.fixture
def course(instructor):
    return create_course(instructor=instructor, name="Machine mechanics", time_zone="Europe/Rome")


@pytest.fixture
def student(course):
    """The owner of `problem`."""
    return join_course(course=course, user=make_user("student")).user


@pytest.fixture
def classmate(course):
    return join_course(course=course, user=make_user("classmate")).user


@pytest.fixture
def assistant(course):
    return course.enrolments.create(user=make_user("assistant"), role=Role.ASSISTANT).user


@pytest.fixture
def outsider(db):
    """In no course."""
    return make_user("outsider")


@pytest.fixture
def make_set(course, student, classmate):
    """Makes an open, solved set; takes the arguments of `create_problem_set`."""

    def make(*, solve=True, **options):
        now = timezone.now()
        defaults = {
            "title": "Week 1",
            "exercises": ["screw-jack"],
            "opens_at": now - timedelta(hours=1),
            "due_at": now + timedelta(days=7),
        }
        problem_set = create_problem_set(course=course, **{**defaults, **options})
        if solve:
            solve_all()
        return problem_set

    return make


@pytest.fixture
def problem_set(make_set):
    """The screw jack: three attempts, feedback at once, the solution once the student has finished."""
    return make_set()


@pytest.fixture
def problem(problem_set, student):
    return own_problems(student).get(item__problem_set=problem_set)


@pytest.fixture
def worker(transactional_db):
    """The real embedded worker and its sweeper. Use it with `live_server`, and for previews and `solve/`."""
    from mechgrader.embedded import worker

    worker.start()
    yield worker
    worker.stop()
