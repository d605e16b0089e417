"""What else can happen between a preview and its undo."""

import threading
from collections import Counter
from functools import partial

import pytest
from django.db import OperationalError, connection

from mechgrader.courses.services import join_course
from mechgrader.coursework.models import Grade, Submission
from mechgrader.coursework.problem_sets import delete_problem_set, update_item
from mechgrader.coursework.submitting import submit
from mechgrader.jobs.models import Job
from mechgrader.jobs.running import run_slice
from mechgrader.jobs.services import sweep_jobs
from mechgrader.regrading import committing, jobs, services, work
from mechgrader.regrading.models import ProblemChange
from tests.mechgrader.regrading.steps import allow, crash, energy_by_hand, points, records
from tests.support.coursework import change, make_user, refusal_of, solve_all
from tests.support.jobs import run_jobs
from tests.support.regrading import apply, finished, preview, problem_of, send, undo
from tests.support.waiting import race, wait_until


@pytest.fixture
def two_items(make_set, student, classmate):
    """Everyone has 8.75 on each after two attempts, and would have 10 by the rules now."""
    problem_set = make_set(exercises=["screw-jack", "screw-jack"])
    for user in (student, classmate):
        for position in (1, 2, 1, 2):
            send(problem_of(user, problem_set, position), power=1.04)
    allow(problem_set, power=5)
    return problem_set


def scores_by_item():
    rows = Grade.objects.filter(is_current=True).values_list("submission__problem__item__position", "score")
    return sorted(set(rows))


def start_applying(problem_set, instructor):
    return services.apply_regrade(regrade=preview(problem_set, instructor), user=instructor)


def test_after_every_slice_each_item_is_wholly_old_or_wholly_new(two_items, instructor, monkeypatch):
    monkeypatch.setattr(jobs, "SLICE", 0)
    monkeypatch.setattr(work, "BATCH", 1)
    regrade, seen = start_applying(two_items, instructor), []
    while run_slice(regrade.job_id):
        seen.append(tuple(scores_by_item()))
        assert Job.objects.get(pk=regrade.job_id).done <= 4
    assert list(dict.fromkeys(seen)) == [((1, 0.875), (2, 0.875)), ((1, 1), (2, 0.875)), ((1, 1), (2, 1))]


@pytest.mark.parametrize("slices", range(4))
def test_a_submission_at_any_moment_is_marked_by_the_new_version(
    faulty_set, corrected, instructor, student, slices
):
    regrade = services.apply_regrade(regrade=preview(faulty_set, instructor, corrected), user=instructor)
    for _slice in range(slices):
        run_slice(regrade.job_id)
    problem = problem_of(student, faulty_set)
    submit(problem=problem, answers={"energy": energy_by_hand(problem)})
    regrade = finished(regrade)
    assert points(faulty_set)["student"] == 1.25
    undo(regrade)
    assert points(faulty_set)["student"] == 0


@pytest.mark.parametrize(
    "alter",
    [
        lambda problem_set: allow(problem_set, power=3),
        lambda problem_set: update_item(problem_set.items.first(), points=4),
        partial(change, follow_through_credit=0.5),
        partial(change, scoring="last"),
    ],
)
def test_a_preview_under_other_rules_cannot_be_applied(two_items, instructor, alter):
    regrade = preview(two_items, instructor)
    alter(two_items)
    assert refusal_of(services.apply_regrade, regrade=regrade, user=instructor) == "preview_outdated"


def test_rules_that_change_halfway_stop_it_and_what_was_done_can_be_undone(two_items, instructor):
    before, regrade = records(), start_applying(two_items, instructor)
    for _slice in range(4):  # The second item is about to be committed.
        run_slice(regrade.job_id)
    allow(two_items, power=3)
    regrade = finished(regrade)
    assert scores_by_item() == [(1, 1), (2, 0.875)]
    Job.objects.all().delete()
    assert "rules of problem 2 have changed" in services.why_stopped(finished(regrade))
    assert undo(regrade).phase == "undone"
    assert records() == before


def test_a_worker_that_dies_in_a_commit_leaves_nothing_and_the_next_finishes(
    two_items, instructor, monkeypatch
):
    def die(_changes):
        raise OperationalError

    before, regrade = records(), start_applying(two_items, instructor)
    with monkeypatch.context() as patch:
        patch.setattr(committing, "_renumber", die)  # Once the grades are written.
        with pytest.raises(OperationalError):
            run_jobs()
    assert records() == before
    sweep_jobs(restarted=True)
    assert finished(regrade).phase == "applied"
    assert (scores_by_item(), Grade.objects.count()) == ([(1, 1), (2, 1)], 16)


def test_an_undo_that_failed_can_be_tried_again(two_items, instructor, monkeypatch):
    before, regrade = records(), apply(preview(two_items, instructor))
    with monkeypatch.context() as patch:
        patch.setattr(committing, "_renumber", crash)
        assert undo(regrade).has_stopped
    assert undo(regrade).phase == "undone"
    assert records() == before


