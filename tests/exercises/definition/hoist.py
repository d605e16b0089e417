"""The example of docs/exercise-format.md, and ways to alter it."""

import re
from pathlib import Path

from exercises.definition.loading import load_exercise

_MANUAL = Path(__file__).parents[3] / "docs" / "exercise-format.md"
HOIST = re.search(r"```toml\n(.*?)```", _MANUAL.read_text(encoding="utf-8"), re.DOTALL)[1]


def hoist(*changes):
    """Each change is a pair: a piece of the example, and what replaces it."""
    source = HOIST
    for old, new in changes:
        assert old in source
        source = source.replace(old, new, 1)
    return load_exercise(source, origin="hoist.toml")
