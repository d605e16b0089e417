import pytest
from django.urls import reverse

from mechgrader.courses.models import Role
from mechgrader.coursework.models import Override
from tests.mechgrader.pages.reading import Page, read
from tests.mechgrader.reports.steps import answer, table_at
from tests.support.coursework import standing


def send(client, problem, **fields):
    address = reverse("override-mark", args=[problem.problem_set.pk, problem.pk])
    return Page(client.post(address, fields, follow=True))


def lift(client, problem, reason):
    return send(client, problem, **{"lift": "yes", "lift-reason": reason})


def cell(client, problem):
    return table_at(client, "set", problem.problem_set.pk, search="student")[0][1]


def test_an_override_holds_until_it_is_lifted_and_both_are_logged(
    teacher, visit, assistant, student, problem
):
    answer(student, problem.problem_set, 1, right=2)
    page = send(visit(assistant), problem, points="7,5", reason="Right <i>method</i>")
    assert "7.5 of 10 points Overridden The attempts earn 2.5" in page.text
    answer(student, problem.problem_set, 1, right=8)
    assert cell(teacher, problem) == "7.5 (2) O Overridden"
    assert standing(problem).points_earned == 7.5
    assert "Right <i>" not in read(visit(student), "problem", problem.pk).text

    lift(teacher, problem, "Solved since")
    assert cell(teacher, problem) == "10 (2)"
    log = read(teacher, "override-log", problem.problem_set.course_id).text
    order = [
        "Override lifted instructor",
        "Solved since",
        "Set to 7.5 of 10 assistant",
        "Right <i>method</i>",
    ]
    assert sorted(order, key=log.index) == order


def test_zero_is_a_mark_and_not_a_lifting(teacher, student, problem):
    answer(student, problem.problem_set, 1, right=8)
    send(teacher, problem, points="0", reason="Copied")
    assert cell(teacher, problem) == "0 (1) O Overridden"


@pytest.mark.parametrize(
    ("points", "reason", "cause"),
    [
        ("5", "  ", "required"),
        ("5", "\u200b", "Give a reason"),
        ("5", "x" * 501, "at most 500"),
        ("", "Agreed", "required"),
        ("10.01", "Agreed", "from 0 to 10"),
        ("-1", "Agreed", "from 0 to 10"),
        ("nan", "Agreed", "Enter a number"),
    ],
)
def test_bad_input_changes_nothing_and_stays_in_the_form(teacher, problem, points, reason, cause):
    page = send(teacher, problem, points=points, reason=reason)
    assert cause in page.text
    assert (page.values["points"], page.values["reason"]) == (points, reason)
    assert not Override.objects.exists()


def test_lifting_needs_a_reason_and_an_override(teacher, problem):
    assert "nothing to lift" in lift(teacher, problem, "Mistake").text
    send(teacher, problem, points="5", reason="Agreed")
    assert "required" in lift(teacher, problem, "").text
    assert Override.objects.get().score == 0.5


def test_a_form_sent_twice_is_logged_once(teacher, problem):
    for _press in range(2):
        send(teacher, problem, points="5", reason="Agreed")
    assert Override.objects.count() == 1


def test_a_problem_worth_nothing_has_no_mark_to_override(teacher, problem):
    problem.problem_set.items.update(points=0)
    assert "worth no points" in send(teacher, problem, points="0", reason="Agreed").text


def test_a_student_made_assistant_cannot_mark_their_own_work(visit, course, student, problem):
    course.enrolments.filter(user=student).update(role=Role.ASSISTANT)
    send(visit(student), problem, points="10", reason="Mine")
    assert not Override.objects.exists()
