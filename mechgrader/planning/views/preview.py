"""The students' sheet, for the staff to try. The answers live only in the page."""

from collections.abc import Mapping

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from exercises.definition.curve_question import CurveQuestion
from exercises.definition.solution import worked_solution
from exercises.quantities.errors import UnreadableError
from exercises.store.uploads import check_size, store_upload
from exercises.tables.errors import TableError
from mechgrader.coursework.drafts import Edit
from mechgrader.coursework.models import Item
from mechgrader.coursework.typed import for_fields
from mechgrader.coursework.views import live
from mechgrader.coursework.views.problem_sets import staffed_set
from mechgrader.coursework.views.sheet import answer_fields, posted_answers
from mechgrader.curves.choosing import answer_text, choice_from
from mechgrader.curves.tables import table_in
from mechgrader.pages.access import page_language, user_of
from mechgrader.planning.models import Preview
from mechgrader.planning.previewing import preview_marks, preview_of, preview_statement, recording_file
from mechgrader.planning.queries import items_staffed
from mechgrader.rig.downloads import has_recording


@require_safe
@login_required
def set_preview(request: HttpRequest, pk: int) -> HttpResponse:
    return redirect("item-preview", get_object_or_404(staffed_set(request, pk).items.all()[:1]).pk)


@never_cache
@login_required
def item_preview(request: HttpRequest, pk: int) -> HttpResponse:
    preview = preview_of(_staffed_item(request, pk), user_of(request), anew="new" in request.POST)
    if live.is_poll(request):
        return live.poll_reply(preview.variant)
    if request.method != "POST":
        return _sheet(request, preview, None)
    if request.POST.get("numbers") == str(preview.pk) and preview.variant.is_solved:
        return _sheet(request, preview, _answers(request, preview))
    if "new" not in request.POST:
        messages.warning(request, _("The numbers have changed meanwhile, so nothing was marked."))
    return redirect("item-preview", pk)


@live.for_scripts
def reading(request: HttpRequest, pk: int) -> HttpResponse:
    item = _staffed_item(request, pk)
    return live.reading_reply(request, item.exercise, item.rules)


@never_cache
@require_safe
@login_required
def solution(request: HttpRequest, pk: int) -> HttpResponse:
    preview, language = preview_of(_staffed_item(request, pk), user_of(request)), page_language()
    statement = preview_statement(preview, language)
    if statement is None:
        return redirect("item-preview", pk)
    worked = worked_solution(preview.exercise, preview.variant.solved(), language)
    context = {**_about(preview.item), "statement": statement, "solution": worked}
    return render(request, "planning/preview_solution.html", context)


@require_safe
@login_required
def recording(request: HttpRequest, pk: int) -> HttpResponse:
    return recording_file(preview_of(_staffed_item(request, pk), user_of(request)), request.GET)


def _staffed_item(request: HttpRequest, pk: int) -> Item:
    return get_object_or_404(items_staffed(user_of(request)), pk=pk)


def _about(item: Item) -> dict[str, object]:
    return {"item": item, "problem_set": item.problem_set, "course": item.problem_set.course}


def _answers(request: HttpRequest, preview: Preview) -> dict[str, str]:
    """A file that comes with a curve takes the place of its answer."""
    asked, language = preview.exercise.asked, page_language()
    answers = {name: text for name, text in for_fields(posted_answers(request.POST)).items() if name in asked}
    for name, question in asked.items():
        if isinstance(question, CurveQuestion) and (file := request.FILES.get(f"curve-{name}")):
            try:
                check_size(file.size or 0)
                table_in(content := file.read(), language)
                upload = store_upload(owner_id=preview.user_id, name=file.name or "", content=content)
                answers[name] = answer_text(
                    choice_from({"upload": upload.pk}, question, preview.user_id, language)
                )
            except (TableError, UnreadableError) as error:
                messages.error(request, f"{question.label[language]}: {error.message[language]}")
    return answers


def _sheet(request: HttpRequest, preview: Preview, answers: Mapping[str, str] | None) -> HttpResponse:
    item, language = preview.item, page_language()
    statement = preview_statement(preview, language)
    marks = None if answers is None else preview_marks(preview, answers, language)
    edits = {name: Edit(text, 0) for name, text in (answers or {}).items()}
    fields = answer_fields(item.exercise, edits, rules=item.rules, marks=marks, marked=answers or {})
    context = {
        **_about(item),
        "preview": preview,
        "items": item.problem_set.items.select_related("version"),
        "statement": statement,
        "sheet": list(zip(statement.questions, fields, strict=True)) if statement else [],
        "editable": True,
        "curve_template": "planning/parts/curve_field.html",
        "has_recording": has_recording(preview.variant),
        "marks": marks,
        "earned": marks.score * float(item.points) if marks else None,
    }
    return render(request, "planning/preview.html", context)
