import pytest

from exercises.store.models import Variant
from mechgrader.coursework import submitting
from mechgrader.coursework.drafts import save_draft
from mechgrader.coursework.models import Draft, Submission
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.scores import score_table
from mechgrader.coursework.submitting import InvalidAnswersError, submit
from tests.support.coursework import change, close, refusal_of, right_answers, standing, wrong_answers


def test_the_best_attempt_counts(problem):
    submit(problem=problem, answers=right_answers(problem))
    submit(problem=problem, answers=wrong_answers(problem))
    now = standing(problem)
    assert [(attempt.number, attempt.marks.score) for attempt in now.attempts] == [(1, 1), (2, 0)]
    assert (now.best_score, now.points_earned, now.attempts_left) == (1, 10, 1)


def test_a_submission_is_kept_exactly_as_typed_and_never_edited(problem):
    answers = {
        "self_locking": True,
        "raise_torque": " 1,78\u200b Nm ",
        "efficiency": 1e22,
        "lower_torque": "",
    }
    submit(problem=problem, answers=answers, language="it")
    stored = Submission.objects.get()
    assert (repr(stored.answers), stored.language) == (repr(answers), "it")
    with pytest.raises(TypeError):
        stored.save()


@pytest.mark.parametrize("text", ["3 kg", "1\0x", "\ud800", "9" * 5000])
def test_an_invalid_answer_is_kept_as_the_draft_and_reveals_no_other_verdict(problem, text):
    answers = {**right_answers(problem), "raise_torque": text}
    with pytest.raises(InvalidAnswersError) as caught:
        submit(problem=problem, answers=answers)
    assert list(caught.value.results) == ["raise_torque"]
    assert Draft.objects.get().answers == answers
    assert standing(problem).attempts_used == 0
    assert standing(problem).draft["raise_torque"].encode()


@pytest.mark.parametrize("answers", [{}, {"raise_torque": " \u200b", "efficiency": None}])
def test_a_blank_submission_uses_no_attempt_and_leaves_the_draft(problem, answers):
    save_draft(problem=problem, answers={"raise_torque": "1.7", "csrfmiddlewaretoken": "x"})
    assert refusal_of(submit, problem=problem, answers=answers) == "blank_answers"
    assert (standing(problem).attempts_used, standing(problem).draft) == (0, {"raise_torque": "1.7"})


@pytest.mark.parametrize("code", ["closed", "no_attempts_left", "not_ready", "unknown_question"])
def test_a_refused_submission_keeps_the_typed_text(problem, code):
    answers = {"raise_torque": "4.2"}
    if code == "closed":
        close(problem.problem_set)
    elif code == "no_attempts_left":
        for _attempt in range(3):
            submit(problem=problem, answers=wrong_answers(problem))
    elif code == "not_ready":
        Variant.objects.update(status="pending")
    else:
        answers["torque"] = "1"
    assert refusal_of(submit, problem=problem, answers=answers) == code
    earlier = wrong_answers(problem) if code == "no_attempts_left" else {}
    assert standing(problem).draft == {**earlier, "raise_torque": "4.2"}


def test_a_repeated_key_gives_the_first_attempt_even_after_closing(problem):
    change(problem.problem_set, attempts_allowed=1)
    first = submit(problem=problem, answers=wrong_answers(problem), key="k")
    close(problem.problem_set)
    again = submit(problem=problem, answers=wrong_answers(problem), key="k")
    assert (again.id, again.marks.to_json("it")) == (first.id, first.marks.to_json("it"))
    assert refusal_of(submit, problem=problem, answers=right_answers(problem), key="k") == "key_reused"


def test_a_refusal_does_not_use_up_the_key(problem):
    assert refusal_of(submit, problem=problem, answers={"raise_torque": "?"}, key="k") == "invalid_answers"
    assert submit(problem=problem, answers=right_answers(problem), key="k").number == 1


def test_a_classmate_may_use_the_same_key(problem, classmate):
    first = submit(problem=problem, answers={"raise_torque": "1"}, key="k")
    assert (
        submit(problem=own_problems(classmate).get(), answers={"raise_torque": "1"}, key="k").id != first.id
    )


def test_a_failure_of_the_grader_costs_nothing_and_is_on_record(problem, monkeypatch):
    answers = right_answers(problem)
    with monkeypatch.context() as patch:
        patch.setattr(submitting, "mark", lambda *args, **kwargs: 1 / 0)
        for _try in range(2):
            assert refusal_of(submit, problem=problem, answers=answers, key="k") == "grading_failed"
    assert (standing(problem).attempts_used, standing(problem).draft) == (0, answers)
    assert Submission.objects.values_list("attempt", "answers").get() == (None, answers)
    flagged = [row.student for row in score_table(problem.problem_set).rows if row.cells[0].grading_failed]
    assert flagged == [problem.student]
    assert submit(problem=problem, answers=answers, key="k").number == 1


def test_the_set_can_demand_units(problem):
    change(problem.problem_set, units_required=True)
    assert refusal_of(submit, problem=problem, answers={"raise_torque": "2"}) == "invalid_answers"
    assert refusal_of(submit, problem=problem, answers={"raise_torque": "2 Nm"}) is None


def test_a_submission_of_some_answers_leaves_the_draft_of_the_others(problem):
    save_draft(problem=problem, answers={"power": "777"})
    assert refusal_of(submit, problem=problem, answers={"energy": "3 kg"}) == "invalid_answers"
    assert standing(problem).draft == {"power": "777", "energy": "3 kg"}
