"""Typing in one sheet."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from exercises.definition.model import Step, step_of
from exercises.definition.questions import Question
from exercises.language import Text
from exercises.printing.contents import question_letters
from exercises.quantities.mathml import to_mathml
from mechgrader.coursework.models import Grade, ProblemSet
from mechgrader.coursework.typed import for_fields
from mechgrader.coursework.views.problem_sets import staffed_set
from mechgrader.coursework.views.sheet import posted_answers
from mechgrader.pages.access import page_language, user_of
from mechgrader.pages.templatetags.pages import percent
from mechgrader.paper.entries import Entry, Place, changed_meanwhile, places_on, plan_entry, record_entries
from mechgrader.paper.forms import SheetForm
from mechgrader.paper.sheets import Directory, Holder
from mechgrader.refusals import RefusedError


@dataclass(frozen=True)
class Field:
    name: str  # With the problem's id, since two exercises may ask the same.
    letter: str
    label: str
    kind: str
    symbol_html: str
    unit: str
    text: str
    recorded: str
    fault: Text | None
    extra: Question | None
    instructions: str


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def enter(request: HttpRequest, pk: int) -> HttpResponse:
    problem_set = staffed_set(request, pk)
    form = SheetForm(request.GET if "sheet" in request.GET else None, focused=True)
    context = {"problem_set": problem_set, "course": problem_set.course}
    if form.is_valid():
        try:
            holder = Directory(problem_set).search(form.cleaned_data["sheet"])
        except RefusedError as error:
            form.add_error("sheet", error.message)
        else:
            return _sheet(request, problem_set, holder)
    return render(request, "paper/find.html", {**context, "form": form})


def _sheet(request: HttpRequest, problem_set: ProblemSet, holder: Holder) -> HttpResponse:
    places = places_on(problem_set, holder)
    typed = posted_answers(request.POST) if request.method == "POST" else {}
    given = [_given(place, typed) for place in places]
    fault, doubts = "", ""
    if request.method == "POST":
        try:
            entries = [plan_entry(*pair, page_language()) for pair in zip(places, given, strict=True)]
            _check_is_as_shown(entries, request.POST)
            doubts = _doubts(entries)
            if doubts in ("", request.POST.get("accepted")):
                _record(request, problem_set, holder, entries)
                return redirect("paper-entry", problem_set.pk)
        except RefusedError as error:
            fault = error.message
    context = {
        "problem_set": problem_set,
        "course": problem_set.course,
        "holder": holder,
        "problems": [(place, _fields(place, answers)) for place, answers in zip(places, given, strict=True)],
        "is_correction": any(place.last for place in places),
        "fault": fault,
        "doubts": doubts,
    }
    return render(request, "paper/enter.html", context)


def _given(place: Place, typed: dict[str, str]) -> dict[str, str]:
    """What the fields hold, but for those that show an earlier entry as it is."""
    shown = for_fields(place.last.answers) if place.last else {}
    names = [name for name, question in place.exercise.asked.items() if question.kind != "curve"]
    texts = {name: typed.get(f"{place.problem_id}_{name}") for name in names}
    return {name: text for name, text in texts.items() if text is not None and text != shown.get(name)}


def _check_is_as_shown(entries: Sequence[Entry], data: QueryDict) -> None:
    """A form that was left open, or is sent again, must not undo a later correction."""
    shown = {name.removeprefix("after-"): value for name, value in data.items() if name.startswith("after-")}
    now = {str(entry.place.problem_id): entry for entry in entries}
    if shown.keys() != now.keys() or any(
        entry.is_due and shown[key] != str(entry.place.last_id) for key, entry in now.items()
    ):
        raise changed_meanwhile()


def _doubts(entries: Sequence[Entry]) -> str:
    """A token for exactly these unreadable answers: accepting them accepts no other."""
    unreadable = [
        (entry.place.problem_id, name, entry.answers[name])
        for entry in entries
        if entry.is_due
        for name in entry.unreadable
    ]
    return hashlib.sha256(ascii(unreadable).encode()).hexdigest() if unreadable else ""


def _record(request: HttpRequest, problem_set: ProblemSet, holder: Holder, entries: Sequence[Entry]) -> None:
    if all(entry.change == "blank" for entry in entries):
        raise RefusedError("blank_answers", _("Type at least one answer."))
    recorded = record_entries(problem_set=problem_set, entries=entries, by=user_of(request))
    numbers = {entry.place.problem_id: entry.place.number for entry in entries}
    grades = Grade.objects.filter(submission__in=recorded).order_by("submission__problem__item__position")
    scores = [
        _("exercise %(number)d, %(score)s") % {"number": numbers[problem_id], "score": percent(score)}
        for problem_id, score in grades.values_list("submission__problem", "score")
    ]
    names = {"name": holder.enrolment.user.display_name, "scores": "; ".join(scores)}
    if len(scores) < len(recorded):
        message = _("The answers of %(name)s are saved, but marking failed through a fault of ours.")
        messages.error(request, message % names)
    elif recorded:
        messages.success(request, _("Recorded for %(name)s: %(scores)s.") % names)
    else:
        messages.info(request, _("These answers of %(name)s were already recorded.") % names)


def _fields(place: Place, given: dict[str, str]) -> list[Field]:
    language, letters = page_language(), question_letters(place.exercise)
    recorded = for_fields(place.last.answers) if place.last else {}
    texts = recorded | for_fields(given)
    faults = plan_entry(place, given, language).unreadable if place.is_ready else {}

    def field(name: str, question: Step | Question) -> Field:
        step, extra = step_of(question), question if isinstance(question, Question) else None
        return Field(
            name=f"{place.problem_id}_{name}",
            letter=letters[name],
            label=question.label[language],
            kind=question.kind,
            symbol_html=to_mathml(step.symbol) if step and step.symbol else "",
            unit=step.unit.pretty(language) if step and not place.rules.units_required else "",
            text=texts.get(name, ""),
            recorded=recorded.get(name, ""),
            fault=faults.get(name),
            extra=extra,
            instructions=_("Copy the student’s arrows as they are drawn.") if extra else "",
        )

    return [field(*pair) for pair in place.exercise.asked.items()]
