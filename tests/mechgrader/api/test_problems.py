from datetime import timedelta

import pytest
from django.utils import timezone

from mechgrader.coursework import submitting
from tests.mechgrader.api.replies import failure
from tests.support.coursework import change, close, right_answers, standing, wrong_answers


@pytest.fixture
def send(api, problem):
    def post(answers, key=None, **more):
        headers = {"Idempotency-Key": key} if key else {}
        route = f"problems/{problem.pk}/submissions/"
        return api(problem.student, route, {"answers": answers, **more}, headers=headers)

    return post


def test_the_list_has_only_my_open_problems(api, problem, make_set, student, outsider):
    close(make_set())
    make_set(opens_at=timezone.now() + timedelta(days=1))
    [row] = api(student, "problems/").json()["results"]
    assert (row["id"], row["exercise"], row["attempts_used"]) == (problem.pk, "screw-jack", 0)
    assert row["parameters"] == problem.variant.solved().parameters
    assert api(outsider, "problems/").json()["results"] == []


def test_a_problem_that_is_not_solved_yet_says_so(api, make_set, student):
    make_set(solve=False)
    [row] = api(student, "problems/").json()["results"]
    assert (row["ready"], row["parameters"], row["can_submit"]) == (False, None, False)


def test_a_submission_is_marked_and_listed(api, send, problem, student):
    response = send(right_answers(problem))
    assert (response.status_code, response.json()["score"]) == (201, 1)
    assert api(student, f"problems/{problem.pk}/submissions/").json()["results"] == [response.json()]
    assert api(student, f"problems/{problem.pk}/").json()["best_score"] == 1


def test_no_reply_holds_the_seed_or_a_reference(api, send, problem, student):
    replies = [send({"raise_torque": "9999"}), send({"raise_torque": "?"}), api(student, "problems/")]
    text = "".join(reply.content.decode() for reply in replies)
    assert str(problem.variant.seed) not in text
    assert repr(problem.variant.solved().values["raise_torque"])[:6] not in text


def test_the_numbers_cannot_be_chosen_by_the_student(send, problem):
    assert send(right_answers(problem), seed=1, parameters={"mass": "1 kg"}).json()["score"] == 1


@pytest.mark.parametrize("who", ["classmate", "outsider", "instructor"])
def test_anothers_problem_is_not_found(api, problem, who, request):
    user, route = request.getfixturevalue(who), f"problems/{problem.pk}/"
    replies = [api(user, route), api(user, f"{route}submissions/"), api(user, f"{route}submissions/", {})]
    assert [failure(reply) for reply in replies] == [(404, "not_found")] * 3


@pytest.mark.parametrize("answer", ["3 kg", "1\0\ud800", [1], {"value": 1}, 10**400])
def test_an_invalid_answer_is_a_422_with_its_result_alone(api, send, problem, answer):
    response = send({**right_answers(problem), "raise_torque": answer})
    assert failure(response) == (422, "invalid_answers")
    assert {name: r["verdict"] for name, r in response.json()["results"].items()} == {
        "raise_torque": "invalid"
    }
    assert api(problem.student, f"problems/{problem.pk}/").json()["attempts_used"] == 0


def test_a_number_too_large_for_a_float_is_an_invalid_answer(api, problem, student):
    response = api(student, f"problems/{problem.pk}/submissions/", b'{"answers": {"raise_torque": 1e999}}')
    assert failure(response) == (422, "invalid_answers")


def test_the_language_of_the_request_decides_how_a_number_is_read(send):
    assert send({"raise_torque": "1,776"}).status_code == 422
    assert send({"raise_torque": "1,776"}, language="it").status_code == 201


def test_a_repeated_key_gives_the_first_reply_again(send, problem):
    change(problem.problem_set, attempts_allowed=1)
    first = send(wrong_answers(problem), "k", language="it")
    assert failure(send(wrong_answers(problem))) == (409, "no_attempts_left")
    close(problem.problem_set)
    assert failure(send(wrong_answers(problem))) == (409, "closed")
    again = send(wrong_answers(problem), "k")
    assert (again.status_code, again.content) == (201, first.content)
    assert failure(send(right_answers(problem), "k")) == (409, "key_reused")


def test_withheld_feedback_is_null_everywhere(api, send, problem, student):
    change(problem.problem_set, feedback_release="after_due")
    response = send(right_answers(problem))
    assert (response.status_code, response.json()["score"], response.json()["results"]) == (201, None, None)
    assert api(student, f"problems/{problem.pk}/submissions/").json()["results"] == [response.json()]
    assert api(student, f"problems/{problem.pk}/").json()["best_score"] is None


def test_other_refusals_use_no_attempt(send, problem, monkeypatch):
    assert failure(send({})) == (422, "blank_answers")
    assert failure(send({"torque\ud800": "1"})) == (400, "unknown_question")
    assert failure(send(["1"])) == (400, "bad_request")
    monkeypatch.setattr(submitting, "mark", lambda *args, **kwargs: 1 / 0)
    assert failure(send(right_answers(problem))) == (503, "grading_failed")
    assert standing(problem).attempts_used == 0
