"""The analysis against recordings whose truth is known, made by other code."""

from dataclasses import replace
from math import pi, radians, sqrt

import numpy as np
import pytest
from scipy.optimize import curve_fit
from scipy.signal import butter, lfilter

from solvers.rig_analysis import analyse
from solvers.rig_recording import Calibration, Design, Fault, Oddity, Recording, RecordingFault
from tests.support.plain_rig import LAWS, TAU, WORKED, cam, jump_speed, record, shape

CALIBRATION = Calibration(0.0194, 4.1, 0.804, 10.32, 0.005)
DESIGN = Design("cycloidal", 0.004, radians(70), 0.3698, 616, 0.013)


def analysed(made, rows=slice(None), **design):
    recording = Recording(made.time[rows], made.encoder[rows], made.lvdt[rows])
    return analyse(recording, CALIBRATION, replace(DESIGN, **design))


def oddities(analysis):
    return {finding.oddity: finding.amount for finding in analysis.findings}


def assert_worked(analysis, speed=10 * pi):
    assert analysis.mean_speed == pytest.approx(speed, rel=2e-3)
    assert analysis.measured_lift == pytest.approx(0.004, rel=3e-3)
    assert analysis.measured_rise_angle == pytest.approx(radians(70), rel=0.01)
    assert not analysis.separation_seen


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize(("lift", "degrees"), [(0.0025, 45), (0.0047, 85), (0.004, 130), (0.003, 180)])
def test_a_cam_that_differs_from_its_design_is_measured(law, lift, degrees):
    made = record(law=law, lift=lift, rise_angle=radians(degrees), cam_speed=20, start=degrees)
    analysis = analysed(made, law=law)
    assert analysis.measured_lift == pytest.approx(lift, rel=2e-3)
    assert analysis.measured_rise_angle == pytest.approx(radians(degrees), rel=3e-3)
    angle = np.linspace(0, 2 * pi, 5000)
    error = cam(angle, law, lift, radians(degrees)) - cam(angle, law, 0.004, radians(70))
    assert analysis.profile_error == pytest.approx(sqrt(np.mean(error**2)), rel=0.01)
    assert not analysis.separation_seen
    assert not analysis.findings


@pytest.mark.parametrize(
    "recorded",
    [
        {"rate": 500},
        {"rate": 44_100},
        {"noise": 0},
        {"noise": 8},
        {"turns": 1.0},
        {"turns": 1.3},
        {"turns": 40},
        {"ripple": 0.15, "order": 1},
        {"form_error": 5e-6},
        *({"start": start, "encoder_zero": zero} for start in (0, 0.6, 3.7, 6.28) for zero in (0, 0.6, 5)),
    ],
    ids=str,
)
def test_the_way_of_recording_does_not_change_the_answers(recorded):
    assert_worked(analysed(record(**recorded)))


@pytest.mark.parametrize(("speed", "ripple", "order"), [(5, 0.1, 1), (31.4, 0.086, 2), (35, 0.03, 3)])
def test_the_speed_deviation_is_that_of_the_ripple(speed, ripple, order):
    analysis = analysed(record(cam_speed=speed, ripple=ripple, order=order))
    assert analysis.mean_speed == pytest.approx(speed, rel=2e-4)
    assert analysis.speed_deviation == pytest.approx(ripple * speed / sqrt(2), rel=0.01)


def test_ripple_well_above_ten_times_the_turning_frequency_is_filtered_out():
    assert analysed(record(ripple=0.05, order=25, cam_speed=10)).speed_deviation < 0.02


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("noise", [0, 1, 5])
def test_no_separation_is_seen_just_below_the_jump_speed(law, noise):
    made = record(law=law, cam_speed=0.995 * jump_speed(law=law), ripple=0, noise=noise)
    assert made.gap.max() < 1e-8
    assert not analysed(made, law=law).separation_seen


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize(("over", "bounce"), [(1.08, 0), (1.2, 0.4), (1.45, 0.2)])
def test_separation_is_seen_and_does_not_spoil_the_cam(law, over, bounce):
    made = record(law=law, cam_speed=over * jump_speed(law=law), ripple=0.01, bounce=bounce)
    analysis = analysed(made, law=law)
    assert analysis.separation_seen
    assert analysis.measured_lift == pytest.approx(0.004, rel=0.01)
    assert analysis.measured_rise_angle == pytest.approx(radians(70), rel=0.02)
    assert analysis.gap.max() == pytest.approx(made.gap.max(), rel=0.1, abs=5e-6)
    assert analysis.profile_error == pytest.approx(sqrt(np.mean(made.gap**2)), rel=0.15, abs=2e-6)


@pytest.mark.parametrize("rpm", [800, 900, 1000])
def test_a_follower_that_flies_over_the_dwell_is_named(rpm):
    made = record(cam_speed=rpm * pi / 30)
    assert (made.gap[np.abs(made.angle % (2 * pi) - radians(125)) < radians(55)] > 0).mean() > 0.9
    analysis = analysed(made)
    assert analysis.separation_seen
    assert Oddity.UNSETTLED in oddities(analysis)


