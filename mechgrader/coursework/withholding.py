"""The exercises that a student's sets keep out of practice and the explorer, by that student's own dates."""

from django.db.models import Q
from django.utils import timezone

from mechgrader.accounts.models import User
from mechgrader.courses.queries import courses_taken
from mechgrader.coursework.models import Item
from mechgrader.timing.schedule import schedule_of, with_schedules


def withheld_exercises(student: User, *, by: Q) -> set[str]:
    """The slugs in their open sets that `by` (a filter of items) picks, and in timed ones not yet started.

    No course can lift what another one withholds.
    """
    opened = Item.objects.filter(
        problem_set__course__in=courses_taken(student), problem_set__opens_at__lte=timezone.now()
    ).select_related("version", "problem_set__course")
    picked, timed = list(opened.filter(by)), list(opened.exclude(problem_set__time_limit=None))
    if not picked and not timed:
        return set()
    student = with_schedules(student)
    unstarted = [item for item in timed if schedule_of(item.problem_set, student).unstarted]
    items = [item for item in picked + unstarted if not schedule_of(item.problem_set, student).closed]
    # An instructor's own version of a built-in exercise has another slug, and the same schematic.
    copied = {item.exercise.schematic for item in items if item.version.owner_id}
    return {item.version.slug for item in items} | copied


def withheld_from_practice(student: User) -> set[str]:
    return withheld_exercises(student, by=Q(problem_set__practice_enabled=False))
