"""A term of random events. After each, every page, file and reply has the points that a ledger works out."""

import random
from dataclasses import dataclass, field
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from math import floor

import pytest
from django.urls import reverse
from django.utils import timezone

from exercises.store.models import Variant
from mechgrader.accounts.models import User
from mechgrader.courses.services import join_course
from mechgrader.coursework.item_pools import Pooling
from mechgrader.coursework.models import Extension, Problem, Submission
from mechgrader.coursework.problem_sets import Choice, update_item
from mechgrader.coursework.submitting import submit
from tests.mechgrader.pages.reading import read
from tests.mechgrader.reports.steps import csv_rows, drop, table_at, xlsx_rows
from tests.support.authoring import publish_as, published
from tests.support.coursework import change
from tests.support.jobs import run_jobs

# No answer follows from another, and the area is at first four times what it should be.
PLATE = """
format = 1
slug = "plate"
[parameters]
side = { symbol = "a", worked = "2 m", draw = { from = 1, to = 900, step = 1 } }
[steps]
rim  = { symbol = "p", unit = "m", formula = "4 * side", ask = true }
area = { symbol = "A", unit = "m^2", formula = "4 * side * side", ask = true }
[en]
title = "Plate"
statement = "A square plate has a side of {{side}}."
parameters = { side = "Side" }
steps = { rim = { label = "Rim" }, area = { label = "Area" } }
"""
WORTH = {1: 5, 2: 7, 3: 7}  # The last two are a pool.


@dataclass
class Attempt:
    rim: float  # Each over the true value.
    area: float
    days_late: int
    scores: list[Fraction]  # The last counts.


@dataclass
class Ledger:
    last_counts: bool
    tolerance: float = 0.02  # Of the rim.
    weight: int = 1  # Of the rim.
    area: int = 4  # The reference over the true value.
    attempts: dict = field(default_factory=dict)  # These two by problem.
    overrides: dict = field(default_factory=dict)
    extended: set = field(default_factory=set)

    def mark(self, attempt):
        right = self.weight * (abs(attempt.rim - 1) < self.tolerance) + (attempt.area == self.area)
        return Fraction(right, self.weight + 1)

    def points(self, problem):
        if problem.pk in self.overrides:
            return self.overrides[problem.pk]
        scores = []
        for each in self.attempts.get(problem.pk, ()):
            late = each.days_late and problem.student_id not in self.extended
            scores.append(each.scores[-1] * (Fraction(90 - 15 * each.days_late, 100) if late else 1))
        if not scores:
            return None
        return WORTH[problem.item.position] * (scores[-1] if self.last_counts else max(scores))


def written(points):
    """To the hundredth, and a half goes up."""
    return f"{floor(100 * (points or 0) + Fraction(1, 2)) / 100:g}"


