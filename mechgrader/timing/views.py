"""The student's Start page and clock, and the instructor's extensions."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from mechgrader.courses.queries import students_of
from mechgrader.coursework.queries import assigned_problems, sets_taken, sets_taught
from mechgrader.pages.access import action, page_language, user_of
from mechgrader.pages.forms import errors_shown_on, posted
from mechgrader.refusals import RefusedError
from mechgrader.timing.expiry import submit_expired_of
from mechgrader.timing.extensions import extensions_in, grant_extensions, remove_extension
from mechgrader.timing.forms import ExtensionForm
from mechgrader.timing.schedule import Schedule, schedule_of, solutions_wait_until
from mechgrader.timing.starting import start_clock


def _own_schedule(request: HttpRequest, pk: int) -> Schedule:
    student = user_of(request)
    problem_set = get_object_or_404(sets_taken(student), pk=pk)
    submit_expired_of(student)
    return schedule_of(problem_set, student)


@never_cache
@login_required
def start(request: HttpRequest, pk: int) -> HttpResponse:
    schedule, student = _own_schedule(request, pk), user_of(request)
    problem_set = schedule.problem_set
    if request.method == "POST":
        try:
            start_clock(problem_set=problem_set, student=student, language=page_language())
        except RefusedError as error:
            if error.code == "not_ready":  # The page itself gives any other cause.
                messages.warning(request, error.message)
        return redirect("start-set", pk)
    problem_ids = list(assigned_problems(student).filter(item__problem_set=pk).values_list("pk", flat=True))
    if schedule.refusal is None:
        return redirect("problem", problem_ids[0]) if problem_ids else redirect("home")
    context = {
        "course": problem_set.course,
        "problem_set": problem_set,
        "schedule": schedule,
        "problems": len(problem_ids),
    }
    return render(request, "timing/start.html", context)


@never_cache
@require_safe
def clock(request: HttpRequest, pk: int) -> HttpResponse:
    if not request.user.is_authenticated:
        return HttpResponse(status=403)
    schedule = _own_schedule(request, pk)
    return JsonResponse({"running": schedule.running, **schedule.for_script})


@never_cache
@login_required
def extensions(request: HttpRequest, pk: int) -> HttpResponse:
    problem_set = get_object_or_404(sets_taught(user_of(request)), pk=pk)
    with timezone.override(problem_set.course.zone):
        form = ExtensionForm(posted(request), problem_set)
        if form.is_valid():
            with errors_shown_on(form):
                ids = set(form.cleaned_data["students"])
                grant_extensions(problem_set=problem_set, student_ids=ids, by=user_of(request), **form.grant)
                text = ngettext(
                    "The extension is saved for %(count)d student.",
                    "The extension is saved for %(count)d students.",
                    len(ids),
                )
                messages.success(request, text % {"count": len(ids)})
                return redirect("set-extensions", pk)
        chosen = set(request.POST.getlist("students"))
        solution_date = solutions_wait_until(problem_set)
        held_back = (
            solution_date and solution_date > timezone.now() and problem_set.solution_release != "never"
        )
        context = {
            "course": problem_set.course,
            "problem_set": problem_set,
            "form": form,
            "granted": extensions_in(problem_set),
            "students": [(each, str(each.pk) in chosen) for each in students_of(problem_set.course)],
            "solution_date": solution_date if held_back else None,
        }
        return render(request, "timing/extensions.html", context)


@action
def remove(request: HttpRequest, pk: int, student_pk: int) -> HttpResponse:
    problem_set = get_object_or_404(sets_taught(user_of(request)), pk=pk)
    if remove_extension(problem_set=problem_set, student_id=student_pk):
        messages.success(request, _("The extension is removed. The set’s own dates and limits apply again."))
    return redirect("set-extensions", pk)
