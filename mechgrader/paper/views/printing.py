from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from mechgrader.coursework.models import Source, Submission
from mechgrader.coursework.views.problem_sets import staffed_set
from mechgrader.pages.access import page_language, user_of
from mechgrader.pages.forms import errors_shown_on, posted
from mechgrader.paper import downloads
from mechgrader.paper.builds import builds_of, start_build
from mechgrader.paper.forms import KINDS, LANGUAGE_NAMES, PAPERS, BuildForm, SheetForm, TableForm
from mechgrader.paper.sheets import Directory
from mechgrader.refusals import RefusedError


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def paper(request: HttpRequest, pk: int) -> HttpResponse:
    problem_set = staffed_set(request, pk)
    jobs = list(builds_of(problem_set))
    usual = {"kind": "sheets", "packing": "pdf", "language": page_language()}
    usual |= {name: job.arguments[name] for job in jobs[:1] for name in ("language", "paper")}
    form = BuildForm(posted(request), initial=usual)
    if form.is_valid():
        with errors_shown_on(form):
            asked = dict(form.cleaned_data)
            asked["student"] = Directory(problem_set).student(asked["student"]) if asked["student"] else None
            start_build(problem_set=problem_set, owner=user_of(request), **asked)
            return redirect(reverse("set-paper", args=[pk]) + "#files")
    kinds = {
        question.kind
        for item in problem_set.items.select_related("version")
        for question in item.exercise.asked.values()
    }
    entered = Submission.objects.filter(problem__item__problem_set=problem_set, source=Source.PAPER)
    context = {
        "problem_set": problem_set,
        "course": problem_set.course,
        "form": form,
        "sheet_form": SheetForm(),
        "table_form": TableForm(),
        "builds": [
            {
                "job": job,
                "kind": KINDS[job.arguments["kind"]],
                "language": LANGUAGE_NAMES[job.arguments["language"]],
                "paper": PAPERS[job.arguments["paper"]],
            }
            for job in jobs
        ],
        "is_waiting": not all(job.is_finished for job in jobs),
        "has_curves": "curve" in kinds,
        "has_diagrams": "diagram" in kinds,
        "entered": entered.values("problem__student").distinct().count(),
    }
    return render(request, "paper/paper.html", context)


@require_safe
@login_required
def file(request: HttpRequest, pk: int, job_pk: UUID) -> HttpResponseBase:
    job = get_object_or_404(builds_of(staffed_set(request, pk)), pk=job_pk)
    try:
        return downloads.download(job)
    except RefusedError as error:
        messages.error(request, error.message)
        return redirect("set-paper", pk)
