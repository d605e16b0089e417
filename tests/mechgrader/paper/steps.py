"""What the tests of paper do again and again."""

from mechgrader.coursework.models import Problem
from mechgrader.coursework.scores import score_table
from mechgrader.paper.builds import start_build
from mechgrader.paper.downloads import download
from tests.support.jobs import run_jobs


def printed(problem_set, **options):
    owner = problem_set.course.enrolments.get(role="instructor").user
    job = start_build(problem_set=problem_set, owner=owner, **options)
    run_jobs()
    job.refresh_from_db()
    return b"".join(download(job).streaming_content)


def code_of(problem_set, student):
    return str(problem_set.paper_sheets.filter(student=student).last())


def problem_of(problem_set, student, number=1):
    return Problem.objects.get(item__problem_set=problem_set, item__position=number, student=student)


def cell_of(problem_set, student, number=1):
    return next(row for row in score_table(problem_set).rows if row.student == student).cells[number - 1]
