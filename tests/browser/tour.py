"""Every kind of page, with work on it, for tests that look at them all."""

from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from exercises.catalog import builtin_slugs
from mechgrader.coursework.practice import save_practice, start_practice
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.submitting import submit
from tests.support.coursework import close, right_answers, solve_all, wrong_answers


def tour(*, course, instructor, student, make_set):
    """Paths by name, for each of None (a visitor), the student and the instructor."""
    past = make_set(title="Week 1: torque, screws and brakes", exercises=builtin_slugs())
    done = list(own_problems(student))
    for problem in done:
        submit(problem=problem, answers=wrong_answers(problem))
        submit(problem=problem, answers={**right_answers(problem), **wrong_answers(problem)})
    close(past)
    current = make_set(title="Week 2: exam practice", exercises=builtin_slugs())
    make_set(title="Week 3", opens_at=timezone.now() + timedelta(days=2))
    to_do = list(own_problems(student).filter(item__problem_set=current))
    submit(problem=to_do[0], answers=wrong_answers(to_do[0]))
    practice = start_practice(course=course, student=student, slug="screw-jack")
    solve_all()
    save_practice(practice=practice, answers={**wrong_answers(practice), "power": "3 kg"})
    return {
        None: {
            "sign-in": reverse("sign-in"),
            "join": reverse("join", args=[course.join_code]),
            "bad-link": reverse("join", args=["nothing"]),
            "not-found": "/nothing/",
        },
        student: {
            "sets": reverse("home"),
            "account": reverse("account"),
            "closed": reverse("problem", args=[done[0].pk]),
            "practice": reverse("practice", args=[practice.pk]) + "?checked",
            **{f"problem-{p.exercise.slug}": reverse("problem", args=[p.pk]) for p in to_do},
            **{f"solution-{p.exercise.slug}": reverse("problem-solution", args=[p.pk]) for p in done},
        },
        instructor: {
            "courses": reverse("home"),
            "new-course": reverse("new-course"),
            "course": reverse("course", args=[course.pk]),
            "catalog": reverse("catalog"),
            "preview": reverse("exercise", args=["screw-jack"]),
            "explorers": reverse("explorers"),
            **{f"explorer-{slug}": reverse("explorer", args=[slug]) for slug in builtin_slugs()},
            "study": reverse("explorer", args=["drive-torque"]) + "?study-of=first_law",
            "new-set": reverse("new-set", args=[course.pk]),
            "edit-set": reverse("edit-set", args=[past.pk]),
            "scores": reverse("set", args=[past.pk]),
            "work": reverse("student-work", args=[past.pk, student.pk]),
        },
    }
