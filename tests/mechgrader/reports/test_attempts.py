from datetime import timedelta

from django.utils import timezone

from mechgrader.coursework.final_answers import record_final
from mechgrader.coursework.models import Grade, Source, Submission
from tests.mechgrader.pages.reading import read
from tests.mechgrader.reports.steps import answer
from tests.support.coursework import change


def work(client, problem):
    return read(client, "student-work", problem.problem_set.pk, problem.student_id)


def enter(problem, answers, source=Source.PAPER, **fields):
    fields = {"language": "en", "submitted_at": timezone.now(), **fields}
    return record_final(problem=problem, answers=answers, source=source, **fields)


def test_an_answer_shows_exactly_as_typed(teacher, problem):
    enter(problem, {"power": "  1,5  <b>W ", "helix_angle": "4\u200b\u00a0°\t\0\u202e\ud800"})
    page = work(teacher, problem)
    assert '<code class="typed">  1,5  &lt;b&gt;W </code>' in page.html
    assert "4U+200BU+00A0°U+0009U+0000U+202EU+D800" in page.text


def test_an_attempt_names_its_source_and_language(teacher, assistant, problem):
    enter(problem, {"power": "??"}, entered_by=assistant, language="it")
    text = work(teacher, problem).text
    assert "On paper Unreadable answer Entered from paper (assistant) Numbers read as in Italian" in text


def test_a_late_attempt_shows_its_cost_and_which_one_counts(teacher, student, problem):
    answer(student, problem.problem_set, 1, right=6)
    answer(student, problem.problem_set, 1, right=8)
    now = timezone.now()
    Submission.objects.filter(attempt=1).update(submitted_at=now - timedelta(days=3))
    dates = {"opens_at": now - timedelta(days=4), "due_at": now - timedelta(hours=30)}
    change(problem.problem_set, **dates, late_until=now + timedelta(days=1), late_penalty_per_day=0.15)
    second, first = work(teacher, problem).text.split("Attempt ")[1:]
    assert "Late: loses 30%" in second
    assert "Up to 2 days late" in second
    assert "Counts" in first
    assert "7.5 of 10 points" in work(teacher, problem).text

    problem.problem_set.extensions.create(student=student, due_at=now + timedelta(days=2))
    text = work(teacher, problem).text
    assert "has an extension" in text
    assert "10 of 10 points" in text
    assert "Late" not in text


def test_an_earlier_grade_shows_with_the_verdicts_that_changed(teacher, student, problem):
    answer(student, problem.problem_set, 1, right=1)
    old = Grade.objects.get()
    right, *blanks = old.marks["results"]
    wrong = {**right, "verdict": "incorrect", "credit": 0, "message": {"en": "Too far.", "it": "Lontano."}}
    Grade.objects.update(is_current=False, score=0, marks={"score": 0, "results": [wrong, *blanks]})
    Grade.objects.create(submission=old.submission, score=old.score, marks=old.marks, rules=old.rules)
    current, replaced = work(teacher, problem).text.split("A grade that no longer counts: ")
    assert "Attempt 1 12.5%" in current
    assert replaced.startswith("0%")
    assert "Incorrect. Too far." in replaced
    assert "Not answered" not in replaced


def test_what_the_grader_failed_on_is_shown(teacher, problem):
    problem.submissions.create(answers={"power": "12 W"}, language="en", submitted_at=timezone.now())
    text = work(teacher, problem).text
    assert "Marking failed; no attempt used" in text
    assert "12 W" in text
