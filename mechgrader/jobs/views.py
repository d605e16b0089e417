from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from mechgrader.jobs.services import jobs_of
from mechgrader.pages.access import user_of


@never_cache
@require_safe
@login_required
def progress(request: HttpRequest, pk: UUID) -> HttpResponse:
    """For a page that waits for the job. It loads again when the job ends."""
    job = get_object_or_404(jobs_of(user_of(request)), pk=pk)
    return (
        HttpResponseClientRefresh()
        if job.is_finished
        else render(request, "jobs/progress.html", {"job": job})
    )
