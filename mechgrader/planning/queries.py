"""Items and pools as one user may reach them. Pass these to `get_object_or_404`."""

from django.db.models import QuerySet

from mechgrader.accounts.models import User
from mechgrader.courses.queries import courses_staffed, courses_taught
from mechgrader.coursework.models import Item, ItemPool


def items_taught(user: User) -> QuerySet[Item]:
    return _items().filter(problem_set__course__in=courses_taught(user))


def items_staffed(user: User) -> QuerySet[Item]:
    return _items().filter(problem_set__course__in=courses_staffed(user))


def pools_taught(user: User) -> QuerySet[ItemPool]:
    return ItemPool.objects.filter(problem_set__course__in=courses_taught(user))


def _items() -> QuerySet[Item]:
    return Item.objects.select_related("problem_set__course", "version")
