import numpy as np
import pytest

from exercises.figures.stage import Stage
from tests.exercises.figures.frames import film_of
from tests.exercises.figures.markup import parse, texts


@pytest.mark.parametrize(
    ("changes", "keys"),
    [
        ({}, []),
        ({"prime_radius": "30 mm", "roller_radius": "2 mm", "lift": "25 mm"}, ["red arc"]),
        ({"roller_radius": "55 mm"}, ["red ring"]),
        ({"prime_radius": "25 mm", "roller_radius": "20 mm"}, ["red arc", "red ring"]),
    ],
)
def test_a_cams_faults_are_named_even_while_the_follower_rests(changes, keys):
    labels = texts(parse(film_of("cam-synthesis", changes=changes.items()).svg(300)))
    assert [label.partition(":")[0] for label in labels if label.startswith("red ")] == keys


@pytest.mark.parametrize("stiffness", ["1000 N/m", "150 N/m"])
def test_the_followers_pistons_stay_in_their_cylinders(monkeypatch, stiffness):
    lengths = []
    monkeypatch.setattr(Stage, "damper", lambda _, start, end: lengths.append(np.abs(end - start)))
    film_of("follower-vibration", changes=[("stiffness", stiffness)])
    assert len(lengths) == 2
    # The rod and the cylinder together reach 1.65 times the shortest length.
    assert all(length.max() < 1.6 * length.min() for length in lengths)
