"""The countdown and the end of a sitting, with the real worker."""

import re
from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from mechgrader.coursework.queries import assigned_problems
from mechgrader.timing.models import Sitting
from tests.browser.sheet import button, field
from tests.support.coursework import change, right_answers, standing
from tests.support.waiting import wait_until


@pytest.fixture
def quiz(worker, problem_set):
    change(problem_set, time_limit=20)
    return problem_set


def start(page):
    page.get_by_role("link", name="Start…").click()
    button(page, "Start the clock").click()
    expect(page.get_by_role("timer", name="Time left")).to_have_text(re.compile(r"^(20:00|19:\d\d)$"))


def leave(seconds):
    Sitting.objects.update(started_at=timezone.now() - timedelta(minutes=20, seconds=-seconds))


def test_text_typed_up_to_the_end_is_submitted_whatever_the_devices_clock(open_page, quiz, student):
    page = open_page(student)
    page.clock.set_system_time(timezone.now() + timedelta(hours=5))
    start(page)
    problem = assigned_problems(student).get()
    leave(8)
    page.reload()
    expect(page.get_by_text("Less than a minute left.")).to_be_visible()
    for name in ("helix_angle", "power"):
        field(page, name).fill(right_answers(problem)[name])
    expect(page.get_by_text("Time is up. Your saved drafts")).to_be_visible()
    expect(page.locator("form[data-draft-url]")).to_have_attribute("inert", "")
    expect(page.get_by_text("your draft was submitted as attempt 1")).to_be_visible()
    expect(page.locator(".questions .verdict.correct")).to_have_count(2)
    assert standing(problem).attempts_used == 1


def test_the_worker_submits_the_draft_of_a_closed_browser(open_page, quiz, student):
    page = open_page(student)
    start(page)
    problem = assigned_problems(student).get()
    field(page, "power").fill(right_answers(problem)["power"])
    expect(page.get_by_text("Draft saved.")).to_be_visible()
    page.close()
    leave(-4)
    wait_until(lambda: Sitting.objects.get().ended_at)
    [attempt] = standing(problem).attempts
    assert (attempt.source, attempt.marks.results["power"].verdict) == ("time_up", "correct")


def test_extra_minutes_reach_an_open_page(open_page, quiz, instructor, student):
    page = open_page(student)
    start(page)
    teacher = open_page(instructor, f"/sets/{quiz.pk}/extensions/")
    teacher.get_by_role("searchbox").fill("STUD")
    expect(teacher.get_by_role("checkbox")).to_have_count(1)
    teacher.get_by_role("checkbox").check()
    teacher.get_by_label("Extra minutes").fill("50")
    button(teacher, "Grant the extension").click()
    expect(teacher.get_by_text("50 extra minutes")).to_be_visible()
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(page.get_by_role("timer")).to_have_text(re.compile(r"^1:(10:00|0\d:\d\d)$"))
