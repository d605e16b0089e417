from datetime import timedelta

import pytest

from mechgrader.courses.services import update_course
from mechgrader.coursework.practice import start_practice
from mechgrader.coursework.queries import own_practices, own_problems
from mechgrader.coursework.standing import open_solution
from mechgrader.coursework.submitting import submit
from mechgrader.explorer.access import may_explore
from mechgrader.timing.extensions import remove_extension
from tests.mechgrader.pages.reading import read, send
from tests.mechgrader.timing.steps import cell_of, score_of
from tests.support.coursework import change, refusal_of, right_answers, standing


@pytest.fixture
def lenient(problem_set, clock):
    """Due in an hour, and late for three days, at 10% and 5% a day."""
    due = clock.now + timedelta(hours=1)
    change(
        problem_set,
        due_at=due,
        late_until=due + timedelta(days=3),
        late_penalty=0.1,
        late_penalty_per_day=0.05,
    )
    return problem_set


def test_the_cost_is_told_before_and_after_submitting(visit, api, lenient, problem, student, clock):
    client = visit(student)
    assert "loses 10% of its score, plus 5% for each day begun" in read(client, "problem", problem.pk).text
    clock.advance(hours=30)
    for page in (read(client, "problem", problem.pk), read(client, "home")):
        assert "An attempt made now is late, and loses 20% of its score." in page.text
    [listed] = api(student, "problems/").json()["results"]
    assert listed["penalty_now"] == pytest.approx(0.2)
    page = send(client, problem, right_answers(problem))
    assert "It is late, and loses 20% of its score." in page.text
    assert "100% counts as 80%" in page.text
    assert (score_of(problem), cell_of(problem).late) == (pytest.approx(0.8), True)
    reply = api(student, f"problems/{problem.pk}/").json()
    assert reply["late_attempts"] == [{"attempt": 1, "penalty": pytest.approx(0.2)}]


def test_late_work_ends(api, lenient, problem, student, clock):
    clock.now = lenient.late_until
    assert standing(problem).can_submit
    clock.advance(microseconds=1)
    assert refusal_of(submit, problem=problem, answers=right_answers(problem)) == "closed"
    assert api(student, "problems/").json()["results"] == []


def test_lateness_is_counted_from_the_students_own_date(lenient, problem, student, clock, extend):
    clock.advance(hours=60)
    submit(problem=problem, answers=right_answers(problem))
    assert score_of(problem) == pytest.approx(0.75)
    extend(lenient, student, due_at=clock.now - timedelta(hours=1))
    assert score_of(problem) == pytest.approx(0.85)
    extend(lenient, student, due_at=clock.now)
    assert (score_of(problem), cell_of(problem).late) == (1, False)
    remove_extension(problem_set=lenient, student_id=student.pk)
    assert score_of(problem) == pytest.approx(0.75)


def test_an_extension_that_the_set_has_overtaken_takes_nothing_away(lenient, problem, student, clock, extend):
    extend(lenient, student, due_at=clock.now + timedelta(hours=2))
    change(lenient, due_at=clock.now + timedelta(hours=9))
    clock.advance(hours=5)
    submit(problem=problem, answers=right_answers(problem))
    assert score_of(problem) == 1


@pytest.mark.parametrize("solutions", ["after_due", "when_finished"])
def test_nothing_shows_while_anyone_can_use_it(visit, lenient, problem, classmate, clock, extend, solutions):
    change(lenient, feedback_release="after_due", solution_release=solutions)
    extend(lenient, classmate, due_at=clock.now + timedelta(days=5))
    theirs = own_problems(classmate).get()
    for each in (problem, theirs):
        submit(problem=each, answers=right_answers(each))

    def shown():
        return [(standing(p).score, bool(open_solution(problem=p, language="en"))) for p in (problem, theirs)]

    clock.advance(days=2)
    assert shown() == [(None, False), (None, False)]
    clock.advance(days=2)
    assert shown() == [(1, False), (None, False)]
    assert "closed for everyone" in read(visit(problem.student), "problem", problem.pk).text
    clock.advance(days=2)
    assert shown() == [(1, True), (1, True)]


def test_a_dropped_students_extension_holds_nothing_back(course, lenient, problem, classmate, clock, extend):
    change(lenient, solution_release="after_due")
    extend(lenient, classmate, due_at=clock.now + timedelta(days=50))
    course.enrolments.filter(user=classmate).update(dropped_at=clock.now)
    clock.advance(days=4)
    assert standing(problem).solution_visible


def test_practice_and_the_explorer_follow_each_students_dates(
    course, lenient, student, classmate, clock, extend
):
    update_course(course=course, explorer_access="always")
    practice = start_practice(course=course, student=student, slug="screw-jack")

    def allowed():
        return [
            (
                may_explore(user, "screw-jack"),
                not refusal_of(start_practice, course=course, student=user, slug="screw-jack"),
            )
            for user in (student, classmate)
        ]

    assert allowed() == [(True, True)] * 2
    change(lenient, explorer_enabled=False)
    assert allowed() == [(False, True)] * 2
    change(lenient, practice_enabled=False)
    assert not own_practices(student)
    extend(lenient, classmate, due_at=clock.now + timedelta(days=5))
    clock.advance(days=2)
    assert allowed() == [(False, False)] * 2
    clock.advance(days=2)
    assert allowed() == [(True, True), (False, False)]
    assert practice in own_practices(student)
