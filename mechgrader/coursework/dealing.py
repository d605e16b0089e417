"""Giving students their problems. Callers hold the course's lock, so that nobody is dealt twice."""

import random
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from django.db import transaction
from django.db.models import Count

from exercises.store.copies import insert_copies
from exercises.store.variants import order_in_bulk
from mechgrader.accounts.models import User
from mechgrader.courses.models import Course
from mechgrader.courses.queries import students_of
from mechgrader.courses.services import lock_course
from mechgrader.coursework.models import Item, Problem, ProblemSet

FEW_STUDENTS = 500


@transaction.atomic
def assign_to_newcomers(course: Course, student_ids: Iterable[int]) -> None:
    """Give these students whatever they lack, in closed sets too: the instructor may yet move their dates."""
    lock_course(course)
    items = Item.objects.filter(problem_set__course=course).select_related("version", "item_pool")
    deal(course, list(items), student_ids)


def assign_to_newcomer(*, course: Course, student: User, **_signal: object) -> None:
    assign_to_newcomers(course, [student.pk])


def deal_set(problem_set: ProblemSet) -> None:
    course, items = problem_set.course, problem_set.items.select_related("version", "item_pool")
    deal(course, list(items), students_of(course).values_list("pk", flat=True))


def deal(course: Course, items: Sequence[Item], student_ids: Iterable[int]) -> None:
    """Make the problems that the students lack. `items` holds each of its pools whole."""
    students = list(dict.fromkeys(student_ids))
    held = _held(items, students)
    pools = defaultdict(list)
    owed = defaultdict(list)
    for item in items:
        if item.item_pool:
            pools[item.item_pool].append(item)
        elif lacking := [student for student in students if (item.pk, student) not in held]:
            owed[item] = lacking
    for pool, members in pools.items():
        for item, student in _drawn(members, pool.draw, students, held, _uses(course, members)):
            owed[item].append(student)
    make_problems(course, owed)


def make_problems(course: Course, owed: Mapping[Item, Sequence[int]]) -> None:
    """For each item, give each of its students a problem with a new variant."""
    orders = [(item.order, len(students)) for item, students in owed.items()]
    rows = [
        (item.pk, student, variant)
        for item, variants in zip(owed, order_in_bulk(pool=course.pool, orders=orders), strict=True)
        for student, variant in zip(owed[item], variants, strict=True)
    ]
    insert_copies(Problem(), ["item", "student", "variant"], rows)


def _held(items: Sequence[Item], students: Sequence[int]) -> set[tuple[int, int]]:
    problems = Problem.objects.filter(item__in=items)
    if len(students) <= FEW_STUDENTS:
        problems = problems.filter(student__in=students)
    return set(problems.values_list("item_id", "student_id"))


def _uses(course: Course, items: Sequence[Item]) -> Counter[int]:
    problems = Problem.objects.filter(item__in=items, student__in=students_of(course))
    return Counter(dict(problems.values_list("item_id").annotate(Count("pk"))))


def _drawn(
    members: Sequence[Item],
    draw: int,
    students: Sequence[int],
    held: Collection[tuple[int, int]],
    uses: Counter[int],
) -> Iterator[tuple[Item, int]]:
    """Each student gets the items used least so far, with ties and the students' turns left to chance."""
    for student in random.sample(students, len(students)):
        free = [item for item in members if (item.pk, student) not in held]
        lacking = max(0, draw - (len(members) - len(free)))
        for item in sorted(free, key=lambda item: (uses[item.pk], random.random()))[:lacking]:
            uses[item.pk] += 1
            yield item, student
