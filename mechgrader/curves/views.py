"""The page where a file or a paste becomes a curve's answer, and the download of what was submitted."""

from urllib.parse import urlencode

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from exercises.grading.curve_reading import suggest_columns
from exercises.quantities.errors import UnreadableError
from exercises.store.uploads import MEGABYTE, TOO_LARGE, check_size, plain_name, store_upload, uploads_of
from exercises.tables.errors import TableError
from exercises.tables.limits import MOST_BYTES
from mechgrader.courses.queries import courses_staffed
from mechgrader.coursework.models import Submission
from mechgrader.coursework.queries import own_practices, own_problems
from mechgrader.coursework.views import live
from mechgrader.coursework.views.sheet import posted_edits
from mechgrader.curves.answers import fields_in, file_sent, origin_of
from mechgrader.curves.choosing import answer_text, choice_from, with_units_of_new_columns
from mechgrader.curves.pasting import is_paste, pasted, takes_pastes
from mechgrader.curves.places import Place, place_in
from mechgrader.curves.preview import preview_of
from mechgrader.curves.tables import table_in
from mechgrader.pages.access import page_language, user_of

EARLIER_FILES = 8
LONGEST_PASTE_SHOWN_AGAIN = 2 * MEGABYTE


@takes_pastes
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def curve_page(request: HttpRequest, pk: int, name: str, practice: bool) -> HttpResponse:
    if not request.user.is_authenticated:
        return live.sign_in_keeping_answers(request)
    if practice:
        place = place_in(get_object_or_404(own_practices(user_of(request)), pk=pk), name)
    else:
        place = place_in(get_object_or_404(own_problems(user_of(request)), pk=pk), name)
    if unsent := live.take_unsent(request):
        place.save(unsent)
    if "curve" in request.POST:
        return _leave_sheet(request, place)
    if not place.is_open:
        messages.warning(request, _("The curve cannot be changed now."))
        return redirect(place.sheet_url)
    try:
        if "upload" in request.POST:
            return _choose(request, place)
        if request.method == "POST":
            return _receive(request, place)
        if "upload" in request.GET:
            choice = choice_from(request.GET, place.question, place.work.student_id, page_language())
            return _page(request, place, "preview", preview_of(choice, page_language()))
    except (TableError, UnreadableError) as error:
        return _asking(request, place, fault=error.message[page_language()])
    return _asking(request, place)


def _leave_sheet(request: HttpRequest, place: Place) -> HttpResponse:
    """The sheet's buttons for a curve send the whole sheet, so that what was typed there is kept."""
    edits, wish = posted_edits(request.POST), request.POST["curve"]
    if wish == "remove" and place.is_open:
        place.answer("", beside=edits)
        return redirect(place.sheet_url)
    place.save(edits)
    origin = origin_of(request.POST.get(f"answer-{place.question.name}", ""))
    if wish == "columns" and origin.get("upload"):
        keys = ("upload", "x_column", "y_column", "x_unit", "y_unit", "language")
        return _to_preview(place, {key: str(origin[key])[:80] for key in keys if key in origin})
    return redirect(place.url)


def _receive(request: HttpRequest, place: Place) -> HttpResponse:
    """Only a file that can be read is stored."""
    paste = pasted(request) if is_paste(request) else b""
    file = None if is_paste(request) else request.FILES.get("file")
    if file is None and not paste.strip():
        return _asking(request, place, fault=_("Choose a file, or paste two columns of numbers."))
    language = page_language()
    try:
        check_size((file.size or 0) if file else len(paste))
        name, content = (file.name or "", file.read()) if file else (_("pasted.txt"), paste)
        suggest_columns(place.question, table_in(content, language))
        upload = store_upload(owner_id=place.work.student_id, name=name, content=content)
    except (TableError, UnreadableError) as error:
        again = paste.decode(errors="replace") if len(paste) <= LONGEST_PASTE_SHOWN_AGAIN else ""
        return _asking(request, place, fault=error.message[language], paste=again)
    if file and upload.name and upload.name != plain_name(name):
        messages.info(request, _("You have sent the same file before, as %(name)s.") % {"name": upload.name})
    return _to_preview(place, {"upload": upload.pk, "language": language})


def _choose(request: HttpRequest, place: Place) -> HttpResponse:
    """A choice becomes the answer only once the student has been shown it."""
    shown = fields_in(request.POST.get("shown", ""))
    choice = choice_from(request.POST, place.question, place.work.student_id, page_language())
    if choice.fields != shown:
        if "use" in request.POST:
            messages.info(
                request, _("The columns or the units have changed. Check the plot, and then use it.")
            )
        return _to_preview(place, with_units_of_new_columns(choice, shown).fields)
    if "use" not in request.POST:
        return _to_preview(place, choice.fields)
    try:
        place.answer(answer_text(choice))
    except UnreadableError:  # The preview says why.
        messages.warning(request, _("This choice makes no curve, so your answer was not changed."))
        return _to_preview(place, choice.fields)
    if place.kind == "problem":
        messages.info(request, _("The curve is in your draft. It has not been submitted."))
    return redirect(place.sheet_url)


def _to_preview(place: Place, fields: dict[str, object]) -> HttpResponse:
    return redirect(f"{place.url}?{urlencode(fields, errors='replace')}")


def _asking(request: HttpRequest, place: Place, *, fault: str = "", paste: str = "") -> HttpResponse:
    # Those without a name are the copies that `answer_text` makes, or came from a program.
    earlier = uploads_of(place.work.student_id).exclude(name="").order_by("-created_at")
    context = {
        "fault": fault,
        "paste": paste,
        "earlier": earlier[:EARLIER_FILES],
        "most_bytes": MOST_BYTES,
        "most_megabytes": MOST_BYTES // MEGABYTE,
        "too_large": TOO_LARGE,
    }
    return _page(request, place, "upload", context, status=422 if fault else 200)


def _page(
    request: HttpRequest, place: Place, name: str, context: dict[str, object], status: int = 200
) -> HttpResponse:
    common = {"place": place, "instructions": place.question.instructions(page_language())}
    return render(request, f"curves/{name}.html", common | context, status=status)


@never_cache
@require_safe
@login_required
def submitted_file(request: HttpRequest, pk: int, name: str) -> HttpResponse:
    """For the student who submitted it, and for the course's instructors."""
    user = user_of(request)
    theirs = Q(problem__in=own_problems(user)) | Q(
        problem__item__problem_set__course__in=courses_staffed(user)
    )
    submission = get_object_or_404(Submission.objects.filter(theirs), pk=pk)
    place_in(submission.problem, name)
    if not (answer := submission.answers.get(name)):
        raise Http404
    file_name, content = file_sent(answer, submission.problem.student_id, name)
    disposition = content_disposition_header(as_attachment=True, filename=file_name)
    return HttpResponse(content, "application/octet-stream", headers={"Content-Disposition": disposition})
