import numpy as np
import pytest

from exercises.recordings.errors import RecordingError
from exercises.recordings.reading import read_recording
from exercises.recordings.writing import recording_csv
from solvers.rig_recording import Calibration, Recording
from tests.support.plain_rig import csv, record

CALIBRATION = Calibration(0.0194, 4.1, 0.804, 10.32, 0.005)
MADE = record(turns=2.3)
TIME, ENCODER, LVDT = MADE.table.T
COUNT = np.arange(TIME.size)
HISS = np.random.default_rng(3).normal(1, 0.1, TIME.size)


def read(columns, header, **options):
    return read_recording(csv(np.column_stack(columns), header), CALIBRATION, **options)


def assert_read(result, *phrases, rows=slice(None)):
    """The recording is the one that was made, and each note has its phrase."""
    recording, notes = result
    got = np.column_stack([recording.time, recording.encoder, recording.lvdt])
    np.testing.assert_allclose(got, MADE.table[rows], atol=5e-6)
    assert len(notes) == len(phrases), notes
    for note, phrase in zip(notes, phrases, strict=True):
        assert phrase in note.en
        assert note.it != note.en


def refusal(columns, header):
    with pytest.raises(RecordingError) as caught:
        read(columns, header)
    assert caught.value.text.it != caught.value.text.en
    return caught.value.text.en


