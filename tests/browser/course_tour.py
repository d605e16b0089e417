"""The pages with which a course is run, with work on them."""

from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from exercises.store.uploads import store_upload
from mechgrader.coursework.item_rules import update_item
from mechgrader.coursework.queries import own_problems
from mechgrader.regrading.services import start_preview
from mechgrader.reports.overrides import override_mark
from mechgrader.rosters.importing import keep_file
from mechgrader.rosters.links import issue_links
from mechgrader.timing.extensions import grant_extensions
from tests.support.authoring import published
from tests.support.regrading import send
from tests.support.waiting import wait_until


def course_tour(*, course, instructor, student, make_set):
    """As `tour`. It needs the worker."""
    homework = make_set(title="Homework", exercises=["screw-jack", "geared-brake"])
    timed = make_set(title="Exam", time_limit=90)
    problem, other = own_problems(student).filter(item__problem_set=homework)
    send(problem, power=1.04, helix_angle=0.5)
    override_mark(problem=other, points=7.5, reason="Shown in class", author=instructor)
    later = timezone.now() + timedelta(days=9)
    grant_extensions(problem_set=homework, student_ids=[student.pk], by=instructor, due_at=later)
    update_item(problem.item, tolerances={"power": "5%"})
    regrade = start_preview(problem_set=homework, user=instructor)
    wait_until(lambda: regrade.job.refresh_from_db() or regrade.job.is_finished)
    class_list = b"Last name,First name,Email\nPlaceholder,New,new@example.edu\n"
    roster = keep_file(course=course, owner=instructor, name="class.csv", content=class_list)
    answers = store_upload(owner_id=instructor.pk, name="answers.csv", content=b"username,1a\nstudent,4\n")
    own = published(instructor)
    [link] = issue_links([student], printed_by=None)

    def paths(arguments, routes):
        return {route: reverse(route, args=[each.pk for each in arguments]) for route in routes.split()}

    return {
        None: {**paths([], "forgotten-password"), "choose-password": link.path},
        student: {**paths([timed], "start-set"), **paths([], "tokens")},
        instructor: {
            **paths([], "own-exercises rig"),
            **paths([course], "course-settings copy-course roster import-roster new-member"),
            **paths([course], "gradebook dropped-work override-log course-export staff-log"),
            **paths([course, student], "member student-record"),
            **paths([course, roster], "roster-preview"),
            **paths([homework], "copy-set add-items new-pool set-preview set-extensions set-insight"),
            **paths([homework], "set-regrade set-paper paper-import set-export"),
            **paths([homework, regrade], "regrade"),
            **paths([homework, other], "override-mark"),
            **paths([homework, answers], "paper-preview"),
            **paths([problem.item], "edit-item item-preview item-preview-solution item-exercise"),
            **paths([own], "edit-exercise publish-exercise exercise-versions"),
            "paper-entry": reverse("paper-entry", args=[homework.pk]) + f"?sheet={student.username}",
        },
    }
