from datetime import timedelta

import pytest
from django.urls import reverse

from exercises.catalog import builtin_exercise
from mechgrader.courses.services import update_course
from mechgrader.coursework import final_answers
from mechgrader.coursework.models import Submission
from mechgrader.coursework.practice import start_practice
from mechgrader.coursework.problem_sets import Choice
from mechgrader.coursework.queries import assigned_problems
from mechgrader.coursework.scores import score_table
from mechgrader.coursework.standing import open_solution
from mechgrader.coursework.submitting import submit
from mechgrader.explorer.access import may_explore
from mechgrader.timing import expiry
from mechgrader.timing.expiry import submit_expired
from mechgrader.timing.models import Sitting
from mechgrader.timing.starting import start_clock
from tests.mechgrader.pages.reading import Page, read
from tests.mechgrader.timing.steps import cell_of, score_of, sent, type_in
from tests.support.coursework import change, refusal_of, right_answers, solve_all, standing, wrong_answers


def start(problem_set, student):
    return refusal_of(start_clock, problem_set=problem_set, student=student, language="en")


def run_out(clock, minutes=31):
    clock.advance(minutes=minutes)
    submit_expired()


@pytest.mark.parametrize("closed", [False, True])
def test_nothing_shows_before_the_start(visit, api, course, quiz, student, clock, closed):
    update_course(course=course, explorer_access="always")
    problem, client = assigned_problems(student).first(), visit(student)
    clock.advance(days=8 * closed)
    for page in (read(client, "home"), read(client, "problem", problem.pk)):
        assert "jack" not in page.html.lower()
        assert ("Start" in page.text) != closed
    assert client.get(reverse("problem-solution", args=[problem.pk])).status_code == 404
    for route in ("problem-draft", "problem-reading"):
        assert client.post(reverse(route, args=[problem.pk]), {"question": "power"}).status_code == 404
    assert api(student, "problems/").json()["results"] == []
    assert api(student, "my-sets/").json()["results"][0]["problems"] == []
    for route, body in (("", None), ("submissions/", None), ("submissions/", {"answers": {"x": "1"}})):
        reply = api(student, f"problems/{problem.pk}/{route}", body)
        assert (reply.status_code, reply.json()["error"]["code"]) == (
            409,
            "closed" if closed else "not_started",
        )
    assert refusal_of(start_practice, course=course, student=student, slug="screw-jack") == "unknown_exercise"
    assert may_explore(student, "screw-jack") == closed


def test_a_timed_set_does_not_give_itself_away_in_practice(visit, course, quiz, make_set, student):
    update_course(course=course, explorer_access="always")
    make_set(exercises=["screw-jack"])

    def offered():
        html = read(visit(student), "home").html
        return [slug for slug in ("screw-jack", "geared-brake") if f"/practice/{slug}/" in html]

    assert (offered(), may_explore(student, "geared-brake")) == (["screw-jack"], False)
    start(quiz, student)
    assert (offered(), may_explore(student, "geared-brake")) == (["screw-jack", "geared-brake"], True)


def test_a_recording_and_a_curves_page_wait_for_the_start(visit, api, make_set, student):
    curve = next(name for name, q in builtin_exercise("slider-crank").offered.items() if q.kind == "curve")
    rig = Choice("cam-test-rig", questions=list(builtin_exercise("cam-test-rig").offered))
    problem_set = make_set(exercises=[rig, Choice("slider-crank", questions=[curve])])
    change(problem_set, time_limit=30)
    measured, drawn = assigned_problems(student)

    def statuses():
        paths = (
            reverse("problem-recording", args=[measured.pk]),
            reverse("problem-curve", args=[drawn.pk, curve]),
        )
        replies = [*map(visit(student).get, paths), api(student, f"problems/{measured.pk}/recording/")]
        return [reply.status_code for reply in replies]

    assert statuses() == [404] * 3
    start(problem_set, student)
    assert statuses() == [200] * 3


def test_starting_twice_keeps_the_first_time_and_starts_no_one_else(
    visit, api, quiz, student, classmate, clock
):
    began = clock.now
    page = Page(visit(student).post(reverse("start-set", args=[quiz.pk]), follow=True))
    assert "Your time ends" in page.text
    clock.advance(minutes=10)
    reply = api(student, f"my-sets/{quiz.pk}/start/", {}).json()
    assert (reply["clock"]["running"], len(reply["problems"])) == (True, 2)
    assert Sitting.objects.get().started_at == began
    assert api(classmate, "problems/").json()["results"] == []


