"""The gradebook and a student's work as JSON, in the shapes of `api_shapes`."""

from exercises.grading.verdicts import Marks
from exercises.language import Language
from mechgrader.accounts.models import User
from mechgrader.courses.models import Enrolment
from mechgrader.coursework.models import Grade, Item, Override
from mechgrader.coursework.scores import Cell, ScoreTable
from mechgrader.reports.gradebook import FLAGS, Entry, Gradebook
from mechgrader.reports.overrides import points_of
from mechgrader.reports.records import ProblemRecord, Sent, SetRecord

Json = dict[str, object]


def describe_student(student: User, number: str) -> Json:
    return {
        "id": student.pk,
        "username": student.username,
        "first_name": student.first_name,
        "last_name": student.last_name,
        "student_number": number,
    }


def describe_set(table: ScoreTable, language: Language) -> Json:
    return {
        "id": table.problem_set.pk,
        "title": table.problem_set.title,
        "points_possible": table.points_possible,
        "items": [_item(item, language) for item in table.items],
    }


def describe_entry(book: Gradebook, entry: Entry) -> Json:
    return {
        "student": describe_student(entry.student, entry.student_number),
        "points": entry.points,
        "sets": [
            {"id": table.problem_set.pk, "points": row.points, "cells": [*map(_cell, table.items, row.cells)]}
            for table, row in zip(book.tables, entry.rows, strict=True)
        ],
    }


def describe_work(enrolment: Enrolment, record: SetRecord, language: Language) -> Json:
    return {
        "student": describe_student(enrolment.user, enrolment.student_id),
        "dropped_at": enrolment.dropped_at,
        "points": record.points,
        "points_possible": record.points_possible,
        "problems": [_problem(each, language) for each in record.problems],
    }


def describe_override(override: Override) -> Json:
    return {
        "id": override.pk,
        "set": override.problem.item.problem_set_id,
        "problem": override.problem_id,
        "student": override.problem.student_id,
        "score": override.score,
        "points": points_of(override),
        "reason": override.reason,
        "author": override.author.username if override.author else None,
        "created_at": override.created_at,
    }


def _item(item: Item, language: Language) -> Json:
    return {
        "id": item.pk,
        "position": item.position,
        "exercise": item.version.slug,
        "title": item.exercise.title[language],
        "points": float(item.points),
    }


def _cell(item: Item, cell: Cell) -> Json:
    return {
        "item": item.pk,
        "problem": cell.problem_id,
        "attempts_used": cell.attempts_used,
        "score": cell.score,
        "points": cell.points,
        **{flag.name: getattr(cell, flag.name) for flag in FLAGS},
    }


def _problem(record: ProblemRecord, language: Language) -> Json:
    variant = record.problem.variant
    return {
        "id": record.problem.pk,
        "item": _item(record.problem.item, language),
        "parameters": variant.solved().parameters if variant.is_solved else None,
        "score": record.final.score,
        "earned": record.final.earned,
        "points": record.points,
        "submissions": [_submission(sent, language) for sent in record.sent],
        "overrides": [describe_override(override) for override in record.overrides],
    }


def _submission(sent: Sent, language: Language) -> Json:
    submission = sent.submission
    return {
        "id": submission.pk,
        "attempt": submission.attempt,
        "submitted_at": submission.submitted_at,
        "source": submission.source,
        "entered_by": submission.entered_by.username if submission.entered_by else None,
        "language": submission.language,
        "answers": submission.answers,
        "days_late": sent.days_late,
        "penalty": sent.attempt.penalty,
        "counts": sent.counts,
        "grade": _grade(sent.grade, language) if sent.grade else None,
        "replaced_grades": [_grade(grade, language) for grade in sent.replaced],
    }


def _grade(grade: Grade, language: Language) -> Json:
    marks = Marks.from_stored(grade.marks).to_json(language)
    return {**marks, "score": grade.score, "created_at": grade.created_at}
