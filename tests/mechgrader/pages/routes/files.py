from exercises.store.analyses import request_analysis
from exercises.store.analysing import analyse_pending
from exercises.store.uploads import store_upload
from exercises.store.versions import builtin_version
from mechgrader.coursework.practice import start_practice
from mechgrader.coursework.problem_sets import Choice, create_problem_set
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.submitting import submit
from tests.mechgrader.pages.routes import INSTRUCTORS, STAFF
from tests.support.coursework import solve_all

RIG = "cam-test-rig"
CURVE = "contact_force_curve"


def assigned(known):
    """A problem with a curve and a recording."""
    course, student = known["objects"].course, known["objects"].student
    if not own_problems(student).filter(variant__slug=RIG).exists():
        create_problem_set(
            course=course, title="Rig", exercises=[Choice(RIG, questions=[CURVE, "mean_speed"])]
        )
        solve_all()
    return own_problems(student).get(variant__slug=RIG)


def problem(known):
    return assigned(known).pk


def practice(known):
    work = start_practice(course=known["objects"].course, student=assigned(known).student, slug=RIG)
    solve_all()
    return work.pk


def submission(known):
    work = assigned(known)
    if not work.submissions.exists():
        rows = "".join(f"{angle},1\n" for angle in range(361))
        upload = store_upload(owner_id=work.student_id, name="curve.csv", content=rows.encode())
        submit(problem=work, answers={CURVE: {"upload": str(upload.pk)}})
    return work.submissions.get().pk


def analysis(known):
    upload = store_upload(owner_id=known["objects"].instructor.pk, name="short.csv", content=b"0,1,2\n")
    row = request_analysis(upload=upload, version=builtin_version(RIG))
    analyse_pending(row.pk)
    return row.pk


ROUTES = {
    "problem-curve": ("get", [problem, lambda _: CURVE], {"student"}),
    "practice-curve": ("get", [practice, lambda _: CURVE], {"student"}),
    "submitted-curve": ("get", [submission, lambda _: CURVE], STAFF | {"student"}),
    "rig": ("get", [], INSTRUCTORS),
    "rig-analysis": ("get", [analysis], {"instructor"}),
    "problem-recording": ("get", [problem], STAFF | {"student"}),
    "practice-recording": ("get", [practice], {"student"}),
    "exercise-recording": ("get", [lambda _: RIG], INSTRUCTORS),
}
