import math

import pytest
from django.urls import reverse

from exercises.store.models import Status, Variant
from mechgrader.coursework.drafts import stamp_now
from mechgrader.coursework.queries import own_problems
from tests.mechgrader.pages.reading import Page, read, send
from tests.support.coursework import PASSWORD, close, right_answers, solve_all, standing, wrong_answers

POLL = {"HX-Request": "true"}


@pytest.fixture
def client(visit, student):
    return visit(student)


def test_right_answers_get_full_marks_and_the_solution(client, problem):
    page = send(client, problem, right_answers(problem))
    assert page.verdicts == dict.fromkeys(problem.exercise.questions, "correct")
    assert "Attempt 1: 100%" in page.text
    solution = read(client, "problem-solution", problem.pk)
    assert "<figcaption>Efficiency against helix angle</figcaption>" in solution.html


def test_a_slip_is_named_in_words_and_followed_through(client, problem):
    given = problem.variant.solved().values
    helix = math.atan(given["lead"] / (4 * math.pi * given["mean_radius"]))
    efficiency = math.tan(helix) / math.tan(helix + math.atan(given["friction"]))
    page = send(client, problem, {"helix_angle": f"{helix:.6f} rad", "efficiency": f"{efficiency:.5f}"})
    assert (page.verdicts["helix_angle"], page.verdicts["efficiency"]) == ("incorrect", "follow_through")
    assert "Incorrect. Look at the circumference" in page.text
    assert "Follow-through." in page.text


def test_an_invalid_answer_costs_nothing_and_reveals_nothing(client, problem):
    page = send(client, problem, {**right_answers(problem), "power": "3 kg"})
    assert "No attempt was used" in page.text
    assert "is a mass" in page.text
    assert page.values["answer-power"] == "3 kg"
    assert (page.verdicts, standing(problem).attempts_used) == ({}, 0)


def test_a_form_sent_twice_uses_one_attempt(client, problem):
    page = read(client, "problem", problem.pk)
    for _click in range(2):
        assert "Attempt 1 is submitted" in send(client, problem, wrong_answers(problem), page=page).text
    assert "No attempt was used" in send(client, problem, {}).text
    assert standing(problem).attempts_used == 1


def test_an_old_copy_of_the_page_saves_and_does_not_submit(client, problem):
    old = read(client, "problem", problem.pk)
    send(client, problem, wrong_answers(problem))
    page = send(client, problem, {"power": "12"}, page=old)
    assert "another copy of this page" in page.text
    assert (page.values["answer-power"], standing(problem).attempts_used) == ("12", 1)


def test_the_button_that_enter_presses_only_saves(client, problem):
    page = read(client, "problem", problem.pk)
    first = next(attrs for tag, attrs in page.elements if tag == "button" and attrs.get("name") == "action")
    page = send(client, problem, {"power": "12"}, action=first["value"])
    assert (page.values["answer-power"], standing(problem).attempts_used) == ("12", 0)


def test_saving_an_old_copy_keeps_what_was_typed_in_another(client, problem):
    old = read(client, "problem", problem.pk)
    send(client, problem, {"power": "12", "self_locking": "no"}, action="save")
    values = send(client, problem, {"energy": "34"}, action="save", page=old).values
    assert [values[f"answer-{name}"] for name in ("power", "self_locking", "energy")] == ["12", "no", "34"]


def test_a_slow_save_does_not_undo_a_later_one(client, problem):
    url, now = reverse("problem-draft", args=[problem.pk]), stamp_now()
    client.post(url, {"answer-power": "123", "stamp-power": now - 10})
    reply = client.post(url, {"answer-power": "1", "stamp-power": now - 500})
    assert reply.json()["power"]["text"] == "123"
    assert client.post(url, {"answer-power": "1", "stamp-power": "soon"}).status_code == 400


def test_answers_sent_after_the_sign_in_ended_come_back(client, problem):
    page = read(client, "problem", problem.pk)
    client.logout()
    sign_in = send(client, problem, {"power": "12"}, page=page)
    assert "nothing was submitted" in sign_in.text
    account = {"username": "student", "password": PASSWORD, "next": reverse("problem", args=[problem.pk])}
    page = Page(client.post(reverse("sign-in"), account, follow=True))
    assert (page.values["answer-power"], standing(problem).attempts_used) == ("12", 0)


