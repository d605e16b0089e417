"""Diagrams on the answer sheet, as a browser without scripts meets them."""

import json
import re

import pytest
from django.urls import reverse

from mechgrader.coursework.drafts import save_draft
from mechgrader.coursework.practice import start_practice
from mechgrader.coursework.problem_sets import Choice
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.submitting import submit
from tests.mechgrader.pages.reading import Page, read
from tests.support.coursework import close, solve_all, standing
from tests.support.diagrams import RAISING, arrow, changed

NAME = "raising_diagram"


@pytest.fixture
def problem_set(make_set):
    return make_set(exercises=[Choice("screw-jack", questions=["self_locking", NAME, "lowering_diagram"])])


def form_of(page):
    values, select = page.values, None
    for tag, attributes in page.elements:
        if tag == "select":
            select = attributes["name"]
            values[select] = ""
        elif tag == "option" and "selected" in attributes:
            values[select] = attributes["value"]
    return values


def press(client, work, action, arrows=(), *, route="problem"):
    values = form_of(read(client, route, work.pk))
    for index, one in enumerate(arrows):
        place = f"{one['body']}.{one['point']}" if one else ""
        for column, value in (
            ("label", one.get("label")),
            ("place", place),
            ("direction", one.get("direction")),
        ):
            assert f"diagram-{NAME}-{index}-{column}" in values
            values[f"diagram-{NAME}-{index}-{column}"] = value or ""
    return Page(client.post(reverse(route, args=[work.pk]), {**values, "action": action}, follow=True))


def test_the_rows_become_the_answer(visit, problem):
    page = press(visit(problem.student), problem, "submit", [{}, *RAISING])
    assert page.verdicts == {"self_locking": "blank", NAME: "correct", "lowering_diagram": "blank"}
    [attempt] = standing(problem).attempts
    assert json.loads(attempt.answers[NAME]) == RAISING


def test_practice_takes_the_rows_too(visit, problem, course):
    practice = start_practice(course=course, student=problem.student, slug="screw-jack")
    solve_all()
    page = press(visit(problem.student), practice, "", RAISING[1:], route="practice")
    assert "Partly right: 87.5%. Nut: an arrow is missing." in page.text


def test_saving_keeps_the_rows_adds_more_and_can_empty_them(visit, problem):
    client = visit(problem.student)
    values = form_of(press(client, problem, "save", RAISING))
    assert values[f"diagram-{NAME}-7-place"] == "screw.side"
    assert values[f"diagram-{NAME}-10-label"] == ""
    press(client, problem, "save", [{}] * 8)
    assert standing(problem).draft[NAME] == ""


def test_an_unfinished_row_is_kept_and_named_and_costs_no_attempt(visit, problem):
    page = press(visit(problem.student), problem, "submit", changed(RAISING, "normal", "nut", direction=None))
    assert "Arrow 2: the direction is missing." in page.text
    assert form_of(page)[f"diagram-{NAME}-1-label"] == "normal"
    assert standing(problem).attempts_used == 0


def test_what_came_through_the_api_is_not_rewritten_by_an_untouched_form(visit, problem):
    submit(problem=problem, answers={NAME: changed(RAISING, "weight", "nut", direction=None, angle=268.5)})
    page = press(visit(problem.student), problem, "save")
    assert page.verdicts[NAME] == "correct"
    assert "Weight (Nut, centre of mass): at 268.5°" in page.text
    assert not standing(problem).has_unsubmitted_changes


@pytest.mark.parametrize(
    "draft", ["<script>x</script>", 7, [{"label": "<script>x", "angle": "\ud800", "body": ["nut"]}], [[]]]
)
def test_an_unreadable_draft_stays_text_and_the_form_replaces_it(visit, problem, draft):
    save_draft(problem=problem, answers={NAME: draft})
    client = visit(problem.student)
    assert "<script>x" not in read(client, "problem", problem.pk).html
    assert press(client, problem, "submit", RAISING).verdicts[NAME] == "correct"


def test_the_field_is_the_same_for_every_student(visit, problem, classmate):
    def fields(one):
        html = read(visit(one.student), "problem", one.pk).html
        return re.findall(r'<fieldset class="diagram".*?editor\.js', html, re.DOTALL)

    mine = fields(problem)
    assert len(mine) == 2
    assert mine == fields(own_problems(classmate).get())


def test_attempts_show_what_was_drawn_to_the_student_and_the_instructor(visit, problem, instructor):
    submit(problem=problem, answers={NAME: [arrow("inertia", "screw.base", "up-slope")]})
    close(problem.problem_set)
    own = read(visit(problem.student), "problem", problem.pk)
    taught = read(visit(instructor), "student-work", problem.problem_set.pk, problem.student.pk)
    for page, times in ((own, 2), (taught, 1)):
        assert page.text.count("Inertia force (Screw, base): up the slope") == times
        assert "Weight (" not in page.text
        assert "editor.js" not in page.html
    solution = read(visit(problem.student), "problem-solution", problem.pk)
    assert "Weight (Nut, centre of mass): straight down." in solution.text


def test_it_speaks_italian(visit, problem):
    page = press(visit(problem.student, headers={"Accept-Language": "it"}), problem, "submit", RAISING[1:])
    for words in ("Madrevite: manca una freccia.", "Inserisci le frecce", "Forza del motore (Vite, fianco)"):
        assert words in page.text
