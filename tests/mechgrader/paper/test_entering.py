import json
import re

import pytest

from mechgrader.coursework.items import move_item, redraw_item
from mechgrader.coursework.models import Submission
from mechgrader.coursework.problem_sets import Choice
from mechgrader.coursework.submitting import submit
from mechgrader.insight.outcomes import attempts_at
from mechgrader.paper.entries import places_of, plan_entry, record_entries
from mechgrader.reports.records import record_of
from tests.mechgrader.paper.steps import cell_of, code_of, printed, problem_of
from tests.support.coursework import change, close, refusal_of, right_answers, solve_all, standing
from tests.support.diagrams import wedges


def opened(client, exam, who):
    """The sheet's page, and a function that posts it as it was then, with answers for the first problem."""
    address = f"/sets/{exam.pk}/paper/answers/?sheet={who}"
    page = client.get(address).text
    hidden = dict(re.findall(r'name="(after-\d+)" value="(\d+)"', page))

    def send(answers, **more):
        first = next(iter(hidden)).removeprefix("after-")
        fields = {f"answer-{first}_{name}": text for name, text in answers.items()}
        return client.post(address, {**hidden, **fields, **more}, follow=True).text

    return page, send


def test_a_sheet_typed_by_its_code_is_marked_once_however_late(staff, assistant, exam, student):
    printed(exam)
    close(exam)
    answers = right_answers(problem_of(exam, student))
    _page, send = opened(staff, exam, code_of(exam, student).lower())
    assert "Recorded for Ζωή Placeholder: exercise 1, 100%." in send(answers)
    assert "already recorded" in send(answers)
    submission = Submission.objects.get()
    assert (submission.source, submission.entered_by, submission.answers) == ("paper", assistant, answers)
    assert cell_of(exam, student).points == 10


def test_a_mistyped_code_is_noticed(staff, exam, student):
    printed(exam)
    code = code_of(exam, student)
    assert "is mistyped" in opened(staff, exam, code[:-1] + ("3" if code[-1] == "2" else "2"))[0]


def test_an_unreadable_answer_is_pointed_out_then_earns_nothing_and_is_flagged(staff, exam, student):
    answers = right_answers(problem_of(exam, student)) | {"power": "12 kg"}
    _page, send = opened(staff, exam, "student")
    warning = send(answers)
    assert 'aria-invalid="true"' in warning
    token = re.search(r'name="accepted" value="(\w+)"', warning)[1]
    send(answers | {"energy": "?"}, accepted=token)
    assert not Submission.objects.exists()
    send(answers, accepted=token)
    assert (cell_of(exam, student).score, cell_of(exam, student).invalid_answer) == (7 / 8, True)


def test_a_correction_keeps_the_first_entry_and_an_old_form_cannot_undo_it(staff, exam, student):
    answers = right_answers(problem_of(exam, student))
    _page, send_first = opened(staff, exam, "001234")
    send_first(answers | {"power": "1e9"})
    page, send = opened(staff, exam, "student")
    assert 'value="1e9"' in page
    send(answers)
    assert "changed meanwhile" in send_first(answers | {"power": "1e9"})
    assert [each.answers["power"] for each in Submission.objects.order_by("pk")] == ["1e9", answers["power"]]
    assert cell_of(exam, student).score == 1


def test_a_correction_replaces_a_better_entry_and_its_flag(staff, exam, student, api, assistant):
    answers = right_answers(problem_of(exam, student))
    for entered in (answers | {"power": "?"}, answers | {"power": "", "energy": ""}):
        body = {"username": "student", "answers": {"1": entered}, "accept_unreadable": True}
        api(assistant, f"sets/{exam.pk}/paper/answers/", body)
    assert (cell_of(exam, student).score, cell_of(exam, student).invalid_answer) == (6 / 8, False)
    assert Submission.objects.count() == 2


