"""Importing a table: the file, its preview, and recording it."""

from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from exercises.store.uploads import UploadRefusedError, store_upload, uploads_of
from mechgrader.coursework.views.problem_sets import staffed_set
from mechgrader.pages.access import page_language, user_of
from mechgrader.pages.forms import posted
from mechgrader.paper.describing import describe_entry
from mechgrader.paper.entries import changed_meanwhile, record_entries
from mechgrader.paper.forms import TableForm
from mechgrader.paper.tables import TEMPLATE_TYPES, Plan, Row, plan_import, template_file
from mechgrader.refusals import RefusedError

MOST_PLAIN_ROWS = 200


@never_cache
@require_safe
@login_required
def template(request: HttpRequest, pk: int, file_format: str) -> HttpResponse:
    problem_set = staffed_set(request, pk)
    if file_format not in TEMPLATE_TYPES:
        raise Http404
    return template_file(problem_set, file_format)


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def send(request: HttpRequest, pk: int) -> HttpResponse:
    problem_set = staffed_set(request, pk)
    form = TableForm(posted(request), request.FILES or None)
    if form.is_valid():
        file = form.cleaned_data["table"]
        try:
            upload = store_upload(owner_id=user_of(request).pk, name=file.name, content=file.read())
            return redirect("paper-preview", pk, upload.pk)
        except UploadRefusedError as error:
            form.add_error("table", error.message[page_language()])
    context = {"problem_set": problem_set, "course": problem_set.course, "form": form}
    return render(request, "paper/import.html", context)


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def preview(request: HttpRequest, pk: int, upload_pk: UUID) -> HttpResponse:
    problem_set, user = staffed_set(request, pk), user_of(request)
    upload = get_object_or_404(uploads_of(user.pk), pk=upload_pk)
    plan, refusal = plan_import(problem_set, bytes(upload.content)), ""
    if request.method == "POST" and not plan.faults:
        try:
            if any(entry.is_due for entry in plan.entries) and request.POST.get("shown") != _outline(plan):
                raise changed_meanwhile()
            recorded = record_entries(problem_set=problem_set, entries=plan.entries, by=user)
        except RefusedError as error:
            refusal = error.message
        else:
            _report(request, len(recorded), sum(each.attempt is None for each in recorded))
            return redirect("set-paper", pk)
    context = {
        "problem_set": problem_set,
        "course": problem_set.course,
        "form": TableForm(),
        "name": upload.name,
        "plan": plan,
        "refusal": refusal,
        "shown": _outline(plan),
        "rows": _rows(plan),
    }
    return render(request, "paper/preview.html", context)


def _rows(plan: Plan) -> list[dict[str, object]]:
    """All that need a look, and then the first of the others."""
    notable: list[Row] = []
    plain: list[Row] = []
    for row in plan.rows:
        is_plain = all(
            e.change == "unchanged" or (e.change == "new" and not e.unreadable) for e in row.entries
        )
        (plain if is_plain else notable).append(row)
    return [
        {"line": row.line, "holder": row.holder, "entries": [describe_entry(entry) for entry in row.entries]}
        for row in [*notable, *plain[:MOST_PLAIN_ROWS]]
    ]


def _outline(plan: Plan) -> str:
    return f"{plan.counts['new']}-{plan.counts['correction']}-{plan.unreadable}"


def _report(request: HttpRequest, count: int, failed: int) -> None:
    if failed:
        message = _(
            "The answers are saved, but marking failed for %(count)d of them through a fault of ours."
        )
        messages.error(request, message % {"count": failed})
    elif count:
        message = ngettext("%(count)d problem was recorded.", "%(count)d problems were recorded.", count)
        messages.success(request, message % {"count": count})
    else:
        messages.info(request, _("All these answers were already recorded."))
