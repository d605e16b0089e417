import pytest

from exercises.store.analysing import analyse_pending
from exercises.store.models import Analysis
from mechgrader.coursework.problem_sets import Choice
from tests.mechgrader.api.conftest import api  # noqa: F401
from tests.mechgrader.pages.conftest import solved_at_once, visit  # noqa: F401
from tests.support.rig_student import MEASUREMENTS


@pytest.fixture
def problem_set(make_set):
    return make_set(exercises=[Choice("cam-test-rig", questions=MEASUREMENTS)])


@pytest.fixture
def no_waiting(monkeypatch, settings):
    """For when no worker runs."""
    monkeypatch.setattr("mechgrader.rig.access.WAIT", 0)
    settings.SOLVE_WAIT = 0


@pytest.fixture
def analysed_at_once(monkeypatch):
    """Stands in for the worker: the first pause of a request that waits does its work."""

    def work(_seconds):
        for analysis_id in Analysis.objects.values_list("pk", flat=True):
            analyse_pending(analysis_id)

    monkeypatch.setattr("exercises.store.analyses.sleep", work)
