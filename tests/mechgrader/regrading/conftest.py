import pytest

from tests.mechgrader.api.conftest import api
from tests.mechgrader.pages.conftest import visit
from tests.mechgrader.regrading.steps import DOUBLED_ENERGY, move_unsolved
from tests.support.coursework import change, solve_all
from tests.support.regrading import edited

__all__ = ["api", "visit"]


@pytest.fixture
def faulty_set(make_set, instructor):
    """The instructor's screw jack, whose energy is twice what it should be."""
    problem_set = make_set(solve=False)
    item = problem_set.items.get()
    move_unsolved(item, edited(item.version, instructor, DOUBLED_ENERGY))
    solve_all()
    change(problem_set, solution_release="never")
    return problem_set


@pytest.fixture
def corrected(faulty_set, instructor):
    return edited(faulty_set.items.get().version, instructor, DOUBLED_ENERGY[::-1])
