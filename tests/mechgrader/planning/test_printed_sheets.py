"""After an exam on paper, the answers are nowhere but on the sheets until they are entered."""

import pytest

from mechgrader.coursework.item_pools import Pooling, make_pool
from mechgrader.coursework.items import change_item, redraw_item, remove_item
from mechgrader.coursework.problem_sets import delete_problem_set
from mechgrader.paper.models import Sheet
from tests.mechgrader.pages.reading import read
from tests.mechgrader.planning.steps import numbers, press
from tests.support.coursework import refusal_of


@pytest.fixture
def printed(make_set, student):
    """The first exercise, which alone is on the student's sheet."""
    problem_set = make_set(exercises=["screw-jack", "geared-brake"])
    problem = student.problems.get(item__position=1)
    Sheet.objects.create(problem_set=problem_set, student=student, code="ABCD", problems=[[1, problem.pk]])
    return problem.item


def test_no_change_spoils_a_printed_sheet_unasked(printed):
    before, problem_set = numbers(), printed.problem_set
    refusals = [
        refusal_of(redraw_item, item=printed),
        refusal_of(remove_item, item=printed),
        refusal_of(change_item, item=printed, questions=["power"]),
        refusal_of(change_item, item=printed, ranges={"mass": {"to": 800}}),
        refusal_of(make_pool, problem_set=problem_set, pooling=Pooling(1, [1, 2])),
        refusal_of(delete_problem_set, problem_set=problem_set, discard_drafts=False),
    ]
    assert (refusals, numbers()) == (["has_drafts"] * 6, before)
    assert refusal_of(redraw_item, item=problem_set.items.get(position=2)) is None


def test_the_pages_warn_until_the_sheets_are_given_up(teacher, printed):
    warning = "1 student has a printed sheet"
    assert "1 printed sheet could no longer" in read(teacher, "edit-set", printed.problem_set_id).text
    assert warning in press(teacher, "redraw-item", printed.pk).text
    page = press(teacher, "redraw-item", printed.pk, {"discard_drafts": "on"})
    assert "getting new numbers" in page.text
    assert warning not in page.text
