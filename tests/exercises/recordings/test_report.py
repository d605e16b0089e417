import json
from math import pi

import numpy as np
import pytest

from exercises.definition.errors import RequestError
from exercises.figures.plot import plot_svg
from exercises.recordings.errors import RecordingError
from exercises.recordings.messages import fault_text, finding_text
from exercises.recordings.plots import PLOT_NAMES
from exercises.recordings.report import analyse_file, analyse_recording, rig_reply
from solvers.rig_recording import Fault, Finding, Oddity, Recording, RecordingFault
from tests.support.plain_rig import WORKED, csv, record
from tests.support.student_analyses import strays

# As docs/rig.md gives them.
TOLERANCES = {
    "mean_speed": 0.01,
    "speed_deviation": 0.06,
    "measured_lift": 0.02,
    "measured_rise_angle": 0.05,
    "profile_error": 0.12,
    "separation_seen": 0,
}


def test_the_reply_has_each_answer_in_its_unit():
    report = analyse_file(csv(record(lift=0.0044).table[:, 1:], "encoder,lvdt"), WORKED)
    reply = json.loads(json.dumps(rig_reply(report, {"lift": "4 mm"}, "it")))
    assert reply == {
        "exercise": "cam-test-rig",
        "parameters": {"lift": "4 mm"},
        "answers": {
            "mean_speed": {"value": pytest.approx(10 * pi, rel=1e-3), "unit": "rad/s"},
            "speed_deviation": {"value": pytest.approx(0.6 * pi / 2**0.5, rel=0.01), "unit": "rad/s"},
            "measured_lift": {"value": pytest.approx(4.4, rel=1e-3), "unit": "mm"},
            "measured_rise_angle": {"value": pytest.approx(70, rel=3e-3), "unit": "deg"},
            # 0.4 mm over 110° of dwell, and over two flanks of 70° where Y² averages 0.3967.
            "profile_error": {"value": pytest.approx(0.4 * (165.5 / 360) ** 0.5, rel=0.01), "unit": "mm"},
            "separation_seen": {"value": False},
        },
        "notes": ["Manca la colonna del tempo, quindi le righe si intendono campionate a 5000 Hz."],
    }


@pytest.mark.parametrize("recorded", [{"turns": 1}, {"turns": 60}, {"turns": 3, "rate": 100_000}])
def test_the_plots_stay_light_and_keep_the_extremes(recorded):
    made = record(**recorded)
    report = analyse_recording(Recording(made.time, made.encoder, made.lvdt), WORKED)
    for language, plots in report.plots.items():
        assert tuple(plots) == PLOT_NAMES
        for plot in plots.values():
            assert all(0 < series.x.size <= 1200 for series in plot.series)
            assert len(plot_svg(plot, language)) < 60_000
    lvdt, encoder = report.plots["en"]["volts"].series
    assert (lvdt.y.max(), encoder.y.max()) == pytest.approx((8.417, 4.1), abs=0.02)
    assert report.plots["it"]["lift"].y_label == "Alzata (mm)"


def test_a_gap_is_a_break_in_the_line():
    table = np.delete(record().table, slice(1000, 1400), axis=0)
    line = analyse_file(csv(table), WORKED).plots["en"]["volts"].series[0]
    (gap,) = np.flatnonzero(np.isnan(line.y))
    assert (line.x[gap - 1], line.x[gap + 1]) == pytest.approx((0.1998, 0.28))


def test_every_fault_and_finding_has_words_in_both_languages():
    texts = [fault_text(RecordingFault(fault, 1.5)) for fault in Fault]
    texts += [finding_text(Finding(oddity, 1.5), "harmonic") for oddity in Oddity]
    assert len({words for text in texts for words in (text.en, text.it)}) == 2 * len(texts)


@pytest.mark.parametrize("header", ["time,encoder,lvdt", ""])
@pytest.mark.parametrize("start", [1, 3])
@pytest.mark.parametrize("turns", [0.3, 0.8])
def test_less_than_a_turn_is_named_with_or_without_headers(turns, start, header):
    with pytest.raises(RecordingError, match="shorter than a turn"):
        analyse_file(csv(record(turns=turns, start=start).table, header), WORKED)


@pytest.mark.parametrize(("column", "words"), [(1, "encoder channel"), (2, "LVDT channel")])
@pytest.mark.parametrize("value", [0, np.nan])
def test_a_dead_channel_is_named(column, words, value):
    table = record().table
    table[:, column] = value
    with pytest.raises(RecordingError, match=words):
        analyse_file(csv(table), WORKED)


@pytest.mark.filterwarnings("error")
def test_a_table_of_nonsense_is_refused_and_never_breaks_the_analysis():
    random = np.random.default_rng(0)
    for _ in range(200):
        rows = random.choice([1, 2, 3, 5, 12, 41, 300])
        kinds = [np.arange(rows), np.zeros(rows), np.arange(rows) % 7, random.normal(size=rows)]
        scales = random.choice([1, 1, 1, 1e-300, 1e19, -1], 4)
        table = np.column_stack([scale * kinds[random.integers(4)] for scale in scales])
        table[random.random(table.shape) < random.choice([0, 0.1, 0.7])] = np.nan
        with pytest.raises(RecordingError):
            analyse_file(csv(table[:, :3], random.choice(["", "t,encoder,lvdt"])), WORKED)


@pytest.mark.parametrize("rate", [0, -5, float("nan"), float("inf")])
def test_an_impossible_sample_rate_is_refused(rate):
    with pytest.raises(RequestError, match="sample rate"):
        analyse_file(b"1,2", WORKED, sample_rate=rate)


@pytest.mark.parametrize("seed", range(16))
def test_any_sound_analysis_of_a_student_s_recording_meets_the_tolerances(seed):
    for student, errors in strays(seed)[1].items():
        assert all(errors[name] <= tolerance for name, tolerance in TOLERANCES.items()), (student, errors)