def test_separation_in_the_last_turns_of_a_run_up_is_seen():
    made = record(cam_speed=20, speeding=1.25, turns=40, ripple=0)
    assert made.gap[: int(0.75 * made.gap.size)].max() < 1e-8 < 1e-4 < made.gap.max()
    analysis = analysed(made)
    assert analysis.separation_seen
    assert Oddity.UNSTEADY in oddities(analysis)


@pytest.mark.parametrize("law", [law for law in LAWS if law != "cycloidal"])
def test_another_law_is_named_and_is_not_taken_for_separation(law):
    analysis = analysed(record(law=law, cam_speed=20))
    assert (analysis.best_law, analysis.separation_seen) == (law, False)
    assert Oddity.OTHER_LAW in oddities(analysis)

    def cycloid(angle, start, length):
        return np.interp((angle - start) / length, TAU, shape("cycloidal")[0])

    angle = np.linspace(-0.5, 2.5, 2000)
    _, length = curve_fit(cycloid, angle, cam(angle, law, 1, radians(70)), [0, 1.2])[0]
    assert analysis.measured_rise_angle == pytest.approx(length, rel=0.01)


@pytest.mark.parametrize("degrees", [130, 165, 195, 250])
def test_a_return_that_starts_elsewhere_is_not_taken_for_separation(degrees):
    analysis = analysed(record(return_start=radians(degrees)))
    assert_worked(analysis)
    assert oddities(analysis) == {Oddity.OTHER_RETURN: pytest.approx(radians(degrees), abs=0.01)}


def test_a_drifting_lvdt_is_not_taken_for_separation():
    made = record(turns=20)
    made.lvdt += 0.3 * made.time / made.time[-1]
    assert_worked(analysed(made))


def test_the_curves_are_the_follower_s_true_motion():
    made = record(turns=10, rate=20_000, noise=0.5)
    speed = np.gradient(made.lift, made.time)
    curves, turn = analysed(made).measured, made.angle % (2 * pi)
    assert np.interp(turn, curves.cam_angle, curves.lift) == pytest.approx(made.lift, abs=1e-5)
    assert np.interp(turn, curves.cam_angle, curves.speed) == pytest.approx(speed, abs=0.003)
    acceleration = np.gradient(speed, made.time)[2:-2]
    assert np.interp(turn[2:-2], curves.cam_angle, curves.acceleration) == pytest.approx(
        acceleration, abs=1.5
    )


def test_in_flight_the_inertia_force_meets_the_spring_force():
    curves = analysed(record(cam_speed=1.3 * jump_speed(), turns=40)).measured
    aloft = (curves.cam_angle > radians(55)) & (curves.cam_angle < radians(75))
    assert curves.inertia_force[aloft] == pytest.approx(curves.reversed_spring_force[aloft], rel=0.05)


def test_an_encoder_that_runs_backwards_is_turned_round():
    made = record(law="biharmonic", cam_speed=20)
    made.encoder = 4.1194 - made.encoder
    analysis = analysed(made, law="biharmonic")
    assert_worked(analysis, 20)
    assert list(oddities(analysis)) == [Oddity.BACKWARDS]


@pytest.mark.parametrize("top", [2.0, 4.05, 5.0, 10.0])
def test_a_sawtooth_of_another_span_is_still_one_turn(top):
    analysis = analysed(record(encoder_max_voltage=top, turns=20))
    assert_worked(analysis)
    assert analysis.speed_deviation == pytest.approx(0.06 * 10 * pi / sqrt(2), rel=0.01)
    assert oddities(analysis) == {Oddity.OTHER_SPAN: pytest.approx(top - 0.0194, abs=0.01)}


def test_a_sawtooth_that_takes_a_few_samples_to_fall_loses_no_turn():
    made = record()
    made.encoder[2:] = np.convolve(made.encoder, np.ones(3) / 3, "valid")
    analysis = analysed(made)
    assert_worked(analysis)
    assert analysis.speed_deviation == pytest.approx(0.06 * 10 * pi / sqrt(2), rel=0.02)
    assert not analysis.findings


def test_a_coarse_converter_and_mains_hum_do_no_harm():
    made = record(turns=10, noise=0.2, cam_speed=27)
    made.encoder = np.round(made.encoder / 0.016) * 0.016
    made.lvdt = np.round((made.lvdt + 0.01 * np.sin(100 * pi * made.time)) / 0.02) * 0.02
    assert_worked(analysed(made), 27)


