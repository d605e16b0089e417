from mechgrader.coursework.item_pools import Pooling
from mechgrader.coursework.problem_sets import create_problem_set
from mechgrader.planning.previewing import preview_of
from tests.mechgrader.pages.routes import STAFF
from tests.mechgrader.pages.routes.files import assigned
from tests.support.coursework import solve_all

INSTRUCTOR = {"instructor"}


def item(known):
    """With the staff's previews solved."""
    return _previewed(known["objects"].problem.item)


def measured_item(known):
    return _previewed(assigned(known).item)


def pool(known):
    course, exercises = known["objects"].course, ["screw-jack", "geared-brake"]
    problem_set = create_problem_set(
        course=course, title="Pool", exercises=exercises, pools=[Pooling(1, [1, 2])]
    )
    return problem_set.item_pools.get().pk


def _previewed(item):
    for enrolment in item.problem_set.course.enrolments.exclude(role="student"):
        preview_of(item, enrolment.user)
    solve_all()
    return item.pk


ROUTES = {
    "copy-course": ("get", ["course"], INSTRUCTOR),
    "copy-set": ("get", ["set"], INSTRUCTOR),
    "add-items": ("get", ["set"], INSTRUCTOR),
    "new-pool": ("get", ["set"], INSTRUCTOR),
    "end-pool": ("post", [pool], INSTRUCTOR),
    "edit-item": ("get", [item], INSTRUCTOR),
    "move-item": ("post", [item], INSTRUCTOR),
    "redraw-item": ("post", [item], INSTRUCTOR),
    "remove-item": ("post", [item], INSTRUCTOR),
    "set-preview": ("get", ["set"], STAFF),
    "item-preview": ("get", [item], STAFF),
    "item-preview-reading": ("post", [item], STAFF),
    "item-preview-solution": ("get", [item], STAFF),
    "item-preview-recording": ("get", [measured_item], STAFF),
}
