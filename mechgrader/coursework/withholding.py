"""The exercises that a student's sets keep out of practice and the explorer, by that student's own dates.

No course can lift what another one withholds.
"""

from django.db.models import Q
from django.utils import timezone

from mechgrader.accounts.models import User
from mechgrader.courses.models import ExplorerAccess
from mechgrader.courses.queries import courses_taken
from mechgrader.coursework.models import Item
from mechgrader.statements import Select
from mechgrader.timing.schedule import schedule_of, with_schedules


def withheld_from_practice(student: User) -> set[str]:
    """A timed set leaves alone what other sets offer: a link that vanished would tell what is in it."""
    return _in_open_sets(student, Q(problem_set__practice_enabled=False))


_courses_with_explorer = Select(
    lambda pk: courses_taken(User(pk=pk)).exclude(explorer_access=ExplorerAccess.NEVER).values_list("pk"), int
)


def offered_explorer(student: User) -> bool:
    """Whether any course of theirs allows it at all. Every problem's page asks."""
    return bool(_courses_with_explorer(student.pk))


def withheld_from_explorer(student: User) -> set[str]:
    allowed = Q(
        problem_set__course__explorer_access=ExplorerAccess.ALWAYS, problem_set__explorer_enabled=True
    )
    unstarted = ~Q(problem_set__time_limit=None) & ~Q(problem_set__in=student.sittings.values("problem_set"))
    return _in_open_sets(student, ~allowed | unstarted)


def _in_open_sets(student: User, which: Q) -> set[str]:
    opened = Item.objects.filter(
        which, problem_set__course__in=courses_taken(student), problem_set__opens_at__lte=timezone.now()
    ).select_related("version", "problem_set__course")
    if not opened:
        return set()
    student = with_schedules(student)
    items = [item for item in opened if not schedule_of(item.problem_set, student).closed]
    # An instructor's own version of a built-in exercise has another slug, and the same schematic.
    copied = {item.exercise.schematic for item in items if item.version.owner_id}
    return {item.version.slug for item in items} | copied
