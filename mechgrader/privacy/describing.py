"""A person's data as they may see it now: nothing that a page would withhold, and nothing about others."""

from collections.abc import Iterable
from typing import Any

from django.db.models import Model

from exercises.grading.verdicts import Marks
from exercises.language import Language
from mechgrader.accounts.models import User
from mechgrader.coursework.models import Grade, Problem, Submission
from mechgrader.coursework.queries import with_standing
from mechgrader.coursework.standing import standing_of
from mechgrader.privacy.holdings import own_rows

Described = dict[str, Any]

_ACCOUNT = "username first_name last_name email email_in_doubt is_instructor is_active date_joined last_login"
# By section: the model, and those of its fields that are shown. A field that is not named here is not.
_SECTIONS = {
    "enrolments": (
        "courses.Enrolment",
        "course__name role joined_at dropped_at student_id section platform_ids listed",
    ),
    "extensions": (
        "coursework.Extension",
        "problem_set problem_set__title due_at extra_minutes extra_attempts granted_at",
    ),
    "sittings": ("timing.Sitting", "problem_set problem_set__title started_at used_before ended_at language"),
    "printed_sheets": ("paper.Sheet", "problem_set problem_set__title created_at"),
    "practice": ("coursework.Practice", "course__name variant__slug answers created_at"),
    "uploads": ("store.Upload", "id name size digest created_at"),
    "analyses": ("store.Analysis", "id upload parameters sample_rate requested_at"),
    "own_exercises": ("authoring.OwnExercise", "slug draft saved_at"),
    "tokens": ("accounts.ApiToken", "name hint scopes created_at expires_at"),
    "password_links": ("rosters.PasswordLink", "expires_at"),
    "jobs": ("jobs.Job", "kind created_at finished_at"),
}
_RENAMED = {
    "course__name": "course",
    "problem_set": "set_id",
    "problem_set__title": "set",
    "variant__slug": "exercise",
}


def describe_user(user: User, language: Language) -> Described:
    described: Described = {"account": _fields(user, _ACCOUNT.split())}
    for section, (label, names) in _SECTIONS.items():
        rows = own_rows(label, user).values(*names.split())
        described[section] = [
            {_RENAMED.get(name, name): value for name, value in row.items()} for row in rows
        ]
    problems = (_problem(each, language) for each in with_standing(own_rows("coursework.Problem", user)))
    return described | {"problems": list(filter(None, problems))}


def _problem(problem: Problem, language: Language) -> Described | None:
    """None if they do not know of it yet: which exercise it is may be secret until the set starts."""
    standing, submissions = standing_of(problem), sorted(problem.submissions.all(), key=lambda each: each.pk)
    draft = getattr(problem, "draft", None)
    if not (standing.schedule.opened and not standing.schedule.unstarted) and not (submissions or draft):
        return None
    released = standing.feedback_visible and standing.schedule.opened
    return {
        "id": problem.pk,
        "course": problem.problem_set.course.name,
        "set_id": problem.problem_set.pk,
        "set": problem.problem_set.title,
        "exercise": problem.variant.slug,
        "parameters": problem.variant.solved().parameters if standing.ready else None,
        "points": float(problem.item.points),
        "marks_withheld": not released,
        "score": standing.score if released else None,
        "solution_seen_at": problem.solution_seen_at,
        "draft": draft and _fields(draft, ["answers", "saved_at"]),
        "submissions": [_submission(each, language, released=released) for each in submissions],
        # Without its reason, which is a note among the staff and may name a classmate or an answer.
        "overrides": [_fields(each, ["score", "created_at"]) for each in problem.overrides.all() if released],
    }


def _submission(submission: Submission, language: Language, *, released: bool) -> Described:
    grades = sorted(submission.grades.all(), key=lambda each: each.pk) if released else []
    return {
        **_fields(submission, ["id", "attempt", "submitted_at", "language", "source", "answers"]),
        "grades": [_grade(each, language) for each in grades],
    }


def _grade(grade: Grade, language: Language) -> Described:
    """Verdicts by other rules than today's would narrow down the reference, so a replaced grade has none."""
    results = Marks.from_stored(grade.marks).to_json(language)["results"] if grade.is_current else None
    return {**_fields(grade, ["score", "is_current", "created_at"]), "results": results}


def _fields(row: Model, names: Iterable[str]) -> Described:
    return {name: getattr(row, name) for name in names}
