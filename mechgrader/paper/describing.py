"""Entries, sheets and builds as JSON, in the active language. The preview page shows the same."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any

from django.urls import reverse

from exercises.definition.statement import describe_questions
from exercises.printing.contents import question_letters
from mechgrader.coursework.models import Submission
from mechgrader.coursework.typed import for_fields
from mechgrader.jobs.api import describe_job
from mechgrader.jobs.models import Job
from mechgrader.pages.access import page_language
from mechgrader.paper.entries import Entry, Place
from mechgrader.paper.sheets import Holder
from mechgrader.paper.tables import Plan


def describe_build(job: Job) -> dict[str, Any]:
    asked = {name: value for name, value in job.arguments.items() if name != "set"}
    url = reverse("api:paper-file", args=[job.arguments["set"], job.pk])
    return {**asked, "job": describe_job(job), "url": url}


def describe_sheet(holder: Holder, places: Iterable[Place]) -> dict[str, Any]:
    problems = [
        {
            "number": place.number,
            "exercise": place.exercise.slug,
            "questions": describe_questions(place.exercise, page_language()),
            "answers": place.last.answers if place.last else None,
        }
        for place in places
    ]
    return {**_describe_holder(holder), "problems": problems}


def describe_entry(entry: Entry) -> dict[str, Any]:
    letters, language = question_letters(entry.place.exercise), page_language()
    texts = for_fields(entry.answers)
    before = for_fields(entry.place.last.answers) if entry.place.last else {}
    return {
        "number": entry.place.number,
        "change": entry.change,
        "answers": [
            {"question": name, "letter": letter, "text": texts.get(name, ""), "before": before.get(name, "")}
            for name, letter in letters.items()
            if name in texts or name in before
        ],
        "unreadable": [
            {"question": name, "letter": letters[name], "message": cause[language]}
            for name, cause in entry.unreadable.items()
        ],
    }


def describe_entries(
    holder: Holder, entries: Iterable[Entry], recorded: Mapping[int, Submission]
) -> dict[str, Any]:
    """`recorded` is by problem."""
    return {
        **_describe_holder(holder),
        "entries": [
            describe_entry(entry) | _outcome(recorded.get(entry.place.problem_id)) for entry in entries
        ],
    }


def describe_plan(plan: Plan, recorded: Mapping[int, Submission]) -> dict[str, Any]:
    return {
        "recorded": len(recorded),
        "counts": plan.counts,
        "notes": plan.notes,
        "faults": [asdict(fault) for fault in plan.faults],
        "rows": [
            {"line": row.line, **describe_entries(row.holder, row.entries, recorded)} for row in plan.rows
        ],
    }


def _describe_holder(holder: Holder) -> dict[str, Any]:
    user = holder.enrolment.user
    return {
        "code": holder.code,
        "username": user.username,
        "student_id": holder.enrolment.student_id,
        "name": user.display_name,
    }


def _outcome(submission: Submission | None) -> dict[str, Any]:
    grades = submission.grades.all() if submission else ()
    return {"submission": submission and submission.pk, "score": next((each.score for each in grades), None)}
