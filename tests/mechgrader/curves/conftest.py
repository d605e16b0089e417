import pytest
from django.core.cache import caches

from exercises.grading import curve_answer
from mechgrader.coursework.practice import start_practice
from mechgrader.curves import tables
from tests.mechgrader.api.conftest import api  # noqa: F401
from tests.mechgrader.pages.conftest import visit  # noqa: F401
from tests.support.coursework import solve_all
from tests.support.curves import curve_problem


@pytest.fixture(autouse=True)
def _nothing_remembered():
    tables.forget_tables()
    caches["curves"].clear()


@pytest.fixture
def problem(make_set, student):
    return curve_problem(make_set, student)


@pytest.fixture
def practice(course, student, problem):
    practice = start_practice(course=course, student=student, slug="drive-torque")
    solve_all()
    practice.refresh_from_db()
    return practice


@pytest.fixture
def client(visit, student):  # noqa: F811
    return visit(student)


@pytest.fixture
def on_parsing(monkeypatch):
    """Takes a function, which is then called with each content that is about to be parsed."""

    def watch(notice):
        for module in (tables, curve_answer):

            def read(content, *, language, real=module.read_numbers):
                notice(content)
                return real(content, language=language)

            monkeypatch.setattr(module, "read_numbers", read)

    return watch
