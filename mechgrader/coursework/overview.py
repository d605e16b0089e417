"""A student's courses and problem sets, with their progress, for the home page."""

from collections import defaultdict
from dataclasses import dataclass

from exercises.store.models import ExerciseVersion
from mechgrader.accounts.models import User
from mechgrader.courses.models import Course
from mechgrader.courses.queries import courses_taken
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.practice import practice_versions
from mechgrader.coursework.queries import own_problems, sets_taken
from mechgrader.coursework.standing import Standing, standing_of


@dataclass(frozen=True)
class SetOverview:
    problem_set: ProblemSet
    standings: list[Standing]  # Empty until the set opens.

    @property
    def submitted(self) -> int:
        return sum(bool(standing.attempts) for standing in self.standings)

    @property
    def points_earned(self) -> float | None:
        earned = [s.points_earned for s in self.standings if s.points_earned is not None]
        return sum(earned) if earned else None

    @property
    def points_possible(self) -> float:
        return float(sum(standing.problem.item.points for standing in self.standings))


@dataclass(frozen=True)
class CourseOverview:
    course: Course
    sets: list[SetOverview]
    practice: list[ExerciseVersion]


def overview_for(student: User) -> list[CourseOverview]:
    """In each course: the open sets, soonest due first, then those to come, then the closed ones."""
    standings = defaultdict(list)
    for problem in own_problems(student):
        standings[problem.item.problem_set_id].append(standing_of(problem))
    sets = defaultdict(list)
    for problem_set in sorted(sets_taken(student), key=lambda s: (s.has_closed(), not s.has_opened())):
        sets[problem_set.course_id].append(SetOverview(problem_set, standings[problem_set.pk]))
    return [
        CourseOverview(course, sets[course.pk], practice_versions(course))
        for course in courses_taken(student)
    ]