def test_a_newer_preview_takes_the_place_of_an_older(two_items, instructor):
    older = preview(two_items, instructor)
    unfinished = services.start_preview(problem_set=two_items, user=instructor)
    newer = preview(two_items, instructor)
    for each in (older, unfinished):
        assert refusal_of(services.apply_regrade, regrade=each, user=instructor) == "preview_discarded"
    assert (list(services.history_of(two_items)), ProblemChange.objects.count()) == ([newer], 4)


def test_nothing_else_starts_while_one_is_applied(two_items, instructor):
    regrade = start_applying(two_items, instructor)
    assert refusal_of(services.start_preview, problem_set=two_items, user=instructor) == "regrade_running"
    assert refusal_of(services.undo_regrade, regrade=regrade, user=instructor) == "regrade_running"
    assert refusal_of(services.apply_regrade, regrade=regrade, user=instructor) == "not_a_preview"
    assert refusal_of(services.discard_preview, regrade=regrade) == "not_a_preview"


def test_regrades_of_one_item_are_undone_from_the_latest_back(two_items, instructor):
    before, first = records(), apply(preview(two_items, instructor))
    allow(two_items, power=3)
    second = apply(preview(two_items, instructor))
    waiting = preview(two_items, instructor)
    assert refusal_of(services.undo_regrade, regrade=first, user=instructor) == "later_regrade"
    undo(second)
    assert scores_by_item() == [(1, 1), (2, 1)]
    assert refusal_of(services.undo_regrade, regrade=second, user=instructor) == "nothing_to_undo"
    assert finished(waiting).phase == "discarded"
    undo(first)
    assert records() == before


def test_regrades_of_different_items_are_undone_in_any_order(two_items, instructor):
    first, _second = (
        apply(
            finished(services.start_preview(problem_set=two_items, user=instructor, versions={item.pk: None}))
        )
        for item in two_items.items.all()
    )
    undo(first)
    assert scores_by_item() == [(1, 0.875), (2, 1)]


def test_a_set_without_submissions_can_be_deleted_under_a_regrade(faulty_set, corrected, instructor):
    apply(preview(faulty_set, instructor, corrected))
    job_id = services.start_preview(problem_set=faulty_set, user=instructor).job_id
    delete_problem_set(problem_set=faulty_set)
    run_jobs()
    assert Job.objects.get(pk=job_id).is_solved


@pytest.mark.usefixtures("transactional_db")
def test_of_racing_requests_to_apply_one_is_taken(two_items, instructor):
    press = partial(
        refusal_of, services.apply_regrade, regrade=preview(two_items, instructor), user=instructor
    )
    assert Counter(race(*[press] * 4)) == {None: 1, "not_a_preview": 3}
    race(run_jobs, run_jobs)
    assert (scores_by_item(), Grade.objects.count()) == ([(1, 1), (2, 1)], 16)


@pytest.mark.usefixtures("transactional_db")
def test_submissions_that_race_with_the_commit_all_end_on_the_new_version(
    faulty_set, corrected, instructor, course
):
    users = [join_course(course=course, user=make_user(f"newcomer{number}")).user for number in range(6)]
    solve_all()
    change(faulty_set, attempts_allowed=5)
    regrade = services.apply_regrade(regrade=preview(faulty_set, instructor, corrected), user=instructor)

    def keep_sending(user):
        problem = problem_of(user, faulty_set)
        for _attempt in range(5):
            submit(problem=problem, answers={"energy": energy_by_hand(problem)})

    run_slice(regrade.job_id)
    race(run_jobs, *(partial(keep_sending, user) for user in users))
    assert (Submission.objects.count(), scores_by_item()) == (30, [(1, 0.125)])


def someone_waits_for_us():
    """Only PostgreSQL can tell. On SQLite nobody else can even begin a transaction."""
    if connection.vendor != "postgresql":
        return True
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM pg_locks WHERE pg_backend_pid() = ANY(pg_blocking_pids(pid))")
        return cursor.fetchone()


@pytest.mark.usefixtures("transactional_db")
def test_a_submission_that_waits_for_the_commit_is_marked_by_the_new_version(
    faulty_set, corrected, instructor, student, monkeypatch
):
    problem, committing_now = problem_of(student, faulty_set), threading.Event()
    answers = {"energy": energy_by_hand(problem)}
    services.apply_regrade(regrade=preview(faulty_set, instructor, corrected), user=instructor)

    def apply_and_hold(part):
        committing.apply_part(part)
        committing_now.set()
        wait_until(someone_waits_for_us)

    def send_meanwhile():
        assert committing_now.wait(60)
        submit(problem=problem, answers=answers)

    monkeypatch.setattr(jobs, "apply_part", apply_and_hold)
    race(run_jobs, send_meanwhile)
    assert scores_by_item() == [(1, 0.125)]
