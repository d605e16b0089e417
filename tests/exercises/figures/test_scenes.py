import json
import re

import numpy as np
import pytest

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.curves import variant_plots
from exercises.definition.drawing import make_variant
from exercises.language import LANGUAGES
from tests.exercises.figures.frames import film_of
from tests.exercises.figures.markup import of_class, parse

pytestmark = pytest.mark.parametrize("slug", builtin_slugs())


@pytest.mark.parametrize("seed", [None, 1, 2])
def test_the_exercise_has_a_scene_that_moves(slug, seed):
    film = film_of(slug, seed=seed)
    assert film is not None
    first, parts = film.svg(), film.to_json()["parts"]
    assert len({film.svg(frame) for frame in range(0, film.frames, film.frames // 7 or 1)}) > 1
    assert len(of_class(parse(first), "moving")) == len(parts)
    columns = [column for part in parts for column in part.get("poses", []) + part.get("points", [])]
    assert {len(column) for column in columns} - {1} == {film.frames}
    assert not re.search(r'[ "ML-](nan|inf)\b| (style|id)=', first)
    assert len(json.dumps(parts, separators=",:")) + len(first) < 400_000


def test_every_cursor_follows_a_track_along_its_curves(slug):
    exercise, film = builtin_exercise(slug), film_of(slug)
    plots = variant_plots(exercise, make_variant(exercise).values, "en")
    for name, definition in exercise.plots.items():
        if definition.cursor:
            assert definition.cursor in film.tracks, name
            track, along = film.tracks[definition.cursor], plots[name].series[0].along
            assert np.diff(along).min() >= -1e-9 * np.ptp(along), name
            assert ((along[0] <= track) & (track <= along[-1])).sum() >= 5, name


def test_the_scene_is_titled_in_both_languages(slug):
    assert len({film_of(slug, language=language).title for language in LANGUAGES}) == 2