@pytest.mark.parametrize("counts", ["best", "last"])
def test_a_correction_counts_everywhere_and_overtakes_no_later_attempt(api, assistant, exam, student, counts):
    def enter(answers):
        api(assistant, f"sets/{exam.pk}/paper/answers/", {"username": "student", "answers": {"1": answers}})

    change(exam, scoring=counts, attempts_allowed=9)
    problem = problem_of(exam, student)
    answers = right_answers(problem)
    enter(answers)
    enter({"power": ""})
    seen = standing(problem)
    assert (seen.score, seen.best_score, seen.full_marks) == (7 / 8, 7 / 8, False)
    assert record_of(problem).final.score == 7 / 8
    assert [verdicts for _, _, verdicts, _ in attempts_at(problem.item, {student.pk})] == ["cccccc-c"]
    submit(problem=problem, answers={"power": answers["power"]})
    enter({"energy": ""})
    assert cell_of(exam, student).score == {"best": 6 / 8, "last": 1 / 8}[counts]


def test_two_people_at_one_sheet_cannot_overwrite_each_other(exam, student, assistant):
    [place] = places_of(exam, [problem_of(exam, student).pk]).values()
    first, other = (plan_entry(place, {"power": text}, "en") for text in ("1", "2"))
    assert len(record_entries(problem_set=exam, entries=[first], by=assistant)) == 1
    assert record_entries(problem_set=exam, entries=[first], by=assistant) == []
    assert refusal_of(record_entries, problem_set=exam, entries=[other], by=assistant) == "changed_meanwhile"


def test_an_old_sheet_is_never_marked_against_new_numbers(api, assistant, exam, student):
    def outcome(number, **who):
        body = {**who, "answers": {number: {"power" if number == "1" else "wheel_teeth": "40"}}}
        return api(assistant, f"sets/{exam.pk}/paper/answers/", body).json().get("error", {}).get("code")

    printed(exam)
    old = code_of(exam, student)
    redraw_item(exam.items.get(position=1), discard_drafts=True)
    solve_all()
    assert outcome("1", code=old) == outcome("1", username="student") == "not_on_sheet"
    printed(exam)
    assert outcome("1", username="student") == "code_needed"
    assert not Submission.objects.exists()
    assert outcome("2", code=old) is None
    assert outcome("1", code=code_of(exam, student)) is None


def test_exercises_keep_their_printed_numbers_when_they_are_moved(staff, exam, student):
    printed(exam)
    move_item(exam.items.get(position=2), position=1)
    assert "1. Screw jack" in opened(staff, exam, "student")[0]


def test_a_diagram_is_copied_and_marked_and_a_curve_is_not(staff, make_set, student, api, assistant):
    diagram = Choice("screw-jack", questions=["raising_diagram"])
    exam = make_set(exercises=[diagram, Choice("cam-test-rig", questions=["contact_force_curve"])])
    page, send = opened(staff, exam, "student")
    assert "A sketch is not marked" in page
    arrows = wedges(nut_friction="down-slope", screw_friction="up-slope", guide="right", motor="left")
    send({"raising_diagram": json.dumps(arrows)})
    assert cell_of(exam, student).score == 1
    body = {"username": "student", "answers": {"2": {"contact_force_curve": "0 1"}}}
    assert api(assistant, f"sets/{exam.pk}/paper/answers/", body).json()["error"]["code"] == "curve_on_paper"


def test_the_api_reads_enters_and_corrects_a_sheet(api, assistant, exam, student, classmate):
    printed(exam)
    route, code = f"sets/{exam.pk}/paper/answers/", code_of(exam, student)
    answers = right_answers(problem_of(exam, student))
    body = {"code": code, "answers": {"1": answers | {"power": "1,776"}}}
    refused = api(assistant, route, body)
    assert (refused.status_code, refused.json()["entries"][0]["unreadable"][0]["question"]) == (422, "power")
    assert (
        api(assistant, route, body | {"username": "classmate"}).json()["error"]["code"]
        == "other_students_code"
    )
    assert [api(assistant, route, body | {"language": "it"}).status_code for _twice in range(2)] == [201, 200]
    corrected = api(assistant, route, {"student_id": "1234", "answers": {"1": {"power": answers["power"]}}})
    assert [(each["change"], each["score"]) for each in corrected.json()["entries"]] == [("correction", 1)]
    sheet = api(assistant, f"{route}?code={code}").json()
    assert (sheet["username"], [each["answers"] for each in sheet["problems"]]) == (
        "student",
        [answers, None],
    )
    assert api(student, route, body).status_code == 404
    for wrong in ({"1": {"powr": "1"}}, {"1": "1"}, "1"):
        assert api(assistant, route, {"code": code, "answers": wrong}).status_code == 400
