"""One page of a gradebook, as its template needs it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from django.core.paginator import Paginator
from django.http import QueryDict
from django.urls import reverse

from mechgrader.coursework.scores import Cell
from mechgrader.reports.gradebook import FLAGS, Entry, Flag, Gradebook, flags_of

PAGE_SIZE = 50
_ASCENDING_FIRST = ("name", "student_number")


@dataclass(frozen=True)
class Sorter:
    """A column's header."""

    key: str
    address: str
    direction: str  # For aria-sort; empty unless the table is sorted by this column.


@dataclass(frozen=True)
class Box:
    cell: Cell
    address: str
    flags: list[Flag]


def grid_of(book: Gradebook, query: QueryDict) -> dict[str, Any]:
    """An address that names a column or a page that has since gone still shows the table."""
    search, flag, sort = query.get("search", ""), query.get("flag", ""), query.get("sort", "")
    flag = flag if flag in [each.name for each in FLAGS] else ""
    sort = sort if sort.removeprefix("-") in book.orders else "name"
    entries = book.select(search=search, flag=flag, sort=sort)
    page = Paginator(entries, PAGE_SIZE).get_page(query.get("page"))
    kept = {name: value for name, value in (("search", search), ("flag", flag)) if value}

    def sorter(key: str) -> Sorter:
        direction = {key: "ascending", f"-{key}": "descending"}.get(sort, "")
        descend = direction == "ascending" if direction else key not in _ASCENDING_FIRST
        return Sorter(key, f"?{urlencode(kept | {'sort': '-' * descend + key})}#by-{key}", direction)

    return {
        "book": book,
        "search": search,
        "flag": flag,
        "sort": sort,
        "flags": FLAGS,
        "page": page,
        "page_address": f"?{urlencode(kept | {'sort': sort})}&page=",
        "has_numbers": any(entry.student_number for entry in book.entries),
        "has_pools": any(item.item_pool_id for table in book.tables for item in table.items),
        "by": {key: sorter(key) for key in ("name", "student_number", "total")},
        "groups": [
            (table, [(i, sorter(f"item-{i.pk}")) for i in table.items], sorter(f"set-{table.problem_set.pk}"))
            for table in book.tables
        ],
        "lines": [(entry, list(_parts(book, entry))) for entry in page],
    }


def _parts(book: Gradebook, entry: Entry) -> Iterator[tuple[str, list[Box], float]]:
    """For each set: the address of the student's work, their cells and their points."""
    for table, row in zip(book.tables, entry.rows, strict=True):
        address = reverse("student-work", args=[table.problem_set.pk, entry.student.pk])
        boxes = [
            Box(cell, f"{address}#problem-{item.position}", flags_of(cell))
            for item, cell in zip(table.items, row.cells, strict=True)
        ]
        yield address, boxes, row.points
