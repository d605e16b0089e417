"""Rows that raise, or that end their worker."""

import pytest

from mechgrader.accounts.models import User
from mechgrader.batches import grading
from mechgrader.batches.services import delete_batch
from mechgrader.jobs.models import Job, Part
from mechgrader.jobs.running import run_slice
from mechgrader.jobs.services import sweep_jobs
from tests.mechgrader.batches.conftest import JACK, outcomes
from tests.support.jobs import run_jobs

FATAL = JACK | {"seed": 13, "id": "fatal"}


class Killed(BaseException):
    pass


@pytest.fixture
def on_fatal(monkeypatch):
    """Takes what to do in place of solving FATAL."""
    real = grading.make_variant

    def patch(act):
        def make_variant(exercise, *, seed, parameters):
            if seed == FATAL["seed"]:
                act()
            return real(exercise, seed=None, parameters=parameters)

        monkeypatch.setattr(grading, "make_variant", make_variant)

    return patch


def raising(*errors):
    waiting = list(errors)

    def act():
        if waiting:
            raise waiting.pop()

    return act


def run_with_restarts():
    """How many workers died."""
    for deaths in range(50):
        try:
            run_jobs()
        except Killed:
            sweep_jobs(restarted=True)
        else:
            return deaths
    pytest.fail("The batch never ended.")


def test_a_solver_that_raises_fails_its_row_alone(graded, on_fatal):
    on_fatal(raising(ZeroDivisionError()))
    assert outcomes(graded([JACK, FATAL, JACK])) == ["correct", "solver_failed", "correct"]


@pytest.mark.parametrize(("kills", "deaths", "outcome"), [(1, 1, "correct"), (99, 2, "solver_failed")])
def test_a_row_is_given_up_only_when_it_kills_twice(api, instructor, start, on_fatal, kills, deaths, outcome):
    on_fatal(raising(*[Killed()] * kills))
    route = start([JACK] * 130 + [FATAL] + [JACK] * 120)
    assert run_with_restarts() == deaths
    rows = api(instructor, f"{route}results/?page_size=500").json()["results"]
    assert outcomes(rows) == ["correct"] * 130 + [outcome] + ["correct"] * 120
    assert rows[130]["id"] == "fatal"


def test_a_batch_of_such_rows_is_given_up(api, instructor, start, on_fatal):
    on_fatal(raising(*[Killed()] * 99))
    route = start([JACK] + [FATAL] * 40)
    assert run_with_restarts() == 7
    assert api(instructor, route).json()["error"]["code"] == "too_many_lost"
    assert (
        outcomes(api(instructor, f"{route}results/").json()["results"]) == ["correct"] + ["solver_failed"] * 5
    )


def test_a_batch_deleted_during_a_slice_leaves_nothing(start, on_fatal):
    start([FATAL, JACK])
    on_fatal(lambda: delete_batch(Job.objects.get()))
    assert not run_slice(Job.objects.get().pk)
    assert not Part.objects.exists()


def test_a_batch_stops_when_its_sender_is_no_longer_an_instructor(start):
    start([JACK])
    User.objects.update(is_instructor=False)
    run_jobs()
    assert Job.objects.get().error_code == "forbidden"