def test_an_expired_form_shows_the_answers_and_saves_nothing(visit, student, problem):
    client = visit(student, enforce_csrf_checks=True)
    response = client.post(
        reverse("problem", args=[problem.pk]), {"answer-power": "<i>12", "action": "submit"}
    )
    assert response.status_code == 403
    assert "<i>12" in Page(response).text
    assert standing(problem).draft == {}


def test_answers_after_the_due_date_are_kept_as_a_draft(client, problem):
    page = read(client, "problem", problem.pk)
    close(problem.problem_set)
    page = send(client, problem, {"power": "12"}, page=page)
    assert "This problem set is closed" in page.text
    assert "Submit answers" not in page.text
    assert (page.values["answer-power"], standing(problem).attempts_used) == ("12", 0)


def test_earlier_attempts_stay_on_the_page_as_typed(client, problem):
    for text in ("1e-9  W", "2e-9 kW", "3e-9"):
        page = send(client, problem, {"power": text})
    assert all(f'"typed">{text}<' in page.html for text in ("1e-9  W", "2e-9 kW", "3e-9"))
    assert "You have no attempts left" in page.text


@pytest.mark.parametrize(
    ("language", "text", "reply"),
    [
        ("en", "1780 Nmm", {"readable": True, "text": "Read as 1780 N·mm = 1.78 N·m"}),
        ("it", "1,78 Nm", {"readable": True, "text": "Letto come 1,78 N·m"}),
        ("en", " ", {"readable": True, "text": ""}),
    ],
)
def test_typed_text_is_read_back(client, problem, language, text, reply):
    url, typed = reverse("problem-reading", args=[problem.pk]), {"question": "raise_torque", "text": text}
    got = client.post(url, typed, headers={"Accept-Language": language}).json()
    assert {**got, "text": " ".join(got["text"].split())} == reply


@pytest.mark.parametrize("text", ["\0", "9" * 100_000, "9**9**9", "a\nb", "\u202e1"], ids=range(5))
def test_odd_text_is_kept_and_costs_nothing(client, problem, text):
    page = send(client, problem, {"power": text + "?"})
    assert "No attempt was used" in page.text
    assert page.values["answer-power"].endswith("?")


def test_a_problem_waits_for_its_numbers(client, student, make_set):
    make_set(solve=False)
    problem = own_problems(student).get()
    url = reverse("problem", args=[problem.pk])
    assert "Being prepared" in read(client, "home").text
    assert "Your numbers are being prepared" in read(client, "problem", problem.pk).text
    assert client.get(url, headers=POLL).status_code == 204
    solve_all()
    assert client.get(url, headers=POLL).headers["HX-Refresh"] == "true"


def test_a_problem_that_failed_says_what_to_do(client, problem):
    Variant.objects.update(status=Status.FAILED, error="secret cause")
    text = read(client, "problem", problem.pk).text
    assert "Tell your instructor" in text
    assert "secret cause" not in text


def test_a_refused_submission_from_an_old_tab_keeps_what_was_typed_elsewhere(client, problem):
    old_tab = read(client, "problem", problem.pk)
    send(client, problem, {"helix_angle": "1"})
    send(client, problem, {"power": "777"}, action="save")
    send(client, problem, {"energy": "888"}, page=old_tab)
    assert standing(problem).draft == {"helix_angle": "1", "power": "777", "energy": "888"}


def test_changes_since_the_last_attempt_are_said_to_be_unsubmitted(client, problem):
    assert "not been submitted" not in send(client, problem, {"helix_angle": "1"}).text
    assert "Changes not submitted" not in read(client, "home").text
    send(client, problem, {"helix_angle": "9.99"}, action="save")
    close(problem.problem_set)
    assert "Some answers below have not been submitted" in read(client, "problem", problem.pk).text
    assert "Changes not submitted" in read(client, "home").text


def test_an_answer_marked_in_italian_is_not_called_unreadable_in_english(client, visit, student, problem):
    send(visit(student, headers={"Accept-Language": "it"}), problem, {"helix_angle": "4,549"})
    assert "Read as 4,549°" in read(client, "problem", problem.pk).text


def test_both_sides_are_told_that_opening_the_solution_ends_the_problem(client, visit, instructor, problem):
    close(problem.problem_set)
    assert "you cannot submit this exercise again" in read(client, "problem", problem.pk).text
    read(client, "problem-solution", problem.pk)
    work = read(visit(instructor), "student-work", problem.problem_set.pk, problem.student_id)
    assert "Solution opened on" in work.text
