"""The items and the pools of a set."""

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrader.api.access import caller
from mechgrader.api.base import LANGUAGE_PARAMETER, failures
from mechgrader.coursework import items
from mechgrader.coursework.item_draws import cautions_on, possible_variants
from mechgrader.coursework.item_pools import Pooling, dissolve_pool, make_pool
from mechgrader.coursework.models import Item
from mechgrader.coursework.queries import sets_taught
from mechgrader.coursework.withdrawing import has_work
from mechgrader.planning.api import shapes
from mechgrader.planning.api.base import (
    DISCARD_DRAFTS,
    WORK_AT_STAKE,
    PlanningView,
    choice_of,
    describe_item,
    describe_set,
    discards_drafts,
    read,
)
from mechgrader.planning.queries import items_staffed, items_taught, pools_taught


class ItemView(PlanningView):
    def reply(self, item: Item, status: int = 200) -> Response:
        checks = {
            "warnings": cautions_on(item),
            "possible_variants": possible_variants(item),
            "has_submissions": has_work([item]),
        }
        return Response(describe_item(item, caller(self.request), self.language) | checks, status=status)


class SetItems(ItemView):
    @extend_schema(
        operation_id="add_item",
        request=shapes.NewItem,
        responses={201: shapes.CheckedItem, **failures(404, 413)},
    )
    def post(self, request: Request, id: int) -> Response:
        """Add an exercise at the end of a set, for every student."""
        problem_set = get_object_or_404(sets_taught(caller(request)), pk=id)
        choice = choice_of(read(shapes.NewItem, request), caller(request))
        [item] = items.add_items(problem_set=problem_set, exercises=[choice])
        return self.reply(item, status=201)


class ItemDetail(ItemView):
    @extend_schema(
        operation_id="get_item",
        parameters=[LANGUAGE_PARAMETER],
        responses={200: shapes.CheckedItem, **failures(404)},
    )
    def get(self, request: Request, id: int) -> Response:
        """An item, with warnings where its tolerances or ranges are unfair."""
        return self.reply(get_object_or_404(items_staffed(caller(request)), pk=id))

    @extend_schema(
        operation_id="change_item",
        parameters=[LANGUAGE_PARAMETER],
        request=shapes.ItemChanges,
        responses={200: shapes.CheckedItem, **WORK_AT_STAKE, **failures(404, 413)},
    )
    def patch(self, request: Request, id: int) -> Response:
        """Replace the fields that are given.

        Other questions or ranges draw everyone's numbers again. Once there are submissions, other questions
        are refused, and other ranges are only for students who have no numbers yet.
        """
        item = get_object_or_404(items_taught(caller(request)), pk=id)
        items.change_item(item, **read(shapes.ItemChanges, request))
        return self.reply(item)

    @extend_schema(
        operation_id="remove_item",
        parameters=[DISCARD_DRAFTS],
        responses={204: None, **WORK_AT_STAKE, **failures(404)},
    )
    def delete(self, request: Request, id: int) -> Response:
        """Remove an item that has no submission and no override."""
        item = get_object_or_404(items_taught(caller(request)), pk=id)
        items.remove_item(item, discard_drafts=discards_drafts(request))
        return Response(status=204)


class ItemRedraw(ItemView):
    @extend_schema(
        operation_id="redraw_item",
        request=shapes.Redrawing,
        responses={200: shapes.CheckedItem, **WORK_AT_STAKE, **failures(404, 413)},
    )
    def post(self, request: Request, id: int) -> Response:
        """Give new numbers, as new problems, to everyone who has the item."""
        item = get_object_or_404(items_taught(caller(request)), pk=id)
        items.redraw_item(item, **read(shapes.Redrawing, request))
        return self.reply(item)


class SetPools(PlanningView):
    @extend_schema(
        operation_id="make_pool",
        request=shapes.NewPool,
        responses={201: shapes.SetInFull, **WORK_AT_STAKE, **failures(404, 413)},
    )
    def post(self, request: Request, id: int) -> Response:
        """Make a pool of some of a set's items, and deal them anew."""
        problem_set = get_object_or_404(sets_taught(caller(request)), pk=id)
        asked = read(shapes.NewPool, request)
        discard_drafts = asked.pop("discard_drafts", False)
        make_pool(problem_set=problem_set, pooling=Pooling(**asked), discard_drafts=discard_drafts)
        return Response(describe_set(problem_set, caller(request), self.language), status=201)


class PoolDetail(PlanningView):
    @extend_schema(operation_id="end_pool", responses={204: None, **failures(404)})
    def delete(self, request: Request, id: int) -> Response:
        """End a pool. Its items stay, and every student gets them all."""
        dissolve_pool(get_object_or_404(pools_taught(caller(request)), pk=id))
        return Response(status=204)
