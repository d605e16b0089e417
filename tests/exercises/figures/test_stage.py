import numpy as np
import pytest

from exercises.figures.plot import Plot, Series, plot_film
from exercises.figures.stage import Pose, Stage, box
from exercises.figures.trace import trace
from exercises.language import Text
from solvers.errors import MechanismError
from tests.exercises.figures.markup import of_class, parse, points, texts

ANGLE = np.linspace(0, 2 * np.pi, 361)


def stage_for(**options):
    return Stage(Text("Test", "Prova"), "it", {"angle": ANGLE}, **options)


def spots(layer):
    return layer.poses[:, 0] + 1j * layer.poses[:, 1]


@pytest.mark.parametrize("radius", [2e-5, 0.15, 40])
def test_the_motion_fills_the_sheet_and_the_scale_bar_is_true(radius):
    stage = stage_for()
    stage.dot(radius * (7 + np.exp(1j * ANGLE)))
    film = stage.film()
    path = spots(film.layers[0])
    assert 0 < path.imag.min() < 20
    assert 280 < np.ptp(path.imag) == pytest.approx(np.ptp(path.real))
    assert path.imag.argmin() == 90  # anticlockwise, so at the top after a quarter turn
    root = parse(film.svg())
    number, unit = texts(root)[0].replace(",", ".").split()
    bar = np.ptp(points(of_class(root, "muted")[0])[:, 0])
    metres = float(number) * {"m": 1, "mm": 1e-3}[unit]
    assert bar / np.ptp(path.real) == pytest.approx(metres / (2 * radius), rel=1e-3)


def test_a_body_carries_its_points_and_a_spring_keeps_hold_of_them():
    stage, pose = stage_for(), Pose(0.2 * np.cos(ANGLE), ANGLE)
    stage.path([0, 0.3 + 0.1j], on=pose)
    stage.spring(1, pose.point(0.3 + 0.1j))
    body, spring, _foot = stage.film().layers
    corner = complex(*points(parse(body.markup))[-1])
    carried = spots(body) + corner * np.exp(1j * np.radians(body.poses[:, 2]))
    assert np.abs(carried - spring.points[:, -2:] @ [1, 1j]).max() < 0.02


def test_a_part_shows_only_when_asked_and_a_still_one_costs_no_frames():
    stage = stage_for(to_scale=False)
    stage.body(box(0, 1 + 1j))
    stage.dot(0.5, when=np.pi < ANGLE)
    stage.dot(0.7, when=False)
    film = stage.film()
    assert [list(part) for part in film.to_json()["parts"]] == [["shown"]]
    assert [of_class(parse(film.svg(n)), "moving")[0].get("display") for n in (0, 300)] == ["none", None]
    assert texts(parse(film.svg())) == ["non in scala"]


def test_a_point_that_is_not_a_number_is_refused():
    with pytest.raises(MechanismError):
        stage_for().dot(np.full(ANGLE.size, np.nan))


def test_a_cursor_goes_round_a_closed_curve_and_hides_beyond_it():
    circle = Series("", np.cos(ANGLE), np.sin(ANGLE), ANGLE)
    track = np.array([0, np.pi / 2, np.pi, 2 * np.pi * (1 + 1e-12), 7, np.nan])
    _axes, dot = plot_film(Plot("", "x", "y", (circle,), equal_scales=True), "en", track).layers
    east, north, west, back = spots(dot)[:4]
    assert north == pytest.approx((east + west) / 2 - 1j * abs(east - west) / 2)
    assert back == pytest.approx(east)
    assert dot.shown.tolist() == [True] * 4 + [False] * 2


def test_a_thinned_line_stays_by_every_point():
    x = np.linspace(0, 400, 1500)
    y = 80 * np.sin(x**2 / 4000) + 30 * (x > 200)
    kept = points(parse(f'<path d="{trace(x, y)}"/>')) @ [1, 1j]
    chords, offsets = np.diff(kept), (x + 1j * y)[:, None] - kept[:-1]
    misses = np.abs(offsets - chords * (offsets / chords).real.clip(0, 1)).min(axis=1)
    assert misses.max() < 0.06
    assert len(kept) < 500
