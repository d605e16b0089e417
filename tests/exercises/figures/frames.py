"""Write frames of a built-in exercise's scene as SVG files, to look at."""

import argparse
from pathlib import Path

import numpy as np

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.definition.parameters import read_parameter
from exercises.figures.scenes import film_scene
from exercises.language import LANGUAGES


def film_of(slug, *, seed=None, language="en", changes=()):
    exercise = builtin_exercise(slug)
    values = make_variant(exercise, seed=seed).values
    parameters = {name: values[name] for name in exercise.parameters}
    for name, given in changes:
        parameters[name] = read_parameter(exercise.parameters[name], given).value
    return film_scene(exercise.schematic, parameters, language)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("slug")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int)
    parser.add_argument("--language", choices=LANGUAGES, default="en")
    parser.add_argument("--set", action="append", default=[], metavar="NAME=VALUE")
    parser.add_argument("--count", type=int, default=6, help="how many frames, evenly spread")
    parser.add_argument("--frames", type=int, nargs="+", help="or these frames")
    given = parser.parse_args()
    changes = [change.split("=", 1) for change in given.set]
    film = film_of(given.slug, seed=given.seed, language=given.language, changes=changes)
    given.folder.mkdir(parents=True, exist_ok=True)
    for frame in given.frames or np.linspace(0, film.frames, given.count, endpoint=False, dtype=int):
        path = given.folder / f"{given.slug}-{given.seed or 'worked'}-{frame:03}.svg"
        path.write_text(film.svg(frame), encoding="utf-8")
        print(path)


if __name__ == "__main__":
    main()
