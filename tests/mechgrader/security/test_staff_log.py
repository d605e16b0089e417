"""What entries say. The walk checks that every route makes one."""

import pytest
from django.db import OperationalError
from django.urls import reverse

from mechgrader.accounts.models import User
from mechgrader.authoring.drafts import create_exercise
from mechgrader.courses.services import create_course
from mechgrader.coursework.submitting import submit
from mechgrader.stafflog.models import Entry
from mechgrader.stafflog.routes import CHANGES, READS, VARIANTS
from mechgrader.stafflog.words import WORDS
from tests.mechgrader.pages.reading import read
from tests.support.coursework import wrong_answers


def test_every_action_has_its_words():
    actions = {logged.action for logged in (CHANGES | READS).values()} | set(VARIANTS.values())
    assert actions == set(WORDS)


def test_an_entry_says_who_did_what_to_whom_in_both_languages(api, visit, instructor, assistant, problem):
    problem_set, course = problem.problem_set, problem.problem_set.course
    body = {"points": 0, "reason": "A private reason"}
    api(assistant, f"sets/{problem_set.pk}/problems/{problem.pk}/overrides/", body)
    [entry] = api(instructor, f"courses/{course.pk}/log/").json()["results"]
    token = assistant.api_tokens.get().pk
    assert (entry["actor"], entry["token"], entry["people"]) == (assistant.pk, token, [problem.student_id])
    assert (entry["action"], entry["set"]) == ("mark_overridden", problem_set.pk)
    assert entry["subject"] == f"Week 1 · 1. {problem.exercise.title['en']}"
    assert "private" not in str(Entry.objects.values().get())
    italian = read(visit(instructor, headers={"accept-language": "it"}), "staff-log", course.pk).text
    for words in ("Ha modificato a mano", problem.exercise.title["it"], "student", f"Con il token {token}"):
        assert words in italian


def test_it_outlives_a_set_and_keeps_no_name(api, visit, instructor, course, problem_set, student):
    User.objects.filter(pk=student.pk).update(last_name="Placeholder")
    api(instructor, f"sets/{problem_set.pk}/extensions/", {"students": [student.pk], "extra_attempts": 1})
    visit(instructor).post(reverse("delete-set", args=[problem_set.pk]))
    assert "Placeholder (student)" in read(visit(instructor), "staff-log", course.pk).text
    User.objects.filter(pk=student.pk).delete()
    text = read(visit(instructor), "staff-log", course.pk).text
    assert "Deleted a problem set Week 1" in text
    assert f"Week 1 Erased account {student.pk}" in text
    assert "Placeholder" not in text + str(list(Entry.objects.values()))


def test_only_what_was_committed_is_logged(transactional_db, visit, instructor, course, problem, student):
    submit(problem=problem, answers=wrong_answers(problem))
    browser = visit(instructor)
    assert browser.post(reverse("delete-set", args=[problem.problem_set.pk])).status_code == 302
    # This one writes, finds that no instructor is left, and rolls back.
    browser.post(reverse("drop-member", args=[course.pk, instructor.pk]), {"action": "drop"})
    browser.post(reverse("remove-extension", args=[problem.problem_set.pk, student.pk]))
    browser.post(reverse("new-set", args=[course.pk]), {"title": ""})
    assert not Entry.objects.exists()
    browser.post(reverse("drop-member", args=[course.pk, student.pk]), {"action": "drop"})
    assert list(Entry.objects.values_list("action", "people")) == [("member_dropped", [student.pk])]


def test_an_instructor_who_leaves_is_logged(api, instructor, course, assistant):
    api(instructor, f"courses/{course.pk}/roster/{assistant.pk}/", {"role": "instructor"}, method="patch")
    api(instructor, f"courses/{course.pk}/roster/{instructor.pk}/", {"dropped": True}, method="patch")
    assert list(Entry.objects.order_by("pk").values_list("action", "people", "role")) == [
        ("member_changed", [assistant.pk], "instructor"),
        ("member_dropped", [instructor.pk], ""),
    ]


def test_people_whom_the_address_does_not_name_are_found(api, visit, instructor, course, problem, outsider):
    visit(instructor).post(
        reverse("new-member", args=[course.pk]), {"username": "outsider", "role": "student"}
    )
    api(instructor, f"sets/{problem.problem_set.pk}/paper/imports/", b"username,1a\nstudent,4\n")
    assert [entry.people for entry in Entry.objects.order_by("pk")] == [[outsider.pk], [problem.student_id]]


def test_a_set_copied_elsewhere_is_in_both_logs(api, instructor, course, problem_set):
    other = create_course(instructor=instructor, name="Next term")
    copy = api(instructor, f"sets/{problem_set.pk}/copy/", {"days": 7, "course": other.pk}).json()["id"]
    assert set(Entry.objects.values_list("course", "set_id")) == {
        (course.pk, problem_set.pk),
        (other.pk, copy),
    }


def test_a_sitting_in_the_editor_is_one_entry_of_ones_own(api, visit, instructor, other_instructor):
    exercise = create_exercise(owner=instructor)
    for revision in (1, 2, 3):
        form = {"source": exercise.draft + "\n" * revision, "revision": revision}
        visit(instructor).post(reverse("save-exercise", args=[exercise.pk]), form)
    assert [api(user, "account/actions/").json()["count"] for user in (instructor, other_instructor)] == [
        1,
        0,
    ]


def test_an_entry_cannot_be_changed(api, instructor, course):
    api(instructor, f"courses/{course.pk}/join-link/", {})
    entry = Entry.objects.get()
    for change in (entry.save, entry.delete):
        with pytest.raises(TypeError):
            change()


def test_if_the_log_fails_a_change_is_still_reported_and_no_export_leaves(
    visit, instructor, course, problem, monkeypatch, caplog
):
    def fail(*_arguments):
        raise OperationalError

    monkeypatch.setattr(Entry, "save", fail)
    browser = visit(instructor, raise_request_exception=False)
    assert browser.post(reverse("course-joining", args=[course.pk]), {"action": "close"}).status_code == 302
    assert "The staff log missed" in caplog.text
    assert browser.get(reverse("course-export-file", args=[course.pk, "csv"])).status_code == 503
