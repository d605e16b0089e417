"""A problem's form names its attempt by number, and an undo can change the numbers."""

from django.urls import reverse

from mechgrader.coursework.models import Submission
from tests.mechgrader.regrading.steps import send_to_a_broken_grader
from tests.support.regrading import answers_with, apply, preview, undo


def test_the_form_still_submits_once_after_an_undo_gave_an_attempt_back(client, problem, student, instructor):
    client.force_login(student)
    path = reverse("problem", args=[problem.pk])

    def press_submit(attempt, torque):
        form = {"action": "submit", "attempt": attempt, "answer-raise_torque": torque}
        return client.post(path, form, follow=True).text

    send_to_a_broken_grader(problem, answers_with(problem, power=None))
    regrade = apply(preview(problem.problem_set, instructor))
    assert "Attempt 2 is submitted." in press_submit(2, "11")
    undo(regrade)
    assert 'name="attempt" value="2"' in client.get(path).text
    for _click in range(2):
        assert "Attempt 2 is submitted." in press_submit(2, "22")
    assert "another copy of this page" in press_submit(2, "33")
    counted = Submission.objects.exclude(attempt=None).order_by("attempt").values_list("attempt", "answers")
    assert list(counted) == [(1, {"raise_torque": "11"}), (2, {"raise_torque": "22"})]