def test_when_a_clock_cannot_start(api, make_set, student, outsider, clock):
    problem_set = make_set(solve=False)
    assert start(problem_set, student) == "not_timed"
    change(problem_set, time_limit=5)
    assert start(problem_set, student) == "not_ready"
    solve_all()
    assert api(outsider, f"my-sets/{problem_set.pk}/start/", {}).status_code == 404
    clock.advance(days=-1)
    assert start(problem_set, student) == "not_open"
    clock.advance(days=9)
    assert start(problem_set, student) == "closed"
    assert not Sitting.objects.exists()


def test_the_draft_is_submitted_once_as_of_the_end(visit, quiz, jack, student, clock):
    end = clock.now + timedelta(minutes=30)
    type_in(jack, right_answers(jack))
    run_out(clock, 30)
    assert sent(jack) == []
    run_out(clock, 600)
    run_out(clock)
    assert (sent(jack), score_of(jack)) == ([(1, "time_up")], 1)
    assert Submission.objects.get().submitted_at == end
    assert "your draft was submitted as attempt 1" in read(visit(student), "problem", jack.pk).text
    assert start(quiz, student) == "time_up"


@pytest.mark.parametrize("way", ["home", "problem", "clock", "list", "detail", "submissions", "scores"])
def test_with_no_worker_the_next_request_submits_it(visit, api, quiz, jack, student, clock, way):
    type_in(jack, right_answers(jack))
    clock.advance(minutes=31)
    shows_it = {
        "home": lambda: "100%" in read(visit(student), "home").text,
        "problem": lambda: "100%" in read(visit(student), "problem", jack.pk).text,
        "clock": lambda: not visit(student).get(reverse("set-clock", args=[quiz.pk])).json()["running"],
        "list": lambda: api(student, "problems/").json()["results"][0]["score"] == 1,
        "detail": lambda: api(student, f"problems/{jack.pk}/").json()["score"] == 1,
        "submissions": lambda: api(student, f"problems/{jack.pk}/submissions/").json()["results"],
        "scores": lambda: score_table(quiz).rows[1].points == 10,
    }
    assert shows_it[way]()
    assert sent(jack) == [(1, "time_up")]


@pytest.mark.parametrize(("seconds", "score"), [(5, 1), (5.001, 0)])
@pytest.mark.parametrize("way", ["typed", "submitted"])
def test_only_what_arrives_within_the_grace_counts(jack, clock, seconds, score, way):
    type_in(jack, wrong_answers(jack))
    clock.advance(minutes=30, seconds=seconds)
    if way == "typed":
        type_in(jack, right_answers(jack))
    else:
        assert refusal_of(submit, problem=jack, answers=right_answers(jack)) == (None if score else "time_up")
    run_out(clock)
    assert (len(sent(jack)), score_of(jack)) == (1, score)
    assert standing(jack).draft == right_answers(jack)


@pytest.mark.parametrize("case", ["blank", "same", "no attempts left"])
def test_a_draft_that_adds_nothing_uses_no_attempt(quiz, jack, clock, case):
    if case != "blank":
        submit(problem=jack, answers=wrong_answers(jack))
    if case == "no attempts left":
        change(quiz, attempts_allowed=1)
    clock.advance(seconds=1)
    type_in(jack, right_answers(jack) if case == "no attempts left" else {"power": " "})
    run_out(clock)
    assert sent(jack) == ([] if case == "blank" else [(1, "student")])


def test_a_worse_draft_does_not_wipe_out_the_last_attempt(visit, quiz, jack, student, clock):
    change(quiz, scoring="last")
    submit(problem=jack, answers=right_answers(jack))
    type_in(jack, {"power": "12 *"})
    run_out(clock)
    assert (sent(jack), score_of(jack)) == ([(1, "student"), (2, "time_up")], 1)
    assert cell_of(jack).invalid_answer
    assert "no better than attempt 1" in read(visit(student), "problem", jack.pk).text


def test_the_draft_is_read_in_the_language_last_used(visit, jack, student, clock):
    type_in(jack, {"power": "1,776"})
    read(visit(student, headers={"accept-language": "it"}), "problem", jack.pk)
    run_out(clock)
    assert Submission.objects.get().language == "it"


