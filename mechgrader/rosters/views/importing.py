"""Uploading a class list, and its preview."""

from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from exercises.tables.errors import TableError
from mechgrader.courses.views import taught_course
from mechgrader.pages.access import page_language, user_of
from mechgrader.pages.forms import posted
from mechgrader.refusals import RefusedError
from mechgrader.rosters.forms import LISTED_LABELS, CorrectionsForm, FileForm, LayoutForm
from mechgrader.rosters.importing import BadRowsError, import_roster, keep_file
from mechgrader.rosters.models import RosterFile
from mechgrader.rosters.people import as_listed
from mechgrader.rosters.planning import Outcome, Plan, Step, plan_import
from mechgrader.rosters.reading.roster import MOST_BYTES, read_roster

MOST_SHOWN = 1000  # In each group of the preview.


@login_required
def upload(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    form = FileForm(posted(request), request.FILES or None)
    if form.is_valid():
        sent = form.cleaned_data["file"]
        content = sent.read(MOST_BYTES + 1)
        try:
            read_roster(content)
        except TableError as error:
            form.add_error("file", error.message[page_language()])
        else:
            file = keep_file(course=course, owner=user_of(request), name=sent.name, content=content)
            return redirect("roster-preview", pk, file.pk)
    return render(request, "rosters/upload.html", {"course": course, "form": form})


@never_cache
@login_required
def preview(request: HttpRequest, pk: int, file_id: UUID) -> HttpResponse:
    course, instructor = taught_course(request, pk), user_of(request)
    file = RosterFile.objects.filter(course=course, owner=instructor, pk=file_id).first()
    if file is None:
        messages.info(request, _("That file has been imported, or is no longer kept."))
        return redirect("roster", pk)
    choices = CorrectionsForm(request.POST)
    if not choices.is_valid():
        raise BadRequest("Malformed corrections.")
    try:
        roster = read_roster(bytes(file.content), choices.corrections)
    except TableError as error:
        raise BadRequest(str(error)) from None
    options = choices.cleaned_data
    if request.POST.get("action") == "import":
        try:
            done = import_roster(
                course=course,
                instructor=instructor,
                roster=roster,
                accept_likely=options["accept_likely"],
                drop_missing=options["drop_missing"],
                expected=request.POST.get("shown", ""),
            )
        except BadRowsError:
            pass  # The preview lists them.
        except RefusedError as error:
            messages.error(request, error.message)
        else:
            file.delete()
            messages.success(request, _summary(done, dropped=options["drop_missing"]))
            return redirect("roster", pk)
    plan = plan_import(
        course=course, instructor=instructor, roster=roster, accept_likely=options["accept_likely"]
    )
    context = {
        "course": course,
        "file": file,
        "roster": roster,
        "plan": plan,
        "options": options,
        "layout": LayoutForm(roster),
        "groups": [_group(outcome, steps) for outcome in Outcome if (steps := plan.having(outcome))],
        "missing": [(member, as_listed(member)) for member in plan.missing],
        "most_shown": MOST_SHOWN,
    }
    return render(request, "rosters/preview.html", context)


def _group(outcome: Outcome, steps: list[Step]) -> dict[str, object]:
    """Those with something to say come first."""
    rows = [
        (step, [(LISTED_LABELS.get(name, name.title()), old, new) for name, old, new in step.changes])
        for step in sorted(steps, key=lambda step: not step.notes)[:MOST_SHOWN]
    ]
    return {"outcome": outcome, "count": len(steps), "rows": rows}


def _summary(plan: Plan, *, dropped: bool) -> str:
    message = _(
        "The list is imported. New: %(new)d. Restored: %(restored)d. Changed: %(changed)d. "
        "Unchanged: %(unchanged)d. Dropped: %(dropped)d."
    )
    counts = {outcome.value: len(plan.having(outcome)) for outcome in Outcome}
    return message % {**counts, "dropped": len(plan.missing) if dropped else 0}
