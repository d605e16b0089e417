"""A student's courses and problem sets, with their progress, for the home page."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from django.utils import timezone

from exercises.store.models import ExerciseVersion
from mechgrader.accounts.models import User
from mechgrader.courses.models import Course
from mechgrader.courses.queries import courses_taken
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.practice import practice_versions
from mechgrader.coursework.queries import assigned_problems, sets_taken
from mechgrader.coursework.standing import Standing, standing_of
from mechgrader.timing.expiry import submit_expired_of
from mechgrader.timing.schedule import Schedule, schedule_of, with_schedules


@dataclass(frozen=True)
class SetOverview:
    schedule: Schedule
    assigned: list[Standing]  # Empty until the set opens.

    @property
    def problem_set(self) -> ProblemSet:
        return self.schedule.problem_set

    @property
    def standings(self) -> list[Standing]:
        """Those that may be listed: of a timed set that was not started, only what was answered on paper."""
        return [standing for standing in self.assigned if standing.ready or not self.schedule.unstarted]

    @property
    def submitted(self) -> int:
        return sum(bool(standing.attempts) for standing in self.assigned)

    @property
    def points_earned(self) -> float | None:
        earned = [s.points_earned for s in self.assigned if s.points_earned is not None]
        return sum(earned) if earned else None

    @property
    def points_possible(self) -> float:
        return float(sum(standing.problem.item.points for standing in self.assigned))


@dataclass(frozen=True)
class CourseOverview:
    course: Course
    sets: list[SetOverview]
    practice: list[ExerciseVersion]


def set_overviews(student: User, problem_sets: Iterable[ProblemSet]) -> list[SetOverview]:
    submit_expired_of(student)
    problem_sets, student, now = list(problem_sets), with_schedules(student), timezone.now()
    standings = defaultdict(list)
    for problem in assigned_problems(student).filter(item__problem_set__in=problem_sets):
        standings[problem.item.problem_set_id].append(standing_of(problem, now))
    return [SetOverview(schedule_of(each, student, now), standings[each.pk]) for each in problem_sets]


def overview_for(student: User) -> list[CourseOverview]:
    """In each course: the open sets, soonest due first, then those to come, then the closed ones."""
    courses = list(courses_taken(student))
    sets = defaultdict(list)
    for entry in sorted(set_overviews(student, sets_taken(student)) if courses else (), key=_urgency):
        sets[entry.problem_set.course_id].append(entry)
    return [CourseOverview(course, sets[course.pk], practice_versions(course, student)) for course in courses]


def _urgency(entry: SetOverview) -> tuple[bool, bool, float]:
    schedule, due_at = entry.schedule, entry.schedule.terms.due_at
    return schedule.closed, not schedule.opened, due_at.timestamp() if due_at else math.inf