class Term:
    def __init__(self, seed, problem_set, own, instructor, api):
        self.dice, self.set, self.own, self.instructor = random.Random(seed), problem_set, own, instructor
        self.call = lambda route, body=None: api(instructor, f"sets/{problem_set.pk}/{route}", body).json()
        self.ledger = Ledger(last_counts=problem_set.scoring == "last")
        self.days_late, self.regrades, self.published_area = 0, [], 4

    def problems(self):
        problems = Problem.objects.filter(student__enrolments__dropped_at=None)
        return list(
            problems.select_related("item", "student").order_by("student__username", "item__position")
        )

    def send(self):
        for problem in self.dice.sample(self.problems(), 3):
            rim, area = self.dice.choice([1, 1.015, 1.04, 1.3]), self.dice.choice([1, 4, 7])
            side = Variant.objects.get(pk=problem.variant_id).solved().values["side"]
            answers = {"rim": f"{4 * side * rim:.2f} m", "area": f"{side * side * area:.0f} m^2"}
            sent = submit(problem=problem, answers=answers)
            moment = self.set.due_at + timedelta(days=self.days_late, hours=-12)
            Submission.objects.filter(pk=sent.id).update(submitted_at=moment)
            attempt = Attempt(rim, area, self.days_late, [])
            attempt.scores.append(self.ledger.mark(attempt))
            self.ledger.attempts.setdefault(problem.pk, []).append(attempt)

    def override(self):
        problem = self.dice.choice(self.problems())
        points = (
            None if self.ledger.overrides.pop(problem.pk, None) is not None else self.dice.choice([0, 3.5])
        )
        self.call(f"problems/{problem.pk}/overrides/", {"points": points, "reason": "Placeholder"})
        if points is not None:
            self.ledger.overrides[problem.pk] = Fraction(points)

    def extend(self):
        student = self.dice.choice(self.problems()).student
        due_at = self.set.due_at + timedelta(days=5)
        Extension.objects.get_or_create(problem_set=self.set, student=student, due_at=due_at)
        self.ledger.extended.add(student.pk)

    def regrade(self, *, moves=False):
        ledger, never_lower = self.ledger, self.dice.random() < 0.4
        percent, ledger.weight = self.dice.choice([1, 2, 5]), self.dice.choice([1, 3, 7])
        ledger.tolerance = percent / 100
        for item in self.set.items.all():
            update_item(item, tolerances={"rim": f"{percent}%"}, weights={"rim": ledger.weight})
        if moves:
            self.published_area = 1 if self.published_area == 4 else 4
            source = PLATE.replace("4 * side * side", f"{self.published_area} * side * side")
            publish_as(self.own, f"{source}# {self.dice.random()}", accept_faults=True)
        items = [{"id": item.pk, "exercise": "plate" if moves else None} for item in self.set.items.all()]
        regrade = self.call("regrades/", {"items": items})["id"]
        run_jobs()
        self.send()  # Between the preview and the commit.
        self.call(f"regrades/{regrade}/apply/", {"never_lower": never_lower})
        run_jobs()
        marked = [each for listed in ledger.attempts.values() for each in listed]
        self.regrades.append((regrade, ledger.area, moves, marked))
        ledger.area = self.published_area if moves else ledger.area
        for each in marked:
            each.scores.append(max(ledger.mark(each), each.scores[-1] if never_lower else 0))

    def correct(self):
        self.regrade(moves=True)

    def undo(self):
        regrade, self.ledger.area, moved, marked = self.regrades.pop()
        self.call(f"regrades/{regrade}/undo/", {})
        run_jobs()
        for each in (each for listed in self.ledger.attempts.values() for each in listed):
            if any(each is other for other in marked):
                each.scores.pop()
            elif moved:
                each.scores[-1] = self.ledger.mark(each)

    def check(self, visit, api):
        by_student = {}
        for problem in self.problems():
            by_student.setdefault(problem.student, {})[problem] = self.ledger.points(problem)
        totals = [sum(points or 0 for points in each.values()) for each in by_student.values()]
        shown = [written(total) for total in totals]
        replied = [row["points"] for row in self.call("gradebook/")["results"]]
        assert replied == pytest.approx([float(total) for total in totals])
        staff = visit(self.instructor)
        assert [row[-1] for row in table_at(staff, "gradebook", self.set.course_id)] == shown

        def file(form):
            return staff.get(reverse("set-export-file", args=[self.set.pk, form])).content

        assert [f"{row[9]:g}" for row in xlsx_rows(file("xlsx"))[1:]] == shown
        assert [row[9].replace(",", ".") for row in csv_rows(file("csv-it"), ";")[1:]] == shown
        marked = [any(points is not None for points in each.values()) for each in by_student.values()]
        for rows, nothing in (
            (csv_rows(file("moodle"))[1:], "-"),
            (csv_rows(file("canvas"))[2:], ""),
            (csv_rows(file("blackboard"), "\t", "utf-16")[1:], ""),
        ):
            assert [row[-1] for row in rows] == [
                a if b else nothing for a, b in zip(shown, marked, strict=True)
            ]
        for own, row in zip(by_student.values(), csv_rows(file("csv"))[1:], strict=True):
            for problem, points in own.items():
                assert row[5 + problem.item.position] == ("" if points is None else written(points))
        student, own = self.dice.choice(list(by_student.items()))
        assert self.call(f"students/{student.pk}/")["points"] == pytest.approx(
            sum(filter(None, own.values()))
        )
        for problem, points in own.items():
            if points is not None:
                worth = WORTH[problem.item.position]
                assert api(student, f"problems/{problem.pk}/").json()["score"] == pytest.approx(
                    points / worth
                )
                assert f"{written(points)} of {worth}" in read(visit(student), "problem", problem.pk).text


@pytest.mark.parametrize(("seed", "scoring"), [(0, "best"), (1, "last")])
def test_every_view_has_the_ledgers_points(seed, scoring, course, instructor, make_set, visit, api):
    students = [User.objects.create(username=f"s{number}") for number in range(3)]
    for each in students:
        join_course(course=course, user=each)
    own, now = published(instructor, PLATE, accept_faults=True), timezone.now()
    problem_set = make_set(
        exercises=[Choice("plate", Decimal(worth), version=own.versions[0]) for worth in WORTH.values()],
        pools=[Pooling(1, [2, 3])],
        scoring=scoring,
        attempts_allowed=100,
        solution_release="never",
    )
    late = {"late_until": now + timedelta(days=9), "late_penalty": 0.1, "late_penalty_per_day": 0.15}
    change(problem_set, opens_at=now - timedelta(days=9), due_at=now - timedelta(days=4), **late)
    for user in User.objects.all():
        User.objects.filter(pk=user.pk).update(email=f"{user.username}@example.org")
    term = Term(seed, problem_set, own, instructor, api)
    events = [term.send] * 3 + [term.override] * 2 + [term.extend, term.regrade, term.correct, term.correct]
    term.dice.shuffle(events)
    events = [term.send, *events, term.undo, term.send, term.undo, term.regrade, term.undo, term.undo]
    for number, event in enumerate(events):
        term.days_late = number // 5
        if number == 7:
            drop(course, students[0])
        if number == 13:
            course.enrolments.update(dropped_at=None)
        event()
        term.check(visit, api)
