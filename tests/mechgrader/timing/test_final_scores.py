"""Last attempts, overrides, paper, pools and tolerances, as the student and the staff see them."""

from django.db import transaction
from django.utils import timezone

from mechgrader.coursework.final_answers import record_final
from mechgrader.coursework.models import Problem, Source
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.scores import score_table, score_tables
from mechgrader.coursework.standing import lock_problem, open_solution
from mechgrader.coursework.submitting import submit
from tests.mechgrader.pages.reading import read, send
from tests.mechgrader.timing.steps import cell_of, score_of
from tests.support.coursework import change, close, refusal_of, right_answers, standing, wrong_answers


@transaction.atomic
def from_paper(problem, answers):
    locked = lock_problem(problem)
    record_final(
        problem=locked, answers=answers, language="en", source=Source.PAPER, submitted_at=timezone.now()
    )


def test_the_last_attempt_counts_and_the_student_is_told(visit, api, problem, student):
    change(problem.problem_set, scoring="last")
    assert "Your last attempt counts" in read(visit(student), "problem", problem.pk).text
    submit(problem=problem, answers=right_answers(problem))
    submit(problem=problem, answers=wrong_answers(problem))
    assert score_of(problem) == 0
    assert "Attempt 2 counts: 0 of 10 points" in read(visit(student), "problem", problem.pk).text
    reply = api(student, f"problems/{problem.pk}/").json()
    assert (reply["score"], reply["best_score"], reply["counted_attempt"]) == (0, 1, 2)
    assert open_solution(problem=problem, language="en") is None


def test_where_the_last_counts_a_student_can_go_back_to_earlier_answers(visit, problem, student):
    change(problem.problem_set, scoring="last", attempts_allowed=5)
    client, right = visit(student), right_answers(problem)
    for answers in (right, right | {"helix_angle": "80 deg"}, right):
        send(client, problem, answers)
    assert score_of(problem) == 1
    assert "already submitted these answers in attempt 3" in send(client, problem, right).text
    assert standing(problem).attempts_used == 3


def test_the_latest_override_counts_until_it_is_lifted(visit, api, problem, student):
    submit(problem=problem, answers=right_answers(problem))
    for score in (0.2, 0.45):
        problem.overrides.create(score=score, reason="A private note")
    assert (score_of(problem), cell_of(problem).points, cell_of(problem).overridden) == (0.45, 4.5, True)
    page = read(visit(student), "problem", problem.pk)
    assert "Set by staff: 4.5 of 10 points" in page.text
    assert "private" not in page.html
    assert "Set by staff 45%" in read(visit(student), "home").text
    assert api(student, f"problems/{problem.pk}/").json()["overridden"]
    problem.overrides.create(score=None, reason="Lifted")
    assert (score_of(problem), cell_of(problem).overridden) == (1, False)


def test_an_override_is_withheld_with_the_other_marks(visit, api, problem, student):
    change(problem.problem_set, feedback_release="after_due")
    problem.overrides.create(score=0.45, reason="Checked")
    assert "staff" not in read(visit(student), "problem", problem.pk).text.lower()
    reply = api(student, f"problems/{problem.pk}/").json()
    assert (reply["score"], reply["overridden"]) == (None, False)


def test_paper_is_never_late_and_is_named(visit, api, problem, student):
    close(problem.problem_set)
    change(problem.problem_set, late_penalty=0.5, time_limit=30)
    from_paper(problem, right_answers(problem))
    assert (score_of(problem), cell_of(problem).late, cell_of(problem).invalid_answer) == (1, False, False)
    assert "from your answers on paper" in read(visit(student), "problem", problem.pk).text
    assert "Entered from paper" in read(visit(student), "home").text
    assert api(student, f"problems/{problem.pk}/submissions/").json()["results"][0]["source"] == "paper"


def test_an_unreadable_answer_with_no_second_try_is_flagged(problem):
    from_paper(problem, {**right_answers(problem), "power": "about four"})
    assert cell_of(problem).invalid_answer
    assert 0 < score_of(problem) < 1


def test_a_preview_applies_the_same_rule_to_other_scores(problem):
    first = submit(problem=problem, answers=right_answers(problem))
    second = submit(problem=problem, answers=wrong_answers(problem))
    rescored = {first.id: 0.5, second.id: 0.25}
    assert score_table(problem.problem_set, rescored=rescored).rows[1].points == 5
    change(problem.problem_set, scoring="last")
    assert score_table(problem.problem_set, rescored=rescored).rows[1].points == 2.5


def test_a_pool_leaves_no_gap_and_counts_its_draw(visit, api, make_set, student):
    problem_set = make_set(exercises=["screw-jack", "geared-brake", "screw-jack"])
    problem_set.items.filter(position__gt=1).update(item_pool=problem_set.item_pools.create(draw=1))
    Problem.objects.filter(student=student, item__position=2).delete()
    first, second = own_problems(student)
    assert [each["number"] for each in api(student, "problems/").json()["results"]] == [1, 2]
    title = second.exercise.title["en"]
    assert f"2. {title} ›" in read(visit(student), "problem", first.pk).text
    assert f"2.{title}" in read(visit(student), "problem", second.pk).text
    assert "geared-brake" not in read(visit(student), "home").html
    table = score_table(problem_set)
    assert table.points_possible == 20
    assert [cell.problem_id for cell in table.rows[1].cells] == [first.pk, None, second.pk]


def test_the_statement_shows_the_items_tolerance(problem):
    problem.problem_set.items.update(tolerances={"power": {"relative": 0.07}})
    shown = {row.name: row.tolerance for row in standing(problem).statement("en").questions}
    assert [name for name, text in shown.items() if "7" in text] == ["power"]


def test_more_sets_take_no_more_queries(make_set, django_assert_num_queries):
    sets = [make_set() for _week in range(3)]
    with django_assert_num_queries(8):
        assert [table.problem_set for table in score_tables(sets)] == sets


def test_a_seen_solution_cannot_be_copied_into_an_extra_attempt(problem, student, extend):
    change(problem.problem_set, attempts_allowed=1)
    submit(problem=problem, answers=wrong_answers(problem))
    open_solution(problem=problem, language="en")
    extend(problem.problem_set, student, extra_attempts=1)
    assert refusal_of(submit, problem=problem, answers=right_answers(problem)) == "solution_seen"
