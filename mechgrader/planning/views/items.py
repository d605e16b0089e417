"""The exercises of a set: adding, changing, moving, pooling and removing them."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from mechgrader.coursework import items
from mechgrader.coursework.choice_forms import ExercisesForm
from mechgrader.coursework.item_draws import cautions_on, possible_variants
from mechgrader.coursework.item_pools import Pooling, dissolve_pool, make_pool
from mechgrader.coursework.models import Item, ProblemSet
from mechgrader.coursework.views.problem_sets import point_to_regrade, taught_set
from mechgrader.coursework.withdrawing import at_stake, has_work
from mechgrader.pages.access import action, user_of
from mechgrader.pages.forms import errors_shown_on, posted
from mechgrader.planning.forms import PoolForm
from mechgrader.planning.item_form import ItemForm
from mechgrader.planning.queries import items_taught, pools_taught
from mechgrader.refusals import RefusedError


@login_required
def add_items(request: HttpRequest, pk: int) -> HttpResponse:
    problem_set = taught_set(request, pk)
    form = ExercisesForm(posted(request), request.FILES or None, user=user_of(request))
    if form.is_valid():
        with errors_shown_on(form):
            items.add_items(problem_set=problem_set, **form.cleaned_data)
            messages.success(
                request, _("The exercises are added, and each student is getting numbers for them.")
            )
            for note in form.notes():
                messages.warning(request, note)
            return redirect("edit-set", pk)
    return _page(request, "add_items", problem_set, form=form, has_work=has_work(problem_set.items.all()))


@login_required
def edit_item(request: HttpRequest, pk: int) -> HttpResponse:
    item = _taught_item(request, pk)
    form = ItemForm(posted(request), item=item)
    if form.is_valid():
        rules = item.rules
        with errors_shown_on(form):
            if items.change_item(item, **form.cleaned_data):
                messages.success(
                    request, _("The changes are saved, and each student is getting new numbers.")
                )
            else:
                messages.success(request, _("The changes are saved. Students keep their numbers."))
            if item.rules != rules:
                point_to_regrade(request, item.problem_set, [item])
            return redirect("edit-item", pk)
    return _page(
        request,
        "item",
        item.problem_set,
        item=item,
        form=form,
        cautions=cautions_on(item),
        possible=possible_variants(item),
        has_work=has_work([item]),
        drafts=at_stake([item]),
    )


@action
def move_item(request: HttpRequest, pk: int) -> HttpResponse:
    item = _taught_item(request, pk)
    place = request.POST.get("position", "")
    with _objections_shown(request):
        items.move_item(item, position=int(place) if place.isdecimal() and len(place) < 9 else 0)
    return redirect(f"{reverse('edit-set', args=[item.problem_set_id])}#item-{pk}")


@action
def redraw_item(request: HttpRequest, pk: int) -> HttpResponse:
    item = _taught_item(request, pk)
    with _objections_shown(request):
        items.redraw_item(item, discard_drafts="discard_drafts" in request.POST)
        messages.success(request, _("Each student is getting new numbers."))
    return redirect("edit-item", pk)


@action
def remove_item(request: HttpRequest, pk: int) -> HttpResponse:
    item = _taught_item(request, pk)
    with _objections_shown(request):
        items.remove_item(item, discard_drafts="discard_drafts" in request.POST)
        messages.success(request, _("The exercise is removed."))
        return redirect("edit-set", item.problem_set_id)
    return redirect("edit-item", pk)


@login_required
def new_pool(request: HttpRequest, pk: int) -> HttpResponse:
    problem_set = taught_set(request, pk)
    free = [item for item in problem_set.items.filter(item_pool=None) if not has_work([item])]
    form = PoolForm(posted(request), items=free)
    if form.is_valid():
        chosen = form.cleaned_data
        positions = [item.position for item in free if item.pk in chosen["items"]]
        pooling = Pooling(chosen["draw"], positions, chosen["points"])
        with errors_shown_on(form):
            make_pool(problem_set=problem_set, pooling=pooling, discard_drafts=chosen["discard_drafts"])
            messages.success(request, _("The pool is made, and its exercises are dealt to the students."))
            return redirect("edit-set", pk)
    return _page(request, "pool", problem_set, form=form, enough=len(free) > 1, drafts=at_stake(free))


@action
def end_pool(request: HttpRequest, pk: int) -> HttpResponse:
    pool = get_object_or_404(pools_taught(user_of(request)), pk=pk)
    with _objections_shown(request):
        dissolve_pool(pool)
        messages.success(request, _("Every student now has all the exercises that were in the pool."))
    return redirect("edit-set", pool.problem_set_id)


def _taught_item(request: HttpRequest, pk: int) -> Item:
    return get_object_or_404(items_taught(user_of(request)), pk=pk)


def _page(request: HttpRequest, name: str, problem_set: ProblemSet, **context: object) -> HttpResponse:
    context |= {"problem_set": problem_set, "course": problem_set.course}
    return render(request, f"planning/{name}.html", context)


@contextmanager
def _objections_shown(request: HttpRequest) -> Iterator[None]:
    try:
        yield
    except RefusedError as error:
        messages.error(request, error.message)
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
