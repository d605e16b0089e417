from decimal import Decimal

from mechgrader.courses.services import join_course
from mechgrader.coursework.problem_sets import Choice
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.scores import score_table
from mechgrader.coursework.submitting import submit
from tests.support.coursework import make_user, right_answers, wrong_answers


def test_the_table_has_each_students_best_score_in_points(make_set, student, classmate):
    problem_set = make_set(exercises=[Choice("screw-jack", Decimal("2.5")), "geared-brake"])
    jack, brake = own_problems(student)
    for problem, answers in ((jack, right_answers), (jack, wrong_answers), (brake, wrong_answers)):
        submit(problem=problem, answers=answers(problem))
    table = score_table(problem_set)
    assert [(row.student, [cell[:4] for cell in row.cells], row.points) for row in table.rows] == [
        (classmate, [(0, None, 0, False), (0, None, 0, False)], 0),
        (student, [(2, 1, 2.5, False), (1, 0, 0, False)], 2.5),
    ]
    assert [cell.problem_id for cell in table.rows[1].cells] == [jack.pk, brake.pk]
    assert table.points_possible == 12.5


def test_a_larger_class_takes_no_more_queries(problem_set, course, django_assert_num_queries):
    for number in range(10):
        join_course(course=course, user=make_user(f"student{number}"))
    with django_assert_num_queries(8):
        assert len(score_table(problem_set).rows) == 12
