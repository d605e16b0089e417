"""A course with a bit of everything. When a release stores something new, add it here."""

from datetime import timedelta
from decimal import Decimal

from django.utils import timezone

from exercises.store.uploads import store_upload
from mechgrader.courses.models import Role
from mechgrader.coursework.problem_sets import Choice, create_problem_set
from mechgrader.coursework.submitting import submit
from mechgrader.paper.entries import places_of, plan_entry, record_entries
from mechgrader.reports.overrides import override_mark
from mechgrader.timing.expiry import submit_expired_in
from mechgrader.timing.extensions import grant_extensions
from mechgrader.timing.starting import start_clock
from tests.mechgrader.paper.steps import printed
from tests.releases.basics import OPENING, fill_basics, problems_of
from tests.support.authoring import published
from tests.support.coursework import make_user, right_answers, solve_all, standing
from tests.support.curves import ACCELERATION, POSITION, SPEED, speed_file
from tests.support.diagrams import BRAKING
from tests.support.regrading import apply, preview, send


def fill(**options):
    """Gives the course, its instructor and its students. The first student has some of each kind of work."""
    course, instructor, students = fill_basics(**options)
    course.enrolments.create(user=make_user("assistant"), role=Role.ASSISTANT)
    course.enrolments.filter(user=students[1]).update(student_id="0042", platform_ids={"canvas": {"ID": "7"}})

    def new_set(title, *exercises, **terms):
        made = create_problem_set(course=course, title=title, exercises=exercises, opens_at=OPENING, **terms)
        solve_all()
        return made

    diagram, curve = (
        Choice("geared-brake", questions=["braking_diagram"]),
        Choice("drive-torque", questions=[POSITION, SPEED, ACCELERATION]),
    )
    own = published(instructor).versions.first()
    _answer_each_kind(
        new_set("Kinds", diagram, curve, Choice(own.slug, Decimal("7.25"), version=own)), students
    )
    _regrade_and_override(new_set("Regraded", "screw-jack"), instructor, students)
    _sit_exam(new_set("Exam", "geared-brake", time_limit=90), instructor, students)
    return course, instructor, students


def leave_work_owed(course):
    create_problem_set(course=course, title="Unsolved", exercises=["screw-jack"], opens_at=OPENING)


def _answer_each_kind(problem_set, students):
    for student, arrows, score in ((students[0], BRAKING, 1), (students[1], BRAKING[1:], 0.8)):
        diagram, curve, own = problems_of(student, problem_set)
        assert submit(problem=diagram, answers={"braking_diagram": arrows}).marks.score == score
        upload = store_upload(owner_id=student.pk, name="speed.csv", content=speed_file(curve, points=200))
        marks = submit(problem=curve, answers={SPEED: {"upload": str(upload.pk)}}).marks
        assert marks.results[SPEED].verdict == "correct"
        assert submit(problem=own, answers=right_answers(own)).marks.score == 1


def _regrade_and_override(problem_set, instructor, students):
    problems = [problems_of(student, problem_set)[0] for student in students]
    for problem in problems[:2]:
        assert send(problem, raise_torque=1.05).marks.score < 1
    problem_set.items.update(tolerances={"raise_torque": {"relative": "10%"}})
    apply(preview(problem_set, instructor))
    assert [standing(problem).score for problem in problems] == [1, 1, None]
    for problem, points in ((problems[0], 6.5), (problems[2], 2)):
        override_mark(problem=problem, points=points, reason="Working shown on paper", author=instructor)
        assert standing(problem).score == points / 10


def _sit_exam(problem_set, instructor, students):
    ids = [student.pk for student in students[:2]]
    grant_extensions(
        problem_set=problem_set, student_ids=ids, by=instructor, extra_minutes=30, reason="Agreed"
    )
    start_clock(problem_set=problem_set, student=students[0], language="en")
    send(problems_of(students[0], problem_set)[0])
    # Ended now, or it would end in the middle of a later release's test.
    problem_set.sittings.update(started_at=timezone.now() - timedelta(hours=3))
    submit_expired_in([problem_set])
    assert problem_set.sittings.get().ended_at
    printed(problem_set)
    on_paper = students[1].problems.get(item__problem_set=problem_set)
    entry = plan_entry(places_of(problem_set, [on_paper.pk])[on_paper.pk], right_answers(on_paper), "en")
    record_entries(problem_set=problem_set, entries=[entry], by=instructor)
