import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.figures.plot import Marker, Plot, Series, plot_svg
from tests.exercises.figures.markup import assert_safe_to_inline, of_class, parse, points, texts


def line_plot(x, y, language="en", **options):
    series = Series("", np.array(x, dtype=float), np.array(y, dtype=float))
    return plot_svg(Plot("Title", "Time (s)", "Force (N)", (series,), **options), language)


def curve(svg):
    return of_class(parse(svg), "series-1")[0]


def test_ticks_are_round_with_a_true_minus_and_the_languages_decimal_mark():
    for language, expected in (("en", "−0.2 0 0.2 0.4 0.6 0.8"), ("it", "−0,2 0 0,2 0,4 0,6 0,8")):
        ticks = texts(of_class(parse(line_plot([0, 7], [-0.13, 0.77], language)), "ticks")[0])
        assert ticks == [*"01234567", *expected.split()]


def test_the_zero_line_is_where_the_curve_is_zero():
    svg = line_plot([0, 1, 2], [-3, 0, 8])
    assert points(of_class(parse(svg), "zero")[0])[0, 1] == points(curve(svg))[1, 1]
    assert not of_class(parse(line_plot([0, 1], [5, 8])), "zero")


def test_tiny_and_huge_values_move_a_power_of_ten_into_the_unit():
    labels = texts(parse(line_plot([0, 4e-6], [0, 3e9])))
    assert {"Time (×10⁻⁶ s)", "Force (×10⁹ N)", "3.0"} <= set(labels)


def test_several_series_have_a_legend_and_differ_by_dash():
    series = tuple(Series(f"case {k}", np.arange(3.0), k * np.arange(3.0)) for k in range(7))
    legend = of_class(parse(plot_svg(Plot("Title", "x", "y", series), "en")), "legend")[0]
    assert texts(legend) == [one.label for one in series]
    assert len({path.get("stroke-dasharray") for path in legend.findall("{*}path")}) == 7
    assert not of_class(parse(line_plot([0, 1], [0, 1])), "legend")


def test_a_long_series_is_thinned_without_losing_its_peaks():
    x, y = np.linspace(0, 1, 200_000), np.zeros(200_000)
    y[[12_345, 150_001]] = 1, -1
    drawn, outline = points(curve(line_plot(x, y))), points(curve(line_plot([0, 1], [1, -1])))
    assert len(drawn) < 50
    assert (drawn[:, 1].min(), drawn[:, 1].max()) == tuple(outline[:, 1])


def test_a_step_stays_vertical_and_a_missing_point_leaves_a_gap():
    step = points(curve(line_plot([0, 1, 1, 2], [0, 0, 1, 1])))
    assert step[1, 0] == step[2, 0]
    assert curve(line_plot(range(5), [0, 1, np.inf, 1, 0])).get("d").count("M") == 2


@pytest.mark.parametrize(("across", "up"), [(1, 1), (500, 20), (0.002, 0.03)])
def test_equal_scales_keep_the_shape(across, up):
    drawn = points(curve(line_plot([0, across], [0, up], equal_scales=True)))
    width, height = np.ptp(drawn, axis=0)
    assert width / height == pytest.approx(across / up, rel=2e-3)


def test_words_stay_text():
    words = '<b>"R&D"</b>'
    series = Series(words, np.arange(2.0), np.arange(2.0))
    svg = plot_svg(Plot(words + "\x00", words, words, (series, series), (Marker(0, 0, words),)), "en")
    assert_safe_to_inline(svg, "plot")
    assert texts(parse(svg)).count(words) == 5


def test_a_series_needs_one_y_for_each_x():
    with pytest.raises(ValueError, match="one y for each x"):
        line_plot([0, 1], [0])


@settings(derandomize=True, deadline=None, database=None, max_examples=300)
@given(st.lists(st.tuples(st.floats(), st.floats()), max_size=5), st.booleans())
def test_any_numbers_are_drawn_inside_the_figure(pairs, equal_scales):
    markers = tuple(Marker(x, y, "here") for x, y in pairs[:1])
    svg = line_plot([x for x, _ in pairs], [y for _, y in pairs], markers=markers, equal_scales=equal_scales)
    assert_safe_to_inline(svg, "plot")
    size = np.array(parse(svg).get("viewBox").split()[2:], dtype=float)
    drawn = points(curve(svg))
    assert ((drawn >= 0) & (drawn <= size)).all()


def test_decades_are_equally_spaced_on_a_logarithmic_axis():
    svg = line_plot([0, 0.1, 1, 10, 100], [9, 0, 1, 0, 1], log_x=True)
    assert texts(of_class(parse(svg), "ticks")[0])[:4] == ["0.1", "1", "10", "100"]
    steps = np.diff(points(curve(svg))[:, 0])
    assert steps == pytest.approx([steps[0]] * 3, abs=0.02)


def test_a_limit_is_drawn_at_its_height_and_widens_the_axis():
    svg = line_plot([0, 1, 2], [0, 30, 0], limits=(30, -50))
    upper, lower = (points(line)[0, 1] for line in of_class(parse(svg), "muted"))
    zero, peak = points(curve(svg))[:2, 1]
    assert (upper, lower) == pytest.approx((peak, zero + (zero - peak) * 5 / 3), abs=0.03)
    assert "−60" in texts(parse(svg))


def test_a_pole_beyond_the_range_leaves_a_gap():
    svg = line_plot([0, 1, 2, 3, 4, 5], [1, 2, 1e6, -1e6, -2, -1], y_range=(-3, 3))
    assert curve(svg).get("d").count("M") == 2
    assert "Force (N)" in texts(parse(svg))


def tick_labels(svg):
    return texts(of_class(parse(svg), "ticks")[0])


def test_a_turn_in_degrees_is_ticked_at_its_quarters():
    series = Series("", np.array([0, 360.0]), np.array([0, -170.0]))
    ticks = tick_labels(plot_svg(Plot("Title", "Angle (°)", "Phase (°)", (series,)), "en"))
    assert {"90", "180", "270", "360", "−90", "−180"} <= set(ticks)


def test_a_bode_plot_fills_its_axis():
    bode, line = (points(curve(line_plot([0.099, 310], [0, 1], log_x=log_x))) for log_x in (True, False))
    assert bode == pytest.approx(line, abs=3)


def test_a_shape_fills_its_frame():
    assert np.ptp(points(curve(line_plot([0, 0], [-62, 78], equal_scales=True)))[:, 1]) > 280


def test_a_limit_between_ticks_is_labelled_with_its_value():
    labels = texts(parse(line_plot([0, 1], [0, 30], "it", limits=(20, -12.5))))
    assert "−12,5 N" in labels
    assert "20 N" not in labels


def test_a_markers_label_keeps_off_the_zero_line():
    root = parse(line_plot([0, 1], [-20, 20], markers=(Marker(0.55, 2, "a long label"),)))
    zero = points(of_class(root, "zero")[0])[0, 1]
    baselines = [float(one.get("y")) for one in root.findall(".//{*}text") if one.text == "a long label"]
    assert baselines
    assert not any(baseline - 11 < zero < baseline + 3 for baseline in baselines)