def test_the_closing_date_stops_the_clock_and_the_grace_is_not_late(visit, quiz, student, clock):
    change(quiz, due_at=clock.now + timedelta(minutes=10), late_penalty=0.5, feedback_release="after_due")
    page = read(visit(student), "start-set", quiz.pk)
    assert "You will have 10 minutes" in page.text
    assert "less than your full time" in page.text
    start(quiz, student)
    jack, brake = assigned_problems(student)
    type_in(brake, right_answers(brake))
    clock.advance(minutes=10, seconds=3)
    assert submit(problem=jack, answers=right_answers(jack)).marks is None
    clock.advance(seconds=4)
    assert open_solution(problem=brake, language="en") is None  # Its draft is still owed.
    submit_expired()
    assert [(score_of(each), cell_of(each).late) for each in (jack, brake)] == [(1, False)] * 2
    assert open_solution(problem=brake, language="en")


def test_extra_minutes_lengthen_a_running_clock(quiz, jack, student, clock, extend):
    type_in(jack, right_answers(jack))
    extend(quiz, student, extra_minutes=15)
    run_out(clock, 44)
    assert standing(jack).can_submit
    run_out(clock, 2)
    assert sent(jack) == [(1, "time_up")]


@pytest.mark.parametrize("swept", [True, False])
def test_extra_minutes_after_the_end_run_from_a_new_start(visit, quiz, jack, student, clock, extend, swept):
    type_in(jack, wrong_answers(jack))
    clock.advance(hours=3)
    if swept:
        submit_expired()
    extend(quiz, student, extra_minutes=10)
    clock.advance(hours=3)
    assert "Use your extra time" in read(visit(student), "problem", jack.pk).text
    assert (standing(jack).refusal.code, standing(jack).solution_visible) == ("not_started", False)
    assert start(quiz, student) is None
    assert standing(jack).schedule.ends_at == clock.now + timedelta(minutes=10)
    type_in(jack, right_answers(jack))
    run_out(clock, 11)
    assert (sent(jack), score_of(jack)) == ([(1, "time_up"), (2, "time_up")], 1)
    assert start(quiz, student) == "time_up"


def test_a_later_date_gives_back_the_time_that_the_closing_cut_off(quiz, jack, student, clock, extend):
    change(quiz, due_at=clock.now + timedelta(minutes=10))
    run_out(clock, 11)
    extend(quiz, student, due_at=clock.now + timedelta(days=1))
    start(quiz, student)
    assert standing(jack).schedule.ends_at == clock.now + timedelta(minutes=20)


def test_taking_the_limit_off_submits_nothing(quiz, jack, clock):
    type_in(jack, right_answers(jack))
    change(quiz, time_limit=None)
    run_out(clock)
    assert (sent(jack), standing(jack).can_submit) == ([], True)


def test_a_failed_marking_keeps_the_answers_and_is_flagged(jack, clock, monkeypatch):
    type_in(jack, right_answers(jack))
    monkeypatch.setattr(final_answers, "mark", lambda *_args, **_options: 1 / 0)
    run_out(clock)
    assert (sent(jack), cell_of(jack).grading_failed) == ([(None, "time_up")], True)
    assert Submission.objects.get().answers == right_answers(jack)


def test_one_students_fault_holds_up_no_one_else_and_is_tried_again(
    quiz, jack, classmate, clock, monkeypatch
):
    clock.advance(seconds=1)
    start(quiz, classmate)
    theirs = assigned_problems(classmate).first()
    for problem in (jack, theirs):
        type_in(problem, right_answers(problem))
    with monkeypatch.context() as patch:
        patch.setattr(
            expiry,
            "record_draft",
            lambda **given: 1 / 0 if given["problem"] == jack else final_answers.record_draft(**given),
        )
        with pytest.raises(ZeroDivisionError):
            run_out(clock)
    assert (sent(jack), sent(theirs)) == ([], [(1, "time_up")])
    submit_expired()
    assert sent(jack) == [(1, "time_up")]


def test_an_idle_sweep_takes_one_query(jack, clock, django_assert_num_queries):
    run_out(clock)
    with django_assert_num_queries(1):
        submit_expired()
