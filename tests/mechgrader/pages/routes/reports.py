from tests.mechgrader.pages.routes import STAFF


def csv(_known):
    return "csv"


# The files are not pages, so HEAD keeps them out of the checks on HTML.
ROUTES = {
    "gradebook": ("get", ["course"], STAFF),
    "student-record": ("get", ["course", "student"], STAFF),
    "dropped-work": ("get", ["course"], STAFF),
    "override-log": ("get", ["course"], STAFF),
    "override-mark": ("get", ["set", "problem"], STAFF),
    "course-export": ("get", ["course"], STAFF),
    "course-export-file": ("head", ["course", csv], STAFF),
    "set-export": ("get", ["set"], STAFF),
    "set-export-file": ("head", ["set", csv], STAFF),
}
