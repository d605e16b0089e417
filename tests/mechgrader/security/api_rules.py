"""Every method of every route that is not a page."""

from tests.mechgrader.pages.routes import (
    ANYONE,
    INSTRUCTORS,
    SIGNED_IN,
    STAFF,
    authoring,
    files,
    jobs,
    paper,
    planning,
    regrading,
)
from tests.mechgrader.security import things
from tests.mechgrader.security.rules import Use
from tests.support.coursework import right_answers

TEACHER, OWNER, STUDENTS = {"instructor"}, {"student"}, {"student", "classmate"}
JACK = {"exercise": "screw-jack", "seed": 1}
LIST = b"Name,Email\nUno Prova,one@example.edu\n"
PAPER = b"username,1a\nstudent,4\n"
COURSE, SET, DRAFT = ["course"], ["set"], [authoring.draft]
ITEM, UNUSED_ITEM, UNUSED_SET = [planning.item], [things.unused_item], [things.unused_set]
REGRADE = ["set", regrading.regrade]


def answers(known):
    return {"answers": right_answers(known["objects"].problem)}


def the_student(known):
    return {"users": [known["student"]]}


API = {
    "exercises": {"GET": Use(INSTRUCTORS)},
    "exercise": {"GET": Use(INSTRUCTORS, ["slug"])},
    "solve": {"POST": Use(INSTRUCTORS, [], JACK, changes_nothing=True)},
    "grade": {"POST": Use(INSTRUCTORS, [], {**JACK, "answers": {}}, changes_nothing=True)},
    "curves": {"POST": Use(INSTRUCTORS, [], {**JACK, "curve": "efficiency"}, changes_nothing=True)},
    "problems": {"GET": Use(SIGNED_IN)},
    "problem": {"GET": Use(OWNER, ["problem"])},
    "submissions": {"GET": Use(OWNER, ["problem"]), "POST": Use(OWNER, ["problem"], answers)},
    "uploads": {"POST": Use(SIGNED_IN, [], b"0,1\n1,2\n", changes_nothing=True)},
    "upload": {"GET": Use(OWNER, [things.students_upload])},
    "problem-recording": {"GET": Use(STAFF | OWNER, [files.problem], logs="recording_downloaded")},
    "recordings": {"POST": Use(INSTRUCTORS, [], {"exercise": files.RIG, "seed": 1}, changes_nothing=True)},
    "analyses": {
        "POST": Use(
            TEACHER,
            [],
            lambda known: {"upload": str(things.analysis(known).upload_id)},
            refused_as="unknown_upload",
            changes_nothing=True,
        )
    },
    "analysis": {"GET": Use(TEACHER, [lambda known: things.analysis(known).pk])},
    "job": {"GET": Use(STAFF, [jobs.job])},
    "courses": {"GET": Use(SIGNED_IN), "POST": Use(INSTRUCTORS, [], {"name": "New"}, logs="course_created")},
    "course": {
        "GET": Use(STAFF, COURSE),
        "PATCH": Use(TEACHER, COURSE, {"name": "Renamed"}, logs="course_changed"),
    },
    "join-link": {"POST": Use(TEACHER, COURSE, logs="join_link_renewed")},
    "members": {
        "GET": Use(STAFF, COURSE, logs="roster_read"),
        "POST": Use(TEACHER, COURSE, {"username": "newcomer"}, logs="member_added"),
    },
    "roster-preview": {"POST": Use(TEACHER, COURSE, LIST, changes_nothing=True)},
    "roster-import": {"POST": Use(TEACHER, COURSE, LIST, logs="roster_imported")},
    "member": {
        "GET": Use(STAFF, ["course", "student"]),
        "PATCH": Use(TEACHER, ["course", "student"], {"role": "assistant"}, logs="member_changed"),
    },
    "invitations": {"POST": Use(TEACHER, COURSE, the_student, logs="links_mailed")},
    "password-links": {"POST": Use(TEACHER, COURSE, the_student, logs="links_printed")},
    "my-sets": {"GET": Use(SIGNED_IN)},
    "start-set": {"POST": Use(STUDENTS, [things.timed_set])},
    "extensions": {
        "GET": Use(TEACHER, SET),
        "POST": Use(
            TEACHER,
            SET,
            lambda known: {"students": [known["student"]], "extra_attempts": 1},
            logs="extension_granted",
        ),
    },
    "extension": {"DELETE": Use(TEACHER, ["set", things.extended_student], logs="extension_removed")},
    "course-sets": {
        "GET": Use(STAFF, COURSE),
        "POST": Use(
            TEACHER, COURSE, {"title": "New", "items": [{"exercise": "screw-jack"}]}, logs="set_created"
        ),
    },
    "course-copy": {"POST": Use(TEACHER, COURSE, {"name": "Copy", "days": 7}, logs="course_copied")},
    "set": {
        "GET": Use(STAFF, SET),
        "PATCH": Use(TEACHER, SET, {"title": "Renamed"}, logs="set_changed"),
        "DELETE": Use(TEACHER, UNUSED_SET, logs="set_deleted"),
    },
    "set-retry": {"POST": Use(TEACHER, [things.failed_set], logs="set_retried")},
    "set-copy": {"POST": Use(TEACHER, SET, {"days": 7}, logs="set_copied")},
    "set-items": {"POST": Use(TEACHER, SET, {"exercise": "geared-brake"}, logs="items_added")},
    "set-pools": {"POST": Use(TEACHER, UNUSED_SET, {"draw": 1, "positions": [1, 2]}, logs="pool_made")},
    "pool": {"DELETE": Use(TEACHER, [planning.pool], logs="pool_ended")},
    "item": {
        "GET": Use(STAFF, ITEM),
        "PATCH": Use(TEACHER, UNUSED_ITEM, {"points": 3}, logs="item_changed"),
        "DELETE": Use(TEACHER, UNUSED_ITEM, logs="item_removed"),
    },
    "item-redraw": {"POST": Use(TEACHER, UNUSED_ITEM, logs="item_redrawn")},
    "preview": {"GET": Use(STAFF, ITEM), "POST": Use(STAFF, ITEM, changes_nothing=True)},
    "preview-marks": {"POST": Use(STAFF, ITEM, answers, changes_nothing=True)},
    "preview-recording": {"GET": Use(STAFF, [planning.measured_item])},
    "course-gradebook": {"GET": Use(STAFF, COURSE, logs="marks_read")},
    "dropped-work": {"GET": Use(STAFF, COURSE, logs="marks_read")},
    "override-log": {"GET": Use(STAFF, COURSE)},
    "course-exports": {"GET": Use(STAFF, COURSE)},
    "course-export": {"GET": Use(STAFF, ["course", "format"], logs="marks_exported")},
    "set-gradebook": {"GET": Use(STAFF, SET, logs="marks_read")},
    "student-work": {"GET": Use(STAFF, ["set", "student"], logs="work_read")},
    "overrides": {
        "POST": Use(STAFF, ["set", "problem"], {"points": 0, "reason": "Copied"}, logs="mark_overridden")
    },
    "set-exports": {"GET": Use(STAFF, SET)},
    "set-export": {"GET": Use(STAFF, ["set", "format"], logs="marks_exported")},
    "set-insight": {"GET": Use(STAFF, SET)},
    "regrade-needs": {"GET": Use(TEACHER, SET)},
    "regrades": {"GET": Use(TEACHER, SET), "POST": Use(TEACHER, SET, logs="regrade_previewed")},
    "regrade": {"GET": Use(TEACHER, REGRADE), "DELETE": Use(TEACHER, REGRADE, logs="regrade_discarded")},
    "regrade-students": {"GET": Use(TEACHER, REGRADE)},
    "apply-regrade": {"POST": Use(TEACHER, REGRADE, logs="regrade_applied")},
    "undo-regrade": {"POST": Use(TEACHER, ["set", things.applied_regrade], logs="regrade_undone")},
    "paper-files": {"GET": Use(STAFF, SET), "POST": Use(STAFF, SET, logs="paper_ordered")},
    "paper-file": {"GET": Use(STAFF, ["set", paper.job], logs="paper_downloaded")},
    "paper-answers": {
        "GET": Use(STAFF, SET, query="username=student", logs="work_read"),
        "POST": Use(
            STAFF, SET, {"username": "student", "answers": {"1": {"power": "4"}}}, logs="paper_entered"
        ),
    },
    "paper-template": {"GET": Use(STAFF, ["set", "format"], logs="template_downloaded")},
    "paper-imports": {"POST": Use(STAFF, SET, PAPER, logs="paper_entered")},
    "own-exercises": {"GET": Use(INSTRUCTORS), "POST": Use(INSTRUCTORS, logs="exercise_created")},
    "own-exercise-imports": {"POST": Use(INSTRUCTORS, [], b'slug = "mine"', logs="exercise_created")},
    "own-exercise": {
        "GET": Use(TEACHER, DRAFT),
        "PATCH": Use(TEACHER, DRAFT, {"shared": True}, logs="exercise_shared"),
        "DELETE": Use(TEACHER, DRAFT, logs="exercise_deleted"),
    },
    "own-exercise-file": {
        "GET": Use(TEACHER, DRAFT),
        "PUT": Use(TEACHER, DRAFT, b'slug = "mine"', logs="exercise_edited"),
    },
    "own-exercise-preview": {"GET": Use(TEACHER, DRAFT)},
    "own-exercise-audit": {
        "GET": Use(TEACHER, [things.audited_draft]),
        "POST": Use(TEACHER, DRAFT, logs="exercise_audited"),
    },
    "own-exercise-versions": {
        "GET": Use(TEACHER, DRAFT),
        "POST": Use(TEACHER, [things.audited_draft], logs="exercise_published"),
    },
    "item-exercise": {"GET": Use(STAFF, ITEM)},
    "batches": {"GET": Use(INSTRUCTORS), "POST": Use(INSTRUCTORS, [], things.BATCH, logs="batch_started")},
    "batch": {
        "GET": Use(TEACHER, [things.batch]),
        "DELETE": Use(TEACHER, [things.batch], logs="batch_deleted"),
    },
    "batch-results": {"GET": Use(TEACHER, [things.batch])},
    "batch-download": {"GET": Use(TEACHER, [things.batch, "format"], logs="batch_downloaded")},
    "staff-log": {"GET": Use(TEACHER, COURSE)},
    "own-actions": {"GET": Use(SIGNED_IN)},
    "own-data": {"GET": Use(SIGNED_IN)},
    "schema": {"GET": Use(ANYONE)},
    "docs": {"GET": Use(ANYONE)},
}

RULES = {
    **{f"api:{name}": uses for name, uses in API.items()},
    "health": {"GET": Use(ANYONE)},
    "ready": {"GET": Use(ANYONE)},
    "metrics": {"GET": Use(set())},  # It has a token of its own, which no account's can stand for.
}