@pytest.mark.parametrize("law", ["cycloidal", "constant-acceleration", "harmonic"])
@pytest.mark.parametrize("order", [1, 2])
def test_the_lag_of_an_lvdt_s_amplifier_is_not_taken_for_separation(law, order):
    made = record(law=law, cam_speed=0.85 * jump_speed(law=law))
    made.lvdt = lfilter(*butter(order, 250, fs=5000), made.lvdt)
    assert_worked(analysed(made, slice(100, None), law=law), 0.85 * jump_speed(law=law))


def test_spikes_are_taken_out():
    made = record()
    made.lvdt[[100, 1500, 1501, 3000]] += 3
    made.encoder[[700, 2600]] += 1.3
    analysis = analysed(made)
    assert_worked(analysis)
    assert analysis.speed_deviation == pytest.approx(0.06 * 10 * pi / sqrt(2), rel=0.01)
    assert list(oddities(analysis)) == [Oddity.SPIKES]


@pytest.mark.parametrize("lost", [(2000, 2003), (2000, 2150), (2000, 2700), (2000, 7300)])
def test_a_gap_costs_no_turn(lost):
    made = record(turns=10)
    analysis = analysed(made, np.delete(np.arange(made.time.size), slice(*lost)))
    assert_worked(analysis)
    assert analysis.speed_deviation == pytest.approx(0.06 * 10 * pi / sqrt(2), rel=0.02)
    assert oddities(analysis) == {Oddity.GAPS: 1}


def test_a_third_of_the_samples_may_be_missing():
    made = record()
    assert_worked(analysed(made, np.random.default_rng(1).random(made.time.size) > 1 / 3))


def test_a_wrong_time_far_from_the_rest_does_not_set_the_mean_speed():
    made = record()
    made.time[-1] = 1e6
    analysis = analysed(made)
    assert_worked(analysis)
    assert list(oddities(analysis)) == [Oddity.GAPS]


def test_clipped_peaks_leave_the_dwell_to_be_measured():
    made = record(cam_speed=1.3 * jump_speed())
    made.lvdt = made.lvdt.clip(max=8.7)
    analysis = analysed(made)
    assert analysis.separation_seen
    assert analysis.measured_lift == pytest.approx(0.004, rel=3e-3)
    assert oddities(analysis)[Oddity.CLIPPED_PEAKS] == 8.7


def noise(made):
    return np.random.default_rng(2).normal(2, 0.004, made.time.size)


@pytest.mark.parametrize(
    ("channel", "spoil", "fault"),
    [
        ("lvdt", lambda made: made.lvdt.clip(max=8.0), Fault.CLIPPED_LVDT),
        ("lvdt", lambda made: made.lvdt.clip(min=1.2), Fault.CLIPPED_LVDT),
        ("lvdt", lambda made: made.lvdt.clip(2, 5), Fault.CLIPPED_LVDT),
        ("lvdt", noise, Fault.DEAD_LVDT),
        ("lvdt", lambda made: 0 * made.lvdt, Fault.DEAD_LVDT),
        ("lvdt", lambda made: np.sin(2 * pi * 51.3 * made.time), Fault.DEAD_LVDT),
        ("lvdt", lambda made: 4 + np.sin(2 * made.angle), Fault.NO_RISE),
        ("encoder", lambda made: made.encoder.clip(max=3.3), Fault.CLIPPED_ENCODER),
        ("encoder", lambda made: made.encoder.clip(min=0.5), Fault.CLIPPED_ENCODER),
        ("encoder", noise, Fault.DEAD_ENCODER),
        ("encoder", lambda made: 0 * made.encoder, Fault.DEAD_ENCODER),
        ("encoder", lambda made: np.sin(100 * pi * made.time), Fault.DEAD_ENCODER),
    ],
)
def test_a_spoilt_channel_is_refused_by_name(channel, spoil, fault):
    made = record()
    with pytest.raises(RecordingFault) as caught:
        analysed(replace(made, **{channel: spoil(made)}))
    assert caught.value.fault == fault


@pytest.mark.parametrize("turns", [0.05, 0.1, 0.5, 0.9])
def test_less_than_a_turn_is_refused(turns):
    with pytest.raises(RecordingFault) as caught:
        analysed(record(turns=turns))
    assert caught.value.fault == Fault.TOO_SHORT
    assert caught.value.amount == pytest.approx(turns, abs=0.02)


def test_a_handful_of_samples_is_refused():
    with pytest.raises(RecordingFault) as caught:
        analysed(record(), slice(10))
    assert (caught.value.fault, caught.value.amount) == (Fault.TOO_FEW, 10)


def test_too_low_a_sample_rate_is_refused():
    with pytest.raises(RecordingFault) as caught:
        analysed(record(rate=103, turns=30))
    assert (caught.value.fault, int(caught.value.amount)) == (Fault.TOO_COARSE, 20)


def test_a_part_that_no_turn_shows_is_refused():
    made = record()
    with pytest.raises(RecordingFault) as caught:
        analysed(made, made.angle % (2 * pi) > WORKED["rise_angle"])
    assert caught.value.fault == Fault.PART_UNSEEN
