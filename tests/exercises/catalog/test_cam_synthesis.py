import io

import ezdxf
import numpy as np
import pytest
from numpy import arcsin, arctan, cos, degrees, pi, radians, sin, sqrt, tan

from exercises.catalog import builtin_exercise
from exercises.definition.curves import variant_plots
from exercises.definition.drawing import make_variant
from exercises.figures.export import dxf_file
from exercises.grading.verdicts import Verdict
from tests.exercises.catalog.disc_cam_student import TAU, Sitting
from tests.exercises.figures.frames import film_of


def work_out(sitting, mistake=None):
    h, rise, dwell, back, rest = sitting.read(
        "rises by # mm in # s, dwells at the top for # s, returns in # s and rests for # s"
    )
    (roller,), (prime,) = sitting.read("roller's radius is # mm"), sitting.read("R_0 is # mm")
    (alpha,) = radians(sitting.read("when α is #°"))
    prime += roller if mistake == "base-for-prime" else 0
    speed = 2 * pi / (rise + dwell + back + rest)
    spans = speed * np.array([[rise], [back]])
    y, slope, bend = h * sitting.law[0], h * sitting.law[1] / spans, h * sitting.law[2] / spans**2
    r0 = prime + y
    theta = arctan(slope / r0 * (speed if mistake == "speed-for-slope" else 1))
    rho = (r0**2 + slope**2) ** 1.5 / (r0**2 - r0 * bend + 2 * slope**2)
    least = -rho[rho < 0].max() if mistake == "concave-flank" else min(rho[rho > 0].min(), prime)
    on_profile = least + roller if mistake == "roller-added" else least - roller
    r0_there, theta_there = (np.interp(alpha / spans[0, 0], TAU, values) for values in (r0, theta[0]))
    theta_there *= {"contact-angle-sign": -1, "contact-on-axis": 0}.get(mistake, 1)
    r = sqrt(roller**2 + r0_there**2 - 2 * roller * r0_there * cos(theta_there))
    return {
        "cam_speed": speed,
        "rise_angle": degrees(speed * rise),
        "max_pressure_angle_rise": degrees(theta[0].max()),
        "max_pressure_angle_return": degrees(theta[1].max()),
        "min_pitch_curvature_radius": least,
        "min_profile_curvature_radius": on_profile,
        "undercut": np.less(on_profile, 0),
        "profile_radius": r,
        "profile_angle": degrees(alpha + arcsin(roller * sin(theta_there) / r)),
        "min_prime_radius": (slope[0] / tan(pi / 6) - y).max(),
    }


@pytest.mark.parametrize("seed", range(24))
def test_a_student_who_follows_the_statement_is_marked_correct(seed):
    sitting = Sitting("cam-synthesis", seed)
    assert {result.verdict for result in sitting.hand_in(work_out(sitting)).values()} == {Verdict.CORRECT}


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("mistake", "question"),
    [
        ("contact-angle-sign", "profile_angle"),
        ("contact-on-axis", "profile_radius"),
        ("concave-flank", "min_pitch_curvature_radius"),
        ("roller-added", "min_profile_curvature_radius"),
        ("speed-for-slope", "max_pressure_angle_rise"),
        ("base-for-prime", "max_pressure_angle_return"),
        ("base-for-prime", "profile_radius"),
    ],
)
def test_each_mistake_is_diagnosed(mistake, question, seed):
    sitting = Sitting("cam-synthesis", seed)
    result = sitting.hand_in(work_out(sitting, mistake))[question]
    assert (result.verdict, result.diagnosis) == (Verdict.INCORRECT, mistake)


def test_the_verdict_on_undercut_follows_the_students_own_radius():
    sitting = Sitting("cam-synthesis", 1)
    results = sitting.hand_in({"min_pitch_curvature_radius": 500, "undercut": np.False_})
    assert results["undercut"].verdict == Verdict.FOLLOW_THROUGH


def test_the_profile_goes_to_cad_as_a_closed_outline_in_millimetres():
    exercise = builtin_exercise("cam-synthesis")
    plot = variant_plots(exercise, make_variant(exercise).values, "en", ["profile"])["profile"]
    drawing = ezdxf.read(io.StringIO(dxf_file(plot, 1).decode()))
    (profile,) = drawing.modelspace().query('LWPOLYLINE[layer=="Profile"]')
    radii = np.hypot(*np.array(profile.get_points("xy")).T)
    assert profile.closed
    assert (radii.min(), radii.max()) == pytest.approx((60, 75))


@pytest.mark.parametrize(
    ("changes", "warnings"),
    [
        ({}, set()),
        ({"roller_radius": "55 mm"}, {"undercut"}),
        ({"prime_radius": "30 mm"}, {"pressure angle too large"}),
        ({"prime_radius": "34 mm", "return_time": "0.12 s", "rest_time": "0.58 s"}, set()),
    ],
)
def test_the_scene_warns_only_of_what_is_wrong(changes, warnings):
    markup = film_of("cam-synthesis", changes=changes.items()).svg()
    assert {words for words in ("undercut", "pressure angle too large") if words in markup} == warnings