@pytest.mark.parametrize(
    ("columns", "header"),
    [
        ((TIME, ENCODER, LVDT), "time,encoder,lvdt"),
        ((LVDT, TIME, ENCODER), "Alzata [V],Tempo [s],Angolo di camma [V]"),
        ((TIME, LVDT, ENCODER), "t,Cam lift,Angular position"),
        ((TIME + 1000, ENCODER, LVDT), "Timestamp,V_enc,V_LVDT"),
        ((TIME * 1000, ENCODER * 1000, LVDT * 1000), "Time (ms),Encoder (mV),LVDT (mV)"),
        ((TIME * 1000, ENCODER * 1000, LVDT), "time_ms,encoder_mV,lvdt_V"),
        ((TIME * 1e6, ENCODER, LVDT * 1000), "TEMPO [us],ENCODER [VOLT],LVDT [MV]"),
        ((TIME, (ENCODER - 0.0194) / 4.0806 * 360, (LVDT - 0.804) / 9.516 * 5), "t,angle [deg],lift [mm]"),
        ((COUNT, TIME, ENCODER, LVDT), "sample,time,encoder,lvdt"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_headers_name_the_columns_and_their_units(columns, header):
    assert_read(read(columns, header))


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [("", "1", "2"), ("a,b,c", "“a”", "“b”"), ("X_Value,Dev1/ai0,Dev1/ai1", "“X_Value”", "“Dev1/ai0”")],
)
def test_without_telling_headers_the_signals_say_which_is_which(header, first, second):
    assert_read(read((TIME, ENCODER, LVDT), header), f"column {second} was taken as the encoder")
    assert_read(read((LVDT, ENCODER, TIME), header), f"column {first} as the LVDT")


def test_swapped_channels_are_read_the_right_way_round():
    assert_read(read((TIME, LVDT, ENCODER), "time,encoder,lvdt"), "swapped")


def test_other_columns_are_passed_over():
    assert_read(read((COUNT, TIME, ENCODER, LVDT), ",time,encoder,lvdt"), "counts the rows")
    assert_read(
        read((TIME, HISS, ENCODER, LVDT, LVDT + 8), "t,ai0,encoder,lvdt,force"), "not used: “ai0”, “force”"
    )
    assert_read(read((COUNT, TIME, HISS, LVDT, 0 * TIME, ENCODER), ""), "column 6", "not used: 3, 5")
    assert_read(read((TIME, LVDT + 8, ENCODER, LVDT), "t,forza,ch1,ch2"), "column “ch2”", "not used: “forza”")


def test_two_columns_that_could_be_the_lift_are_not_guessed_between():
    assert "Columns 3 and 4 could both be the LVDT" in refusal((TIME, ENCODER, LVDT, LVDT / 2), "")


def test_without_times_the_rate_is_the_rig_s_or_the_one_given():
    assert_read(read((ENCODER, LVDT), "encoder,lvdt"), "5000 Hz")
    assert_read(read((COUNT + 1, ENCODER, LVDT), "n,encoder,lvdt"), "5000 Hz")
    assert "counts the rows" in refusal((COUNT, ENCODER, LVDT), "time,encoder,lvdt")
    assert_read(read((COUNT, ENCODER, LVDT), "time,encoder,lvdt", sample_rate=5000))
    assert read((ENCODER, LVDT), "", sample_rate=1000)[0].time == pytest.approx(5 * TIME)
    assert_read(read((TIME, ENCODER, LVDT), "t,encoder,lvdt", sample_rate=1000), "was not used")


def test_milliseconds_and_millivolts_are_recognised_without_a_unit():
    assert_read(read((TIME * 1000, ENCODER, LVDT * 1000), "time,encoder,lvdt"), "in ms", "in mV")


def test_a_converter_s_counts_are_not_taken_for_volts():
    assert "not the calibration's volts" in refusal((TIME, ENCODER, LVDT * 3277), "time,encoder,lvdt")
    assert "not the calibration's volts" in refusal((TIME, ENCODER, LVDT), "time,encoder,lvdt [counts]")


def test_times_rounded_to_milliseconds_are_spaced_evenly():
    recording, notes = read((TIME.round(3), ENCODER, LVDT), "time,encoder,lvdt")
    assert recording.time == pytest.approx(TIME, abs=1e-5)
    assert "rounded" in notes[0].en


@pytest.mark.parametrize("order", [COUNT[::-1], np.random.default_rng(1).permutation(COUNT)])
def test_unsorted_rows_are_sorted(order):
    assert_read(read(MADE.table[order].T, "time,encoder,lvdt"), "sorted")
    assert_read(read(MADE.table[order].T, ""), "sorted", "From their signals")


def test_repeated_rows_are_left_out():
    assert_read(read(MADE.table[np.sort(np.append(COUNT, [5, 6, 6]))].T, "t,encoder,lvdt"), "a time: 3")
    assert_read(read(MADE.table[COUNT.repeat(2)].T, "t,encoder,lvdt"), f"a time: {COUNT.size}")


def test_two_recordings_in_one_file_are_refused():
    both = np.vstack([MADE.table, record(turns=2.3, start=4).table])
    assert f"Lines 2 and {COUNT.size + 2}" in refusal(both.T, "time,encoder,lvdt")


@pytest.mark.parametrize("missing", [np.nan, 9.9e37])
def test_rows_with_a_missing_value_are_left_out(missing):
    table = MADE.table
    table[[10, 500, 501], [2, 0, 1]] = missing
    kept = np.delete(COUNT, [10, 500, 501])
    assert_read(read(table.T, "time,encoder,lvdt"), "missing: 3. The first is line 12", rows=kept)


def test_without_times_a_missing_value_still_takes_its_time():
    lvdt = np.where(COUNT == 40, np.nan, LVDT)
    assert_read(read((ENCODER, lvdt), "encoder,lvdt"), "5000 Hz", "missing: 1", rows=COUNT != 40)


def test_a_missing_channel_is_named():
    assert "This file has 1" in refusal((TIME, LVDT), "time,lvdt")
    assert "no sawtooth" in refusal((TIME, HISS, LVDT), "")


@pytest.mark.parametrize("language", ["en", "it"])
def test_a_written_recording_reads_back_exactly(language):
    recording, notes = read_recording(
        recording_csv(Recording(COUNT / 5000, ENCODER, LVDT), language), CALIBRATION
    )
    assert np.array_equal([recording.time, recording.encoder, recording.lvdt], [COUNT / 5000, ENCODER, LVDT])
    assert not notes
