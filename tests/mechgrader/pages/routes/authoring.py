from mechgrader.authoring.drafts import create_exercise
from tests.mechgrader.pages.routes import INSTRUCTORS, STAFF
from tests.support.authoring import published


def draft(known):
    return create_exercise(owner=known["objects"].instructor).pk


def with_a_version(known):
    return published(known["objects"].instructor).pk


AUTHOR = {"instructor"}
ROUTES = {
    "own-exercises": ("get", [], INSTRUCTORS),
    "new-exercise": ("post", [], INSTRUCTORS),
    "edit-exercise": ("get", [draft], AUTHOR),
    "save-exercise": ("post", [draft], AUTHOR),
    "preview-draft": ("get", [draft], AUTHOR),
    "publish-exercise": ("get", [draft], AUTHOR),
    "exercise-versions": ("get", [draft], AUTHOR),
    "exercise-version": ("get", [with_a_version, lambda _: 1], AUTHOR),
    "export-exercise": ("get", [draft], AUTHOR),
    "replace-exercise": ("post", [draft], AUTHOR),
    "share-exercise": ("post", [draft], AUTHOR),
    "delete-exercise": ("post", [draft], AUTHOR),
    "item-exercise": ("get", [lambda known: known["objects"].problem.item_id], STAFF),
}
