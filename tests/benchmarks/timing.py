"""The scores of a whole class, and the end of a timed set for a whole class at once."""

import time
from datetime import timedelta

from tests.benchmarks._big_class import TARGET_STUDENTS, big_class, class_sizes, throwaway_database
from tests.benchmarks.result import Result


def seconds(work, repeats=5):
    """The least, as others may be using the machine."""
    times = []
    for _repeat in range(repeats):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return min(times)


def measure():
    with throwaway_database():
        for size in class_sizes():
            big = big_class(size, most_attempts=1, untried=0)
            yield from _sitting(big, size)
            yield _scores(big, size)


def _sitting(big, size):
    """Everyone has a draft of each problem, which is not their last attempt."""
    from django.db.models import F
    from django.utils import timezone

    from mechgrader.coursework.models import Draft, Submission
    from mechgrader.timing.expiry import submit_expired
    from mechgrader.timing.models import Sitting

    [quiz], now = big.sets, timezone.now()
    quiz.time_limit = 60
    quiz.save()
    sent = Submission.objects.filter(problem__item__problem_set=quiz)
    Draft.objects.bulk_create(
        Draft(problem_id=pk, answers={name: f"+{text}" for name, text in answers.items()}, saved_at=now)
        for pk, answers in sent.values_list("problem_id", "answers")
    )
    Sitting.objects.bulk_create(
        Sitting(problem_set=quiz, student=student, started_at=now, language="en") for student in big.students
    )
    yield Result(f"A sweep while {size} clocks run", 1000 * seconds(submit_expired), "ms", at_most=20)
    quiz.sittings.update(started_at=F("started_at") - timedelta(hours=2))
    began = time.perf_counter()
    while quiz.sittings.filter(ended_at=None).exists():
        submit_expired()
    took, drafts = time.perf_counter() - began, sent.filter(source="time_up").count()
    yield Result(f"Submitting {drafts} drafts as time runs out", took, "s", at_most=0.08 * size)
    yield Result("A sweep while no clock runs", 1000 * seconds(submit_expired), "ms", at_most=5)


def _scores(big, size):
    """The class as it would be with three attempts of their own at each problem."""
    from mechgrader.coursework.models import Grade, Submission
    from mechgrader.coursework.scores import score_tables

    sent = Submission.objects.filter(problem__item__problem_set__in=big.sets)
    sent.update(source="student")
    grades = list(
        Grade.objects.filter(submission__in=sent, submission__attempt=1).select_related("submission")
    )
    for grade in grades:
        grade.pk, grade.submission.pk, grade.submission.attempt = None, None, 3
    for grade, third in zip(
        grades, Submission.objects.bulk_create(g.submission for g in grades), strict=True
    ):
        grade.submission = third
    Grade.objects.bulk_create(grades)
    took = seconds(lambda: score_tables(big.sets))
    at_most = 0.25 * max(size / TARGET_STUDENTS, 1)
    return Result(f"Scores of {size} students, from {sent.count()} attempts", took, "s", at_most=at_most)
