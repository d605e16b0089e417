from mechgrader.coursework.problem_sets import update_item
from tests.support.regrading import preview


def regrade(known):
    objects = known["objects"]
    update_item(objects.problem.item, tolerances={"power": {"relative": "5%"}})
    return preview(objects.problem.problem_set, objects.instructor).pk


ROUTES = {
    "set-regrade": ("get", ["set"], {"instructor"}),
    "regrade": ("get", ["set", regrade], {"instructor"}),
    "apply-regrade": ("post", ["set", regrade], {"instructor"}),
    "undo-regrade": ("post", ["set", regrade], {"instructor"}),
    "discard-regrade": ("post", ["set", regrade], {"instructor"}),
}
