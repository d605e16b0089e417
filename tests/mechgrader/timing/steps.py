from mechgrader.coursework.drafts import Edit, edit_draft, stamp_now
from mechgrader.coursework.scores import score_table
from tests.support.coursework import standing


def type_in(problem, answers):
    edit_draft(problem=problem, edits={name: Edit(text, stamp_now() + 1) for name, text in answers.items()})


def cell_of(problem):
    cells = (cell for row in score_table(problem.problem_set).rows for cell in row.cells)
    return next(cell for cell in cells if cell.problem_id == problem.pk)


def score_of(problem):
    """The student and the staff must see the same."""
    score = cell_of(problem).score
    assert standing(problem).score == score
    return score


def sent(problem):
    return list(problem.submissions.order_by("pk").values_list("attempt", "source"))
