from exercises.store.models import Status
from mechgrader.jobs.models import Job
from mechgrader.jobs.running import run_slice


def run_jobs():
    """Do the workers' job here and now, until nothing is owed."""
    while job := Job.objects.filter(status=Status.PENDING).order_by("created_at").first():
        run_slice(job.pk)
