from exercises.store.uploads import store_upload
from mechgrader.paper.builds import start_build
from tests.mechgrader.pages.routes import STAFF
from tests.support.jobs import run_jobs


def job(known):
    objects = known["objects"]
    started = start_build(problem_set=objects.problem.problem_set, owner=objects.instructor, kind="key")
    run_jobs()
    return started.pk


def upload(known):
    table = b"username,1a\nstudent,4\n"
    return store_upload(owner_id=known["objects"].instructor.pk, name="answers.csv", content=table).pk


ROUTES = {
    "set-paper": ("get", ["set"], STAFF),
    "paper-file": ("head", ["set", job], STAFF),
    "paper-entry": ("get", ["set"], STAFF),
    "paper-template": ("head", ["set", "format"], STAFF),
    "paper-import": ("get", ["set"], STAFF),
    "paper-preview": ("get", ["set", upload], {"instructor"}),
}
