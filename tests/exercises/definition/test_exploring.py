import math

import pytest

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.errors import ImpossibleError
from exercises.definition.loading import load_exercise
from exercises.definition.sliders import stops_of
from exercises.definition.study import compare, overlays
from exercises.definition.trial import as_typed, explained, read_setting, read_settings, try_settings
from exercises.language import LANGUAGES, Text

JACK, BRAKE = builtin_exercise("screw-jack"), builtin_exercise("geared-brake")


def cases_of(exercise, name, *typed):
    trial = try_settings(exercise, read_settings(exercise, {}, "en", "en"), "en")
    return compare(exercise, trial, name, typed, "en", "en")


@pytest.mark.parametrize("slug", builtin_slugs())
def test_every_stop_of_every_slider_reads_back_in_both_languages(slug):
    exercise = builtin_exercise(slug)
    for name in (name for name, parameter in exercise.parameters.items() if not parameter.choices):
        stops = stops_of(exercise, name)
        assert len(stops) >= 3, name
        for language in LANGUAGES:
            read = [
                read_setting(exercise, name, as_typed(stop, language), language, language) for stop in stops
            ]
            assert read == list(stops), name


def test_a_parameter_that_is_never_drawn_slides_from_half_to_double():
    source = JACK.source.replace(", draw = { from = 100, to = 1500, step = 50 }", "")
    assert stops_of(load_exercise(source, origin="fixed"), "mass") == tuple(range(50, 201, 5))


def test_a_solvers_message_calls_parameters_by_their_labels():
    cause = Text("increase mean_radius.", "increase mean_radius.")
    error = explained(JACK, ImpossibleError("", ["mean_radius"], cause), "it")
    assert (error.names, error.language) == (("mean_radius",), "en")
    assert error.cause == "Increase “Mean radius of the thread”."


def test_a_curve_that_the_study_does_not_change_is_drawn_once():
    [plot], failures = overlays(BRAKE, cases_of(BRAKE, "pinion_teeth", "20", "25").cases, "speeds", "en")
    assert [series.label for series in plot.series] == ["z_1 = 20", "z_1 = 25", "Flywheel shaft"]
    assert [series.y[0] for series in plot.series] == pytest.approx([40, 30, 10])
    assert not failures


def test_a_study_that_only_moves_the_mark_labels_each_mark():
    [plot], _failures = overlays(JACK, cases_of(JACK, "lead", "5", "1 cm").cases, "efficiency", "en")
    assert len(plot.series) == 1
    marks = {marker.label: math.tan(math.radians(marker.x)) * 20 * math.pi for marker in plot.markers}
    assert marks == pytest.approx({"5 mm": 5, "10 mm": 10})


def test_a_study_has_eight_values_at_most_and_none_twice():
    assert len(cases_of(JACK, "lead", "5", "0.5 cm").cases) == 1
    study = cases_of(JACK, "lead", *map(str, range(1, 200)))
    assert (len(study.cases), list(study.left_out)) == (8, ["9…"])
