"""On the command line, and only there, an exercise may also be named by its file."""

import os
from pathlib import Path

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.loading import load_exercise_file
from exercises.definition.model import Exercise


def find_exercise(name: str) -> Exercise:
    looks_like_file = name.lower().endswith(".toml") or os.sep in name or os.path.isfile(name)  # noqa: PTH113
    if name not in builtin_slugs() and looks_like_file and name.isprintable():
        return load_exercise_file(Path(name))
    return builtin_exercise(name)
