"""No exercise file can run code, or keep a process busy."""

import json
import time
from dataclasses import replace

import pytest

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition import budget
from exercises.definition.audit import Tally, audit, report, try_next
from exercises.definition.budget import TooSlowError, check_time, solver_call, time_budget
from exercises.definition.drawing import make_variant
from exercises.definition.errors import DefinitionError, RequestError
from exercises.definition.graph import evaluate
from exercises.definition.loading import read_exercise
from exercises.grading.rehearsal import rehearse, with_references_in_time
from exercises.language import Text
from exercises.quantities.formula.formula import Formula
from exercises.quantities.formula.nodes import Number
from exercises.quantities.units import parse_unit
from tests.support import careless_files as files

WORK = Text("The work", "Il lavoro")


def load(source):
    return read_exercise(source, origin="careless.toml")


def spin(seconds):
    until = time.thread_time() + seconds
    while time.thread_time() < until:
        pass


@pytest.mark.parametrize("name", files.UNLOADABLE)
def test_loading_refuses_it(name):
    source, cause = files.UNLOADABLE[name]
    with pytest.raises(DefinitionError, match=cause) as raised:
        load(source)
    assert len(str(raised.value)) < 300


@pytest.mark.parametrize("name", files.UNUSABLE)
def test_the_audit_rules_it_out(name):
    source, cause = files.UNUSABLE[name]
    [finding] = audit(load(source), rehearse=rehearse).findings
    assert finding.fatal
    assert cause in finding.text.en


@pytest.mark.parametrize("make", [files.never_fair, files.stiff_simulations, files.intricate_curves])
def test_a_budget_stops_it(make):
    exercise = load(make())
    with pytest.raises(TooSlowError, match=r"The work takes more than 0\.3 s"), time_budget(0.3, WORK):
        with_references_in_time(exercise, make_variant(exercise, seed=1))


def test_a_draw_has_a_budget_of_its_own():
    with pytest.raises(TooSlowError, match="Drawing one variant takes more than 5 s"):
        make_variant(load(files.never_fair()), seed=1)


def test_an_exercise_that_would_be_slow_to_mark_is_ruled_out():
    [finding] = audit(load(files.long_chain(60, 60)), rehearse=rehearse).findings
    assert finding.fatal
    assert "Marking a sheet of wrong answers" in finding.text.en


def test_waiting_and_compiling_cost_nothing_but_work_does(monkeypatch):
    monkeypatch.setattr(budget, "MOST_SOLVER_SECONDS", 0.01)
    with time_budget(0.1, WORK):
        time.sleep(0.15)
        with solver_call():
            spin(0.15)
        check_time()
        spin(0.15)
        with pytest.raises(TooSlowError):
            check_time()
    check_time()


@pytest.mark.parametrize("slug", builtin_slugs())
@pytest.mark.parametrize("size", [0.0, -1.0, 1e-300, 1e300])
def test_a_solver_gives_a_result_or_a_reason_whatever_an_argument_is(slug, size):
    """A file of one's own need not have the bounds and constraints of the built-in one."""
    exercise = builtin_exercise(slug)
    values = make_variant(exercise).values
    formulas = [
        *(step.formula for step in exercise.steps.values()),
        *(p.source for p in exercise.plots.values()),
    ]
    for call in {
        formula.tree.function: formula.tree for formula in formulas if formula.calls_solver
    }.values():
        for place, operand in enumerate(call.operands):
            if isinstance(Formula.from_tree(operand).evaluate(values), str):
                continue
            operands = (*call.operands[:place], Number(size, parse_unit("")), *call.operands[place + 1 :])
            try:
                result = evaluate(exercise, "x", Formula.from_tree(replace(call, operands=operands)), values)
            except RequestError as error:
                result = error.message
            assert result is not None
            assert all(
                len(field) <= 2_000_000
                for field in getattr(result, "__dict__", {}).values()
                if hasattr(field, "__len__")
            )


def test_a_curve_that_fails_for_some_seeds_is_a_fault_but_not_a_fatal_one():
    curve = 'curves.c = { x = "t", formula = "t", from = "0", to = "if(s0 > 800, 0, 1)" }\n'
    words = 'en.curves.c = { label = "Line", x = "t", y = "y", instructions = "Draw it." }'
    exercise = load(files.long_chain(1, 0, curve + words))
    first = next(seed for seed in range(100) if make_variant(exercise, seed=seed).values["s0"] > 800)
    assert first > 2, "the first seeds, which are rendered too, must work"
    [finding] = [each for each in audit(exercise, 100, rehearse=rehearse).findings if each.name == "c"]
    assert finding.text.en.startswith(f"with seed {first}: The curve c cannot be asked")
    assert not finding.fatal


def test_an_audit_taken_up_from_storage_ends_the_same():
    exercise, tally = load(files.changed("A drum", r"$\\frac{$ A drum")), Tally()
    while tally.count < 30:
        try_next(exercise, tally)
        tally = Tally.from_stored(json.loads(json.dumps(tally.to_stored())))
    assert report(exercise, tally) == audit(exercise, 30)
    assert "LaTeX" in report(exercise, tally).faults[0]
