from mechgrader.jobs.services import start_job
from tests.mechgrader.pages.routes import STAFF


def job(known):
    objects = known["objects"]
    return start_job(kind="paper", owner=objects.instructor, course=objects.course, arguments={}).pk


ROUTES = {"job-progress": ("get", [job], STAFF)}
