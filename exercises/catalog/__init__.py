"""The built-in exercises, one TOML file each."""

from functools import cache
from importlib.resources import files

from exercises.definition.errors import RequestError, quoted
from exercises.definition.loading import load_exercise
from exercises.definition.model import Exercise
from exercises.encoding import decode
from exercises.quantities.formula.checking import suggestion

_TEACHING_ORDER = (
    "drive-torque",
    "screw-jack",
    "geared-brake",
    "slider-crank",
    "bike-suspension",
    "cam-motion-law",
    "rocker-cam",
    "cam-synthesis",
    "follower-vibration",
    "indexing-table",
    "cam-test-rig",
    "roberts-linkage",
)


def builtin_slugs() -> tuple[str, ...]:
    return _TEACHING_ORDER


@cache
def builtin_exercise(slug: str) -> Exercise:
    if slug not in _TEACHING_ORDER:
        hint = suggestion(slug, _TEACHING_ORDER) or "."
        raise RequestError("unknown_exercise", f"There is no exercise {quoted(slug)}{hint}")
    name = f"{slug}.toml"
    return load_exercise(decode((files(__name__) / name).read_bytes()), origin=name)
