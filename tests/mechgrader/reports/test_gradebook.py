from datetime import timedelta
from html import unescape

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from mechgrader.coursework.final_answers import record_final
from mechgrader.coursework.models import ItemPool, Source, Submission
from mechgrader.reports.overrides import override_mark
from tests.benchmarks._big_class import big_class
from tests.mechgrader.pages.reading import Page, read
from tests.mechgrader.reports.steps import drop, problem_of, table_at
from tests.support.coursework import change

NOTHING = "– Nothing submitted"
STUDENT, CLASSMATE = "Niccolò D’Esempio student 001234", "Zoë Åprova classmate 000987"


def names(client, course, **query):
    return [row[0] for row in table_at(client, "gradebook", course.pk, **query)]


def test_a_course_has_each_problem_with_totals_by_set(teacher, course, term):
    assert table_at(teacher, "gradebook", course.pk) == [
        [CLASSMATE, "000987", "3.75", NOTHING, "3.75", "17.5", "17.5", "21.25"],
        [STUDENT, "001234", "10", "1", "11", NOTHING, "0", "11"],
    ]
    assert "Total /34" in read(teacher, "gradebook", course.pk).text


def test_a_set_has_its_own_problems_with_the_attempts_used(teacher, term):
    assert table_at(teacher, "set", term.first.pk, sort="-total") == [
        [STUDENT, "001234", "10 (1)", "1 (1)", "11"],
        [CLASSMATE, "000987", "3.75 (1)", NOTHING, "3.75"],
    ]


def test_every_heading_sorts_and_a_second_press_reverses(teacher, course, term):
    def links(query):
        page = Page(teacher.get(reverse("gradebook", args=[course.pk]) + query))
        return [attrs["href"] for _tag, attrs in page.elements if attrs.get("id", "").startswith("by-")]

    def first_after(link):
        return names(teacher, course, sort=link.partition("#")[0].removeprefix("?sort="))[0]

    # It starts by name, ascending. Numbers go up, and points go down.
    leaders = [STUDENT, CLASSMATE, STUDENT, STUDENT, STUDENT, CLASSMATE, CLASSMATE, CLASSMATE]
    assert [first_after(link) for link in links("")] == leaders
    for column, link in enumerate(links("")):
        assert first_after(links(link.partition("#")[0])[column]) != leaders[column]


@pytest.mark.parametrize(
    ("search", "found"),
    [
        ("NICCOLO", [STUDENT]),
        ("d'esempio, niccolo\u0300", [STUDENT]),
        ("desempio", [STUDENT]),
        ("aprova zoe", [CLASSMATE]),
        ("Classm", [CLASSMATE]),
        ("0987", [CLASSMATE]),
        ("  ", [CLASSMATE, STUDENT]),
        ("zoe desempio", []),
        ("%\0", []),
    ],
)
def test_search_ignores_accents_and_case(teacher, course, term, search, found):
    assert names(teacher, course, search=search) == found


def test_a_stale_address_still_shows_the_table(teacher, course, term):
    assert names(teacher, course, sort="item-0", page="99", flag="score") == [CLASSMATE, STUDENT]


def test_unusual_cells_say_so_in_words(teacher, instructor, course, student, classmate, term):
    now = timezone.now()
    due = {"opens_at": now - timedelta(days=2), "due_at": now - timedelta(hours=1)}
    change(term.second, **due, late_until=now + timedelta(days=1), late_penalty=0.2)
    override_mark(problem=problem_of(student, term.first), points=6, reason="Copied", author=instructor)
    sent = {"answers": {"power": "??"}, "language": "en", "submitted_at": now}
    record_final(problem=problem_of(student, term.first, 2), source=Source.PAPER, **sent)
    Submission.objects.create(problem=problem_of(classmate, term.first, 2), **sent)
    assert [row[2:] for row in table_at(teacher, "gradebook", course.pk)] == [
        ["14 L Late", "14", "3.75", f"{NOTHING} F Marking failed", "3.75", "17.75"],
        [NOTHING, "0", "6 O Overridden", "1 U Unreadable answer", "7", "7"],
    ]
    assert names(teacher, course, flag="late") == names(teacher, course, flag="grading_failed") == [CLASSMATE]
    assert names(teacher, course, flag="overridden") == [STUDENT]


def test_a_pool_counts_only_what_is_drawn(teacher, student, classmate, make_set):
    problem_set = make_set(exercises=["screw-jack", "drive-torque"])
    problem_set.items.update(item_pool=ItemPool.objects.create(problem_set=problem_set, draw=1))
    student.problems.filter(item__position=1).delete()
    classmate.problems.filter(item__position=2).delete()
    assert table_at(teacher, "set", problem_set.pk) == [
        ["classmate", NOTHING, "Not drawn", "0"],
        ["student", "Not drawn", NOTHING, "0"],
    ]
    assert "Total /10" in read(teacher, "set", problem_set.pk).text
    assert "0 of 10 points" in read(teacher, "student-work", problem_set.pk, student.pk).text


def test_a_dropped_student_is_in_no_table_but_their_work_is_within_reach(teacher, course, student, term):
    drop(course, student)
    assert names(teacher, course) == [CLASSMATE]
    record = reverse("student-record", args=[course.pk, student.pk])
    assert record in read(teacher, "dropped-work", course.pk).html
    assert "11 of 34 points" in Page(teacher.get(record)).text
    work = read(teacher, "student-work", term.first.pk, student.pk).text
    assert "Dropped on" in work
    assert "Attempt 1 100%" in work


def test_an_empty_course_says_what_is_missing(teacher, course):
    assert "once the course has a problem set" in read(teacher, "gradebook", course.pk).text


def test_pages_keep_the_search_and_the_order(db, visit):
    big = big_class(120, exercises=["screw-jack"], variants=2)
    client, address = visit(big.instructor), reverse("gradebook", args=[big.course.pk])
    query, seen = "?search=placeholder&sort=-student_number", []
    while query:
        page = Page(client.get(address + query))
        seen += [word for word in page.text.split() if len(word) == 7 and word.isdigit()][::2]
        query = next(
            (unescape(attrs["href"]) for _tag, attrs in page.elements if attrs.get("rel") == "next"), ""
        )
    assert seen == [f"{number:07}" for number in reversed(range(120))]


def test_the_number_of_queries_does_not_grow_with_the_class(db, visit, api):
    def counts(students):
        big = big_class(students, exercises=["screw-jack", "drive-torque"], sets=2, variants=2, untried=0)
        client, course, found = visit(big.instructor), f"courses/{big.course.pk}", []
        for user in big.students:
            override_mark(problem=user.problems.first(), points=1, reason="Agreed", author=big.instructor)
            big.sets[0].extensions.create(student=user, extra_attempts=1)
        pages = ["gradebook/", "gradebook/overrides/", "export/", "export/xlsx/", "export/canvas/"]
        for path in [f"/sets/{big.sets[0].pk}/", *(f"/{course}/{page}" for page in pages)]:
            with CaptureQueriesContext(connection) as captured:
                assert client.get(path).status_code == 200
            found.append(len(captured))
        for route in ("gradebook", "overrides"):
            with CaptureQueriesContext(connection) as captured:
                assert api(big.instructor, f"{course}/{route}/").status_code == 200
            found.append(len(captured))
        return found

    few = counts(2)
    assert min(few) > 0
    assert counts(40) == few
