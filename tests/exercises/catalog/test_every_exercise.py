"""What holds for each built-in exercise."""

import importlib
import tomllib

import pytest

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.audit import audit
from exercises.definition.drawing import draw_variant, make_variant
from exercises.definition.errors import RequestError
from exercises.definition.solution import worked_solution
from exercises.definition.statement import present
from exercises.grading.rehearsal import rehearse
from tests.exercises.catalog.doc_tables import page_of, refreshed


@pytest.fixture(params=builtin_slugs())
def exercise(request):
    return builtin_exercise(request.param)


def test_it_passes_the_audit(exercise):
    assert audit(exercise, 150, rehearse=rehearse).faults == ()


def test_its_steps_agree_with_its_solver(exercise):
    solver = importlib.import_module(f"solvers.{exercise.slug.replace('-', '_')}")
    for seed in range(25):
        values = draw_variant(exercise, seed).values
        result = solver.solve(**{name: values[name] for name in exercise.parameters})
        for name in exercise.questions:
            assert values[name] == pytest.approx(getattr(result, name), rel=1e-9), (seed, name)


def test_its_parameters_can_be_sent_back(exercise):
    drawn = draw_variant(exercise, 11)
    assert make_variant(exercise, parameters=drawn.parameters).values == drawn.values


def test_it_has_every_word_in_both_languages(exercise):
    def keys(table):
        return {key: keys(value) if isinstance(value, dict) else None for key, value in table.items()}

    document = tomllib.loads(exercise.source)
    assert keys(document["en"]) == keys(document["it"])
    assert all(step.why.en for step in exercise.steps.values())


@pytest.mark.parametrize("language", ["en", "it"])
def test_its_statement_gives_every_parameter_and_it_has_a_figure_and_plots(exercise, language):
    variant = draw_variant(exercise, 2)
    assert all(f"{{{{{name}}}}}" in exercise.statement[language] for name in exercise.parameters)
    assert present(exercise, variant, language).figure.startswith("<svg")
    assert worked_solution(exercise, variant, language).plots


@pytest.mark.parametrize("size", [1e-300, 1e-12, 1e12, 1e300])
def test_an_absurd_parameter_gives_finite_numbers_or_an_error_that_names_a_parameter(exercise, size):
    for name, parameter in exercise.parameters.items():
        given = f"{size} {parameter.unit.text}"
        try:
            solution = worked_solution(exercise, make_variant(exercise, parameters={name: given}), "en")
        except RequestError as error:
            blamed = error.message.partition(":")[0].split(", ")
        else:
            shown = [step.result for step in solution.steps] + [plot.svg for plot in solution.plots]
            assert not {"nan", "inf", "-inf"} & set(" ".join(shown).replace(",", " ").split()), name
            continue
        assert set(blamed) <= set(exercise.parameters), name


def test_the_tables_on_its_page_are_current(exercise):
    assert page_of(exercise.slug).read_text(encoding="utf-8") == refreshed(exercise.slug), "run `make docs`"


def test_it_knows_two_mistakes_at_least(exercise):
    assert len(exercise.mistakes) >= 2
